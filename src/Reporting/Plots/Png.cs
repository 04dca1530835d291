using System.IO.Compression;

namespace Harness.Reporting;

/// <summary>The smallest useful PNG writer: one byte a pixel, into a palette. .NET has none without a native library.</summary>
internal static class Png
{
    /// <param name="rows">Palette indices in rows of one length, top first. Index 0 is transparent.</param>
    /// <param name="palette">Colours as 0xRRGGBB.</param>
    public static byte[] Encode(byte[][] rows, int[] palette)
    {
        const byte BitDepth = 8, Indexed = 3, NoFilter = 0;
        using var pixels = new MemoryStream();
        using (var deflater = new ZLibStream(pixels, CompressionLevel.SmallestSize))
        {
            deflater.Write([.. rows.SelectMany(row => row.Prepend(NoFilter))]);
        }

        return
        [
            0x89, .. "PNG\r\n\u001A\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian(rows[0].Length), .. BigEndian(rows.Length), BitDepth, Indexed, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. palette.SelectMany(colour => BigEndian(colour)[1..])]),
            .. Chunk([.. "tRNS"u8, 0]),
            .. Chunk([.. "IDAT"u8, .. pixels.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] typeAndData) =>
        [.. BigEndian(typeAndData.Length - 4), .. typeAndData, .. BigEndian(Crc32(typeAndData))];

    private static byte[] BigEndian(int value) => [(byte)(value >> 24), (byte)(value >> 16), (byte)(value >> 8), (byte)value];

    private static int Crc32(byte[] bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ (0xEDB88320 * (crc & 1));
            }
        }

        return (int)~crc;
    }
}
