using Harness.Verification;

namespace Harness.External;

/// <summary>The variables that MATLAB or Octave saved, in any of their formats.</summary>
internal sealed class Workspace(OpenFile file, string format)
{
    private readonly List<NamedArray> arrays = [];
    private readonly List<Omission> leftOut = [];

    /// <summary>Adds an array whose first index is fastest. A row and a column are both plain vectors.</summary>
    public void Add(string path, int[] shape, double[] data, Precision precision)
    {
        int[] varying = [.. shape.Where(extent => extent != 1)];
        AddByRows(path, varying, varying.Length > 1 ? NamedArray.Transposed(data, varying) : data, precision);
    }

    /// <summary>The same for one whose last index is fastest.</summary>
    public void AddByRows(string path, int[] shape, double[] data, Precision precision)
    {
        if (data.Length == 0)
        {
            LeaveOut(path, "empty");
            return;
        }

        CheckCount();
        int[] varying = [.. shape.Where(extent => extent != 1)];
        arrays.Add(new(ArrayPath.Leaf(path), varying, data)
        {
            Path = path,
            Dimensions = new string?[varying.Length],
            Precision = precision,
        });
    }

    public void LeaveOut(string path, string why)
    {
        CheckCount();
        leftOut.Add(Omission.OfArray(path, why));
    }

    public FileContents Contents()
    {
        // With 'save -append', a name may come again, and 'load' gives the last.
        NamedArray[] latest = [.. arrays.GroupBy(array => array.Path).Select(named => named.Last())];
        leftOut.AddRange(arrays.CountBy(array => array.Path!).Where(named => named.Value > 1)
            .Select(named => new Omission($"{named.Value - 1} earlier arrays named '{named.Key}'", "saved again later")));
        if (file.Hint.IsGrid || latest.Where(array => array.Data.Length > 1).ToArray() is not
            [{ Shape: [_, <= Table.MostColumns] } matrix])
        {
            return new(format, ArrayTables.Of(file.Name, latest, file.Hint)) { LeftOut = leftOut };
        }

        // With no coordinates beside it, a matrix is a table, as it would be in text.
        leftOut.AddRange(latest.Where(array => array.Data.Length == 1)
            .Select(array => Omission.OfArray(array.Path!, "beside a table")));
        int along = file.Hint.Columns == matrix.Shape[0] && file.Hint.Columns != matrix.Shape[1] ? 0 : 1;
        Column[] columns = [.. matrix.Components(along).Select(column => new Column("", column.Data)
        {
            Precision = matrix.Precision == Precision.Single ? matrix.Precision : WrittenPrecision.Of(column.Data),
        })];
        return new(format, [new(file.Name, columns)]) { LeftOut = leftOut };
    }

    private void CheckCount()
    {
        if (arrays.Count + leftOut.Count >= Variable.Most)
        {
            throw Variable.TooMany();
        }
    }
}
