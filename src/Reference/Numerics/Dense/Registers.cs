using System.Numerics;
using System.Runtime.Intrinsics;

namespace Harness.Reference.Numerics;

/// <summary>What the matrix product needs of a register, so that one kernel serves every width.</summary>
internal unsafe interface IRegister<T>
    where T : struct
{
    static abstract int Count { get; }

    static abstract T All(double value);

    static abstract T Load(double* from);

    static abstract void Store(T value, double* to);

    static abstract T Add(T a, T b);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);
}

internal readonly unsafe struct WideRegister : IRegister<Vector512<double>>
{
    public static int Count => Vector512<double>.Count;

    public static Vector512<double> All(double value) => Vector512.Create(value);

    public static Vector512<double> Load(double* from) => Vector512.Load(from);

    public static void Store(Vector512<double> value, double* to) => value.Store(to);

    public static Vector512<double> Add(Vector512<double> a, Vector512<double> b) => a + b;

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);
}

/// <summary>256 bits with AVX2, and 128 on Arm.</summary>
internal readonly unsafe struct NarrowRegister : IRegister<Vector<double>>
{
    public static int Count => Vector<double>.Count;

    public static Vector<double> All(double value) => new(value);

    public static Vector<double> Load(double* from) => Vector.Load(from);

    public static void Store(Vector<double> value, double* to) => value.Store(to);

    public static Vector<double> Add(Vector<double> a, Vector<double> b) => a + b;

    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Vector.MultiplyAddEstimate(a, b, c);
}

internal readonly unsafe struct ScalarRegister : IRegister<double>
{
    public static int Count => 1;

    public static double All(double value) => value;

    public static double Load(double* from) => *from;

    public static void Store(double value, double* to) => *to = value;

    public static double Add(double a, double b) => a + b;

    public static double MultiplyAdd(double a, double b, double c) => (a * b) + c;
}
