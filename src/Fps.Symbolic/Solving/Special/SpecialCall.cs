using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>A special function whose parameters are polynomials in the index. Only a pFq has lower parameters.</summary>
internal sealed record SpecialCall(string Name, IReadOnlyList<Poly> Upper, IReadOnlyList<Poly> Lower, Scalar Argument)
{
    private const string HyperName = "hyper";

    public bool IsHyper => Name == HyperName;

    public bool IsBessel => Name is "besselj" or "bessely" or "besseli" or "besselk";

    public static SpecialCall Hyper(IReadOnlyList<Poly> upper, IReadOnlyList<Poly> lower, Scalar z) =>
        new(HyperName, upper, lower, z);

    /// <summary>
    /// The Bessel function of the first kind that is (s^order/Γ(order + 1)) ₀F₁(; order + 1; w), at the argument 2s. That is
    /// I with s² = w, or J with s² = −w where this keeps the argument real (DLMF 10.16.9 and 10.39.9).
    /// </summary>
    public static SpecialCall Bessel(ConstantField field, Poly order, Scalar w)
    {
        var oscillates = w.IsReal && w.ToComplex().Real < 0;
        var square = oscillates ? -w : w;
        var root = RootInField(square) ?? field.Tower.Radicals.AnySquareRoot(square);
        return new(oscillates ? "besselj" : "besseli", [order], [], 2 * Rightmost(root));
    }

    /// <summary>A square root that needs no new radical; null if there is none.</summary>
    public static Scalar? RootInField(Scalar square) =>
        PolyFactoring.Factor(new Poly([-square, 0, 1])) is [({ Degree: 1 } linear, _), ..]
            ? Rightmost(linear[0])
            : null;

    /// <summary>The value of a Bessel function or a pFq that a generator stands for; null if it is something else.</summary>
    public static SpecialCall? Read(ConstantField field, Generator generator)
    {
        Poly[] Parameters(Expr list) => [.. list.Children.Select(part => (Poly)field.Read(part))];
        return field.MeaningOf(generator) switch
        {
            CallExpr { Name: HyperName, Children: [var upper, var lower, var z] } => Hyper(
                Parameters(upper),
                Parameters(lower),
                field.Read(z)
            ),
            CallExpr { Name: "besselj" or "bessely" or "besseli" or "besselk", Children: [var order, var z] } call =>
                new(call.Name, [field.Read(order)], [], field.Read(z)),
            _ => null,
        };
    }

    /// <summary>The call in <see cref="SpecialTerm.Index"/>.</summary>
    public Expr Write(ConstantField field)
    {
        ImmutableArray<Expr> Written(IReadOnlyList<Poly> parameters) =>
            [.. parameters.Select(p => field.Writer.WriteExpanded(p, SpecialTerm.Index))];
        return IsHyper
            ? Expr.Call(Name, new ListExpr(Written(Upper)), new ListExpr(Written(Lower)), field.Write(Argument))
            : Expr.Call(Name, [.. Written(Upper), field.Write(Argument)]);
    }

    public SpecialCall Map(Func<Poly, Poly> change) =>
        this with
        {
            Upper = [.. Upper.Select(change)],
            Lower = [.. Lower.Select(change)],
        };

    public SpecialCall At(int n) => Map(p => p.Evaluate(n));

    /// <summary>Whether it is the same function at the same argument, whatever the parameters.</summary>
    public bool IsLike(SpecialCall other) =>
        Name == other.Name
        && Argument == other.Argument
        && Upper.Count == other.Upper.Count
        && Lower.Count == other.Lower.Count;

    /// <summary>Equality up to the order of two upper parameters of a pFq.</summary>
    public bool IsSame(SpecialCall other) =>
        IsLike(other)
        && Lower.SequenceEqual(other.Lower)
        && (Upper.SequenceEqual(other.Upper) || (IsHyper && Upper.SequenceEqual(other.Upper.Reverse())));

    private static Scalar Rightmost(Scalar root) => root.ToComplex().Real < 0 ? -root : root;
}
