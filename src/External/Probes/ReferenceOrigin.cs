using Harness.Verification;

namespace Harness.External;

/// <summary>The <c>uncertainty</c> and <c>origin</c> of a <c>[[value]]</c>'s reference.</summary>
internal static class ReferenceOrigin
{
    /// <summary>What the check says about its reference; null if the table gives neither key.</summary>
    /// <exception cref="InputException">The tolerance asks for more than the reference can tell.</exception>
    public static string? Note(TomlSection section, double tolerance)
    {
        if (section["reference"]?.Number() is not { } reference)
        {
            section.Forbid("without 'reference'", "uncertainty", "origin");
            return null;
        }

        double? uncertainty = section["uncertainty"]?.NotNegative();
        double least = (uncertainty ?? 0) / (reference == 0 ? 1 : Math.Abs(reference));
        if (tolerance < least * (1 - 1e-12))
        {
            throw (section["tolerance"] ?? section.Require("uncertainty")).Error($"the tolerance {Numbers.Short(tolerance)} is "
                + $"tighter than the reference's own uncertainty, which on that scale is {Numbers.Short(least)}");
        }

        string?[] parts =
        [
            uncertainty switch
            {
                null => null,
                0 => "The reference is exact.",
                _ => $"The reference is uncertain by {Numbers.Short(uncertainty.Value)}.",
            },
            section["origin"] is { } origin ? $"Origin: {origin.Text().TrimEnd('.')}." : null,
        ];
        return string.Join(' ', parts.OfType<string>()) is { Length: > 0 } note ? note : null;
    }
}
