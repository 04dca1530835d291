using Harness.Verification;

namespace Harness.External;

/// <summary>Reads, of a file or a series, just what it holds at the study's time, or else at its last.</summary>
internal static class Moment
{
    public static Reading<FileContents> Of(Reading<FileContents> file, Snapshots snapshots)
    {
        IReadOnlyList<Frame> frames = file.Data.Frames;
        if (frames.Count == 0)
        {
            bool isNews = file.Time is null && file.Data.Time is { } given && double.IsFinite(given);
            return isNews ? snapshots.Only(file, file.Data.Time!.Value, Precision.Single) : file;
        }

        // A frame whose time only its own file gives is read to find out, and then again only if another was read since.
        (int Index, FileContents Contents)? held = null;
        FileContents Read(int index) => (held = held?.Index == index ? held : (index, frames[index].Read())).Value.Contents;
        double TimeOf(int index) => double.IsNaN(frames[index].Time) ? Read(index).Time ?? double.NaN : frames[index].Time;

        (int step, Reading<FileContents> chosen) = frames.Count == 1
            ? (0, double.IsNaN(frames[0].Time) ? file : snapshots.Only(file, frames[0].Time, Precision.Single))
            : snapshots.Choose(file, frames.Count, TimeOf, Precision.Single);
        FileContents frame = Read(step);
        return Of(chosen.Then(frame with { LeftOut = [.. file.Data.LeftOut.Union(frame.LeftOut)] }), snapshots);
    }
}
