namespace Harness.External;

/// <summary>What a column's name says about its role.</summary>
internal static class ColumnNames
{
    private static readonly string[] Spacings =
    [
        "h", "dx", "dy", "dz", "dr", "hx", "hy", "hmax", "hmin", "deltax", "δx", "spacing", "gridspacing", "meshspacing",
        "meshsize", "cellsize", "elementsize", "meshwidth", "meshsizeh",
    ];

    private static readonly string[] TimeSteps = ["dt", "deltat", "δt", "tau", "τ", "timestep", "stepsize"];
    private static readonly string[] Counts = ["n", "nx", "ny", "ni", "nt", "steps", "nsteps", "resolution"];

    private static readonly string[] Totals =
    [
        "cells", "ncells", "numcells", "elements", "nelements", "nelem", "nel", "dofs", "dof", "ndofs", "ndof", "nodes", "points",
        "npoints", "unknowns",
    ];

    private static readonly string[] Bookkeeping =
    [
        "cycle", "level", "index", "i", "id", "run", "refinement", "grid", "mesh", "time", "seconds", "cpu", "cputime",
        "walltime", "iterations",
    ];

    private static readonly string[] Rates = ["order", "orders", "rate", "rates", "eoc", "ratio", "slope", "ord", "roc", "ooa"];
    private static readonly string[] Norms =
        ["l1", "l2", "linf", "linfty", "linfinity", "l∞", "loo", "lmax", "h1", "h2", "rms", "rmse"];

    /// <summary>
    /// A name without its letter case, punctuation, trailing unit or defining formula: <c>h = sqrt(1/N)</c> is <c>h</c>.
    /// </summary>
    public static string Key(string name)
    {
        int unit = name.IndexOfAny(['[', '=']), bracket = name.IndexOf(" (", StringComparison.Ordinal);
        string bare = unit > 0 ? name[..unit] : bracket > 0 ? name[..bracket] : name;
        return string.Concat(bare.Where(letter => char.IsLetterOrDigit(letter) || letter == '∞')).ToLowerInvariant();
    }

    public static bool IsSpacing(string name) => Spacings.Contains(Key(name));

    public static bool IsTimeStep(string name) => TimeSteps.Contains(Key(name));

    /// <summary>Cells or steps along one direction, as a rule.</summary>
    public static bool IsCount(string name) => Counts.Contains(Key(name));

    /// <summary>A count over the whole mesh, which gives a spacing only with the dimension.</summary>
    public static bool IsTotal(string name) => Totals.Contains(Key(name));

    /// <summary>A capital T is more often a temperature.</summary>
    public static bool IsTime(string name) =>
        Key(name) is "t" or "time" && !name.StartsWith("T ", StringComparison.Ordinal) && name != "T";

    public static bool IsBookkeeping(string name) => Bookkeeping.Contains(Key(name)) || Key(name) == "h2" && name.Contains('^');

    public static bool IsRate(string name) =>
        Words(name).Any(Rates.Contains)
            || Rates.Any(rate => Norms.Any(norm => Key(name) == norm + rate || Key(name) == rate + norm));

    public static bool IsNorm(string name) =>
        Norms.Contains(Key(name)) || Key(name) is "max" or "inf" or "energy" or "relative" or "abs";

    public static bool IsError(string name) => !IsRate(name) && !IsBookkeeping(name)
        && (Key(name).Contains("err", StringComparison.Ordinal) || Words(name).Append(Key(name)).Any(Norms.Contains)
            || Key(name) is "e" or "e1" or "e2" or "einf" or "emax" or "el2" or "max" or "maxnorm" or "l2norm" or "l1norm"
            || name.Contains("||", StringComparison.Ordinal));

    /// <summary>Whether a line with this word in it is more likely a header than prose.</summary>
    public static bool IsFamiliar(string name) =>
        IsRefinement(name) || IsTime(name) || IsError(name) || Key(name) is "x" or "y" or "z" or "step";

    public static bool IsRefinement(string name) => IsSpacing(name) || IsTimeStep(name) || IsCount(name) || IsTotal(name);

    private static string[] Words(string name) =>
        string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' ')).Split(' ');
}
