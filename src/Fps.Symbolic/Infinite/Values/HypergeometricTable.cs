using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Infinite;

/// <summary>A hypergeometric term that is 1 at 0, and the sum of its series, which is worked out on request.</summary>
internal sealed record KnownSeries(HypergeometricTerm Term, Func<Scalar?> Value);

/// <summary>
/// The classical series whose equations do not split into factors of first order: Bessel functions, elliptic integrals and the
/// algebraic cases of Gauss's function (DLMF 10.25.2, 13.6.9, 15.4, 16.12 and 19.5).
/// </summary>
internal sealed class HypergeometricTable(SumContext context, HypergeometricTerm term)
{
    private const int BesselOrders = 8;

    private readonly List<KnownSeries> found = [];

    private static Scalar Half => Rational.Half;

    private ConstantField Field => context.Field;

    private SymbolExpr X => context.Variable;

    /// <summary>The series whose parameters differ from those of a term by integers.</summary>
    public static List<KnownSeries> For(SumContext context, HypergeometricTerm term)
    {
        List<Scalar> Side(int sign) =>
            [.. term.Products.SelectMany(part => Enumerable.Repeat(part.Factor[0], Math.Max(sign * part.Exponent, 0)))];
        var table = new HypergeometricTable(context, term);
        var lower = Side(-1);
        if (term.Products.All(part => part.Factor.Degree == 1) && lower.Remove(1))
        {
            table.Fill(Side(1), lower);
        }

        return table.found;
    }

    private static bool IsWhole(Scalar value) => value.AsInt32 is not null;

    private void Fill(List<Scalar> upper, List<Scalar> lower)
    {
        switch (upper, lower)
        {
            case ([], [var b]):
                var orders = Enumerable.Range(0, BesselOrders).Concat(IsWhole(b) ? [] : [-1, -2]);
                orders.ToList().ForEach(j => Add([], [b + j], 2, sign => Bessel(b + j, X, sign)));
                break;
            case ([var a], [var c]) when IsWhole(c - (2 * a)):
                Enumerable
                    .Range(0, 4)
                    .ToList()
                    .ForEach(j =>
                        Add([a + j], [2 * (a + j)], 1, _ => Expr.Exp(X / 2) * Bessel(a + j + Half, X / 2, 1))
                    );
                break;
            case ([var a], [{ IsOne: true }, { IsOne: true }]) when a == Half:
                Add(upper, lower, 2, sign => Bessel(1, X / 2, sign).Pow(2));
                break;
            case ([var a, var b], [var c]):
                Gauss(a, b, c);
                break;
            case ([_, _, _], [{ IsOne: true }, { IsOne: true }]) when upper.TrueForAll(a => a == Half):
                Add(upper, lower, 1, _ => (2 * Expr.Call("ellipk", (1 - (1 - X).Sqrt()) / 2) / Expr.Pi).Pow(2));
                break;
        }
    }

    private void Gauss(Scalar a, Scalar b, Scalar c)
    {
        if (term.Base.IsOne)
        {
            // Gauss's theorem needs a lower parameter that is large enough.
            var raised = c + Math.Max(0, (int)Math.Floor((a + b - c).ToComplex().Real) + 1);
            if (Field.WeakSign(raised - a - b) > 0)
            {
                found.Add(new(TermOf([a, b], [raised]), () => HypergeometricSum.Value(Field, [a, b], [raised], 1)));
            }

            return;
        }

        if (a == Half && b == Half && c.IsOne)
        {
            Add([a, b], [c], 1, _ => 2 * Expr.Call("ellipk", X) / Expr.Pi);
            Add([-a, b], [c], 1, _ => 2 * Expr.Call("ellipe", X) / Expr.Pi);
        }
        else if (IsWhole(a - b + Half) && IsWhole(c - (2 * a)))
        {
            Quadratic(a);
        }
        else if (IsWhole(a + b) && c == Half)
        {
            Chebyshev(a.ToComplex().Real <= b.ToComplex().Real && !a.IsParametric ? a : b);
        }
    }

    /// <summary>The powers of the generating function of the Catalan numbers.</summary>
    private void Quadratic(Scalar least)
    {
        var root = (1 - X).Sqrt();
        foreach (var a in new[] { 0, 1, 2, -1 }.Select(j => least + (j * Half)))
        {
            Add([a, a + Half], [2 * a], 1, _ => (2 / (1 + root)).Pow(Field.Write((2 * a) - 1)) / root);
            Add([a, a + Half], [(2 * a) + 1], 1, _ => (2 / (1 + root)).Pow(Field.Write(2 * a)));
        }
    }

    /// <summary>The cosines and sines of multiples of an arcsine.</summary>
    private void Chebyshev(Scalar least)
    {
        Expr Wave(string name, Scalar multiple, int sign) =>
            Expr.Call(sign > 0 ? name : name + "h", Field.Write(multiple) * Expr.Call(sign > 0 ? "asin" : "asinh", X));
        foreach (var a in new[] { least, least - 1 })
        {
            var odd = (2 * a) - 1;
            Add([a, 1 - a], [Half], 2, sign => Wave("cos", odd, sign) / (1 - (sign * X.Pow(2))).Sqrt());
            Add([a, 1 - a], [3 * Half], 2, sign => Wave("sin", odd, sign) / (Field.Write(odd) * X));
            Add([a, -a], [Half], 2, sign => Wave("cos", 2 * a, sign));
        }
    }

    /// <summary>₀F₁(; b; ±u²/4).</summary>
    private Expr Bessel(Scalar b, Expr u, int sign) =>
        Expr.Call("gamma", Field.Write(b))
        * (u / 2).Pow(Field.Write(1 - b))
        * Expr.Call(sign > 0 ? "besseli" : "besselj", Field.Write(b - 1), u);

    private HypergeometricTerm TermOf(List<Scalar> upper, List<Scalar> lower)
    {
        var ratio = RationalFunction.Of(
            Poly.Product(upper.Select(a => Poly.X + a)),
            Poly.Product(lower.Append(1).Select(b => Poly.X + b))
        );
        var series = HypergeometricTerm.FromRatio(ratio) with { Base = term.Base };
        return series.Times(series.At(0)!.Inverse());
    }

    /// <summary>A series whose sum is a function of the variable with this stride. The function is given the sign of the base.</summary>
    private void Add(List<Scalar> upper, List<Scalar> lower, int stride, Func<int, Expr> function)
    {
        Scalar? Value()
        {
            var variable = SeriesVariable.Of(Field, term, stride);
            return new FunctionSum(Field, X).Add(1, function(variable.Sign)).At(variable.Point);
        }

        if (!upper.Concat(lower).Any(parameter => parameter.AsInt32 <= 0))
        {
            found.Add(new(TermOf(upper, lower), Value));
        }
    }
}
