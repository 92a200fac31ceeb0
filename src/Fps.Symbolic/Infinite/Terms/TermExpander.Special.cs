using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;

namespace Fps.Infinite;

// The special functions whose growth no local series shows.
internal sealed partial class TermExpander
{
    private static Expr Gamma(Expr argument) => Expr.Call("gamma", argument);

    /// <summary>Functions whose order or degree grows; null for any other.</summary>
    private Transseries? OfSequence(CallExpr call)
    {
        var n = call.Children[0];
        if (call is { Name: "harmonic", Children: [_, var order] } && Field.Read(order).AsInt32 is int r and > 0)
        {
            var tail = Expr.Call("polygamma", r - 1, n + 1) - Expr.Call("polygamma", r - 1, 1);
            return Expand(tail * (r % 2 == 0 ? -1 : 1) / Expr.Call("factorial", r - 1));
        }

        if (SpecialSeries.InGammas(call) is { } gammas)
        {
            return Expand(gammas);
        }

        var isOfDegree =
            RationalReader.TryRead(Field, n is ListExpr ? 0 : n, k) is { IsPolynomial: true, Degree: 1 } line
            && line.Numerator[1].AsInt32 > 0
            && line.Numerator[0].AsInt32 is not null
            && !call.Children.Skip(1).Any(parameter => parameter.DependsOn(k));
        if (!isOfDegree)
        {
            return null;
        }

        if (call.Name == "fibonacci")
        {
            var root = Expr.Sqrt(5);
            var golden = (1 + root) / 2;
            return ring.Add(Expand(golden.Pow(n) / root), Transseries.Bounded(Expand(golden.Pow(-n)).Size));
        }

        return Majorant(call, n) is { } majorant ? Rough(Expand(majorant).Size, call.Children[^1]) : null;
    }

    /// <summary>A bound up to a constant, by DLMF 18.14, 18.15, 10.14.4 and 24.11.</summary>
    private Expr? Majorant(CallExpr call, Expr n)
    {
        var x = call.Children[^1];
        var slow = Expr.Exp(n.Pow((Expr)2 / 3));
        return call.Name switch
        {
            "legendrep" or "chebyshevt" => Joukowsky(x).Pow(n),
            "chebyshevu" => n * Joukowsky(x).Pow(n),
            "gegenbauer" or "jacobi" => slow * Joukowsky(x).Pow(n),
            "laguerrel" => slow,
            "hermiteh" => slow * (((Expr)2).Pow(n) * Gamma(n + 1)).Sqrt(),
            "besselj" or "besseli" => n.Pow(-2 * n / 3),
            "bernoulli" => Gamma(n + 1) / (2 * Expr.Pi).Pow(n),
            "euler" => Gamma(n + 1) * (2 / Expr.Pi).Pow(n),
            _ => null,
        };
    }

    /// <summary>The rate at which Jacobi polynomials grow at a point. A point that may lie anywhere is taken to lie in [−1, 1].</summary>
    private Expr Joukowsky(Expr x)
    {
        var point = Field.Read(x);
        if (x is CallExpr { Name: "cos" or "sin" })
        {
            return 1;
        }

        var side = Field.WeakSign((point * point) - 1);
        if (side is null)
        {
            questions.Granted.Add(new RelationExpr(Expr.Abs(x), Relation.LessOrEqual, 1));
        }

        return side > 0 ? (questions.Sign(point) * x) + (x.Pow(2) - 1).Sqrt() : 1;
    }

    /// <summary>At an argument that tends to +∞; null if the function has a local series there.</summary>
    private Transseries? OfLargeArgument(CallExpr call, Transseries inner)
    {
        var u = call.Children[^1];
        switch (call.Name)
        {
            case "gamma":
                return ring.Exp(Stirling(u, derivatives: 0));
            case "polygamma" when Field.Read(call.Children[0]).AsInt32 is int order and >= 0 and < 20:
                return Stirling(u, order + 1);
            case "zeta" when call.Children.Length == 1:
                var head = Expr.Sum(Enumerable.Range(1, ring.Count).Select(j => ((Expr)j).Pow(-u)));
                return ring.Add(Expand(head), Transseries.Bounded(Expand(((Expr)ring.Count + 1).Pow(-u)).Size));
            case "erf" or "erfc":
                var lead = Expand(Expr.Exp(-u.Pow(2)) / (u * Expr.Pi.Sqrt()));
                var rest = ring.Multiply(lead, ring.Add(Transseries.Of(1), Transseries.Bounded(inner.Size.Pow(-2))));
                return call.Name == "erfc" ? rest : ring.Add(Transseries.Of(1), rest.Times(-1));
            default:
                return null;
        }
    }

    /// <summary>A derivative of ln Γ, by Stirling's series (DLMF 5.11.1).</summary>
    private Transseries Stirling(Expr u, int derivatives)
    {
        var z = new SymbolExpr("#z");
        var length = (ring.Count + 1) / 2;
        var series = ((z - ((Expr)1 / 2)) * Expr.Log(z)) - z + (Expr.Log(2 * Expr.Pi) / 2);
        for (var j = 1; j <= length; j++)
        {
            series += Expr.Number(ZigzagNumbers.Bernoulli(2 * j) / (2 * j * ((2 * j) - 1))) * z.Pow(1 - (2 * j));
        }

        for (var j = 0; j < derivatives; j++)
        {
            series = Derivative.Of(series, z);
        }

        // The four leading terms of ln Γ do not count towards the accuracy of Γ.
        var wide = new TermExpander(questions, k, ring.Count + 4);
        var error = Transseries.Bounded(Expand(u).Size.Pow(-(2 * length) - 1 - derivatives));
        return wide.ring.Add(wide.Expand(series.Replace(z, u)), error);
    }
}
