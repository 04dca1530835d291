namespace Harness.External;

/// <summary>NetCDF's classic formats: CDF-1, CDF-2 with 64-bit offsets, and CDF-5 with 64-bit data.</summary>
internal sealed class ClassicNetCdf : ArrayStore
{
    private const int DimensionList = 10, VariableList = 11, AttributeList = 12, Character = 2;
    private const int LongestAttribute = 1 << 26;

    /// <summary>Where each variable starts, and the distance between neighbours along each of its indices.</summary>
    private readonly Dictionary<string, (long Start, long[] Steps)> places = [];

    public ClassicNetCdf(OpenFile file)
        : base(file.File)
    {
        var header = new HeaderReader(new BufferedStream(file.Stream));
        long? records = header.Records();
        (string Name, int Length)[] dimensions = header.List(DimensionList, () => (header.Name(), header.Count()));
        double? time = header.Attributes().Time;
        (Variable Variable, long Start)[] declared = header.List(VariableList, () => header.Variable(dimensions));

        // Each record holds a part of every variable that grows, padded to 4 bytes unless there is just one.
        static bool Grows(Variable variable) => variable.Shape is [0, ..];
        static double Bytes(Variable variable) =>
            variable.Type.Size * Variable.CountOf(variable.Shape.Skip(Grows(variable) ? 1 : 0));
        var growing = Array.FindAll(declared, one => Grows(one.Variable));
        double record = growing.Sum(one => growing.Length == 1 ? Bytes(one.Variable) : 4 * Math.Ceiling(Bytes(one.Variable) / 4));
        double count = records ?? (record > 0 ? Math.Max(0, Math.Floor((file.Stream.Length - growing[0].Start) / record)) : 0);
        foreach ((Variable variable, long start) in declared)
        {
            double end = start + Bytes(variable) + (Grows(variable) ? (count - 1) * record : 0);
            if (end > file.Stream.Length && (count > 0 || !Grows(variable)))
            {
                throw new EndOfStreamException();
            }

            long[] steps = Slab.StepsOf(variable.Shape, variable.Type.Size);
            if (Grows(variable))
            {
                (variable.Shape[0], steps[0]) = ((int)count, (long)record);
            }

            Add(places.TryAdd(variable.Path, (start, steps))
                ? variable with { Time = variable.Attributes.Time ?? time }
                : throw new InvalidDataException($"two variables are named '{variable.Path}'"));
        }
    }

    public override string Format => "NetCDF, classic";

    public override bool IsNetCdf => true;

    public override T Read<T>(Stream stream, Func<SlabReader, T> work) => work((variable, slab) =>
    {
        const int Batch = 1 << 16;
        (long first, long[] steps) = places[variable.Path];
        double[] data = Room.For(slab.Count);
        byte[] buffer = new byte[Math.Min(Batch, data.Length) * variable.Type.Size];
        int done = 0;
        foreach ((long start, int count) in slab.Runs(steps, variable.Type.Size))
        {
            stream.Position = first + start;
            for (int end = done + count, part; done < end; done += part)
            {
                part = Math.Min(Batch, end - done);
                stream.ReadExactly(buffer, 0, part * variable.Type.Size);
                variable.Type.ReadEvery(variable.Type.Size, buffer, data.AsSpan(done, part));
            }
        }

        return data;
    });

    private sealed class HeaderReader(Stream stream)
    {
        private static readonly (char Kind, int Size)[] Types =
            [('i', 1), ('u', 1), ('i', 2), ('i', 4), ('f', 4), ('f', 8), ('u', 1), ('u', 2), ('u', 4), ('i', 8), ('u', 8)];

        private readonly int version = Take(stream, 4)[3];

        /// <summary>Null if the file was streamed, so that only its length tells.</summary>
        public long? Records() =>
            Number(version == 5 ? 8 : 4) switch { -1 => null, < 0 => throw Malformed(), long count => count };

        public int Count() => Number(version == 5 ? 8 : 4) switch
        {
            < 0 => throw Malformed(),
            > int.MaxValue => throw new NotSupportedException($"a dimension is longer than the limit of {int.MaxValue}"),
            long count => (int)count,
        };

        public string Name() => Count() is > 0 and <= 1024 and int length ? LineReader.Decode(Padded(length)) : throw Malformed();

        public T[] List<T>(int tag, Func<T> item)
        {
            (long found, int count) = (Number(4), Count());
            return found != tag && (found, count) != (0, 0) ? throw Malformed()
                : count > stream.Length ? throw new EndOfStreamException()
                : count > External.Variable.Most ? throw External.Variable.TooMany()
                : [.. Enumerable.Range(0, count).Select(_ => item())];
        }

        public Attributes Attributes()
        {
            var attributes = new Attributes();
            foreach ((string name, long code, byte[] bytes) in List(AttributeList, Attribute))
            {
                if (code == Character)
                {
                    attributes.Texts[name] = LineReader.Decode(bytes).TrimEnd('\0');
                }
                else
                {
                    attributes.Numbers[name] = TypeOf(code).ReadAll(bytes);
                }
            }

            return attributes;
        }

        public (Variable, long) Variable((string Name, int Length)[] dimensions)
        {
            string name = Name();
            int rank = Count() is <= External.Variable.MostIndices and int indices ? indices : throw Malformed();
            (string Name, int Length)[] along = [.. Enumerable.Range(0, rank)
                .Select(_ => Count() is int id && id < dimensions.Length ? dimensions[id] : throw Malformed())];
            (Attributes attributes, long code) = (Attributes(), Number(4));

            // The size that the header gives is too short a number for a large variable.
            Number(version == 5 ? 8 : 4);
            long start = Number(version == 1 ? 4 : 8);
            var variable = new Variable(name, [.. along.Select(dimension => dimension.Length)], TypeOf(code))
            {
                Dimensions = [.. along.Select(dimension => dimension.Name)],
                Attributes = attributes,
                IsText = code == Character,
            };
            return start >= stream.Position && !variable.Shape.Skip(1).Contains(0) ? (variable, start) : throw Malformed();
        }

        private static InvalidDataException Malformed() => new("the NetCDF header is malformed");

        private static BinaryType TypeOf(long code) => code is >= 1 and <= 11
            ? new(Types[code - 1].Kind, Types[code - 1].Size, BigEndian: true)
            : throw Malformed();

        private static byte[] Take(Stream stream, long count)
        {
            byte[] bytes = count > stream.Length - stream.Position ? throw new EndOfStreamException()
                : count > LongestAttribute ? throw new NotSupportedException("an attribute is longer than the limit of 64 MiB")
                : new byte[count];
            stream.ReadExactly(bytes);
            return bytes;
        }

        private (string, long, byte[]) Attribute()
        {
            (string name, long code) = (Name(), Number(4));
            return (name, code, Padded((long)Count() * TypeOf(code).Size));
        }

        private byte[] Padded(long count) => Take(stream, (count + 3) / 4 * 4)[..(int)count];

        private long Number(int size) => (long)new BinaryType('i', size, BigEndian: true).Read(Take(stream, size));
    }
}
