using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>
/// The solutions of −X″ = λX with ∂X/∂n + hX = 0 at an end, and the same or X = 0 at the other. Where an end gains heat,
/// the first eigenvalues may be 0 or negative.
/// </summary>
internal sealed class RobinFunctions : Eigenfunctions
{
    private readonly OpaqueSimplifier simplifier = new();

    // The coefficients h times the length; null where X = 0.
    private readonly Expr? left;
    private readonly Expr? right;
    private readonly int negatives;

    /// <param name="segment">The interval.</param>
    /// <param name="field">Decides the signs that count the eigenvalues which are not positive.</param>
    /// <param name="leftRate">h at the left end; null where X = 0.</param>
    /// <param name="rightRate">h at the right end.</param>
    public RobinFunctions(Segment segment, ConstantField field, Expr? leftRate, Expr? rightRate)
        : base(segment)
    {
        left = leftRate is null ? null : simplifier.Simplify(leftRate * segment.Length);
        right = rightRate is null ? null : simplifier.Simplify(rightRate * segment.Length);
        IsBalanced = left is not null && right is not null && simplifier.IsZero(left + right);
        First = IsBalanced ? 0 : 1;
        if (IsBalanced)
        {
            FirstRegular = 1;
            return;
        }

        // An eigenvalue passes through 0 where a line meets both conditions.
        var margin = field.Sign(
            field.Read(left is null || right is null ? 1 + (left ?? right!) : left + right + (left * right))
        );
        var doBothGain = margin >= 0 && left is not null && right is not null && field.Sign(field.Read(1 + left)) < 0;
        negatives = doBothGain ? 1 + margin : Math.Max(-margin, 0);
        FirstRegular = 1 + negatives + (margin == 0 ? 1 : 0);
    }

    public override int First { get; }

    public override int FirstRegular { get; }

    public override IEnumerable<RootSequence> Roots
    {
        get
        {
            if (negatives > 0)
            {
                yield return new("nu", n => Expr.Call("abs", Root(n)), z => Equation(z, isHyperbolic: true), 1)
                {
                    Last = negatives,
                };
            }

            if (!IsBalanced)
            {
                yield return new("mu", Root, z => Equation(z, isHyperbolic: false), FirstRegular);
            }
        }
    }

    /// <summary>Whether one end gains what the other loses. The roots are then multiples of π, after one exponential mode.</summary>
    private bool IsBalanced { get; }

    private Expr Position => Segment.Offset / Segment.Length;

    /// <summary>X′² + λX² is constant, and (xX′² + λxX² − XX′)′ = 2λX².</summary>
    public override Expr Norm(Expr index)
    {
        var mode = BareMode(index);
        var length = Segment.Length;
        if (simplifier.IsZero(mode.Value))
        {
            return simplifier.Factor(left is null ? length / 3 : length * (1 + left + (left.Pow(2) / 3)));
        }

        var (start, startSlope) = ValuesAt(mode, Segment.From);
        var (end, endSlope) = ValuesAt(mode, Segment.To);
        var energy = startSlope.Pow(2) + (mode.Value * start.Pow(2));
        var ends = IsBalanced && IrregularIndex(index) is null ? 0 : (start * startSlope) - (end * endSlope);
        return simplifier.Factor(((length * energy) + ends) / (2 * mode.Value));
    }

    /// <summary>A mode and its slope at a point. At the right end, the condition takes the place of one of them.</summary>
    public (Expr Value, Expr Slope) ValuesAt(Eigenpair mode, Expr point)
    {
        var value = simplifier.Simplify(mode.Shape.Replace(Variable, point));
        var slope = simplifier.Simplify(Derivative.Of(mode.Shape, Variable).Replace(Variable, point));
        if (!simplifier.IsZero(point - Segment.To))
        {
            return (value, slope);
        }

        if (IsBalanced && mode.Root.Symbols().Any())
        {
            value = ((Expr)(-1)).Pow(mode.Root);
        }

        return right is null ? (0, slope) : (value, -right * value / Segment.Length);
    }

    protected override Eigenpair RegularMode(Expr index)
    {
        Expr unit = IsBalanced ? ConstantExpr.Pi : 1;
        return new(
            IsBalanced ? index : Root(index),
            root => (unit * root / Segment.Length).Pow(2),
            root => Shape("cos", "sin", unit * root)
        );
    }

    protected override Eigenpair IrregularMode(int n)
    {
        if (IsBalanced)
        {
            return new(1, _ => -(left! / Segment.Length).Pow(2), _ => Expr.Call("exp", left! * Position));
        }

        return n <= negatives
            ? new(
                Expr.Call("abs", Root(n)),
                root => -(root / Segment.Length).Pow(2),
                root => Shape("cosh", "sinh", root)
            )
            : Eigenpair.OfZero(left is null ? Position : 1 + (left * Position));
    }

    protected override Expansion ExpandBare(Expr function) =>
        new(new EigenBasis(this, function, Segment.NewField(), basis => new RobinIntegrals(this, basis).Find()));

    private Expr Root(Expr index) =>
        left is null || right is null
            ? Expr.Call("robinroot", left ?? right!, index)
            : Expr.Call("robinroot", left, right, index);

    private Expr Shape(string even, string odd, Expr root)
    {
        var angle = root * Position;
        return left is null ? Expr.Call(odd, angle) : Expr.Call(even, angle) + (left / root * Expr.Call(odd, angle));
    }

    private RelationExpr Equation(Expr z, bool isHyperbolic)
    {
        Expr Call(string name) => Expr.Call(isHyperbolic ? name + "h" : name, z);
        if (left is null || right is null)
        {
            return RelationExpr.Equal(Call("tan"), simplifier.Simplify(-z / (left ?? right!)));
        }

        var sign = isHyperbolic ? -1 : 1;
        var total = simplifier.Simplify(sign * (left + right));
        return simplifier.IsZero(left * right)
            ? RelationExpr.Equal(z * Call("tan"), total)
            : RelationExpr.Equal(
                (z.Pow(2) + simplifier.Simplify(-sign * left * right)) * Call("sin"),
                total * z * Call("cos")
            );
    }
}
