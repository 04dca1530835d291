using System.Text;

namespace Harness.External;

/// <summary>
/// What a solver prints, in bounded memory: its start, its end, and the quantities that the study asks for, wherever they
/// come. Standard output and standard error are read at once.
/// </summary>
internal sealed class SolverLog(IEnumerable<string> labels, Transcript? transcript = null)
{
    /// <summary>How much of the start is kept, and as much again of the end.</summary>
    public const int KeptBytes = 1 << 20;

    private const int TailLines = 15;
    private const int TailBytes = 2000;

    private readonly Dictionary<string, PrintedQuantity> quantities =
        labels.Distinct().ToDictionary(label => label, label => new PrintedQuantity(label));
    private readonly Lock gate = new();
    private readonly List<byte> kept = [];
    private long dropped;

    /// <summary>The last few lines, for a message.</summary>
    public string Tail
    {
        get
        {
            lock (gate)
            {
                string text = LineReader.Decode([.. kept[^Math.Min(kept.Count, TailBytes)..]]);
                return string.Join('\n', text.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries).TakeLast(TailLines));
            }
        }
    }

    public static SolverLog Of(string text)
    {
        var log = new SolverLog([]);
        log.Take(Encoding.UTF8.GetBytes(text));
        return log;
    }

    public static SolverLog Read(BinaryReader reader)
    {
        var log = new SolverLog([]) { dropped = reader.ReadInt64() };
        log.kept.AddRange(reader.ReadBytes(reader.ReadInt32()));
        for (int count = reader.ReadInt32(); count > 0; count--)
        {
            string label = reader.ReadString();
            log.quantities[label] = PrintedQuantity.Read(label, reader);
        }

        return log;
    }

    /// <summary>For <see cref="Read"/>. The quantities go too, since they may come from what is not kept.</summary>
    public void Write(BinaryWriter writer)
    {
        lock (gate)
        {
            writer.Write(dropped);
            writer.Write(kept.Count);
            writer.Write(kept.ToArray());
            writer.Write(quantities.Count);
            foreach ((string label, PrintedQuantity quantity) in quantities)
            {
                writer.Write(label);
                quantity.Write(writer);
            }
        }
    }

    /// <inheritdoc cref="PrintedQuantity.Number"/>
    public Cell NumberOf(string label)
    {
        lock (gate)
        {
            return quantities[label].Number;
        }
    }

    /// <summary>Adds a line of our own, in which no quantity is sought.</summary>
    public void Remark(string line)
    {
        lock (gate)
        {
            string start = kept is [] or [.., (byte)'\n'] ? "" : "\n";
            kept.AddRange(Encoding.UTF8.GetBytes($"{start}{line}\n"));
            transcript?.Add(Encoding.UTF8.GetBytes(start));
        }
    }

    /// <summary>Reads a pipe to its end, passing on whole lines so that no number is cut in two.</summary>
    public async Task Drain(Stream pipe, CancellationToken cancellation)
    {
        byte[] buffer = new byte[1 << 16];
        int filled = 0;
        try
        {
            for (int count; (count = await pipe.ReadAsync(buffer.AsMemory(filled), cancellation)) > 0;)
            {
                filled += count;
                int whole = buffer.AsSpan(0, filled).LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
                if (whole == 0 && filled == buffer.Length)
                {
                    // A line that fills the buffer is cut between words, if it has any.
                    whole = buffer.AsSpan().LastIndexOf((byte)' ') is > 0 and int space ? space : filled;
                }

                Take(buffer.AsSpan(0, whole));
                buffer.AsSpan(whole..filled).CopyTo(buffer);
                filled -= whole;
            }
        }
        catch (OperationCanceledException)
        {
            // Something that outlived the solver holds the pipe open. What has come so far is the log.
        }

        Take(buffer.AsSpan(0, filled));
    }

    public void Save(string path, string heading)
    {
        lock (gate)
        {
            int head = Math.Min(kept.Count, KeptBytes), surplus = Math.Max(0, kept.Count - (2 * KeptBytes));
            string gap = dropped + surplus > 0 ? $"\n[{dropped + surplus} bytes left out]\n" : "";
            string text =
                Encoding.UTF8.GetString([.. kept[..head]]) + gap + Encoding.UTF8.GetString([.. kept[(head + surplus)..]]);
            Verification.AtomicFile.Write(path, $"{heading}\n{text}");
        }
    }

    private void Take(ReadOnlySpan<byte> lines)
    {
        string text = quantities.Count > 0 ? LineReader.Decode(lines) : "";
        lock (gate)
        {
            transcript?.Add(lines.ToArray());
            kept.AddRange(lines);
            if (kept.Count > 4 * KeptBytes)
            {
                int surplus = kept.Count - (2 * KeptBytes);
                kept.RemoveRange(KeptBytes, surplus);
                dropped += surplus;
            }

            foreach (PrintedQuantity quantity in quantities.Values)
            {
                quantity.Scan(text);
            }
        }
    }
}
