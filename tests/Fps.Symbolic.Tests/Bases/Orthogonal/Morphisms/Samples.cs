using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Tests.Bases;

/// <summary>Coefficients from their defining integrals, and recurrences tried on them.</summary>
internal static class Samples
{
    public const int Count = 14;

    public static SymbolExpr X { get; } = new("x");

    public static double Value(Expr constant) => DoubleEvaluator.Compile(constant, X)(0).Real;

    /// <summary>Chebyshev coefficients of a function given in θ = acos x, with the first not halved.</summary>
    public static double[] Cosine(string function)
    {
        var f = DoubleEvaluator.Compile(function, new SymbolExpr("t"));
        return
        [
            .. Integrals((t, n) => f(t).Real * Math.Cos(n * t), 0, Math.PI)
                .Select((integral, n) => (n == 0 ? 1 : 2) * integral / Math.PI),
        ];
    }

    public static double[] Integrals(Func<double, int, double> integrand, double from, double to)
    {
        void Fill(double x, Complex[] values)
        {
            for (var n = 0; n < Count; n++)
            {
                values[n] = integrand(x, n);
            }
        }

        // What cannot be told from 0 is taken for 0, as happens to every other coefficient of an even function.
        return
        [
            .. Quadrature
                .Integrate(Count, Fill, from, to)
                .Select(integral =>
                    integral.Value.Magnitude <= Math.Min(10 * integral.Error, 1e-6) ? 0 : integral.Value.Real
                ),
        ];
    }

    public static int From(Recurrence recurrence) => (int)Value(((RelationExpr)recurrence.Range).Right);

    public static bool HoldsAt(Recurrence recurrence, double[] c, int n)
    {
        var weights = recurrence.Coefficients.Select(p => Value(p.Replace(recurrence.Index, n))).ToList();
        var terms = weights.Select((weight, k) => n + k < 0 ? 0 : weight * c[n + k]).ToList();
        return Math.Abs(terms.Sum()) <= (1e-7 * terms.Sum(Math.Abs)) + (1e-12 * weights.Sum(Math.Abs));
    }

    public static void AssertHolds(Recurrence recurrence, double[] c)
    {
        var indices = Enumerable.Range(From(recurrence), c.Length - recurrence.Order - From(recurrence)).ToList();
        Assert.That(indices, Has.Count.GreaterThan(2));
        Assert.That(indices.Where(n => !HoldsAt(recurrence, c, n)), Is.Empty, recurrence.ToString());
    }

    public static OreOperator Operator(Recurrence recurrence) =>
        recurrence.Coefficients.Select((p, k) => p * Ore.Shift().S.Pow(k)).Aggregate((sum, term) => sum + term);
}
