using System.Buffers;

namespace Harness.External;

/// <summary>Numbers whose count is known, but which are read or worked out only if they are asked for.</summary>
internal sealed class Deferred : MemoryManager<double>
{
    private readonly Lazy<double[]> numbers;

    private Deferred(Func<double[]> make) => numbers = new(make);

    public static ReadOnlyMemory<double> Of(int count, Func<double[]> make) => new Deferred(make).CreateMemory(count);

    public override Span<double> GetSpan() => numbers.Value;

    public override MemoryHandle Pin(int elementIndex = 0) => throw new NotSupportedException();

    public override void Unpin()
    {
    }

    protected override void Dispose(bool disposing)
    {
    }
}
