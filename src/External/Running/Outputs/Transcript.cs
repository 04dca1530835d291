using Harness.Verification;

namespace Harness.External;

/// <summary>All that a solver prints, for a check that needs every line. It ends up as a file in the level's folder.</summary>
internal sealed class Transcript : IDisposable
{
    public const string FileName = ".harness-printed";

    /// <summary>What messages call it.</summary>
    public const string Name = "the printed output";

    public const long Largest = 1 << 30;

    private readonly string folder;
    private FileStream? draft;

    /// <summary>While the solver runs, the lines are kept outside its folder, which it may empty.</summary>
    public Transcript(string folder)
    {
        this.folder = folder;
        WorkStore.Quietly(() => draft = new(DraftPath, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0));
    }

    private string DraftPath => folder + FileName;

    /// <summary>If some lines cannot be kept, none are, so that a part is never taken for the whole.</summary>
    public void Add(byte[] lines)
    {
        if (draft is { } file && (file.Position + lines.Length > Largest || !WorkStore.Quietly(() => file.Write(lines))))
        {
            Dispose();
        }
    }

    public void Finish()
    {
        if (draft is not null)
        {
            draft.Dispose();
            Directory.CreateDirectory(folder);
            File.Move(DraftPath, Path.Combine(folder, FileName), overwrite: true);
        }
    }

    public void Dispose()
    {
        draft?.Dispose();
        draft = null;
        WorkStore.Quietly(() => File.Delete(DraftPath));
    }
}
