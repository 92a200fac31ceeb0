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
            "abs" or "sign" => OfModulus(call.Name, u),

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
            "conj" => WithConjugate(u, conjugate => conjugate),
            "re" => WithConjugate(u, conjugate => (u + conjugate) / 2),
            "im" => WithConjugate(u, conjugate => ConstantExpr.I * (conjugate - u) / 2),

            _ => HiddenSwitches.Of(field, variable, node),
        };
    }

    private Switch WithConjugate(Expr u, Func<Expr, Expr> value) =>
        new(
            Conjugation.HasCuts(u, variable) ? [u] : [],
            _ => [],
            piece => value(new Conjugation(field, variable, piece).Of(u))
        );

    /// <summary>The rule for abs or sign. A factor in the parameters comes out, so that its own sign need not be known.</summary>
    private Switch OfModulus(string name, Expr u)
    {
        var factors = (u is ProductExpr ? u.Children : [u]).ToLookup(factor => factor.DependsOn(variable));
        if (Expr.Product(factors[false]) is var scale && scale.Symbols().Any())
        {
            return Switch.Always(Expr.Call(name, scale) * Expr.Call(name, Expr.Product(factors[true])));
        }

        if (name == "abs" && u is PowerExpr { Exponent: NumberExpr { Value.IsInteger: false } } root)
        {
            return Switch.Always(Expr.Call("abs", root.Base).Pow(root.Exponent));
        }

        var hasImaginaryUnit = u.Has(node => node == ConstantExpr.I);
        var isRealRational = hasImaginaryUnit && Conjugation.IsRealRational(field, variable, u);
        var mayBeReal = isRealRational || !hasImaginaryUnit;
        Expr On(Piece piece)
        {
            var conjugate = isRealRational ? u : new Conjugation(field, variable, piece).Of(u);
            if (mayBeReal && conjugate.Equals(u))
            {
                return name == "abs" ? SignOn(u, piece) * u : SignOn(u, piece);
            }

            var modulus = (u * conjugate).Sqrt();
            return name == "abs" ? modulus : u / modulus;
        }

        return new(mayBeReal || Conjugation.HasCuts(u, variable) ? [u] : [], _ => mayBeReal ? [u] : [], On);
    }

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
            : field.TrySign(field.Read(inside)) ?? SignInMiddle(function, piece) ?? field.Sign(field.Read(inside));
    }

    /// <summary>The sines and cosines of the middle may be simpler.</summary>
    private int? SignInMiddle(Expr function, Piece piece) =>
        field.TrySign(field.Read(function.Replace(variable, field.Write(piece.From + (piece.Length / 2)))));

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
