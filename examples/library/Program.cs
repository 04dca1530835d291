// The three libraries together: a formula is shown to solve an equation, and a reference solver to approach it at third order.
using Harness.Formulas;
using Harness.Reference;
using Harness.Verification;

const string Equation = "diff(u,t) - diff(u,x,2) - u", Solution = "exp((1 - pi^2)*t)*sin(pi*x)";
Func<double, double, double> residual = Manufactured.Source(Equation, ("u", Solution)).Compile("x", "t");
Expect.Holds(Invariant.Bounded(-1e-12, 1e-12), [residual(0.3, 0), residual(0.8, 0.1)], "The residual");

// The integral of sin(πx) is 2/π times its peak.
double mass = 2 / Math.PI * Formula.Parse(Solution, "x", "t").Compile("x", "t")(0.5, 0.1);
double Error(int cells) => Math.Abs(mass - ReferenceSolver
    .Solve("ldg-1d", [$"cells={cells}", "degree=2", "power=1", "initial=sin(pi*x)", "end-time=0.1"]).Quantities["mass"]);

Console.WriteLine($"The observed order is {Expect.Order(3, [10, 20, 40], Error):0.00}.");
