using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Harness.External;

/// <summary>What a column's name says that it holds.</summary>
internal enum ColumnRole
{
    Unknown,
    Spacing,
    TimeStep,

    /// <summary>Cells or steps along one direction, as a rule.</summary>
    Count,

    /// <summary>A count over the whole mesh, which gives a spacing only with the dimension.</summary>
    Total,

    /// <summary>A length in some fields, and a count in others.</summary>
    Resolution,

    /// <summary>The name, number or size of a mesh.</summary>
    Mesh,
    Error,
    Rate,

    /// <summary>A setting, a cost, a statistic or a row's number, none of which need converge.</summary>
    Bookkeeping,

    /// <summary>A setting or a computed quantity, which is taken for an error only where nothing else can be.</summary>
    Quantity,
}

/// <summary>The names that columns go by.</summary>
internal static partial class ColumnNames
{
    private const int MostRemembered = 10_000;

    private static readonly (ColumnRole Role, string Keys)[] Vocabulary =
    [
        (ColumnRole.Spacing, "h dx dy dz dr hx hy hmax hmin maxh deltax δx spacing gridspacing meshspacing meshsize cellsize "
            + "elementsize meshwidth meshsizeh"),
        (ColumnRole.TimeStep, "dt deltat δt tau τ timestep stepsize timestepsize"),
        (ColumnRole.Count, "n nx ny ni nt steps nsteps timesteps"),
        (ColumnRole.Total, "cells cellcount elements elems nelem nelems nel dofs dof degreesoffreedom nodes vertices points "
            + "unknowns"),
        (ColumnRole.Resolution, "resolution"),
        (ColumnRole.Mesh, "grid mesh gridsize size res"),
        (ColumnRole.Bookkeeping, "cycle level lvl index i id run refinement refinements ref degree dim cfl"),
        (ColumnRole.Quantity, "t k p m j eps epsilon nu"),
    ];

    private static readonly Dictionary<string, ColumnRole> Known =
        Vocabulary.SelectMany(group => group.Keys.Split(' ').Select(key => (key, group.Role))).ToDictionary();

    /// <summary>Any one of these words in a name makes it bookkeeping, as in <c>error tolerance</c>.</summary>
    private static readonly string[] BookkeepingWords =
    [
        "seconds", "cpu", "cputime", "walltime", "runtime", "elapsed", "memory", "iterations", "iters", "iter", "its", "tol",
        "tolerance", "stderr", "stddev", "stdev", "std", "standard", "sem", "bar", "bars", "errorbar", "ierr", "code", "flag",
    ];

    private static readonly string[] Rates = ["order", "orders", "rate", "rates", "eoc", "ratio", "slope", "ord", "roc", "ooa"];

    /// <summary>These name a rate only where a short row shows that one is missing.</summary>
    private static readonly string[] LooseRates = ["p", "q", "r", "o", "cr", "conv", "convergence", "factor", "reduction"];

    private static readonly string[] Norms =
    [
        "l1", "l2", "linf", "linfty", "linfinity", "l∞", "loo", "lmax", "li", "h1", "h2", "hdiv", "hcurl", "rms", "rmse", "mae",
        "mse", "w1inf", "w1∞", "sup", "maxdiff",
    ];

    private static readonly ConcurrentDictionary<string, ColumnRole> Remembered = [];

    /// <summary>
    /// A name without its letter case, punctuation, trailing unit or defining formula: <c>h = sqrt(1/N)</c> is <c>h</c>.
    /// </summary>
    public static string Key(string name)
    {
        int unit = name.IndexOfAny(['[', '=']), bracket = name.IndexOf(" (", StringComparison.Ordinal);
        string bare = unit > 0 ? name[..unit] : bracket > 0 ? name[..bracket] : name;
        return string.Concat(bare.Where(letter => char.IsLetterOrDigit(letter) || letter == '∞')).ToLowerInvariant();
    }

