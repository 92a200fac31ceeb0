using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Pieces;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>The solution of the ordinary equation of a mode.</summary>
/// <param name="Solution">It meets the conditions.</param>
/// <param name="Defect">What had to be added to the right side for that. It is 0 unless the homogeneous problem has a solution.</param>
internal sealed record Response(Expr Solution, Expr Defect)
{
    /// <summary>What the solution has been multiplied by.</summary>
    public Expr Scale { get; init; } = 1;

    public Response Map(Func<Expr, Expr> change) => new(change(Solution), change(Defect)) { Scale = change(Scale) };
}

/// <summary>The ordinary equation L y + (P + Q/r²) y = f that is left along one axis, with the conditions of that axis.</summary>
internal sealed class ModeEquation(ConstantField constants, PdeAxis axis, Expr p, Expr q)
{
    private readonly OpaqueSimplifier simplifier = new();
    private int? sign;

    /// <summary>Whether it stands for all modes of a large eigenvalue, so that no sign needs to be decided.</summary>
    public bool IsGeneral { get; init; }

    /// <summary>Is told what the parameters must satisfy.</summary>
    public Action<Expr> Require { get; init; } = _ => { };

    public FundamentalSystem System { get; } = new(constants, axis, p, q);

    /// <summary>Whether an end feeds the solution, so that the homogeneous problem may be solvable at any eigenvalue.</summary>
    public bool HasGainingEnd =>
        axis.Kind != AxisKind.Time
        && axis.Sides.Any(side =>
            axis.RateAt(side) is { } rate && constants.WeakSign(constants.Read(rate)) is not >= 0
        );

    /// <summary>It is 0 where the homogeneous problem has a solution.</summary>
    public Expr Determinant => simplifier.Simplify(axis.Sides.First().Apply(Towards(axis.Sides.First())));

    /// <summary>The solution of the homogeneous problem; null if 0 is the only one.</summary>
    public Expr? Kernel =>
        axis.Kind != AxisKind.Time && !IsGeneral && constants.Read(Determinant).IsZero
            ? simplifier.Simplify(Towards(axis.Sides.Last()))
            : null;

    private SymbolExpr V => axis.Variable;

    /// <summary>The sign that the discriminant has for large eigenvalues.</summary>
    private int UsualSign => axis.Kind == AxisKind.Time ? -1 : 1;

    private int Sign => sign ??= FindSign();

    /// <summary>The left side for a function of this name.</summary>
    public Expr LeftSide(string name) => LeftSide(name, p + (q / V.Pow(2)));

    /// <summary>The same with another factor of the function itself.</summary>
    public Expr LeftSide(string name, Expr multiple)
    {
        var y = new DerivativeExpr(name, 0, DerivativeExpr.OmittedArgument);

        var derivatives =
            axis.Order == 1
                ? y.Next
                : y.Next.Next + (axis.Kind == AxisKind.Radius ? axis.Drift * y.Next / V : axis.Drift * y.Next);
        return derivatives + (multiple * y);
    }

    /// <summary>The right side as a quasi-polynomial in the coordinate of the equation; null if it is none.</summary>
    public ExponentialPolynomial? Read(Expr forcing) =>
        new QuasiPolynomials(constants, V, System.IsEuler).Read(System.IsEuler ? forcing * V.Pow(2) : forcing);

    /// <summary>Null if Fps finds no particular solution.</summary>
    /// <param name="values">The right side of each condition.</param>
    /// <param name="forcing">The right side of the equation.</param>
    public Response? Solve(Func<Side, Expr> values, Expr forcing)
    {
        var particular = Particular(forcing);
        if (axis.Kind == AxisKind.Time)
        {
            var motion = FromStart(values, particular ?? 0) + (particular is null ? Duhamel(forcing) : 0);
            return new(forcing.Equals(0) ? motion : ConstantWriter.Shortest(motion, simplifier.Factor(motion)), 0);
        }

        if (particular is null)
        {
            return null;
        }

        Expr Gap(Side side) => simplifier.Simplify(values(side) - side.Apply(particular));
        if (Kernel is { } kernel)
        {
            return AtResonance(kernel, particular, Gap);
        }

        RequireRegular();

        var solution = particular + Expr.Sum(axis.Sides.Select(side => Multiple(Gap(side), side, Towards(side))));
        return new(IsGeneral ? solution : ConstantWriter.Shortest(solution, simplifier.Simplify(solution)), 0);
    }

