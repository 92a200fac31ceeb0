using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>The bounded solutions Pₙ(cos θ) of Legendre's equation in the polar angle. Legendre series give their coefficients.</summary>
/// <param name="segment">[0, π], or [0, π/2] for a hemisphere.</param>
/// <param name="parity">For a hemisphere, 1 if the functions vanish at the equator, and 0 if their slopes do.</param>
internal sealed class ZonalHarmonics(Segment segment, int? parity) : Eigenfunctions(segment)
{
    public override int First => parity ?? 0;

    public override int FirstRegular => 1;

    public override Expr Weight => Expr.Call("sin", Variable);

    public override Expr Norm(Expr index) => (parity is null ? 2 : 1) / LinearForms.Collect((2 * Degree(index)) + 1);

    protected override Eigenpair RegularMode(Expr index) =>
        new(Degree(index), root => root * (root + 1), root => Expr.Call("legendrep", root, Expr.Call("cos", Variable)));

    protected override Expansion ExpandBare(Expr function)
    {
        var z = SymbolExpr.Fresh([function, Segment.Assuming ?? 0], "z", "w");
        var legendre = OrthogonalProblem.Of(
            new LegendreFamily(),
            InCosine(function, z),
            z,
            null,
            null,
            Segment.Assuming
        );
        Formula? Find(EigenBasis basis)
        {
            var formula = legendre.Expansion.FindFormula();
            return parity is int odd ? formula?.Delay(odd).Section(2).From(odd) : formula;
        }

        return new(new EigenBasis(this, function, legendre.Field, Find));
    }

    private Expr Degree(Expr index) => parity is int odd ? LinearForms.Collect((2 * index) - odd) : index;

    /// <summary>The function of z = cos θ. That of a hemisphere is doubled, and taken as 0 on the other.</summary>
    private Expr InCosine(Expr function, SymbolExpr z)
    {
        var field = Segment.NewField();
        var pieces = new Branches(field, Variable).Of(new(0, field.Read(Segment.To), function));
        Expr Rewritten(Piece piece) =>
            (parity is null ? 1 : 2) * Rewriting.Replace(piece.Function, node => InCosine(field, node, z));
        if (pieces is [var only] && parity is null)
        {
            return Rewritten(only);
        }

        return new PiecewiseExpr(
            pieces.Select(piece =>
                (
                    Rewritten(piece),
                    (Expr)new RelationExpr(z, Relation.Greater, field.Write(field.Call("cos", piece.To)))
                )
            )
        );
    }

    private Expr? InCosine(ConstantField field, Expr node, SymbolExpr z)
    {
        if (node.Equals(Variable))
        {
            return Expr.Call("acos", z);
        }

        if (
            node is not CallExpr { Name: "cos" or "sin", Children: [var angle] } call
            || RationalReader.TryRead(field, angle, Variable)
                is not { IsPolynomial: true, Degree: 1, Valuation: 1 } line
        )
        {
            return null;
        }

        var isSine = call.Name == "sin";
        var multiple = line.Numerator[1];
        if (multiple == Scalar.One / 2)
        {
            return ((isSine ? 1 - z : 1 + z) / 2).Sqrt();
        }

        if (multiple.AsInt32 is not (int k and > 0))
        {
            return null;
        }

        var chebyshev = isSine ? Expr.Call("chebyshevu", k - 1, z) : Expr.Call("chebyshevt", k, z);
        var polynomial = KnownFunctions.Of((CallExpr)chebyshev).Definition?.Invoke(chebyshev.Children) ?? chebyshev;
        return isSine ? (1 - z.Pow(2)).Sqrt() * polynomial : polynomial;
    }
}
