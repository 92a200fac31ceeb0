using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Pieces;

/// <summary>Cuts a function at the exact points where abs, sign, floor, min, max or piecewise switch, and gives each piece its own formula.</summary>
internal sealed class Branches(ConstantField field, SymbolExpr variable)
{
    public ImmutableArray<Piece> Of(Piece whole)
    {
        Budget.Stage = "finding the break points";
        var (done, pending) = (new List<Piece>(), new Stack<Piece>([whole]));
        while (pending.TryPop(out var piece))
        {
            if (FirstSwitch(piece.Function) is var (node, rule))
            {
                foreach (var part in Cut(piece, node, rule).Reverse())
                {
                    pending.Push(part with { Function = Substitute(part.Function, node, rule.On(part)) });
                }
            }
            else if (done is [.., var last] && last.Function.Equals(piece.Function))
            {
                done[^1] = last with { To = piece.To };
            }
            else
            {
                done.Add(piece);
            }

            if (done.Count + pending.Count > Limits.Pieces.Most)
            {
                throw Limits.Pieces.Refusal();
            }
        }

        return [.. done];
    }

    private static Expr Substitute(Expr expression, Expr node, Expr value) =>
        expression.Equals(node) ? value : expression.Map(child => Substitute(child, node, value));

    private static Expr Conjugate(Expr expression) =>
        expression == ConstantExpr.I ? -expression : expression.Map(Conjugate);

    private ImmutableArray<Piece> Cut(Piece piece, Expr node, Switch rule)
    {
        var zeros = new Zeros(field, variable, piece.From, piece.To) { AreBreakPoints = true };
        var singular = rule
            .Watched.SelectMany(part => new SingularPoints(field, variable, piece with { Function = part }).Find())
            .Select(found => found.Point)
            .ToList();
        return piece.CutAt(
            field,
            singular
                .Concat(rule.Levels(piece).SelectMany(zeros.Of))
                .Select(point =>
                    point.Exact
                    ?? throw new NoResultException(
                        $"Fps finds no exact form for the break point of {node} near {variable} = {point.Enclosure.ToDecimal(6)}."
                    )
                )
        );
    }

    /// <summary>Innermost first; but the conditions of a piecewise function come before its values, which may be undefined elsewhere.</summary>
    private (Expr Node, Switch Rule)? FirstSwitch(Expr node)
    {
        Budget.Check();
        var inner = node is PiecewiseExpr piecewise ? piecewise.Cases.Select(piece => piece.Condition) : node.Children;
        return !node.DependsOn(variable)
            ? null
            : inner.Select(FirstSwitch).FirstOrDefault(found => found is not null)
                ?? (RuleFor(node) is { } rule ? (node, rule) : null);
    }

    private Switch? RuleFor(Expr node)
    {
        if (node is PiecewiseExpr piecewise)
        {
            var differences = piecewise
                .Cases.SelectMany(piece => piece.Condition.Nodes())
                .OfType<RelationExpr>()
                .Select(relation => relation.Left - relation.Right);
            return Switch.AtZerosOf([.. differences], piece =>
                piecewise
                    .Cases.Where(option => Holds(option.Condition, piece))
                    .Select(option => option.Value)
                    .FirstOrDefault(0)
            );
        }

        if (node is not CallExpr { Children: [var u, ..] } call)
        {
            return HiddenSwitches.Of(field, variable, node);
        }

        return call.Name switch
        {
            "abs" or "sign" when !IsReal(u) => Switch.Always(
                call.Name == "abs" ? (u * Conjugate(u)).Sqrt() : u / Expr.Call("abs", u)
            ),
            "abs" => Switch.AtZerosOf([u], piece => SignOn(u, piece) * u),
            "sign" => Switch.AtZerosOf([u], piece => SignOn(u, piece)),
            "floor" => new(
                [u],
                piece => IntegersMet(u, piece).Select(level => u - Expr.Number(level)),
                piece => Expr.Number(FloorOn(u, piece))
            ),
            "min" or "max" when call.Children.Length > 2 => Switch.Always(
                Expr.Call(call.Name, u, call.With(call.Children[1..]))
            ),
            "min" or "max" => Switch.AtZerosOf([u - call.Children[1]], piece =>
                SignOn(u - call.Children[1], piece) > 0 == (call.Name == "max") ? u : call.Children[1]
            ),
            "heaviside" or "ceil" or "mod" => Switch.Always(KnownFunctions.Of(call).Definition!(call.Children)!),
            "conj" => Switch.Always(Conjugate(u)),
            "re" => Switch.Always((u + Conjugate(u)) / 2),
            "im" => Switch.Always(ConstantExpr.I * (Conjugate(u) - u) / 2),
            _ => HiddenSwitches.Of(field, variable, node),
        };
    }

