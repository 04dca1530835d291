using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Harness.Verification;

/// <summary>A short name for some content, which changes whenever the content does.</summary>
internal static class Digest
{
    private const int Bytes = 12;

    /// <summary>The order of the parts matters, and so does where each one ends.</summary>
    public static string Of(params IEnumerable<string> parts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string part in parts)
        {
            hash.AppendData(BitConverter.GetBytes(part.Length));
            hash.AppendData(MemoryMarshal.AsBytes(part.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, Bytes);
    }

    public static string Of(Stream content) => Convert.ToHexStringLower(SHA256.HashData(content), 0, Bytes);
}
