using System.Numerics.Tensors;
using Harness.Reference.Numerics;

namespace Harness.Reference.ParticleField;

/// <summary>
/// J. Hu, Z. Wang, J. Xin and Z. Zhang, "A Novel Stochastic Particle-Field Algorithm for a Reaction-Diffusion-Advection Cancer
/// Invasion Model". Equation numbers in this folder are the paper's.
/// </summary>
internal sealed class ParticleSolver : HaptotaxisSolver
{
    private const int Block = PaddedGrid.Block;

    /// <summary>The gather holds ∇v in its first fields, and w in its last.</summary>
    private const int OxygenField = ParticleGather.Fields - 1;

    private const double BytesPerNode = 170, OtherBytesPerParticle = 32;

    private readonly ParticleSettings settings;
    private readonly SpectralOperators operators;
    private readonly ParticleDeposit deposit;
    private readonly ParticleGather gather;
    private readonly Resampler resampler = new();
    private readonly Noise noise;
    private readonly double[]? readFilter, stateFilter;
    private (double Step, double[] Symbol) heat = (0, []);

    /// <summary>Sets up a run, which <see cref="HaptotaxisSolver.Step"/> advances. <see cref="Solve"/> does both.</summary>
    public ParticleSolver(HaptotaxisProblem problem, ParticleSettings settings)
        : base(problem, settings)
    {
        settings.Validate();
        PeriodicGrid grid =
            settings.Grid(problem, BytesPerNode, ((8.0 * problem.Dimension) + OtherBytesPerParticle) * settings.Count);
        (this.settings, noise) = (settings, new Noise(settings.Seed));
        Fields = new(grid, false, new double[grid.Count], grid.Sample(problem.Matrix), grid.Sample(problem.Enzyme),
            grid.Sample(problem.Oxygen));
        foreach (double[] field in new[] { Fields.V, Fields.M, Fields.W })
        {
            Require.That(Array.TrueForAll(field, double.IsFinite), "The initial data are NaN or infinite somewhere.");

            // Only the gradient of v matters unless it feeds the oxygen.
            Require.That(field.Min() >= -1e-13 * field.Max() || (field == Fields.V && problem.Gamma == 0),
                "The initial data are negative somewhere. That is allowed only for v, with gamma = 0.");
        }

        operators = new SpectralOperators(grid, settings.Threads);
        readFilter = settings.Filter == Filter.Read ? operators.Symbol(LowPass) : null;
        stateFilter = settings.Filter == Filter.State ? operators.Symbol(LowPass) : null;
        gather = new ParticleGather(grid, settings.Read);
        deposit = new ParticleDeposit(grid, settings.Deposit, settings.Count, settings.Threads);
        Particles = (settings.Start ?? new ParticleSampler(problem).Draw)(settings.Count, noise.Stream(-1));
        deposit.Apply(Particles, Fields.U);
    }

    public override HaptotaxisFields Fields { get; }

    public override Particles Particles { get; }

    public static HaptotaxisResult Solve(
        HaptotaxisProblem problem, ParticleSettings settings, CancellationToken cancellation = default) =>
        new ParticleSolver(problem, settings).Run(cancellation);

    /// <summary>The normal numbers that move the particles along an axis in a step, in particle order.</summary>
    public Noise Kicks(long step, int axis) => noise.Stream(step).Stream(axis);

    /// <summary>Algorithm 3. Every right-hand side is taken at the old level.</summary>
    protected override void Advance(double step)
    {
        operators.LoadGradient(gather, Fields.V, readFilter);
        operators.Load(gather, OxygenField, Fields.W, readFilter);
        int threads = settings.Threads ?? Threads.Worthwhile(2L * Particles.Count), blocks = ((Particles.Count - 1) / Block) + 1;
        Threads.Split(threads, blocks, (Solver: this, step),
            static (job, _, start, end) => job.Solver.Move(start, end, job.step));
        React(step);
        Diffuse(step);
        if (settings.ResampleEvery > 0 && (Steps + 1) % settings.ResampleEvery == 0)
        {
            resampler.Apply(Particles, noise.Stream(Steps).Stream(-1));
        }

        deposit.Apply(Particles, Fields.U);
    }

    /// <summary>Below w = −½, ρ is under −2 and near its pole; and (2.22) has its pole at ατm = −1.</summary>
    protected override bool HasDiverged() => TensorPrimitives.Min<double>(Fields.W) < -0.5
        || Problem.Alpha * settings.Step * TensorPrimitives.Min<double>(Fields.M) < -0.5
        || TensorPrimitives.Min<double>(Particles.Weights) < -1e-12 * Fields.Grid.Integral(Fields.U);

    /// <summary>(2.7): X ← X + χτ∇v + √(2Dτ) ξ, and the weights grow or shrink with the oxygen.</summary>
    private void Move(int firstBlock, int endBlock, double step)
    {
        Span<double> samples = stackalloc double[ParticleGather.Fields * Block], xi = stackalloc double[Block];
        for (int first = firstBlock * Block; first < endBlock * Block; first += Block)
        {
            int count = Math.Min(Block, Particles.Count - first);
            gather.Read(Particles, first, samples[..(ParticleGather.Fields * count)]);
            settings.Reactions.Reweight(Particles.Weights.AsSpan(first, count), samples.Slice(OxygenField * count, count), step);
            for (int axis = 0; axis < Problem.Dimension; axis++)
            {
                Span<double> x = Particles.Positions[axis].AsSpan(first, count);
                Kicks(Steps, axis).Normals(first, xi);
                TensorPrimitives.MultiplyAdd(samples.Slice(axis * count, count), Problem.Chi * step, x, x);
                TensorPrimitives.MultiplyAdd(xi[..count], Math.Sqrt(2 * Problem.Diffusion * step), x, x);
                Fields.Grid.Wrap(x);
            }
        }
    }

    /// <summary>The reactions of (2.4), with (2.22) for v.</summary>
    private void React(double step)
    {
        (_, _, double[] u, double[] v, double[] m, double[] w) = Fields;
        Reactions reactions = settings.Reactions;
        for (int node = 0; node < u.Length; node++)
        {
            w[node] += step * ((Problem.Gamma * v[node]) - (reactions.Uptake(u[node]) * w[node]));
            v[node] = reactions.Degraded(v[node], Problem.Alpha * step * m[node]);
            m[node] += step * u[node];
        }
    }

    /// <summary>The diffusion and linear decay of (2.5), and line 8 if it is asked for.</summary>
    private void Diffuse(double step)
    {
        if (heat.Step != step)
        {
            heat = (step, DiffusionSymbol(Problem.Diffusion * step / Math.Pow(Fields.Grid.Spacing, 2)));
        }

        operators.Apply(heat.Symbol, Math.Exp(-Problem.Beta * step), Fields.M);
        operators.Apply(heat.Symbol, Math.Exp(-step), Fields.W);
        if (stateFilter is not null)
        {
            operators.Apply(stateFilter, 1, Fields.V);
        }
    }

    private double[] DiffusionSymbol(double z) =>
        operators.Symbol(q => settings.Kernel(Math.Tau * q / settings.Cells, z) * (stateFilter is null ? 1 : LowPass(q)));

    private double LowPass(int q) => Math.Exp(-2 * Math.Pow(Math.PI * q / (settings.Cutoff ?? settings.Cells), 2));
}
