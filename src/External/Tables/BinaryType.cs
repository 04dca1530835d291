using System.Buffers.Binary;

namespace Harness.External;

/// <summary>How one number is stored in a binary file.</summary>
/// <param name="Kind">
/// As NumPy has it: <c>f</c> for floating point, <c>i</c> for signed, <c>u</c> or <c>b</c> for unsigned.
/// </param>
/// <param name="Size">In bytes.</param>
/// <param name="BigEndian">Whether the most significant byte comes first.</param>
internal readonly record struct BinaryType(char Kind, int Size, bool BigEndian)
{
    public bool IsKnown => (Kind, Size) is ('f', 2 or 4 or 8) or ('i' or 'u' or 'b', 1 or 2 or 4 or 8);

    /// <summary>A type by its name in a legacy or an XML VTK file.</summary>
    public static BinaryType OfVtk(string name, bool bigEndian)
    {
        (char kind, int size) = name.ToLowerInvariant().Replace("vtktype", "", StringComparison.Ordinal) switch
        {
            "double" or "float64" => ('f', 8),
            "float" or "float32" => ('f', 4),
            "char" or "int8" => ('i', 1),
            "short" or "int16" => ('i', 2),
            "int" or "int32" or "vtkidtype" => ('i', 4),
            "long" or "int64" => ('i', 8),
            "unsigned_char" or "uint8" => ('u', 1),
            "unsigned_short" or "uint16" => ('u', 2),
            "unsigned_int" or "uint32" => ('u', 4),
            "unsigned_long" or "uint64" => ('u', 8),
            _ => throw new InvalidDataException($"'{name}' is not a VTK number type"),
        };
        return new(kind, size, bigEndian);
    }

    /// <summary>The number at the start of the bytes.</summary>
    public double Read(ReadOnlySpan<byte> bytes)
    {
        ulong bits = Size switch
        {
            8 => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
            4 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            2 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            _ => bytes[0],
        };
        int unused = 64 - (8 * Size);
        bits = BigEndian ? BinaryPrimitives.ReverseEndianness(bits) >> unused : bits;
        return (Kind, Size) switch
        {
            ('f', 8) => BitConverter.UInt64BitsToDouble(bits),
            ('f', 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            ('f', _) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            ('i', _) => (long)(bits << unused) >> unused,
            _ => bits,
        };
    }

    public double[] ReadAll(ReadOnlySpan<byte> bytes)
    {
        double[] numbers = new double[bytes.Length / Size];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = Read(bytes[(i * Size)..]);
        }

        return numbers;
    }
}
