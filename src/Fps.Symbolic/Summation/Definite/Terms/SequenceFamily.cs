using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>A sequence f that is known by its recurrence Σ p_j(m) f(m + j) = g(m). The first and last p_j are not 0.</summary>
/// <param name="term">f(m).</param>
/// <param name="index">The symbol m.</param>
/// <param name="coefficients">The p_j.</param>
/// <param name="rightSide">g(m).</param>
internal sealed class SequenceFamily(Expr term, SymbolExpr index, ImmutableArray<Poly> coefficients, Expr rightSide)
{
    /// <summary>An index that no input can spell.</summary>
    public static SymbolExpr Place { get; } = new("#m");

    public Expr Term => term;

    public SymbolExpr Index => index;

    public ImmutableArray<Poly> Coefficients => coefficients;

    public Expr RightSide => rightSide;

    public int Order => coefficients.Length - 1;

    /// <summary>The whole number from which the recurrence holds; null if it holds wherever its terms are defined.</summary>
    public int? From { get; init; }

    /// <summary>How the recurrence was found, unless it is a classical one.</summary>
    public Step? Step { get; init; }

    public bool IsHypergeometric => Order == 1 && rightSide.Equals(0);

    /// <summary>The r of the harmonic numbers Σ 1/j^r, if it is their family.</summary>
    public int? HarmonicOrder { get; private init; }

    /// <summary>The place of the argument in which a known function has a recurrence.</summary>
    public static int IndexPlace(CallExpr call) => call.Name == "polygamma" ? 1 : 0;

    public static SequenceFamily Harmonic(ConstantField field, int order) =>
        Of(field, new CallExpr("harmonic", order == 1 ? [Place] : [Place, order]))!;

    /// <summary>The family of a call whose other arguments are constant; null if Fps knows no recurrence of it.</summary>
    public static SequenceFamily? Of(ConstantField field, CallExpr call)
    {
        if (call is { Name: "harmonic", Children: [var argument, NumberExpr { Value.IsOne: true }] })
        {
            call = new CallExpr(call.Name, [argument]);
        }

        var template = new CallExpr(call.Name, call.Children.SetItem(IndexPlace(call), Place));
        return field.Remember(new Key(template), _ => new Found(Create(field, template))).Family;
    }

    public static SequenceFamily Of(SequenceRecurrence recurrence)
    {
        var plain = recurrence.Sections.Length == 1 ? recurrence : recurrence.Homogeneous();
        return new(plain.Term, plain.Index, plain.Coefficients, plain.Sections[0])
        {
            From = plain.From,
            Step = plain.Step,
        };
    }

    private static SequenceFamily? Create(ConstantField field, CallExpr call)
    {
        if (call.Name == "harmonic")
        {
            var order = call.Children.ElementAtOrDefault(1) ?? 1;
            return new(call, Place, [-1, 1], (Place + 1).Pow(-order)) { HarmonicOrder = field.Read(order).AsInt32 };
        }

        if (call is { Name: "polygamma", Children: [NumberExpr { Value.AsInt32: int r and >= 0 }, _] })
        {
            var step = (r % 2 == 0 ? 1 : -1) * Expr.Call("factorial", r) / Place.Pow(r + 1);
            return new(call, Place, [-1, 1], step);
        }

        if (call.Children.Any(argument => argument is ListExpr) || ThreeTerms(field, call) is not { } terms)
        {
            return null;
        }

        var isTwoSided = call.Name is "fibonacci" or "besselj" or "bessely" or "besseli" or "besselk";
        return new(call, Place, [.. terms], 0) { From = isTwoSided ? null : 0 };
    }

    // DLMF 18.9.1, 18.9.2, 10.6.1 and 10.29.1, shifted to start at f(m).
    private static Poly[]? ThreeTerms(ConstantField field, CallExpr call)
    {
        var m = Poly.X;
        Poly Argument(Index place) => field.Read(call.Children[place]);
        return call.Name switch
        {
            "fibonacci" => [-1, -1, 1],
            "legendrep" => [m + 1, -((2 * m) + 3) * Argument(1), m + 2],
            "chebyshevt" or "chebyshevu" => [1, -2 * Argument(1), 1],
            "hermiteh" => [(2 * m) + 2, -2 * Argument(1), 1],
            "laguerrel" => [m + 1 + Argument(1), Argument(2) - (2 * m) - 3 - Argument(1), m + 2],
            "gegenbauer" => [m + (2 * Argument(1)), -2 * (m + 1 + Argument(1)) * Argument(2), m + 2],
            "jacobi" => Jacobi(Argument(1), Argument(2), Argument(3)),
            "besselj" or "bessely" when !Argument(1).IsZero => [Argument(1), -2 * (m + 1), Argument(1)],
            "besseli" when !Argument(1).IsZero => [-Argument(1), 2 * (m + 1), Argument(1)],
            "besselk" when !Argument(1).IsZero => [-Argument(1), -2 * (m + 1), Argument(1)],
            _ => null,
        };
    }

    private static Poly[] Jacobi(Poly a, Poly b, Poly x)
    {
        var n = Poly.X + 1;
        var s = (2 * n) + a + b;
        return
        [
            2 * (n + a) * (n + b) * (s + 2),
            -(s + 1) * ((s * (s + 2) * x) + (a * a) - (b * b)),
            2 * (n + 1) * (n + a + b + 1) * s,
        ];
    }

    private sealed record Key(Expr Template);

    private sealed record Found(SequenceFamily? Family);
}
