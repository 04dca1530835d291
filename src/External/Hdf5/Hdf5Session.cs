using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Harness.External;

/// <summary>An HDF5 file that is open in PureHDF. Each call is bounded, and its failures are put in our words.</summary>
internal sealed class Hdf5Session : IDisposable
{
    /// <summary>The most of a file's index that finding one chunk takes.</summary>
    private const int IndexBytes = 1 << 15;

    private readonly MeteredStream stream;

    /// <summary>How many more bytes the arrays may come to. One that was never written takes no room in the file.</summary>
    private double room;

    public Hdf5Session(Stream file)
    {
        CheckLength(file);
        file.Position = 0;
        stream = new(file);
        room = RoomIn(file);
        Root = Ask("", () => H5File.Open(stream, leaveOpen: true));
    }

    public NativeFile Root { get; }

    /// <summary>The most that a file's arrays can come to, in bytes.</summary>
    public static double RoomIn(Stream file) => (double)BinaryType.MostCompression * file.Length;

    /// <summary>Where the signature lies among a file's first bytes, after any block of the user's; or else -1.</summary>
    public static int StartIn(byte[] head) => Array.Find(
        [0, 512, 1024, 2048, -1],
        start => start < 0 || head.AsSpan(Math.Min(start, head.Length)).StartsWith<byte>([0x89, .. "HDF\r\n\x1A\n"u8]));

    /// <summary>What the library answers about the object at a path.</summary>
    public T Ask<T>(string path, Func<T> question, double chunks = 0)
    {
        stream.Allowance = (16 * stream.Length) + (1 << 20) + (long)(IndexBytes * chunks);
        try
        {
            return question();
        }
        catch (Exception error)
        {
            // The library throws alike for damage and for what it lacks, so only bad compressed data is sure to be a fault.
            string place = path.Length > 0 ? $" at '{path}'" : "";
            throw error.GetBaseException() is InvalidDataException cause && cause.Message == Zlib.Damaged().Message
                ? new InvalidDataException($"{cause.Message}{place}")
                : new NotSupportedException($"its HDF5 structure{place} is damaged, or of a kind that is not read");
        }
    }

    /// <summary>The same for a list. The library reads a group's names again for each member, so each is bounded alone.</summary>
    public IEnumerable<T> AskEach<T>(string path, Func<IEnumerable<T>> question)
    {
        using IEnumerator<T> answers = Ask(path, () => question().GetEnumerator());
        while (Ask(path, answers.MoveNext))
        {
            yield return answers.Current;
        }
    }

    /// <summary>A part of a dataset, or of the member at this offset in each of its records.</summary>
    public double[] Read(string path, int offset, BinaryType type, Slab slab)
    {
        var dataset = Ask(path, () => (NativeDataset)Root.Get(path));
        (int size, ulong[] chunk) = Ask(path, () => (dataset.Type.Size, ChunkOf(dataset)));
        double bytes = (double)size * slab.Count;
        if (bytes > Array.MaxLength || (room -= (double)type.Size * slab.Count) < 0)
        {
            throw new NotSupportedException($"'{path}' is larger than the limit of 2 GiB, or than the file can hold");
        }

        double[] data = Room.For(slab.Count);
        double chunks = chunk.Zip(slab.Counts.Zip(slab.Strides)).Aggregate(1.0, (product, along) => product
            * Math.Min(along.Second.First, 2 + ((double)along.Second.First * along.Second.Second / along.First)));

        // With its usual small cache, the library would unpack a chunk again for each row.
        var access = new H5DatasetAccess(ChunkCache: new SimpleReadingChunkCache(int.MaxValue, 1UL << 31));
        return Ask(path, chunks: chunks, question: () =>
        {
            type.ReadEvery(size, dataset.Read<byte[]>(access, SelectionOf(slab)).AsSpan(offset), data);
            return data;
        });
    }

    /// <summary>Empty unless it is stored in chunks.</summary>
    public static ulong[] ChunkOf(IH5Dataset dataset) =>
        dataset.Layout.Class == H5DataLayoutClass.Chunked ? dataset.Layout.Chunks : [];

    public void Dispose()
    {
        Root.Dispose();
        stream.Dispose();
    }

    /// <summary>The library reads a block much faster than as many single entries.</summary>
    private static HyperslabSelection? SelectionOf(Slab slab)
    {
        static ulong[] Wide(int[] numbers) => Array.ConvertAll(numbers, number => (ulong)number);
        int rank = slab.Counts.Length;
        return rank == 0 ? null
            : slab.Strides.All(stride => stride == 1) ? new(rank, Wide(slab.Starts), Wide(slab.Counts))
            : new(rank, Wide(slab.Starts), Wide(slab.Strides), Wide(slab.Counts), [.. Enumerable.Repeat(1UL, rank)]);
    }

    /// <summary>The superblock says where the file ends.</summary>
    private static void CheckLength(Stream file)
    {
        const int Longest = 52;
        file.Position = 0;
        int start = StartIn(Head.Of(file).Bytes);
        byte[] block = new byte[Longest];
        file.Position = start >= 0 ? start : throw new InvalidDataException("this is not an HDF5 file");
        file.ReadExactly(block);
        (int addresses, int size) = block[8] switch { 0 => (24, block[13]), 1 => (28, block[13]), _ => (12, block[9]) };
        var address = new BinaryType('u', size, BigEndian: false);
        if (address.IsKnown && address.Read(block.AsSpan(addresses + (2 * size))) > file.Length)
        {
            throw new EndOfStreamException();
        }
    }
}
