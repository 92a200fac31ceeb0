using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>Formulas that carry a special function from a large argument, or from one near 1, to one whose series is known.</summary>
internal static class Connections
{
    /// <summary>The sign is that of a real argument, and null for any other.</summary>
    public static Expr? AtInfinity(ConstantField field, CallExpr call, int? sign)
    {
        var z = call.Children[^1];
        Expr K(Expr m) => Expr.Call("ellipk", m);
        Expr E(Expr m) => Expr.Call("ellipe", m);
        var (i, w) = (ConstantExpr.I, 1 / z);

        // DLMF 19.7.3 and 19.7.5, with the cut taken from below.
        return (call.Name, sign) switch
        {
            ("ellipk", < 0) => K(z / (z - 1)) / (1 - z).Sqrt(),
            ("ellipe", < 0) => E(z / (z - 1)) * (1 - z).Sqrt(),
            ("ellipk", > 0) => (K(w) - (i * K(1 - w))) / z.Sqrt(),
            ("ellipe", > 0) => z.Sqrt() * (E(w) - ((1 - w) * K(w)) + (i * (E(1 - w) - (w * K(1 - w))))),
            ("polylog", _) when field.Read(call.Children[0]).AsInt32 is > 1 and int order => Polylog(order, z),
            ("hyper", _) => Hypergeometric(field, Parameters(field, call, 0), Parameters(field, call, 1), z)
                ?? Pfaff(field, call, sign),
            _ => null,
        };
    }

    /// <summary>Gauss's function in 1 − z, unless c − a − b is a natural number (DLMF 15.10.21).</summary>
    public static Expr? AtOne(ConstantField field, CallExpr call)
    {
        if (
            call.Name != "hyper"
            || Parameters(field, call, 0) is not [var a, var b]
            || Parameters(field, call, 1) is not [var c]
            || (c - a - b).AsInt32 >= 0
        )
        {
            return null;
        }

        var (gap, t) = (c - a - b, 1 - call.Children[2]);
        if (gap.AsInt32 is int order)
        {
            // Euler's transformation turns a negative integer into a positive one.
            return t.Pow(order) * Hyper(field, [c - a, c - b], [c], call.Children[2]);
        }
        return (Gammas(field, [c, gap], [c - a, c - b]) * Hyper(field, [a, b], [1 - gap], t))
            + (Gammas(field, [c, -gap], [a, b]) * t.Pow(field.Write(gap)) * Hyper(field, [c - a, c - b], [1 + gap], t));
    }

    /// <summary>Takes Gauss's function from ±∞ to 1, where its series with logarithms is known (DLMF 15.8.1).</summary>
    private static Expr? Pfaff(ConstantField field, CallExpr call, int? sign)
    {
        if (
            sign is null
            || Parameters(field, call, 0) is not [var first, var second]
            || Parameters(field, call, 1) is not [var c]
        )
        {
            return null;
        }

        var (a, b) = (second - first).AsInt32 < 0 ? (second, first) : (first, second);
        var z = call.Children[2];
        var near = Hyper(field, [a, c - b], [c], z / (z - 1));
        if (sign > 0 && (b - a).AsInt32 is int m)
        {
            // The map turns the lower side of the cut into the upper one, where the logarithm is less by 2πi.
            var factor =
                (m % 2 == 0 ? 2 : -2) * ConstantExpr.Pi * ConstantExpr.I * Gammas(field, [c], [a, c - b, m + 1]);
            near += factor * (1 - z).Pow(-m) * Hyper(field, [b, c - a], [m + 1], 1 / (1 - z));
        }

        return (1 - z).Pow(field.Write(-a)) * near;
    }

    private static List<Scalar> Parameters(ConstantField field, CallExpr call, int place) =>
        [.. call.Children[place].Children.Select(field.Read)];

    /// <summary>Jonquière's inversion, with the Bernoulli polynomial written out (DLMF 25.12.13).</summary>
    private static Expr Polylog(int order, Expr z)
    {
        var half = ConstantExpr.Pi * ConstantExpr.I;
        var polynomial = Expr.Sum(
            Enumerable
                .Range(0, order + 1)
                .Select(k =>
                    Expr.Call("bernoulli", k)
                    * (2 * half).Pow(k)
                    * (half + Expr.Call("ln", -z)).Pow(order - k)
                    / (Expr.Call("factorial", k) * Expr.Call("factorial", order - k))
                )
        );
        return ((order % 2 == 0 ? -1 : 1) * Expr.Call("polylog", order, 1 / z)) - polynomial;
    }

    /// <summary>One series for each upper parameter, unless two of them differ by an integer (DLMF 16.8.8).</summary>
    private static Expr? Hypergeometric(ConstantField field, List<Scalar> upper, List<Scalar> lower, Expr z)
    {
        var splits = upper.Select((a, j) => (A: a, Others: upper.Where((_, k) => k != j).ToList())).ToList();
        return
            upper.Count != lower.Count + 1
            || splits.Exists(split => split.Others.Exists(other => (other - split.A).AsInt32 is not null))
            ? null
            : Expr.Sum(
                splits.Select(split =>
                    Gammas(
                        field,
                        [.. lower, .. split.Others.Select(other => other - split.A)],
                        [.. split.Others, .. lower.Select(b => b - split.A)]
                    )
                    * (-z).Pow(field.Write(-split.A))
                    * Hyper(
                        field,
                        [split.A, .. lower.Select(b => 1 + split.A - b)],
                        split.Others.Select(other => 1 + split.A - other),
                        1 / z
                    )
                )
            );
    }

    private static Expr Gammas(ConstantField field, Scalar[] above, Scalar[] below) =>
        below.Any(value => value.AsInt32 <= 0)
            ? 0
            : field.Write(
                Scalar.Product(above.Select(x => field.Call("gamma", x)))
                    / Scalar.Product(below.Select(x => field.Call("gamma", x)))
            );

    private static Expr Hyper(ConstantField field, IEnumerable<Scalar> upper, IEnumerable<Scalar> lower, Expr z) =>
        Expr.Call(
            "hyper",
            new ListExpr([.. upper.Select(field.Write)]),
            new ListExpr([.. lower.Select(field.Write)]),
            z
        );
}