    /// <summary>Rules out the parameters for which the homogeneous problem has a solution that it lacks in general.</summary>
    public void RequireRegular()
    {
        var mayResonate =
            HasGainingEnd || constants.WeakSign(System.P) is not <= 0 || constants.WeakSign(System.Q) is not <= 0;
        if (
            !IsGeneral
            && mayResonate
            && Determinant.Symbols().Any()
            && constants.TrySign(constants.Read(Determinant)) is null
        )
        {
            Require(ParameterConditions.NonZero(Determinant));
        }
    }

    /// <summary>Whether a quasi-polynomial stays bounded at the end that has no condition.</summary>
    public bool IsBounded(ExponentialPolynomial function)
    {
        var direction = axis.High is null ? 1 : -1;
        foreach (var (rate, amplitude) in axis.Sides.Count() == 2 ? [] : function.Terms)
        {
            var growth = direction * constants.Sign(rate.Parts()?.Re ?? rate);
            if (growth > 0 || (growth == 0 && amplitude.Degree > 0))
            {
                return false;
            }
        }

        return true;
    }

    private int FindSign()
    {
        if (IsGeneral || axis.Order == 1)
        {
            return UsualSign;
        }

        if (constants.TrySign(System.Discriminant) is int known)
        {
            return known;
        }

        Require(Positive(UsualSign * System.Discriminant));
        return UsualSign;
    }

    /// <summary>That a value is positive, with its negative terms on the right.</summary>
    public RelationExpr Positive(Scalar value)
    {
        var top = Scalar.Of(value.Numerator);
        var written = constants.WeakSign(value / top) is int side
            ? constants.Write(side * top)
            : constants.Write(value);
        var terms = (written is SumExpr ? written.Children : [written]).ToLookup(Presentation.Signs.IsNegative);
        return new(Expr.Sum(terms[false]), Relation.Greater, Expr.Sum(terms[true].Select(term => -term)));
    }

    private Expr? Particular(Expr forcing)
    {
        if (forcing.Equals(0))
        {
            return 0;
        }

        if (System.IsBessel)
        {
            return System.Q.IsZero && !forcing.DependsOn(V) ? simplifier.Simplify(forcing / p) : null;
        }

        if (axis.Kind == AxisKind.PolarAngle || Read(forcing) is not { } function)
        {
            return null;
        }

        var solver = new QuasiPolynomials(constants, V, System.IsEuler);
        var solution = solver.Solve(System.Characteristic, function);
        foreach (var divisor in IsGeneral ? [] : solver.Divisors.Where(divisor => divisor.IsParametric))
        {
            var (re, im) = divisor.Parts() ?? (divisor, 0);
            if (constants.TrySign(re) is not (1 or -1) && constants.TrySign(im) is not (1 or -1))
            {
                ParameterConditions
                    .Avoiding(constants, im.IsZero ? re : im, negativeIntegers: false)
                    .ToList()
                    .ForEach(Require);
            }
        }

        return axis.Kind == AxisKind.Time || IsBounded(solution) ? solver.Write(solution) : null;
    }

    /// <summary>The particular solution, plus the homogeneous one that meets the initial values, by Cramer's rule.</summary>
    private Expr FromStart(Func<Side, Expr> values, Expr particular)
    {
        var (envelope, first, second) = System.Around(axis.From, Sign);
        var start = axis.Low!;
        var push = axis.High;
        var position = values(start) - start.Apply(particular);
        if (push is null)
        {
            return particular + (simplifier.Factor(position) * envelope);
        }

        var velocity = values(push) - push.Apply(particular);
        var a = start.Apply(envelope * first);
        var b = start.Apply(envelope * second);
        var c = push.Apply(envelope * first);
        var d = push.Apply(envelope * second);
        var wronskian = (a * d) - (b * c);
        var ofFirst = simplifier.Factor(((position * d) - (velocity * b)) / wronskian);
        var ofSecond = simplifier.Factor(((velocity * a) - (position * c)) / wronskian);
        return particular + (envelope * ((ofFirst * first) + (ofSecond * second)));
    }

