using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Harness.Verification;

/// <summary>Reads <c>results.json</c> strictly: whatever is missing or unknown is an error, and never a pass.</summary>
internal static partial class ResultsReader
{
    /// <summary>The largest file that is read, in bytes.</summary>
    public const int MostBytes = 256 << 20;

    public static ResultsDocument Read(string path)
    {
        byte[] json = Load(path);
        try
        {
            var outline = ResultsOutline.Scan(json, path);
            var document = JsonSerializer.Deserialize(json, ResultsJson.Context.ResultsDocument)!;
            return document.Shards?.FirstOrDefault(shard => !shard.IsValid()) is { } invalid
                ? throw new InputException(
                    $"{path}: {invalid} is no shard: the index runs from 1 to a count of at most {Shard.Most}.")
                : KeepStatedVerdicts(document, outline);
        }
        catch (JsonException error)
        {
            throw InputException.At(path, (error.LineNumber ?? 0) + 1, Cause(error));
        }
    }

    /// <summary>
    /// The file's text as UTF-8 with no byte-order mark. It may be a pipe, whose length is not known beforehand.
    /// </summary>
    private static byte[] Load(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            using var bytes = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = file.Read(buffer)) > 0;)
            {
                if ((file.CanSeek ? file.Length : bytes.Length + count) > MostBytes)
                {
                    throw new InputException($"{path}: a results file may hold at most {MostBytes >> 20} MiB.");
                }

                bytes.Write(buffer, 0, count);
            }

            return Decode(bytes.ToArray());
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: there is no such file.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(Directory.Exists(path)
                ? $"{path}: this is a folder; name the results.json in it."
                : $"{path}: cannot be read: {error.Message}");
        }
    }

    private static byte[] Decode(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => bytes[3..],
        [0xFF, 0xFE, 0, 0, ..] => Encoding.Convert(Encoding.UTF32, Encoding.UTF8, bytes[4..]),
        [0xFF, 0xFE, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, bytes[2..]),
        [0xFE, 0xFF, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, bytes[2..]),

        // JSON starts with an ASCII character, so a zero byte there can only be UTF-16.
        [not 0, 0, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, bytes),
        [0, not 0, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, bytes),
        _ => bytes,
    };

    /// <summary>
    /// Verdicts are derived from checks, so a stated one that is worse than theirs is kept as a check of its own.
    /// </summary>
    private static ResultsDocument KeepStatedVerdicts(ResultsDocument document, ResultsOutline outline)
    {
        static Check Stated(Verdict verdict) =>
            new(CheckKind.Value, verdict, $"The file states the verdict {verdict.JsonName()}, but none of its checks has it.")
            {
                Id = "stated-verdict",
            };

        var kept = document with
        {
            Studies =
            [
                .. document.Studies.Zip(outline.StudyVerdicts, (study, stated) =>
                    stated > study.Verdict ? study with { Checks = [.. study.Checks, Stated(stated.Value)] } : study),
            ],
        };
        return outline.Verdict > kept.Verdict
            ? kept with { Studies = [.. kept.Studies, new("results", [Stated(outline.Verdict.Value)])] }
            : kept;
    }

    /// <summary>The serializer's complaint without its .NET type names and its positions counted from 0.</summary>
    private static string Cause(JsonException error)
    {
        string message =
            error.Message.Split([" Path: ", " LineNumber: ", " Change the reader options"], StringSplitOptions.None)[0];
        string place = error.Path is null or "$" ? "the document" : error.Path[2..];
        string hint = message.StartsWith("'N'", StringComparison.Ordinal) || message.StartsWith("'I'", StringComparison.Ordinal)
            ? " Put NaN and Infinity in double quotes."
            : "";
        return error.Path is null ? $"this is not valid JSON. {message}{hint}"
            : MissingProperties().Match(message) is { Success: true } missing ? $"{place} lacks {missing.Groups[1].Value}."
            : message.Contains("null", StringComparison.Ordinal) ? $"{place} may not be null."
            : message.StartsWith("must ", StringComparison.Ordinal) ? $"{place} {message}."
            : $"{place} holds the wrong type of value.";
    }

    [GeneratedRegex("missing required properties[^:]*: (.*?)\\.?$")]
    private static partial Regex MissingProperties();
}
