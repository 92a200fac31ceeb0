using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Two solutions of a homogeneous equation, which share a factor.</summary>
internal sealed record SolutionPair(Expr Envelope, Expr First, Expr Second);

/// <summary>
/// The solutions of L y + (P + Q/r²) y = 0 along one axis. It has constant coefficients, or is Euler's equation, which has
/// them in ln r, or is Bessel's.
/// </summary>
internal sealed class FundamentalSystem
{
    private readonly OpaqueSimplifier simplifier = new();
    private readonly ConstantField field;
    private readonly PdeAxis axis;
    private readonly Scalar drift;

    public FundamentalSystem(ConstantField field, PdeAxis axis, Expr p, Expr q)
    {
        this.field = field;
        this.axis = axis;
        P = field.Read(p);
        Q = field.Read(q);
        IsBessel = axis.Kind == AxisKind.Radius && !P.IsZero;
        IsEuler = axis.Kind == AxisKind.Radius && P.IsZero;
        drift = axis.Kind == AxisKind.PolarAngle ? 0 : field.Read(axis.Drift) - (axis.Kind == AxisKind.Radius ? 1 : 0);
        var constant = axis.Kind == AxisKind.Radius ? Q : P;
        Characteristic = axis.Order == 1 ? new Poly([P, 1]) : new Poly([constant, drift, 1]);
        Discriminant = IsBessel ? -P : (drift * drift / 4) - constant;
    }

    public Scalar P { get; }

    public Scalar Q { get; }

    public bool IsBessel { get; }

    public bool IsEuler { get; }

    public Poly Characteristic { get; }

    /// <summary>The solutions oscillate where this is negative.</summary>
    public Scalar Discriminant { get; }

    private SymbolExpr V => axis.Variable;

    private Expr Damping => this.field.Write(-drift / 2);

    /// <summary>Solutions that are simple at a point, given the sign of the discriminant. Distances may be counted leftward from it.</summary>
    public SolutionPair Around(Expr point, int sign, bool isLeftward = false)
    {
        if (IsBessel)
        {
            return Cylinder(sign);
        }

        Expr near = isLeftward ? V : point;
        Expr far = isLeftward ? point : V;
        var offset = IsEuler ? Expr.Call("ln", far / near) : far - near;
        if (axis.Order == 1)
        {
            return new(Growth(field.Write(-P), point), 1, 0);
        }

        if (sign == 0)
        {
            return new(Growth(Damping, point), 1, offset);
        }

        var root = SquareRoot(sign * Discriminant);
        if (sign < 0)
        {
            return new(Growth(Damping, point), Expr.Cos(root * offset), Expr.Sin(root * offset));
        }

        return drift.IsZero && !IsEuler
            ? new(1, Expr.Cosh(root * offset), Expr.Sinh(root * offset))
            : new(1, Growth(Damping + root, point), Growth(Damping - root, point));
    }

    /// <summary>The solution that is smallest at the end which has no condition: the centre, or infinity.</summary>
    public Expr Recessive(Expr point, int sign)
    {
        var isTowardsRight = axis.High is null;
        if (axis.Kind == AxisKind.PolarAngle)
        {
            return 1;
        }

        var isOscillating = sign < 0 && !(IsBessel && !isTowardsRight);
        if (isOscillating || (axis.Kind == AxisKind.Line && !drift.IsZero))
        {
            throw new NoResultException(
                $"Fps cannot single out a solution by its size at the open end of the range of {V}: a mode may have two that are bounded there."
            );
        }

        if (IsBessel)
        {
            var pair = Cylinder(sign);
            return pair.Envelope * (isTowardsRight ? pair.Second : pair.First);
        }

        var root = sign == 0 ? 0 : SquareRoot(Discriminant);
        return Growth(isTowardsRight ? Damping - root : Damping + root, point);
    }

    private SolutionPair Cylinder(int sign)
    {
        var argument = SquareRoot(sign * Discriminant) * V;
        var square = (drift * drift / 4) - Q;
        if (square == Scalar.One / 4 && sign != 0 && axis.High is not null)
        {
            var (odd, even) = sign > 0 ? ("sinh", "cosh") : ("sin", "cos");
            return new(V.Pow(field.Write(-(drift + 1) / 2)), Expr.Call(odd, argument), Expr.Call(even, argument));
        }

        var order = SquareRoot(square);
        var (first, second) = sign > 0 ? ("besseli", "besselk") : ("besselj", "bessely");
        return new(V.Pow(Damping), Expr.Call(first, order, argument), Expr.Call(second, order, argument));
    }

    /// <summary>exp(ρξ), with the value 1 at a point.</summary>
    private Expr Growth(Expr rate, Expr point)
    {
        rate = simplifier.Factor(rate);
        if (rate.Equals(0))
        {
            return 1;
        }

        if (!IsEuler)
        {
            return Expr.Exp(rate * (V - point));
        }

        var opposite = simplifier.Simplify(-rate);
        var isFalling = field.WeakSign(field.Read(rate)) < 0 && !point.Equals(1);
        return isFalling ? (point / V).Pow(opposite) : (V / point).Pow(rate);
    }

    /// <summary>The root of a value that is not negative, with its square factors in front.</summary>
    private Expr SquareRoot(Scalar value)
    {
        List<Expr> outside = [];
        List<Expr> inside = [];
        foreach (
            var factor in Summand.FactorsOf(value.IsRational ? field.Write(value) : field.Writer.WriteFactored(value))
        )
        {
            if (factor is NumberExpr { Value: var number })
            {
                var root = field.Write(field.Power(number.Abs(), Scalar.One / 2));
                outside.Add(root);
                inside.Add(number.Sign);
            }
            else if (factor is PowerExpr { Exponent: NumberExpr { Value.AsInt32: int power } } raised && power % 2 == 0)
            {
                var sign = power % 4 == 0 ? 1 : field.WeakSign(field.Read(raised.Base));
                var size = sign switch
                {
                    null => Expr.Abs(raised.Base),
                    < 0 => field.Write(-field.Read(raised.Base)),
                    _ => raised.Base,
                };
                outside.Add(size.Pow(power / 2));
            }
            else if (Presentation.Signs.AsDivisor(factor) is { } divisor && field.WeakSign(field.Read(divisor)) > 0)
            {
                outside.Add(1 / divisor.Sqrt());
            }
            else
            {
                inside.Add(factor);
            }
        }

        return value.IsZero ? 0 : Expr.Product(outside) * Expr.Product(inside).Sqrt();
    }
}
