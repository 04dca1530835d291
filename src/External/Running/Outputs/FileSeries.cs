using System.Runtime.InteropServices;
using Harness.Verification;

namespace Harness.External;

/// <summary>Makes a time series of the files that match a pattern, unless they may be something else.</summary>
/// <param name="pattern">For messages.</param>
/// <param name="matches">At least two.</param>
/// <param name="read">Reads one of them.</param>
internal sealed class FileSeries(string pattern, string[] matches, Func<string, FileContents> read)
{
    public const string PiecesAdvice =
        "Name the file that joins the pieces, such as a .pvtu or a .pvd, or write one of the whole";

    private const int MostListed = 8;

    /// <summary>The ends and the middle of a mesh that adapts move by less than this share of its length.</summary>
    private const double SameRegion = 0.05;

    /// <param name="time">The level's <c>t</c>, if it has one.</param>
    /// <exception cref="UnreadableException">The files are not numbered, or their numbers may not be times.</exception>
    public FileContents Contents(double? time)
    {
        NumberedName[] names = Array.ConvertAll(matches, match => new NumberedName(match));
        int place = RunningNumber(names);
        names = [.. names.OrderBy(name => name[place])];
        FileContents last = Timed(names[^1].Path);
        bool areFractions = names.Any(name => !double.IsInteger(name[place]));
        RefusePieces(Timed(names[^2].Path), last, names[0].CountsSteps(place));

        // A file's own time is surer than its name.
        bool namesAreTimes = areFractions && StartOf(last) is null;
        if (!areFractions && StartOf(last) is null && Array.Find(names[..^1], name => name.MayBeTime(place, time)) is { } rival)
        {
            throw Refusal($"They give no time. If the numbers are times, {rival.Path} is at the study's t; if they count steps, "
                + $"{names[^1].Path} may be. Name the file with {{t}}, or with the number of its step");
        }

        Frame FrameOf(NumberedName name) => new(
            namesAreTimes ? name[place] : double.NaN, pattern, () => Among(name == names[^1] ? last : Timed(name.Path), name));
        return new("numbered files", []) { Frames = Array.ConvertAll(names, FrameOf) };
    }

    private static Column? TimesIn(FileContents file) => file.Tables.SelectMany(table => table.Columns)
        .FirstOrDefault(column => ColumnNames.IsTime(column.Name) && column.Fault is null);

    /// <summary>The time that its arrays are marked with, or that fills a column; null unless there is just one.</summary>
    private static double? OnlyTime(FileContents file) =>
        file.Tables.Select(table => table.Time).OfType<double>().Distinct().ToArray() is [double marked] ? marked
        : TimesIn(file)?.Data is { } times && !times.Span.ContainsAnyExcept(times.Span[0]) ? times.Span[0]
        : null;

    private static double? StartOf(FileContents file) => file.Time ?? TimesIn(file)?.Data.Span[0];

    /// <summary>The ends and the mean of each coordinate, as far as columns give them.</summary>
    private static IEnumerable<(double Low, double High, double Mean)> RegionOf(FileContents file) =>
        from table in file.Tables.Take(1)
        from axis in table.Columns.Where((column, i) => table.HasHeader ? IsCoordinate(column) : i == 0 && IsBare(table))
        let range = Extent.Range(axis.Data.Span)
        select (range.Low, range.High, MemoryMarshal.ToEnumerable(axis.Data).Average());

    private static bool IsCoordinate(Column column) => ColumnNames.Key(column.Name) is "x" or "y" or "z" or "r";

    /// <summary>A few columns with no names start with a coordinate, which is in order. A matrix of values seldom is.</summary>
    private static bool IsBare(Table table) => table.Columns.Count is > 1 and <= 4 && table.RowCount > 1
        && table.Columns[0].Data.ToArray() is var first && first.SequenceEqual(first.Order());

    private static bool Agree((double Low, double High, double Mean) one, (double Low, double High, double Mean) other) =>
        new[] { one.Low - other.Low, one.High - other.High, one.Mean - other.Mean }
            .All(gap => Math.Abs(gap) <= Math.Max(SameRegion * (one.High - one.Low), 1e-12 * Math.Abs(one.Mean)));

    /// <summary>Which of the numbers in the names differs from file to file.</summary>
    private int RunningNumber(NumberedName[] names)
    {
        if (!names.All(name => name.Words.SequenceEqual(names[0].Words)))
        {
            throw Refusal("They are not one numbered series, so narrow the pattern");
        }

        int[] running = [.. Enumerable.Range(0, names[0].Numerals.Length)
            .Where(place => names.Any(name => name[place] != names[0][place]))];
        if (running.Any(names[0].CountsPieces))
        {
            throw Refusal($"Their names show them to be pieces of the domain, and not times. {PiecesAdvice}");
        }

        return running is [int only] && names.DistinctBy(name => name[only]).Count() == names.Length
            ? only
            : throw Refusal($"No one number in their names tells them apart, so narrow the pattern. {PiecesAdvice}");
    }

    /// <summary>Ranks and steps are numbered alike, so the last two files must show that they follow each other.</summary>
    private void RefusePieces(FileContents before, FileContents last, bool areCalledSteps)
    {
        string pair = $"{before.Source} and {last.Source}";
        if ((StartOf(before), StartOf(last)) is ({ } earlier, { } later))
        {
            if (later <= earlier)
            {
                throw Refusal($"{pair} are at t = {Numbers.Exact(earlier)} and {Numbers.Exact(later)}, so the numbers do not "
                    + $"count time. {PiecesAdvice}");
            }
        }
        else if (!areCalledSteps && !RegionOf(before).Zip(RegionOf(last), Agree).All(agree => agree))
        {
            throw Refusal($"{pair} give no time and cover different regions, so they may be pieces of the domain, or steps of a "
                + $"mesh that moves. For steps, write the time into each file, or name just one. {PiecesAdvice}");
        }
    }

    /// <summary>One file, with its time wherever it gives it.</summary>
    private FileContents Timed(string name)
    {
        FileContents file = read(name);
        if (file.Frames is [var only])
        {
            FileContents frame = only.Read();
            double? time = double.IsNaN(only.Time) ? frame.Time : only.Time;
            file = frame with { Time = time, LeftOut = [.. file.LeftOut.Union(frame.LeftOut)] };
        }

        return file.Frames.Count == 0
            ? file with { Time = file.Time ?? OnlyTime(file) }
            : throw Refusal($"{name} is a series itself, so name just one file");
    }

    private FileContents Among(FileContents file, NumberedName name) => file with
    {
        LeftOut = [new($"all of {pattern} but {name.Path}", "taken to be other times") { IsOtherTimes = true }, .. file.LeftOut],
    };

    private UnreadableException Refusal(string cause)
    {
        string more = matches.Length > MostListed ? $" and {matches.Length - MostListed} more" : "";
        return new($"'{pattern}' matches {string.Join(", ", matches.Take(MostListed))}{more}. {cause}");
    }
}
