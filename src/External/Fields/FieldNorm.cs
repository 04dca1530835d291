namespace Harness.External;

/// <summary>What the size of a field's error is measured in.</summary>
internal enum FieldNorm
{
    L1,
    L2,
    Max,

    /// <summary>The L2 norm of the gradient, taken cell by cell.</summary>
    H1,
}
