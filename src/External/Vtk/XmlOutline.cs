using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Harness.Verification;

namespace Harness.External;

/// <summary>
/// The elements of a VTK XML file, without their text, which stays in the file. Appended data is not XML at all, so the
/// document is closed before it.
/// </summary>
internal sealed class XmlOutline
{
    private const int MostDepth = 32;
    private const int MostMarkup = 1 << 26;

    private readonly ByteCursor cursor;
    private readonly string source;

    /// <summary>Where each tag starts in the file. Each has a line of its own in the outline.</summary>
    private readonly List<long> tags = [];

    private XmlOutline(ByteCursor cursor, string source)
    {
        (this.cursor, this.source) = (cursor, source);
        string markup = Markup();
        XmlReader Open() => XmlReader.Create(new StringReader(markup), new() { DtdProcessing = DtdProcessing.Ignore });
        try
        {
            using XmlReader scan = Open(), reader = Open();
            while (scan.Read())
            {
                if (scan.Depth > MostDepth)
                {
                    throw new NotSupportedException($"elements are nested deeper than the limit of {MostDepth}");
                }
            }

            Root = XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw At(error.LineNumber, "this is not complete, valid XML: a tag here is damaged, unmatched or cut short");
        }
    }

    public XElement Root { get; }

    /// <summary>The file, for the text of its elements.</summary>
    public ByteCursor Cursor => cursor;

    /// <summary>The kind of dataset, as in <c>UnstructuredGrid</c>.</summary>
    public string Type => Root.Attribute("type")?.Value ?? "";

    /// <summary>The element that is named as the <see cref="Type"/> is.</summary>
    public XElement Dataset => Root.Elements().Where(element => element.Name.LocalName == Type).ToList() is [XElement only]
        ? only
        : throw new InvalidDataException($"there should be one element {Type}");

    /// <summary>Where the appended data starts, if there is any.</summary>
    public long? Appended { get; private set; }

    public static XmlOutline Of(OpenFile file) => new(new(file.InUtf8()), file.Name);

    public static string Required(XElement element, string attribute) => element.Attribute(attribute)?.Value is [_, ..] value
        ? value
        : throw new InvalidDataException($"a {element.Name.LocalName} has no '{attribute}'");

    /// <summary>The parts of the file that hold an element's own text.</summary>
    public static (long Start, long End)[] TextOf(XElement element) =>
    [
        .. element.Nodes().OfType<XText>()
            .SelectMany(text => text.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Select(place => long.Parse(place, CultureInfo.InvariantCulture))
            .Chunk(2).Select(pair => (pair[0], pair[1])),
    ];

    /// <summary>A fault at an element's line.</summary>
    public InputException At(XElement element, string cause) => At(((IXmlLineInfo)element).LineNumber, cause);

    private InputException At(int line, string cause) =>
        InputException.At(source, cursor.LineAt(line >= 1 && line <= tags.Count ? tags[line - 1] : cursor.Length), cause);

    private string Markup()
    {
        var markup = new StringBuilder();
        void PassText(ReadOnlySpan<byte> end)
        {
            long start = cursor.Position;
            cursor.SkipTo(end);
            markup.Append(CultureInfo.InvariantCulture, $" {start} {cursor.Position} ");
        }

        for (cursor.SkipTo("<"u8); cursor.SkipBlanks();)
        {
            if (cursor.Ahead[0] != '<')
            {
                PassText("<"u8);
            }
            else if (cursor.Ahead.StartsWith("<![CDATA["u8))
            {
                cursor.Skip("<![CDATA[".Length);
                PassText("]]>"u8);
                cursor.Skip("]]>".Length);
            }
            else if (cursor.Ahead.StartsWith("<!--"u8) || cursor.Ahead.StartsWith("<?"u8))
            {
                ReadOnlySpan<byte> end = cursor.Ahead[1] == '!' ? "-->"u8 : "?>"u8;
                cursor.SkipTo(end);
                cursor.Skip(end.Length);
            }
            else
            {
                string tag = Tag(MostMarkup - markup.Length);
                markup.Append(tags.Count > 1 ? "\n" : "").Append(tag);
                if (tag.StartsWith("<AppendedData", StringComparison.Ordinal) && cursor.SkipBlanks() && cursor.Ahead[0] == '_')
                {
                    Appended = cursor.Position + 1;
                    return $"{markup}</AppendedData></VTKFile>";
                }
            }
        }

        return markup.ToString();
    }

    private string Tag(int room)
    {
        tags.Add(cursor.Position);
        List<byte> tag = [];
        for (byte quote = 0; cursor.Ahead is [byte next, ..] && (quote != 0 || tag is not [.., (byte)'>']); cursor.Position++)
        {
            tag.Add(next is (byte)'\n' or (byte)'\r' ? (byte)' ' : next);
            quote = next == quote ? (byte)0 : quote == 0 && next is (byte)'"' or (byte)'\'' ? next : quote;
            if (tag.Count > room)
            {
                throw new NotSupportedException($"the XML tags take more than the limit of {MostMarkup >> 20} MiB");
            }
        }

        return LineReader.Decode([.. tag]);
    }
}
