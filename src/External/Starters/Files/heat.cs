// Solves u_t = u_xx on [0, 1] with insulated ends, by central differences and forward Euler.
// Usage: dotnet run heat.cs CELLS STEPS FIELD.csv HISTORY.csv
#:property PublishAot=false
#:property InvariantGlobalization=true

const double EndTime = 0.1;

int cells = int.Parse(args[0]), steps = int.Parse(args[1]);
double h = 1.0 / cells, dt = EndTime / steps;
double[] x = [.. Enumerable.Range(0, cells).Select(i => (i + 0.5) * h)];
double[] u = [.. x.Select(position => 1 + Math.Cos(Math.PI * position))];

List<string> history = ["t,mass,minimum"];
for (int done = 0; done <= steps; done++)
{
    if (done > 0)
    {
        u = Step(u, dt / (h * h));
    }

    history.Add($"{done * dt},{h * u.Sum()},{u.Min()}");
}

File.WriteAllLines(args[2], ["x,u", .. x.Zip(u, (position, value) => $"{position},{value}")]);
File.WriteAllLines(args[3], history);
Console.WriteLine($"energy = {h * u.Sum(value => value * value)}");

// One step of dt = ratio * h^2. Mirrored ghost cells let no heat through the ends.
static double[] Step(double[] u, double ratio)
{
    double[] padded = [u[0], .. u, u[^1]];
    return [.. u.Select((centre, i) => centre + (ratio * (padded[i] - (2 * centre) + padded[i + 2])))];
}
