using Harness.Verification;

namespace Harness.External;

/// <summary>Reads Exodus II: a mesh in blocks, and its variables at each time, as NetCDF arrays with fixed names.</summary>
internal sealed class ExodusReader
{
    private const string Format = "Exodus II";

    private readonly ArrayStore store;
    private readonly Dictionary<string, Variable> variables;

    private ExodusReader(ArrayStore store) => (this.store, variables) = (store, store.Variables.ToDictionary(one => one.Path));

    public static bool Recognises(ArrayStore store) =>
        store.Variables.Exists(variable => variable is { Path: "coord" or "coordx", Dimensions: [.., "num_nodes"] });

    public static FileContents Read(ArrayStore store, OpenFile file) =>
        store.Read(file.Stream, read => new ExodusReader(store).Contents(new(store, read), read));

    private FileContents Contents(Packing packing, SlabReader read)
    {
        if (variables.ContainsKey("el_blk_ids_global"))
        {
            throw new NotSupportedException("this is one rank's part of an Exodus mesh; join the parts with epu");
        }

        List<Omission> leftOut = [];
        leftOut.AddRange(variables.Keys.Any(name => name is "ns_prop1" or "ss_prop1")
            ? [new("the node sets and side sets", "not used")]
            : []);
        NamedArray? times = variables.GetValueOrDefault("time_whole") is { } clock ? Whole(packing, clock) : null;
        if (times is null)
        {
            return AtStep(packing, read, null) with { LeftOut = leftOut };
        }

        Column[] histories = variables.GetValueOrDefault("vals_glo_var") is { Shape: [_, <= Table.MostColumns] } global
            ? [.. Names(read, "name_glo_var").Take(global.Shape[1])
                .Select((name, i) => Named(packing.Unpacked(global, (1, i))!, name))
                .Where(history => history.Data.Length == times.Data.Length)]
            : [];
        int[] steps = [.. Enumerable.Range(0, times.Data.Length).Where(step => double.IsFinite(times.Data[step]))];
        leftOut.AddRange(steps.Length < times.Data.Length
            ? [new(Numbers.Count(times.Data.Length - steps.Length, "time step"), "their times were never written")]
            : []);
        Frame FrameOf(int step) =>
            new(times.Data[step], store.File.Name, () => store.Read(later => AtStep(new(store, later), later, step)));
        return new(Format, histories.Length == 0 ? [] : [new(store.File.Name, [Named(times, "time"), .. histories])])
        {
            Frames = [.. steps.OrderBy(step => times.Data[step]).Select(FrameOf)],
            LeftOut = leftOut,
        };
    }

    private static Column Named(NamedArray array, string name) => new(name, array.Data)
    {
        Precision = array.Precision,
        Fault = array.Fault?.Replace($"'{array.Path}'", $"'{name}'", StringComparison.Ordinal),
    };

    private static NamedArray Whole(Packing packing, Variable variable, (int, int)? at = null) => packing.Unpacked(variable, at)
        ?? throw new NotSupportedException($"{packing.LeftOut[^1].What} cannot be used: {packing.LeftOut[^1].Why}");

    private FileContents AtStep(Packing packing, SlabReader read, int? step)
    {
        var tables = new MeshTables(store.File.Name);
        (double[][] points, Precision precision) = Points(packing);
        ExodusBlock[] all = [.. from variable in store.Variables
                                where variable.Path.StartsWith("connect", StringComparison.Ordinal)
                                let number = int.TryParse(variable.Path["connect".Length..], out int found) ? found : 0
                                orderby number
                                select ExodusBlock.Of(number, variable, read(variable, Slab.Whole(variable.Shape)), points)];
        int dimension = all.Select(block => block.Dimension).DefaultIfEmpty().Max();
        ExodusBlock[] blocks = [.. all.Where(block => block.Dimension == dimension)];
        Mesh mesh = CellArray.ToMesh([.. blocks.Select(block => block.Cells)], points) with { Precision = precision };

        List<Column> Columns(string names, Func<int, NamedArray?[]> partsOf, int count)
        {
            List<Column> columns = [];
            foreach ((int i, string name) in (step is null ? [] : Names(read, names)).Index())
            {
                if (partsOf(i) is not [_, ..] parts || parts.Contains(null))
                {
                    tables.LeaveOut(name, "it is not given on all of the mesh");
                    continue;
                }

                VtkPiece.CheckCount($"the variable '{name}'", parts.Sum(part => (double)part!.Data.Length), count);
                columns.Add(Column.Joined([.. parts.Select(part => Named(part!, name))]));
            }

            return columns;
        }

        NamedArray? Values(string name) =>
            variables.GetValueOrDefault(name) is { Shape.Length: > 1 } series ? Whole(packing, series, (0, step!.Value)) : null;

        // In the oldest layout, one array holds all the nodal variables.
        var together = new Lazy<NamedArray[]>(() =>
            Values("vals_nod_var") is { Shape.Length: 2 } old ? [.. old.Components(0)] : []);
        NamedArray?[] OnNodes(int i) => [Values($"vals_nod_var{i + 1}") ?? together.Value.ElementAtOrDefault(i)];
        NamedArray?[] OnBlocks(int i) => [.. blocks.Select(block => Values($"vals_elem_var{i + 1}eb{block.Number}"))];
        List<Column> pointData = Columns("name_nod_var", OnNodes, mesh.PointCount);
        tables.Add([new(mesh, pointData, Columns("name_elem_var", OnBlocks, mesh.CellCount))]);
        FileContents contents = tables.Contents(Format, null);
        Omission lower = new(Numbers.Count(all.Length - blocks.Length, "block"), "of a lower dimension than the mesh");
        return blocks.Length == all.Length ? contents : contents with { LeftOut = [.. contents.LeftOut, lower] };
    }

    private (double[][] Points, Precision Precision) Points(Packing packing)
    {
        NamedArray[] axes = variables.GetValueOrDefault("coord") is { Shape: [<= 3, _] } together
            ? [.. Enumerable.Range(0, together.Shape[0]).Select(axis => Whole(packing, together, (0, axis)))]
            : [.. "xyz".Select(axis => variables.GetValueOrDefault($"coord{axis}")).TakeWhile(along => along is not null)
                .Select(along => Whole(packing, along!))];
        if (axes.Length == 0 || axes.Any(axis => axis.Data.Length != axes[0].Data.Length || axis.Fault is not null))
        {
            throw new InvalidDataException("some nodes have no coordinates");
        }

        return (
            [.. Enumerable.Range(0, 3).Select(axis => axes.ElementAtOrDefault(axis)?.Data ?? new double[axes[0].Data.Length])],
            axes.Select(axis => axis.Precision).MaxBy(precision => precision.HalfUnit(1)));
    }

    private string[] Names(SlabReader read, string list) =>
        variables.GetValueOrDefault(list) is { Shape: [<= Table.MostColumns, <= 1024 and int length] } names
            ? [.. read(names, Slab.Whole(names.Shape)).Select(letter => (byte)letter).Chunk(length)
                .Select(name => LineReader.Decode(name).Split('\0')[0].Trim())]
            : [];
}
