using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using System.Xml.XPath;
using Harness.Verification;

namespace Harness.External;

/// <summary>The elements of an XDMF file, with its includes and references followed.</summary>
internal sealed partial class XdmfDocument
{
    private const int MostDepth = 32, MostLinks = 8;
    private const long MostCharacters = 1 << 29, MostFromEntities = 1 << 24;

    private readonly Dictionary<string, XDocument> included = [];
    private readonly Dictionary<(XDocument, string), XElement[]> found = [];

    public XdmfDocument(OpenFile file) => Root = Load(file.File, file.Stream).Root!;

    public XElement Root { get; }

    /// <summary>The file that an element is in.</summary>
    public static DataFile FileOf(XElement element) => element.Document!.Annotation<DataFile>()!;

    /// <summary>A fault at an element's line.</summary>
    public static InputException At(XElement element, string cause) =>
        InputException.At(FileOf(element).Name, ((IXmlLineInfo)element).LineNumber, cause);

    /// <summary>The first of these attributes that it has, in capitals, since XDMF's words are in any case.</summary>
    public static string? Word(XElement element, params string[] names) =>
        names.Select(name => element.Attribute(name)?.Value.Trim().ToUpperInvariant()).FirstOrDefault(value => value is not null);

    /// <summary>A list of counts, such as <c>Dimensions</c>; null if there is none.</summary>
    public static int[]? Counts(XElement element, params string[] names) =>
        Word(element, names)?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is not [_, ..] words ? null
        : words.Length > Variable.MostIndices ? throw At(element, $"'{names[0]}' has more than {Variable.MostIndices} numbers")
        : Array.ConvertAll(words, word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? count
            : throw At(element, $"'{names[0]}' should be whole numbers"));

    public IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name || child.Name.LocalName == "include")
            .SelectMany(child => Followed(child, links: 0))
            .Where(child => child.Name.LocalName == name);

    public XElement Child(XElement parent, string name) =>
        Children(parent, name).FirstOrDefault() ?? throw At(parent, $"a {parent.Name.LocalName} has no {name}");

    private static XDocument Load(DataFile file, Stream stream)
    {
        // Entities of the file's own are usual, for the name of the heavy data. Nothing outside it is fetched.
        XmlReader Open()
        {
            stream.Position = 0;
            return XmlReader.Create(stream, new()
            {
                DtdProcessing = DtdProcessing.Parse,
                XmlResolver = null,
                MaxCharactersFromEntities = MostFromEntities,
            });
        }

        if (stream.Length > MostCharacters)
        {
            throw new NotSupportedException($"its XML is larger than the limit of {MostCharacters >> 20} MiB");
        }

        try
        {
            using (XmlReader scan = Open())
            {
                while (scan.Read())
                {
                    if (scan.Depth > MostDepth)
                    {
                        throw new NotSupportedException($"elements are nested deeper than the limit of {MostDepth}");
                    }
                }
            }

            using XmlReader reader = Open();
            var document = XDocument.Load(reader, LoadOptions.SetLineInfo);
            document.AddAnnotation(file);
            return document;
        }
        catch (XmlException error)
        {
            throw InputException.At(file.Name, Math.Max(1, error.LineNumber), "this is not complete, valid XML");
        }
    }

    private IEnumerable<XElement> Followed(XElement element, int links)
    {
        string? reference = element.Attribute("Reference")?.Value;
        if (reference is null && element.Name.LocalName != "include")
        {
            return [element];
        }

        XDocument document =
            element.Attribute("href")?.Value is [_, ..] name ? Included(FileOf(element).Beside(name)) : element.Document!;
        string pointer = (reference == "XML" ? element.Value : reference ?? element.Attribute("xpointer")?.Value ?? "/*").Trim();
        if (!found.TryGetValue((document, pointer), out XElement[]? targets))
        {
            found[(document, pointer)] = targets = Select(document, pointer);
        }

        return targets.Length == 0 ? throw At(element, $"'{pointer}' points to nothing")
            : targets.Length > 1 && links > 0 ? throw new NotSupportedException($"'{pointer}' is a list of links within another")
            : links == MostLinks ? throw At(element, $"'{pointer}' leads round in a circle, or past {MostLinks} links")
            : targets.SelectMany(target => Followed(target, links + 1));
    }

    private XDocument Included(DataFile file) => included.TryGetValue(file.FullPath!, out XDocument? document)
        ? document
        : included[file.FullPath!] = file.Read(stream => Load(file, stream));

    private static XElement[] Select(XDocument document, string pointer)
    {
        string path = pointer switch
        {
            _ when pointer.StartsWith("xpointer(", StringComparison.Ordinal) => pointer["xpointer(".Length..].TrimEnd(')'),
            _ when pointer.StartsWith("element(", StringComparison.Ordinal) =>
                string.Concat(pointer["element(".Length..].TrimEnd(')').Split('/').Skip(1).Select(place => $"/*[{place}]")),
            _ => pointer,
        };
        var refusal = new NotSupportedException($"the pointer '{pointer}' is not read; use a plain path");
        try
        {
            return path.Length <= 1000 && PlainPath().IsMatch(path) ? [.. document.XPathSelectElements(path)] : throw refusal;
        }
        catch (Exception error) when (error is XPathException or InvalidOperationException)
        {
            throw refusal;
        }
    }

    /// <summary>Steps downwards, with tests that look at one element alone. Others could take any time.</summary>
    [GeneratedRegex("""^/?(/[\w*]+(\[(self::|"[^"]*"|'[^']*'|[\w@=!\s()])+\])*)+$""", RegexOptions.NonBacktracking)]
    private static partial Regex PlainPath();
}
