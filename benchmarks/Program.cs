using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Harness.Benchmarks;

// A peer's script starts this program for our side of its comparison.
if (args is ["ghost-case", string shape, string cells, .. string[] export])
{
    GhostCase.Run(shape, int.Parse(cells, CultureInfo.InvariantCulture), export.FirstOrDefault());
    return;
}

if (args is ["sylvester-case", string dimension, string nodes, string output])
{
    SylvesterCase.Run(dimension, nodes, output);
    return;
}

if (args is ["kernel-case", string kernel, .. string[] numbers, string folder])
{
    KernelCases.Run(kernel, numbers, folder);
    return;
}

// Running in this process spares a second build of the whole solution.
IConfig config = DefaultConfig.Instance
    .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault())
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddColumn(StatisticColumn.OperationsPerSecond);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
