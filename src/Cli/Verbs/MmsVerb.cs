using System.CommandLine;
using Harness.Formulas.Mms;
using Harness.Formulas.Symbolic;
using Harness.Verification;

namespace Harness.Cli;

internal static class MmsVerb
{
    /// <summary>The longest residual that is worth showing as a formula.</summary>
    private const int MaxShownNodes = 120;

    public static Command Create()
    {
        var equations = Repeated("--equation", "[NAME=]FORMULA", "An equation, with all its terms on one side.");
        var solutions = Repeated("--solution", "UNKNOWN=FORMULA", "The exact solution. With none, one is proposed.");
        var parameters = Repeated("--param", "NAME=VALUE", "A constant.");
        var helpers = Repeated("--let", "NAME=FORMULA", "A named expression, such as a flux.");
        var preset = new Option<string?>("--preset") { HelpName = "NAME", Description = "A named equation." };
        var coordinates = new Option<string?>("--coords")
        {
            HelpName = "NAME",
            Description = $"{string.Join(", ", MmsRequest.CoordinateNames)}.",
        };
        var frame = new Option<string?>("--frame")
        {
            HelpName = "cartesian",
            Description = "The formulas are polar or cylindrical, but the solver's points and vectors are Cartesian.",
        };
        var dimension = new Option<int?>("--dim") { HelpName = "D", Description = "1, 2 or 3, if the formulas leave it open." };
        var language = new Option<string>("--lang")
        {
            HelpName = "NAME",
            Description = $"{string.Join(", ", Language.Names)}.",
            DefaultValueFactory = _ => "python",
        };
        var verify = new Option<bool>("--verify") { Description = "Check that the solution needs no source, and write no code." };
        var list = new Option<bool>("--list-presets") { Description = "Show the named equations." };
        var verb = new Command("mms", "Derive the source terms of a manufactured solution, as code.")
        {
            equations, solutions, parameters, helpers, preset, coordinates, frame, dimension, language, verify, list,
        };
        var output = new ResultsOutput(verb);
        verb.SetAction(parsed =>
        {
            Definition[] Read(Option<string[]> option) => [.. parsed.GetValue(option)!.Select(Definition.Parse)];
            var request = new MmsRequest
            {
                Equations = Read(equations),
                Solutions = Read(solutions),
                Parameters = Read(parameters),
                Helpers = Read(helpers),
                Preset = parsed.GetValue(preset)?.ToLowerInvariant(),
                Coordinates = MmsRequest.CoordinatesCalled(parsed.GetValue(coordinates) ?? "cartesian"),
                HasCartesianFrame = parsed.GetValue(frame)?.ToLowerInvariant() switch
                {
                    null => false,
                    "cartesian" => true,
                    _ => throw new InputException("--frame can only be cartesian. Without it, the frame is that of --coords."),
                },
                Dimension = parsed.GetValue(dimension),
            };
            if (!parsed.GetValue(verify) && (parsed.GetValue<bool>("--json") || parsed.GetValue<string?>("--out") is not null))
            {
                throw new InputException("--out and --json go with --verify. The code goes to standard output: redirect it.");
            }

            return parsed.GetValue(list) ? ListPresets()
                : parsed.GetValue(verify) ? output.Publish(parsed, [Verify(request)])
                : Write(request, parsed.GetValue(language)!.ToLowerInvariant());
        });
        return verb;
    }

    private static Option<string[]> Repeated(string name, string value, string description) =>
        new(name) { HelpName = value, Description = $"{description} Repeatable." };

    private static int ListPresets()
    {
        foreach (Preset preset in Presets.All)
        {
            Console.WriteLine(preset.Name);
            foreach ((string flag, string text) in (ReadOnlySpan<(string, string)>)
                [("--equation", preset.Equations), ("--let", preset.Helpers), ("--param", preset.Parameters)])
            {
                Preset.Split(text).ToList().ForEach(definition => Console.WriteLine($"  {flag} \"{definition}\""));
            }
        }

        Console.WriteLine("\nvelocity and displacement stand for the vector u, or for the scalars u, v and w.");
        return ExitCode.Pass;
    }

    private static int Write(MmsRequest request, string language)
    {
        var derivation = Derivation.Of(request);
        string code = Language.Write(derivation, language);
        foreach (Definition proposed in request.Solutions.Count == 0 ? derivation.Request.Solutions : [])
        {
            Console.Error.WriteLine($"Proposed in {derivation.Request.Dimension}D: --solution \"{proposed}\"");
        }

        Warn(Review.Warnings(derivation));
        Console.Write(code);
        return ExitCode.Pass;
    }

    private static StudyResult Verify(MmsRequest request)
    {
        if (request.Solutions.Count == 0)
        {
            throw new InputException("--verify needs the claimed solution: give it with --solution.");
        }

        var derivation = Derivation.Of(request);
        Warn([.. Review.UnusedNames(derivation), .. Review.DifferentiatedJumps(derivation)]);
        Check[] checks = [.. Review.Residuals(derivation).Select(residual => Judge(residual) with { Id = residual.Name })];
        return new(request.Preset ?? "mms", checks);
    }

    private static Check Judge(Residual residual)
    {
        string point = string.Join(", ", Space.Variables.Zip(residual.Evidence.Point)
            .Where(pair => residual.Formula.DependsOn(pair.First))
            .Select(pair => $"{pair.First} = {Numbers.Significant(pair.Second, 6)}"));
        string value = $"{Numbers.Short(residual.Evidence.Value)} {(point.Length == 0 ? "everywhere" : $"at {point}")}";
        return residual.Evidence.Outcome switch
        {
            Outcome.Zero when residual.Jump is { } jump => Judge(jump),
            Outcome.Zero => new(CheckKind.Value, Verdict.Pass, "The residual is zero to round-off."),
            Outcome.NotZero => new(CheckKind.Value, Verdict.Fail, $"The residual is {value}.")
            {
                Notes =
                [
                    residual.Formula.Root.InOrder().Count <= MaxShownNodes
                        ? $"residual = {residual.Formula}"
                        : "Run without --verify to see the whole residual, as the source.",
                ],
            },
            _ => new(
                CheckKind.Value,
                Verdict.Inconclusive,
                "The solution or its residual is undefined, or too small to judge, at every point that was tried: "
                + "shift and scale it towards the unit box."),
        };
    }

    /// <summary>A residual that is zero on both sides of a jump.</summary>
    private static Check Judge(Jump jump)
    {
        string sides = $"The residual is zero on both sides of the jump where {jump.Front}";
        (Verdict verdict, string reason) = jump.Balance switch
        {
            Balance.Holds =>
                (Verdict.Pass, "and the jump condition holds. This is a weak solution; no entropy condition is checked."),
            Balance.Broken => (Verdict.Fail, "but the jump condition does not hold: a delta function of strength "
                + $"{Numbers.Short(Math.Abs(jump.Strength))} is left there."),
            Balance.NotConservative => (Verdict.Inconclusive, "but a derivative of the jump is multiplied by something that also "
                + "jumps, so the equation sets no jump condition: write it in conservation form, as in diff(u^2/2,x) for "
                + "u*diff(u,x)."),
            Balance.NotFound => (Verdict.Inconclusive, "but no point on it was found, so no jump condition can be checked: "
                + "write the switch in terms of the distance from the front, as in heaviside(x - t/2)."),
            _ => (Verdict.Inconclusive,
                "but the jump is differentiated twice, or is not finite, so no jump condition can be checked."),
        };
        return new(CheckKind.Value, verdict, $"{sides}, {reason}");
    }

    private static void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Console.Error.WriteLine($"warning: {warning}");
        }
    }
}
