using PureHDF;

namespace Harness.External;

/// <summary>Lists the datasets of an HDF5 file. NetCDF-4 is HDF5 with a dimension scale on every index.</summary>
internal sealed class Hdf5Store : ArrayStore
{
    /// <summary>NetCDF's marks on a dimension that has no values, and on a variable that only shares such a one's name.</summary>
    private const string BareDimension = "This is a netCDF dimension but not", NoCoordinate = "_nc4_non_coord_";

    private readonly List<(string Path, Hdf5Object Item)> datasets = [];

    /// <summary>The dataset of each variable, and its offset in that dataset's records.</summary>
    private readonly Dictionary<string, (string Dataset, int Offset)> places = [];

    private int visits;

    public Hdf5Store(DataFile file, Stream stream)
        : base(file)
    {
        using var session = new Hdf5Session(stream);
        Walk(session, session.Root, "", [], Hdf5Session.RoomIn(stream));
        IsNetCdf = Groups[""].Texts.ContainsKey("_NCProperties")
            || datasets.Exists(dataset => dataset.Item.Attributes.Numbers.ContainsKey("_Netcdf4Dimid"));
        Dictionary<ulong, string> paths = datasets.DistinctBy(dataset => dataset.Item.Address)
            .ToDictionary(dataset => dataset.Item.Address, dataset => dataset.Path);
        Dictionary<string, double> times = TimesOfGroups(session);
        double? TimeOf(string group) =>
            times.TryGetValue(group, out double time) ? time : group.Length == 0 ? null : TimeOf(ArrayPath.Group(group));
        foreach ((string path, Hdf5Object item) in datasets)
        {
            AddMembers(path, item, DimensionsOf(path, item, paths), item.Attributes.Time ?? TimeOf(ArrayPath.Group(path)));
        }
    }

    public override string Format => IsNetCdf ? "NetCDF-4" : "HDF5";

    public override bool IsNetCdf { get; }

    /// <summary>The attributes of each group, by its path.</summary>
    public Dictionary<string, Attributes> Groups { get; } = [];

    public override T Read<T>(Stream stream, Func<SlabReader, T> work)
    {
        using var session = new Hdf5Session(stream);
        return work((variable, slab) =>
            session.Read(places[variable.Path].Dataset, places[variable.Path].Offset, variable.Type, slab));
    }

    private static string?[] DimensionsOf(string path, Hdf5Object item, Dictionary<ulong, string> paths) =>
        item.Shape.Length == 1 && item.Attributes.Text("CLASS") == "DIMENSION_SCALE"
            ? [path]
            : [.. item.Shape.Select((_, index) => item.Scales.ElementAtOrDefault(index) is [ulong scale, ..]
                ? paths.GetValueOrDefault(scale)
                : item.Labels.ElementAtOrDefault(index) is [_, ..] label ? label : null)];

    private void Walk(Hdf5Session session, IH5Group group, string path, ulong[] around, double room)
    {
        Hdf5Object own = session.Ask(path, () => new Hdf5Object(group, room));
        if (around.Contains(own.Address))
        {
            LeftOut.Add(Omission.OfArray(path, "a link to a group that holds it"));
            return;
        }

        Groups[path] = around.Length <= Variable.MostDepth ? own.Attributes : throw Variable.TooDeep();
        foreach (IH5Object child in Children(session, group, path))
        {
            string inner = ++visits <= Variable.Most ? ArrayPath.Join(path, child.Name) : throw Variable.TooMany();
            if (child is IH5Dataset)
            {
                datasets.Add((inner, session.Ask(inner, () => new Hdf5Object(child, room))));
            }
            else if (child is IH5UnresolvedLink)
            {
                LeftOut.Add(Omission.OfArray(inner, "a link that leads nowhere"));
            }
            else if (child is IH5Group members && inner is not ("#refs#" or "#subsystem#"))
            {
                // MATLAB keeps the contents of cells and objects in those two, and their owners are listed as left out.
                Walk(session, members, inner, [.. around, own.Address], room);
            }
        }
    }

    private IH5Object[] Children(Hdf5Session session, IH5Group group, string path)
    {
        var links = session.Ask(path, () => Hdf5Details.LinksOf(group).Take(Variable.Most + 1).ToList());
        if (links.TrueForAll(link => link.Kind == "Hard"))
        {
            return [.. session.AskEach(path, group.Children).Take(Variable.Most + 1)];
        }

        LeftOut.AddRange(links.Where(link => link.Kind != "Hard").Select(link => Omission.OfArray(
            ArrayPath.Join(path, link.Name), link.Target is null ? "a link to another file" : $"a link to '{link.Target}'")));
        return [.. links.Where(link => link.Kind == "Hard").Select(link => session.Ask(path, () => group.Get(link.Name)))];
    }

    /// <summary>A group's time is an attribute of it, or a single number in it.</summary>
    private Dictionary<string, double> TimesOfGroups(Hdf5Session session)
    {
        Dictionary<string, double> times = Groups.Where(group => group.Value.Time is not null)
            .ToDictionary(group => group.Key, group => group.Value.Time!.Value);
        foreach ((string path, Hdf5Object item) in datasets.Where(dataset => ColumnNames.IsTime(ArrayPath.Leaf(dataset.Path))))
        {
            if (item is { Shape: [] or [1], Refusal: null, IsText: false, Members: [("", _, { } type)] } && !IsNetCdf
                && path.Contains('/') && session.Read(path, 0, type, Slab.Whole(item.Shape)) is [double time]
                    && double.IsFinite(time))
            {
                times.TryAdd(ArrayPath.Group(path), time);
            }
        }

        return times;
    }

    private void AddMembers(string dataset, Hdf5Object item, string?[] dimensions, double? time)
    {
        if (item.Attributes.Text("NAME").StartsWith(BareDimension, StringComparison.Ordinal))
        {
            return;
        }

        string whole = dataset.Replace(NoCoordinate, "", StringComparison.Ordinal);
        foreach ((string name, int offset, BinaryType? type) in item.Refusal is null ? item.Members : [("", 0, null)])
        {
            string path = name.Length == 0 ? whole : ArrayPath.Join(whole, name);
            if (type is null || !places.TryAdd(path, (dataset, offset)))
            {
                string why = item.Refusal ?? (type is null ? "no real numbers" : "two arrays have that name");
                LeftOut.Add(Omission.OfArray(path, why));
                continue;
            }

            Add(new(path, item.Shape, type.Value)
            {
                Dimensions = dimensions,
                Attributes = item.Attributes,
                IsText = item.IsText,
                Time = time,
            });
        }
    }
}
