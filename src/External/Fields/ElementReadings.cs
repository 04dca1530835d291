using Harness.Verification;

namespace Harness.External;

/// <summary>Decides whether a field on a mesh is its values, or the polynomials through them.</summary>
internal static class ElementReadings
{
    private const string Decider = "Say which is meant with sampling = \"element\" or sampling = \"point\".";

    private const string Interpolant = "FEniCS's XDMF holds a function only at the mesh's nodes, so one of a higher degree than "
        + "the mesh is not all there. VTKFile writes it whole.";

    /// <summary>
    /// Errors at the nodes of higher-order cells often have a higher order than the solution has, so both are read.
    /// </summary>
    public static Reading<FieldSamples>[] Of(Reading<FieldSamples> reading, Table table, FieldSource source)
    {
        bool mayHideDegree = table is { IsInterpolant: true, Centring: Centring.Points };
        reading = reading.Noting(mayHideDegree ? Interpolant : null);
        bool isOpen = source.Sampling is null && (mayHideDegree || table is { HigherOrderCells: > 0, Centring: Centring.Points })
            && source is { Coordinates: null, Weight: null, Domain: null };
        if (!isOpen)
        {
            return [source.Sampling == FieldSampling.Element ? Integrated(reading, table, source) : AsRows(reading, table)];
        }

        return
        [
            Integrated(reading, table, source).Choosing(new(Topic.Sampling, "the cells' polynomials integrated", Decider)),
            AsRows(reading, table).Choosing(new(Topic.Sampling, "the values at the nodes alone", Decider)),
        ];
    }

    private static Reading<FieldSamples> AsRows(Reading<FieldSamples> reading, Table table)
    {
        if (table.HigherOrderCells == 0)
        {
            return reading;
        }

        string cells = Numbers.Count(table.HigherOrderCells, "cell");
        var curvature = new Omission($"the curvature of {cells}", "their edges are taken as straight");
        return reading with { LeftOut = [.. reading.LeftOut, curvature] };
    }

    private static Reading<FieldSamples> Integrated(Reading<FieldSamples> reading, Table table, FieldSource source)
    {
        if (table.Carrier?.Invoke() is not { Mesh.CellCount: > 0 } carrier)
        {
            throw new UnreadableException($"{table.Source}: sampling = \"element\" needs a mesh's cells, and this has none");
        }

        ReadOnlyMemory<double> Whole(string name) =>
            carrier.Data.FirstOrDefault(column => column.Name == table.Require(name).Name)?.Values
                ?? throw new UnreadableException($"{table.Source}: '{name}' is a coordinate, and no field on the cells");

        var elements =
            new ElementField(carrier.Mesh, [.. source.Others.Prepend(source.Name).Select(Whole)], table.Centring!.Value);
        return reading.Then(reading.Data with { Elements = elements });
    }
}
