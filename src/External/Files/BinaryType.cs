using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>How one number is stored in a binary file.</summary>
/// <param name="Kind">
/// As NumPy has it: <c>f</c> for floating point, <c>i</c> for signed, <c>u</c> or <c>b</c> for unsigned.
/// </param>
/// <param name="Size">In bytes.</param>
/// <param name="BigEndian">Whether the most significant byte comes first.</param>
internal readonly record struct BinaryType(char Kind, int Size, bool BigEndian)
{
    /// <summary>The most that deflate can shrink data.</summary>
    public const long MostCompression = 1032;

    private delegate void Reader(int stride, ReadOnlySpan<byte> bytes, Span<double> numbers);

    public bool IsKnown => (Kind, Size) is ('f', 2 or 4 or 8) or ('i' or 'u' or 'b', 1 or 2 or 4 or 8);

    public Precision Precision =>
        (Kind, Size) switch { ('f', 4) => Precision.Single, ('f', 2) => Precision.Half, _ => Precision.Full };

    /// <summary>A type by its name in a legacy or an XML VTK file; null if it is no type of number.</summary>
    public static BinaryType? OfVtk(string name, bool bigEndian)
    {
        (char kind, int size) = name.ToLowerInvariant().Replace("vtktype", "", StringComparison.Ordinal) switch
        {
            "double" or "float64" => ('f', 8),
            "float" or "float32" => ('f', 4),
            "char" or "signed_char" or "int8" => ('i', 1),
            "short" or "int16" => ('i', 2),
            "int" or "int32" or "vtkidtype" => ('i', 4),
            "long" or "int64" => ('i', 8),
            "unsigned_char" or "uint8" => ('u', 1),
            "unsigned_short" or "uint16" => ('u', 2),
            "unsigned_int" or "uint32" => ('u', 4),
            "unsigned_long" or "uint64" => ('u', 8),
            _ => default,
        };
        return size > 0 ? new(kind, size, bigEndian) : null;
    }

    /// <summary>The numbers at these places in each of many records of one size, as a column for each place.</summary>
    public static double[][] ReadRecords(Stream stream, (BinaryType Type, int Offset)[] fields, int size, long count)
    {
        double[][] columns = Array.ConvertAll(fields, _ => Room.For(count));
        int batch = (int)Math.Max(1, Math.Min((1 << 16) / size, count));
        byte[] buffer = new byte[batch * size];
        for (int done = 0; done < count; done += batch)
        {
            int rows = (int)Math.Min(batch, count - done);
            stream.ReadExactly(buffer, 0, rows * size);
            foreach (((BinaryType type, int offset), double[] column) in fields.Zip(columns))
            {
                type.ReadEvery(size, buffer.AsSpan(offset), column.AsSpan(done, rows));
            }
        }

        return columns;
    }

    /// <summary>An index, or -1 for none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Index(double value) => value == double.ConvertToIntegerNative<int>(value) && value >= -1
        ? double.ConvertToIntegerNative<int>(value)
        : throw NoIndex(value);

    /// <summary>This many numbers, each an <see cref="Index"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] ReadIndices(Stream stream, long count)
    {
        const int Batch = 1 << 12;
        int[] indices = Room.For<int>(count);
        byte[] buffer = new byte[Batch * Size];
        double[] numbers = new double[Batch];
        for (int done = 0; done < count; done += Batch)
        {
            Span<int> part = indices.AsSpan(done, (int)Math.Min(Batch, count - done));
            stream.ReadExactly(buffer, 0, part.Length * Size);
            ReadEvery(Size, buffer, numbers.AsSpan(0, part.Length));
            for (int i = 0; i < part.Length; i++)
            {
                part[i] = Index(numbers[i]);
            }
        }

        return indices;
    }

    /// <summary>The number at the start of the bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(ReadOnlySpan<byte> bytes)
    {
        ulong bits = Size switch
        {
            8 => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
            4 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            2 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            _ => bytes[0],
        };
        int unused = 64 - (8 * Size);
        bits = BigEndian ? BinaryPrimitives.ReverseEndianness(bits) >> unused : bits;
        return (Kind, Size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            ('i', _) => (long)(bits << unused) >> unused,
            _ => bits,
        };
    }

    /// <summary>Rows of this many numbers, as columns.</summary>
    public double[][] ReadRows(Stream stream, int width, long count)
    {
        BinaryType type = this;
        return ReadRecords(stream, [.. Enumerable.Range(0, width).Select(i => (type, i * type.Size))], width * Size, count);
    }

    /// <summary>All the numbers that these bytes hold.</summary>
    public double[] ReadAll(ReadOnlySpan<byte> bytes)
    {
        double[] numbers = Room.For(bytes.Length / Size);
        ReadEvery(Size, bytes, numbers);
        return numbers;
    }

    /// <summary>What the type holds, or the rounding that numbers of a full type have inherited.</summary>
    public Precision PrecisionOf(double[] numbers) => Precision.IsFull ? WrittenPrecision.Of(numbers) : Precision;

    private static InvalidDataException NoIndex(double value) => new($"{Numbers.Exact(value)} is not a valid count or index");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadEvery<T>(int stride, ReadOnlySpan<byte> bytes, Span<double> numbers)
        where T : struct, INumber<T>
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = double.CreateTruncating(MemoryMarshal.Read<T>(bytes[(i * stride)..]));
        }
    }

    /// <summary>The usual types, in the processor's own byte order, take a quicker way.</summary>
    public void ReadEvery(int stride, ReadOnlySpan<byte> bytes, Span<double> numbers)
    {
        Reader read = (Kind, Size, IsNative: BigEndian != BitConverter.IsLittleEndian) switch
        {
            ('f', 8, true) => ReadEvery<double>,
            ('i', 8, true) => ReadEvery<long>,
            ('i', 4, true) => ReadEvery<int>,
            _ => ReadEach,
        };
        read(stride, bytes, numbers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadEach(int stride, ReadOnlySpan<byte> bytes, Span<double> numbers)
    {
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = Read(bytes[(i * stride)..]);
        }
    }
}
