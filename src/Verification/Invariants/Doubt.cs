namespace Harness.Verification;

/// <summary>What is not known about one entry of a history, in its own units.</summary>
/// <param name="HalfUnit">The most that writing can have moved it.</param>
/// <param name="Noise">How far a sound solver's entry may be off.</param>
internal readonly record struct Doubt(double HalfUnit, double Noise);
