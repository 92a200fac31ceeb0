using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>A ball in the place of an exact number, for an algorithm whose every decision is made beforehand.</summary>
internal readonly record struct BallNumber(ComplexBall Value) : IField<BallNumber>
{
    public static BallNumber Zero => default;

    public static BallNumber One => new(1);

    public bool IsZero => Value.IsExactZero;

    public long Size => Value.Precision;

    public static BallNumber operator -(BallNumber a) => new(-a.Value);

    public static BallNumber operator +(BallNumber a, BallNumber b) => new(a.Value + b.Value);

    public static BallNumber operator -(BallNumber a, BallNumber b) => new(a.Value - b.Value);

    public static BallNumber operator *(BallNumber a, BallNumber b) => new(a.Value * b.Value);

    public static BallNumber operator /(BallNumber a, BallNumber b) => new(a.Value / b.Value);
}
