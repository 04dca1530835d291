using System.Text.RegularExpressions;
using Harness.Verification;

namespace Harness.External;

/// <summary>What the names in <c>[levels]</c> show of the time step. One that the solver chooses itself cannot be seen.</summary>
internal sealed partial class Stepping(LevelPlan plan)
{
    /// <summary>The time step or the count of steps, by its name; null if there is none.</summary>
    private readonly string? name = plan.Names.Where(name => StepName().IsMatch(name))
        .FirstOrDefault(name => plan.Levels.All(level => level.Settings[name].Number > 0));

    /// <summary>Whether nothing changes from level to level but the step.</summary>
    public bool IsAllThatVaries => name is not null && Varies(name) && plan.Names.Where(Varies).All(IsOfTime);

    public bool IsNamed => name is not null;

    public bool IsFixed => name is not null && !Varies(name);

    /// <summary>Null unless the step shrinks so fast that an error of first order in it would keep this order.</summary>
    public string? BlindSpot(double order)
    {
        if (name is null || IsAllThatVaries || plan.Levels is not [.., { H: { } coarser } before, { H: { } finer } last])
        {
            return null;
        }

        double growth = Math.Log(Number(last) / Number(before)) / Math.Log(coarser / finer), power = Math.Abs(growth);
        if (power < 1.5 || power < order - 0.25)
        {
            return null;
        }

        LevelSettings start = plan.Levels[0];
        IEnumerable<string> held = plan.Names.Where(other => Varies(other) && !IsOfTime(other))
            .Select(other => $"{other} = {start.Settings[other].ToToml()}");
        bool isCount = growth > 0;
        IEnumerable<string> steps =
            Enumerable.Range(0, 5).Select(i => Setting.Of(Math.ScaleB(Number(start), isCount ? i : -i)).Text);
        string rate = $"h^{Numbers.Significant(power, 2)}";
        return $"""
            The time step shrinks like {rate}, so a first-order mistake in time would pass. This would show it:
            [[case]]
            name = "space"
            [[case]]
            name = "time"
            {string.Join('\n', held.Append($"{name} = [{string.Join(", ", steps)}]"))}
            h = "{(isCount ? "1/" : "")}{name}"
            Give each [[order]] cases = ["space"], and copy one with cases = ["time"], against = "next-level" and no 'exact'.
            """;
    }

    private static bool IsOfTime(string name) => name == "h" || StepName().IsMatch(name);

    [GeneratedRegex("^(dt|tau|nt|n_t|delta_?t|.*steps?)$", RegexOptions.IgnoreCase)]
    private static partial Regex StepName();

    private double Number(LevelSettings level) => level.Settings[name!].Number!.Value;

    private bool Varies(string key) => plan.Levels.Any(level => level.Settings[key] != plan.Levels[0].Settings[key]);
}
