using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>The bounded solutions J_v(αx/R) of Bessel's equation on [0, R], with X(R) = 0 or X′(R) + hX(R) = 0.</summary>
internal sealed class FourierBesselFunctions : Eigenfunctions
{
    private readonly OpaqueSimplifier simplifier = new();

    /// <param name="segment">The interval, which starts at 0.</param>
    /// <param name="field">Decides whether there is a mode of the eigenvalue 0.</param>
    /// <param name="order">The order v, at least 0.</param>
    /// <param name="rate">h; null where X(R) = 0.</param>
    public FourierBesselFunctions(Segment segment, ConstantField field, Expr order, Expr? rate)
        : base(segment)
    {
        Order = order;
        Rim = rate is null ? null : simplifier.Simplify(rate * segment.To);
        var margin = Rim is null ? 1 : field.Sign(field.Read(Rim + order));
        First =
            margin >= 0
                ? margin
                : throw new NoResultException(
                    "With this condition at the rim one eigenvalue is negative, and Fps does not find that mode for Bessel functions."
                );
    }

    public Expr Order { get; }

    /// <summary>hR; null where X(R) = 0.</summary>
    public Expr? Rim { get; }

    public override int First { get; }

    public override int FirstRegular => 1;

    public override Expr Weight => Variable;

    public override IEnumerable<RootSequence> Roots => [new("alpha", Root, Equation, 1)];

    public Expr Radius => Segment.To;

    /// <summary>The function of the order v + step.</summary>
    public Expr J(Expr step, Expr argument) => Expr.Call("besselj", simplifier.Simplify(Order + step), argument);

    /// <summary>DLMF 10.22.37 and 10.22.38.</summary>
    public override Expr Norm(Expr index)
    {
        if (IrregularIndex(index) is not null)
        {
            return simplifier.Factor(Radius.Pow(2) / (2 * (Order + 1)));
        }

        var root = Root(index);
        var square = Rim is null
            ? J(1, root).Pow(2)
            : (1 + ((Rim.Pow(2) - Order.Pow(2)) / root.Pow(2))) * J(0, root).Pow(2);
        return simplifier.Factor(Radius.Pow(2) * square / 2);
    }

    /// <summary>A regular mode and its slope at a point. At the rim, the condition takes the place of one of them.</summary>
    public (Expr Value, Expr Slope) ValuesAt(Expr root, Expr point)
    {
        if (simplifier.IsZero(point - Radius))
        {
            return Rim is null ? (0, -root * J(1, root) / Radius) : (J(0, root), -Rim * J(0, root) / Radius);
        }

        var argument = root * point / Radius;
        return (J(0, argument), (Order * J(0, argument) / point) - (root * J(1, argument) / Radius));
    }

    protected override Eigenpair RegularMode(Expr index) =>
        new(Root(index), root => (root / Radius).Pow(2), root => J(0, root * Variable / Radius));

    protected override Eigenpair IrregularMode(int n) => Eigenpair.OfZero((Variable / Radius).Pow(Order));

    protected override Expansion ExpandBare(Expr function) =>
        new(new EigenBasis(this, function, Segment.NewField(), basis => new BesselIntegrals(this, basis).Find()));

    // Beside a mode of the eigenvalue 0 the condition is z J′ − v J = 0, which is J_(v+1) = 0.
    private Expr Root(Expr index) =>
        Rim is null || First == 0
            ? Expr.Call("besseljzero", simplifier.Simplify(Order + 1 - First), index)
            : Expr.Call("dinizero", Order, Rim, index);

    private RelationExpr Equation(Expr z) =>
        Rim is null || First == 0
            ? RelationExpr.Equal(J(1 - First, z), 0)
            : RelationExpr.Equal(z * J(1, z), simplifier.Simplify(Rim + Order) * J(0, z));
}
