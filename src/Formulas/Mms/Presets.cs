namespace Harness.Formulas.Mms;

/// <summary>The named equations: the classical ones, then those of the reference studies under the studies' names.</summary>
internal static class Presets
{
    private const string Mass = "mass=diff(rho,t) + div(rho*velocity)";
    private const string Inertia = "diff(rho*velocity,t) + div(rho*outer(velocity,velocity))";
    private const string TotalEnergy = "total_energy=p/(gamma - 1) + rho*dot(velocity,velocity)/2";
    private const string Semilinear = "u=diff(u,t) - laplacian(u) - u^p";

    private const string NavierStokes =
        "momentum=diff(velocity,t) + dot(velocity,grad(velocity)) - nu*laplacian(velocity) + grad(p); continuity=div(velocity)";

    public static IReadOnlyList<Preset> All { get; } =
    [
        new("poisson", "u=-laplacian(u)"),
        new("heat", "u=diff(u,t) - kappa*laplacian(u)", "kappa=1"),
        new(
            "advection-diffusion-reaction",
            "u=diff(u,t) + dot(a,grad(u)) - nu*laplacian(u) + c*u",
            "a=[1,0.5,0.25]; nu=0.1; c=1"),
        new("burgers", "u=diff(u,t) + u*diff(u,x) - nu*diff(u,x,2)", "nu=0.1") { Dimension = 1 },
        new(
            "shallow-water",
            "mass=diff(h,t) + div(h*velocity); momentum=diff(h*velocity,t) + div(h*outer(velocity,velocity)) + g*h*grad(h + b)",
            "g=9.81; b=0"),
        new(
            "euler",
            $"{Mass}; momentum={Inertia} + grad(p); energy=diff(total_energy,t) + div((total_energy + p)*velocity)",
            "gamma=1.4",
            TotalEnergy),
        new(
            "compressible-navier-stokes",
            $"{Mass}; momentum={Inertia} + grad(p) - div(tau); "
                + "energy=diff(total_energy,t) + div((total_energy + p)*velocity) - div(dot(tau,velocity)) - div(k*grad(T))",
            "gamma=1.4; mu=0.01; R=1; Pr=0.72",
            $"{TotalEnergy}; T=p/(rho*R); k=mu*gamma*R/((gamma - 1)*Pr); "
                + "tau=mu*(grad(velocity) + transpose(grad(velocity)) - 2/3*div(velocity)*identity())"),
        new("incompressible-navier-stokes", NavierStokes, "nu=0.01"),
        new("stokes", "momentum=diff(velocity,t) - nu*laplacian(velocity) + grad(p); continuity=div(velocity)", "nu=1"),
        new(
            "linear-elasticity",
            "u=-div(sigma)",
            "lambda=2; mu=1",
            "sigma=lambda*div(displacement)*identity() + mu*(grad(displacement) + transpose(grad(displacement)))"),
        new("cahn-hilliard", "u=diff(u,t) - div(M*grad(mu))", "M=1; epsilon=0.1", "mu=u^3 - u - epsilon^2*laplacian(u)"),
        new("absorbing-boundaries", Semilinear, "p=2"),
        new("adaptive-imex-dg", "u=diff(u,t) - epsilon*laplacian(u) + dot(a,grad(u)) - u^2", "epsilon=1; a=[1,0.5,0.25]"),
        new("bubble-sorption", "c=diff(c,t) + div(c*a) - D*laplacian(c)", "D=0.1; a=[1,0.5,0.25]"),
        new("ghost-fem", NavierStokes, "nu=1"),
        new("ghost-multigrid", "u=-laplacian(u) + q*u", "q=1"),

        // i psi_t + laplacian(psi) + g |psi|^2 psi, with psi = u + i v.
        new(
            "nls-collapse",
            "real=-diff(v,t) + laplacian(u) + g*(u^2 + v^2)*u; imaginary=diff(u,t) + laplacian(v) + g*(u^2 + v^2)*v",
            "g=1"),
        new("parabolic-ldg", "u=diff(u,t) - diff(u^alpha,x,2) - diff(u^beta,y,2) - u^m", "alpha=1; beta=1; m=2")
        {
            Dimension = 1,
            OnALine = "u=diff(u,t) - diff(u^alpha,x,2) - u^m",
        },
        new(
            "particle-field",
            "u=diff(u,t) + chi*div(u*grad(v)) - Du*laplacian(u) + u - 2*w/(1 + w)*u; v=diff(v,t) + alpha*m*v; "
                + "m=diff(m,t) - Dm*laplacian(m) + beta*m - u; w=diff(w,t) - Dw*laplacian(w) + 2*u/(1 + u)*w - gamma*v + w",
            "chi=0.4; Du=0.01; Dm=0.01; Dw=0.01; alpha=5; beta=0.01; gamma=5"),
        new("sylvester-imex", Semilinear, "p=2"),
        new("two-grid-blowup", "u=diff(u,t) - div(grad(u) - chi*u*grad(v)); v=diff(v,t) - laplacian(v) - u + v", "chi=8"),
        new("pressureless-euler", $"{Mass}; momentum={Inertia}") { Dimension = 1 },
        new("wave-dg", "u=diff(u,t,2) - diff(u,x,2) - abs(u)^p", "p=2") { Dimension = 1 },
    ];

    public static Preset Find(string name)
    {
        string[] names = [.. All.Select(preset => preset.Name)];
        string advice = name == "nonlocal-fv" ? "That study's equation is not local, so its source has no closed form."
            : Spelling.Nearest(name, names) is { } nearest ? $"Did you mean {nearest}?" : "";
        return All.FirstOrDefault(preset => preset.Name == name)
            ?? throw new FormulaException(
                $"Unknown preset '{name}'. {advice}".TrimEnd() + $" The presets are {string.Join(", ", names)}.");
    }
}
