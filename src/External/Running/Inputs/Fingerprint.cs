using Harness.Verification;

namespace Harness.External;

/// <summary>All that is known to go into one level.</summary>
/// <param name="Recipe">A digest of what is fixed once the level is planned.</param>
/// <param name="Declared">The files in the study's <c>inputs</c>, of which any change counts.</param>
/// <param name="Surroundings">The other files that the solver may use.</param>
internal sealed record Fingerprint(string Recipe, string[] Declared, Surroundings Surroundings)
{
    /// <summary>The key under which the level is saved, as the declared files are now.</summary>
    public string Key() => Digest.Of([Recipe, .. Declared.SelectMany(path => new[] { path, FileState.Key(path) })]);
}
