namespace Harness.External;

/// <summary>The numbers, as they are stored, of a part of one of a file's variables.</summary>
internal delegate double[] SlabReader(Variable variable, Slab slab);

/// <summary>The list of a file's arrays, and the way to their numbers.</summary>
internal abstract class ArrayStore(DataFile file)
{
    public DataFile File => file;

    public abstract string Format { get; }

    /// <summary>Whether an entry that was never written holds NetCDF's default fill value.</summary>
    public abstract bool IsNetCdf { get; }

    public List<Variable> Variables { get; } = [];

    /// <summary>What is in the file and is no variable.</summary>
    public List<Omission> LeftOut { get; } = [];

    /// <summary>Opens the file again, for as long as the work takes.</summary>
    public T Read<T>(Func<SlabReader, T> work) => file.Read(stream => Read(stream, work));

    /// <summary>The same on the file's stream, while that is open.</summary>
    public abstract T Read<T>(Stream stream, Func<SlabReader, T> work);

    /// <summary>Lists a variable, or the reason why it cannot be one.</summary>
    protected void Add(Variable variable)
    {
        if (Variables.Count + LeftOut.Count >= Variable.Most)
        {
            throw Variable.TooMany();
        }

        if (variable.Count == 0)
        {
            LeftOut.Add(Omission.OfArray(variable.Path, "empty"));
            return;
        }

        Variables.Add(variable);
    }
}
