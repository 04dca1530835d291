namespace Harness.External;

/// <summary>A study file and a small solver that passes it, in one language.</summary>
/// <param name="Language">As <c>--lang</c> spells it.</param>
/// <param name="Solver">The solver's file name.</param>
/// <param name="Build">Empty if there is nothing to compile.</param>
/// <param name="Program">The words that start the solver.</param>
internal sealed record Starter(string Language, string Solver, string Build, string Program)
{
    public const string StudyName = "study.toml";

    public static IReadOnlyList<Starter> All { get; } =
    [
        new("python", "heat.py", "", OperatingSystem.IsWindows() ? "python heat.py" : "python3 heat.py"),
        new("c", "heat.c", "cc -O2 -o {build}/heat heat.c -lm", "{build}/heat"),
        new("fortran", "heat.f90", "gfortran -O2 -o {build}/heat heat.f90", "{build}/heat"),
        new("csharp", "heat.cs", "dotnet build heat.cs --output {build} --disable-build-servers", "dotnet {build}/heat.dll"),
    ];

    public (string Name, string Text)[] Files()
    {
        string build = Build.Length == 0
            ? ""
            : $"# Runs once, before the levels. {{build}} is a fresh folder that they all share.\nbuild = \"{Build}\"\n\n";
        return
        [
            (StudyName, Embedded.Text(StudyName).Replace("@build\n", build, StringComparison.Ordinal)
                .Replace("@program", Program, StringComparison.Ordinal)),
            (Solver, Embedded.Text(Solver)),
        ];
    }
}
