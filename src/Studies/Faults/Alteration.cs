namespace Harness.Studies;

/// <summary>
/// A change to a solver, made from outside it: to the data that it reads, or to the parts and numbers in its settings. The checks
/// still hold it to the problem that they posed.
/// </summary>
internal sealed class Alteration
{
    private readonly Delegate[] changes;

    private Alteration(params Delegate[] changes) => this.changes = changes;

    /// <summary>Alters every problem, or all settings, of this type.</summary>
    public static Alteration Of<T>(Func<T, T> alter) => new(alter);

    /// <summary>Alters a problem and its settings together, for a change that depends on both.</summary>
    public static Alteration Of<TProblem, TSettings>(Func<TProblem, TSettings, (TProblem, TSettings)> alter) =>
        Of<(TProblem, TSettings)>(pair => alter(pair.Item1, pair.Item2));

    /// <summary>One change that has to be made in two places, such as the settings of two solvers that share a part.</summary>
    public static Alteration Both(Alteration first, Alteration second) => new([.. first.changes, .. second.changes]);

    public (TProblem, TSettings) Apply<TProblem, TSettings>(TProblem problem, TSettings settings) =>
        Apply((Apply(problem), Apply(settings)));

    private T Apply<T>(T value) => changes.OfType<Func<T, T>>().Aggregate(value, (altered, alter) => alter(altered));
}
