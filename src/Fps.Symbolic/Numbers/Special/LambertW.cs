namespace Fps.Numbers;

/// <summary>The principal solution of w e^w = z (Corless, Gonnet, Hare, Jeffrey and Knuth, 1996).</summary>
internal static class LambertW
{
    private const int MaxSteps = 100;

    /// <summary>Not finite for a ball that holds the branch point -1/e or straddles the cut.</summary>
    public static ComplexBall Principal(ComplexBall z)
    {
        if (z.IsExactZero || !z.IsFinite)
        {
            return z;
        }

        var w = Guess(z.Centre.WithPrecision(z.Precision + 16)).Centre;
        for (var k = 0; k < MaxSteps; k++)
        {
            Budget.Check();
            var step = Step(w, w, z.Centre);
            w = (w - step).Centre;
            if (step.ContainsZero || step.MaxAbs < w.MaxAbs.Scale(-z.Precision))
            {
                break;
            }
        }

        // A Newton step that maps a ball into itself proves that it holds a solution.
        var radius = Step(w, w, z).MaxAbs.Scale(2);
        var correction = Step(w, w.Widen(radius, w.IsReal && z.IsReal), z);
        var solution = w - correction;
        return !(correction.MaxAbs > radius) && IsPrincipal(solution, z)
            ? solution.WithPrecision(z.Precision)
            : ComplexBall.Undefined(z.Precision);
    }

    private static ComplexBall Step(ComplexBall w, ComplexBall around, ComplexBall z) =>
        ((w * w.Exp()) - z) / ((around + 1) * around.Exp());

    // The unit disc lies in the principal branch, and elsewhere w + ln w - ln z is 2πi times the number of the branch.
    private static bool IsPrincipal(ComplexBall w, ComplexBall z) =>
        w.MaxAbs < new Magnitude(1)
        || ((w.Re.IsPositive || !w.Im.ContainsZero) && (w + w.Log() - z.Log()).Im.MaxAbs < new Magnitude(3));

    private static ComplexBall Guess(ComplexBall z)
    {
        var point = z.ToComplex();
        if (point.Magnitude < 0.25)
        {
            return z;
        }

        if (point.Magnitude < 2.5 && point.Real < 0)
        {
            var p = (2 * ((RealBall.From(1, z.Precision).Exp() * z) + 1)).Sqrt();
            return (p / (1 + (p / 3))) - 1;
        }

        var log = (1 + z).Log();
        return log * (1 - ((1 + log).Log() / (2 + log)));
    }
}
