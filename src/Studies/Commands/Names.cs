using Harness.Formulas;
using Harness.Verification;

namespace Harness.Studies;

/// <summary>Looks up what a user named, and says what there is when the name is unknown.</summary>
internal static class Names
{
    public static T Find<T>(string name, string what, IEnumerable<T> items, Func<T, string> nameOf)
    {
        Require(name, what, [.. items.Select(nameOf)]);
        return items.First(item => nameOf(item) == name);
    }

    public static void Require(string name, string what, IReadOnlyList<string> known)
    {
        if (!known.Contains(name))
        {
            string hint = Spelling.Nearest(name, known) is { } nearest ? $" Did you mean '{nearest}'?" : "";
            throw new InputException($"There is no {what} '{name}'.{hint} Choose from: {string.Join(", ", known.Distinct())}.");
        }
    }
}
