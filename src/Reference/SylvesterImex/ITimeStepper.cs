namespace Harness.Reference.SylvesterImex;

internal interface ITimeStepper
{
    /// <summary>U at the latest level. Ask again after each step.</summary>
    double[] U { get; }

    /// <summary>Makes the level after the given one.</summary>
    void Step(long level);
}