    private bool IsReal(Expr function) =>
        Conjugate(function).Equals(function)
        || (
            ExponentialRational.TryRead(field, function, variable) is { } rational
            && rational.Value.Equals(rational.Conjugate())
        );

    private bool Holds(Expr condition, Piece piece) =>
        condition switch
        {
            LogicExpr logic => logic.IsAnd
                ? logic.Children.All(part => Holds(part, piece))
                : logic.Children.Any(part => Holds(part, piece)),
            RelationExpr relation => relation.HoldsFor(SignOn(relation.Left - relation.Right, piece)),
            _ => condition == ConstantExpr.True
                ? true
                : throw new InvalidInputException($"{condition} is not a condition."),
        };

    /// <summary>Without parameters a ball settles it, and no constant is adjoined for a point that will not be needed again.</summary>
    private int SignOn(Expr function, Piece piece)
    {
        var inside = function.Replace(variable, field.Write(piece.Inside));
        var value = inside.Symbols().Any() ? default : BallEvaluator.Evaluate(inside, 128);
        return !value.Im.ContainsZero
                ? throw new InvalidInputException($"{function} is not real on the whole interval, so it has no sign.")
            : value.Re.IsPositive ? 1
            : value.Re.IsNegative ? -1
            : field.Sign(field.Read(inside));
    }

    private BigInteger FloorOn(Expr function, Piece piece) =>
        FunctionValues.Floor(field, field.Read(function.Replace(variable, field.Write(piece.Inside))));

    private IEnumerable<BigInteger> IntegersMet(Expr function, Piece piece)
    {
        const int Boxes = 16;
        List<BigInteger> bounds;
        if (RationalReader.TryRead(field, function, variable) is { IsPolynomial: true, Degree: <= 1 } line)
        {
            bounds =
            [
                FunctionValues.Floor(field, line.Evaluate(piece.From)!),
                FunctionValues.Floor(field, line.Evaluate(piece.To)!),
            ];
        }
        else
        {
            RealBall At(int k) => Location.At(piece.From + (piece.Length * k / Boxes)).Enclosure;
            var isParametric = new Zeros(field, variable, piece.From, piece.To).IsParametric(function);
            var values = Enumerable
                .Range(0, isParametric ? 0 : Boxes)
                .Select(k => IntervalSearch.Evaluate(function, variable, RealBall.Between(At(k), At(k + 1))).Re)
                .ToList();
            bounds =
                isParametric || !values.TrueForAll(value => value.IsFinite)
                    ? throw new NoResultException($"Fps cannot bound {function} on the interval.")
                    :
                    [
                        .. values.SelectMany(value =>
                            new[] { (value.Midpoint - value.Radius).Floor(), (value.Midpoint + value.Radius).Floor() }
                        ),
                    ];
        }

        var (least, count) = (bounds.Min(), bounds.Max() - bounds.Min() + 1);
        return count > Limits.Pieces.Most
            ? throw Limits.Pieces.Refusal()
            : Enumerable.Range(0, (int)count).Select(k => least + k);
    }
}
