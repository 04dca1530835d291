using System.Text.Json;
using System.Text.Unicode;

namespace Harness.Verification;

/// <summary>
/// A first pass over a results file, for what the serializer would let through or drop: the schema, nulls in lists, repeated
/// keys, and the verdicts stated for the document and its studies.
/// </summary>
internal sealed class ResultsOutline
{
    private readonly byte[] json;
    private readonly string file;
    private readonly List<Verdict?> studyVerdicts = [];
    private bool hasSchema;

    private ResultsOutline(byte[] json, string file) => (this.json, this.file) = (json, file);

    public Verdict? Verdict { get; private set; }

    public IReadOnlyList<Verdict?> StudyVerdicts => studyVerdicts;

    /// <exception cref="JsonException">The text is not JSON, or is nested more than 64 deep.</exception>
    public static ResultsOutline Scan(byte[] json, string file)
    {
        var outline = new ResultsOutline(json, file);
        if (!Utf8.IsValid(json))
        {
            Utf8.ToUtf16(json, new char[json.Length], out int valid, out _, replaceInvalidSequences: false);
            throw outline.Fault(valid, "this is not Unicode text; save the file as UTF-8.");
        }

        if (json.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
        {
            throw outline.Fault(0, "the file is empty.");
        }

        var reader = new Utf8JsonReader(json);
        try
        {
            reader.Read();
            outline.Visit(ref reader, "");

            // This throws if anything follows the document.
            reader.Read();
        }
        catch (InvalidOperationException)
        {
            throw outline.Fault(reader.TokenStartIndex, "a string holds an escape that is not a Unicode character.");
        }

        return outline.hasSchema ? outline : throw outline.Fault(0, "this is not a results document: it has no \"schema\".");
    }

    /// <summary>Walks one value. A path joins keys with slashes, and writes any item of a list as <c>*</c>.</summary>
    private void Visit(ref Utf8JsonReader reader, string path)
    {
        switch (path)
        {
            case "/schema":
                RequireKnownSchema(ref reader);
                break;
            case "/verdict":
                Verdict = Stated(ref reader);
                break;
            case "/studies/*":
                studyVerdicts.Add(null);
                break;
            case "/studies/*/verdict":
                studyVerdicts[^1] = Stated(ref reader);
                break;
        }

        if (reader.TokenType == JsonTokenType.StartObject)
        {
            VisitObject(ref reader, path);
        }
        else if (reader.TokenType == JsonTokenType.StartArray)
        {
            VisitList(ref reader, path + "/*");
        }
    }

    private void VisitObject(ref Utf8JsonReader reader, string path)
    {
        long start = reader.TokenStartIndex;
        HashSet<string> keys = [];
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string key = reader.GetString()!;
            if (!keys.Add(key))
            {
                throw Fault(reader.TokenStartIndex, $"the key \"{key}\" is given twice.");
            }

            reader.Read();

            // Other keys share one short name, so that none can pose as a path or make paths long.
            Visit(ref reader, key is "schema" or "verdict" or "studies" or "figures" ? $"{path}/{key}" : $"{path}/-");
        }

        if (path == "/studies/*/figures/*" && !keys.Contains("type"))
        {
            throw Fault(start, "a figure lacks 'type'.");
        }
    }

    private void VisitList(ref Utf8JsonReader reader, string itemPath)
    {
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            if (reader.TokenType == JsonTokenType.Null)
            {
                throw Fault(reader.TokenStartIndex, "a list may not hold null.");
            }

            Visit(ref reader, itemPath);
        }
    }

    private void RequireKnownSchema(ref Utf8JsonReader reader)
    {
        if (reader.TokenType != JsonTokenType.Number || !reader.TryGetInt32(out int schema) || schema < 1)
        {
            throw Fault(reader.TokenStartIndex, "schema must be a whole number from 1.");
        }

        if (schema > ResultsDocument.CurrentSchema)
        {
            throw Fault(
                reader.TokenStartIndex,
                $"schema {schema} is newer than this harness reads (up to {ResultsDocument.CurrentSchema}); update the harness.");
        }

        hasSchema = true;
    }

    private Verdict Stated(ref Utf8JsonReader reader) =>
        NameConverter<Verdict>.Parse(reader.TokenType == JsonTokenType.String ? reader.GetString() : null)
        ?? throw Fault(reader.TokenStartIndex, $"verdict {NameConverter<Verdict>.Choices}.");

    private InputException Fault(long offset, string cause) =>
        InputException.At(file, json.AsSpan(0, (int)offset).Count((byte)'\n') + 1, cause);
}