    /// <summary>In lower case, parted at punctuation and at the humps of <c>maxError</c>. <c>L^2</c> is one word.</summary>
    public static string[] Words(string name) =>
        [.. WordPattern().Matches(NormIndexPattern().Replace(name, "")).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>The unit in <c>h [mm]</c>, <c>h (mm)</c>, <c>h/mm</c> or <c>h_mm</c>; empty if there is none.</summary>
    public static string Unit(string name) =>
        UnitPattern().Match(name).Groups[1].Value is var unit && Units.IsSpacing(unit) ? unit : "";

    /// <summary>A long log asks about the same few names on every line.</summary>
    public static ColumnRole RoleOf(string name) => Remembered.TryGetValue(name, out ColumnRole role) ? role
        : Remembered.Count < MostRemembered ? Remembered.GetOrAdd(name, Classify)
        : Classify(name);

    public static bool IsSpacing(string name) => RoleOf(name) == ColumnRole.Spacing;

    public static bool IsTimeStep(string name) => RoleOf(name) == ColumnRole.TimeStep;

    public static bool IsCount(string name) => RoleOf(name) == ColumnRole.Count;

    public static bool IsTotal(string name) => RoleOf(name) == ColumnRole.Total;

    public static bool IsRate(string name) => RoleOf(name) == ColumnRole.Rate;

    public static bool IsError(string name) => RoleOf(name) == ColumnRole.Error;

    public static bool IsRefinement(string name) => RoleOf(name)
        is ColumnRole.Spacing or ColumnRole.TimeStep or ColumnRole.Count or ColumnRole.Total or ColumnRole.Resolution;

    /// <summary>A capital T is more often a temperature.</summary>
    public static bool IsTime(string name) =>
        Key(name) is "t" or "time" && !name.StartsWith("T ", StringComparison.Ordinal) && name != "T";

    public static bool IsNorm(string name) =>
        Norms.Contains(Key(name)) || Key(name) is "max" or "inf" or "energy" or "relative" or "rel" or "abs" or "absolute";

    /// <summary>Whether a line with this word in it is more likely a header than prose.</summary>
    public static bool IsFamiliar(string name) =>
        IsRefinement(name) || IsTime(name) || IsError(name) || Key(name) is "x" or "y" or "z" or "step";

    /// <summary>What it counts levels or steps by, the same for <c>N</c> and <c>Run with N</c>; null if it does not.</summary>
    public static string? CounterKey(string name) =>
        IsRefinement(name) || IsTime(name) ? Words(Stem(Singular(name))).LastOrDefault() : null;

    /// <summary>Which of these columns a first row may leave empty.</summary>
    public static bool[] LikelyRates(string[] names) =>
        [.. names.Select((name, i) => IsRate(name) || (i > 1 && LooseRates.Contains(Key(name)) && IsError(names[i - 1])))];

    private static ColumnRole Classify(string name)
    {
        string key = Key(name);
        string[] words = Words(MethodOrderPattern().Replace(name, ""));
        if (words.Any(Rates.Contains) || Rates.Any(rate => Norms.Any(norm => key == norm + rate || key == rate + norm)))
        {
            return ColumnRole.Rate;
        }

        if (InverseSpacingPattern().IsMatch(name))
        {
            return ColumnRole.Count;
        }

        if (words.Any(BookkeepingWords.Contains) || PowerOfSpacingPattern().IsMatch(name))
        {
            return ColumnRole.Bookkeeping;
        }

        return NamesAnError(name, key, words) ? ColumnRole.Error
            : Singular(name) != name ? RoleOf(Singular(name))
            : ByVocabulary(name);
    }

    private static bool NamesAnError(string name, string key, string[] words) =>
        words.Append(key).Any(word => Norms.Contains(word) || ErrorWordPattern().IsMatch(word))
        || ErrorSymbolPattern().IsMatch(key)
        || DifferencePattern().IsMatch(name);

    private static ColumnRole ByVocabulary(string name)
    {
        // In "k=1" and "N=20" a setting tells methods apart.
        if (name.Split('=') is [_, var setting] && NumberParser.TryParse(setting.Trim(), out _))
        {
            return ColumnRole.Unknown;
        }

        string stem = Stem(name);
        if (Known.TryGetValue(Key(name), out ColumnRole role) || Known.TryGetValue(Key(stem), out role))
        {
            return role;
        }

        if (Known.TryGetValue(CountingPattern().Replace(Key(stem), ""), out role) && role is ColumnRole.Total or ColumnRole.Count)
        {
            return role;
        }

        // A symbol at the end decides, as in "Run with nx", unless it is a quantity's, as in "total h".
        return Words(stem) switch
        {
            ["total" or "mean" or "min" or "mass" or "sum", "h" or "n"] => ColumnRole.Unknown,
            [_, .., ("h" or "dx" or "dt" or "n" or "nx" or "nt" or "dofs" or "resolution") and var symbol] => Known[symbol],
            [.., "with" or "for" or "at" or "using" or "on", var last] => Known.GetValueOrDefault(last),
            [.., "grid" or "mesh"] => ColumnRole.Mesh,
            [.., "residual"] => ColumnRole.Quantity,
            var words => words.Contains("time") ? ColumnRole.Bookkeeping : ColumnRole.Unknown,
        };
    }

    /// <summary>Programs call their lists <c>hs</c>, <c>dt_list</c> or <c>mesh_sizes</c>.</summary>
    private static string Singular(string name) => PluralPattern().Replace(name, "");

    /// <summary>Without a unit, or anything in brackets or after a slash.</summary>
    private static string Stem(string name) => name.IndexOfAny(['(', '[', '/', '=']) is > 0 and int end ? name[..end]
        : Unit(name) is { Length: > 0 } unit && name.Contains('_') ? name[..^(unit.Length + 1)]
        : name;

    [GeneratedRegex(@"\p{Lu}{2,}(?=\p{Lu}\p{Ll}{2})|[\p{L}0-9∞]+?(?:(?<=\p{Ll}{2})(?=\p{Lu}\p{Ll})|(?![\p{L}0-9∞]))")]
    private static partial Regex WordPattern();

    [GeneratedRegex(@"(?<=(?<![\p{L}0-9])[LHl])[\^_ -]?\\?(?=[12]\b|∞|inf)")]
    private static partial Regex NormIndexPattern();

    [GeneratedRegex(@"[\[(/_] ?(\p{L}+|°) ?[\])]?$")]
    private static partial Regex UnitPattern();

    [GeneratedRegex(
        @"(?<=^(?:h|n|nx|dx|dt|tau)|size|spacing|resolution|time.?step)s$|(?<=.)[_ ]?(?:list|vals|values|array|arr|vec)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex PluralPattern();

    /// <summary>An order that names a method, and is no rate.</summary>
    [GeneratedRegex(@"(?:[0-9](?:st|nd|rd|th)|first|second|third|fourth|fifth|high|low)[-_ ]?order", RegexOptions.IgnoreCase)]
    private static partial Regex MethodOrderPattern();

    /// <summary>A norm in bars, the size of a difference, or the error in one unknown.</summary>
    [GeneratedRegex(@"‖|\|\||\|[^|]+-[^|]+\||^e_[uvwpq]$")]
    private static partial Regex DifferencePattern();

    [GeneratedRegex(@"^(?:1 ?/ ?(?:h|d[xt]|(?:Δ|\\Delta ?)[xt])|(?:h|d[xt])\^\(?-1\)?)$")]
    private static partial Regex InverseSpacingPattern();

    /// <summary>A line to compare the errors with, or the errors divided by it.</summary>
    [GeneratedRegex(@"^(?:O ?\(|(?:h|dx|dt)(?:\^|\*\*))|/ ?\(?(?:h|dx|dt)\b")]
    private static partial Regex PowerOfSpacingPattern();

    [GeneratedRegex(@"error|^err|(?:^|[0-9]|max|min|rel|abs|inf|rms|norm|mean|^[a-z]|rho|vel|pres|temp)errs?(?![aeiouy])")]
    private static partial Regex ErrorWordPattern();

    [GeneratedRegex(
        "^(?:e(?:[12hn]|inf|infty|∞|max|l2|l1|linf|h1|rel|abs)?|max|maxe|(?:max|l?[12]|h1|l?inf|l?∞|sup|energy)norm)$")]
    private static partial Regex ErrorSymbolPattern();

    [GeneratedRegex("^(?:total)?(?:numberof|noof|num|nb|no|n(?=[a-z]{3}))?(?:active)?")]
    private static partial Regex CountingPattern();
}