    /// <summary>Duhamel's principle: the forcing at each earlier time starts a free motion.</summary>
    private BinderExpr Duhamel(Expr forcing)
    {
        RequireIntegrable(forcing);
        var impulse = FromStart(side => side == axis.Sides.Last() ? 1 : 0, 0);
        var s = SymbolExpr.Fresh([forcing, impulse, .. constants.Parameters], "s", "tau");
        return new(Binder.Integral, [forcing.Replace(V, s) * impulse.Replace(V, V - s + axis.From), s, axis.From, V]);
    }

    /// <summary>Poles are sought in a long stretch of time, which is shorter for a forcing that oscillates.</summary>
    private void RequireIntegrable(Expr forcing)
    {
        if (PdeProblem.IsGeneral(forcing))
        {
            return;
        }

        var oscillates = forcing.Has(node =>
            node is CallExpr { Name: "sin" or "cos" or "tan" or "cot" or "sec" or "csc" or "floor" or "ceil" or "mod" }
        );
        var start = constants.Read(axis.From);
        var span = new Piece(start, start + (oscillates ? 20 : 1_000_000), forcing);
        NoResultException.Attempt(() => new Partition(constants, V, new Branches(constants, V).Of(span)));
    }

    /// <summary>The homogeneous solution that meets the condition at the other end than this side, or is bounded there.</summary>
    public Expr Towards(Side side)
    {
        if ((side == axis.Low ? axis.High : axis.Low) is not { } other)
        {
            return System.Recessive(side.Point, Sign);
        }

        var (envelope, first, second) = System.Around(other.Point, Sign, isLeftward: other == axis.High);
        var ofFirst = simplifier.Simplify(other.Apply(envelope * second));
        var ofSecond = simplifier.Simplify(-other.Apply(envelope * first));
        if (ofFirst.Equals(0) || ofSecond.Equals(0))
        {
            return envelope * (ofFirst.Equals(0) ? second : first);
        }

        var solution = envelope * (first + (simplifier.Factor(ofSecond / ofFirst) * second));
        var isSafe = !ofFirst.Has(node => node is CallExpr) && constants.WeakSign(constants.Read(ofFirst)) is not null;
        return isSafe ? solution : envelope * ((ofFirst * first) + (ofSecond * second));
    }

    private Expr Multiple(Expr wanted, Side side, Expr solution) =>
        wanted.Equals(0) ? 0 : simplifier.Factor(wanted) * solution / simplifier.Factor(side.Apply(solution));

    /// <summary>Fredholm's alternative: the conditions can be met after one multiple of the kernel is added to the right side.</summary>
    private Response? AtResonance(Expr kernel, Expr particular, Func<Side, Expr> gap)
    {
        var sides = axis.Sides.ToList();
        if (sides.TrueForAll(side => gap(side).Equals(0)))
        {
            return new(particular, 0);
        }

        if (Particular(kernel) is not { } forced)
        {
            return sides.Count == 1 ? new(particular, gap(sides[0]) * kernel) : null;
        }

        var side = sides[0];
        if (sides is not [_, var last])
        {
            var weight = simplifier.Simplify(gap(side) / side.Apply(forced));
            return new(simplifier.Simplify(particular + (weight * forced)), weight * kernel);
        }

        var (envelope, first, second) = System.Around(side.Point, Sign);
        var other = envelope * (simplifier.IsZero(side.Apply(envelope * first)) ? second : first);
        var determinant = (side.Apply(forced) * last.Apply(other)) - (last.Apply(forced) * side.Apply(other));
        var ofForced = simplifier.Simplify(
            ((gap(side) * last.Apply(other)) - (gap(last) * side.Apply(other))) / determinant
        );
        var ofOther = (gap(side) - (ofForced * side.Apply(forced))) / side.Apply(other);
        return new(simplifier.Simplify(particular + (ofForced * forced) + (ofOther * other)), ofForced * kernel);
    }
}
