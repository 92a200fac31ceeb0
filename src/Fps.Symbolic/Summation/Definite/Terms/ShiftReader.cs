using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>Reads a formula into an algebra, with forms in n and k for some of its symbols. What has no k is read for large n.</summary>
internal sealed class ShiftReader(ShiftAlgebra algebra, params (SymbolExpr Symbol, IndexForm Value)[] variables)
{
    private ConstantField Field => algebra.Field;

    /// <summary>A modulus on whose residue classes the floors and remainders in a symbol are polynomials. The bounds of sums do not count.</summary>
    public static int Period(ConstantField field, Expr expression, SymbolExpr symbol)
    {
        const int MaxPeriod = 60;
        if (!expression.DependsOn(symbol))
        {
            return 1;
        }

        var inner = expression is BinderExpr { Kind: not Binder.Product } binder ? [binder.Body] : expression.Children;
        var period = inner.Aggregate(BigInteger.One, (lcm, child) => Integers.Lcm(lcm, Period(field, child, symbol)));
        if (expression is CallExpr { Name: "floor" or "ceil" or "mod" } call)
        {
            var argument = call.Name == "mod" ? call.Children[0] / call.Children[1] : call.Children[0];
            var ofInner = period;
            foreach (
                var weight in RationalReader.TryRead(field, Unrounded(argument), symbol)?.Numerator.Coefficients.Skip(1)
                    ?? []
            )
            {
                period = Integers.Lcm(period, ofInner * ((weight * ofInner).AsRational?.Denominator ?? 1));
            }
        }

        return period <= MaxPeriod
            ? (int)period
            : throw new NoResultException($"{expression} falls into too many residue classes of {symbol}.");
    }

    /// <exception cref="NoResultException">It is not made of terms whose recurrences Fps knows.</exception>
    public ShiftElement Read(Expr expression) => Read(expression, 1);

    /// <summary>Null if it is not linear.</summary>
    public IndexForm? ReadForm(Expr expression)
    {
        if (!Varies(expression))
        {
            return IndexForm.Of(Field.Read(expression));
        }

        if (expression is SymbolExpr)
        {
            return Array.Find(variables, variable => variable.Symbol.Equals(expression)).Value;
        }

        var isArithmetic = expression is SumExpr or ProductExpr;
        if (!isArithmetic && expression is not CallExpr { Name: "floor" or "ceil" or "mod" or "abs" or "min" or "max" })
        {
            return null;
        }

        if (ReadForms(expression.Children) is not { } parts)
        {
            return null;
        }

        return expression switch
        {
            SumExpr => parts.Aggregate((a, b) => a + b),
            ProductExpr when parts.Count(part => !part.IsConstant) > 1 => null,
            ProductExpr => parts.Aggregate((a, b) => a.IsConstant ? b * a.Constant : a * b.Constant),
            _ => parts.All(part => part.IsRational) ? ReadStep(((CallExpr)expression).Name, parts) : null,
        };
    }

    private static Expr Unrounded(Expr part) =>
        part switch
        {
            CallExpr { Name: "floor" or "ceil" } => Unrounded(part.Children[0]),
            CallExpr { Name: "mod" } => 0,
            _ => part.Map(Unrounded),
        };

    private static NoResultException Unknown(Expr part) =>
        new($"Fps knows no linear recurrence with polynomial coefficients for {part}.");

    private static IndexForm? Floor(IndexForm form) =>
        form.HasWholeSlopes ? form with { Constant = form.Constant.AsRational!.Value.Floor() } : null;

    private bool Varies(Expr expression) => Array.Exists(variables, variable => expression.DependsOn(variable.Symbol));

    private ImmutableArray<IndexForm>? ReadForms(ImmutableArray<Expr> expressions)
    {
        var forms = ImmutableArray.CreateBuilder<IndexForm>(expressions.Length);
        foreach (var expression in expressions)
        {
            if (ReadForm(expression) is not { } form)
            {
                return null;
            }

            forms.Add(form);
        }

        return forms.MoveToImmutable();
    }

    private IndexForm? ReadStep(string name, ImmutableArray<IndexForm> parts)
    {
        var x = parts[0];
        switch (name)
        {
            case "floor":
                return Floor(x);
            case "ceil":
                return Floor(-x) is { } floor ? -floor : null;
            case "mod":
                var modulus = parts[1].Constant;
                return parts[1].IsConstant && !modulus.IsZero && Floor(x * modulus.Inverse()) is { } quotient
                    ? x - (quotient * modulus)
                    : null;
            case "abs" when x.K.IsZero:
                return algebra.Lines.IsNonNegative(x) ? x : -x;
            case "min" or "max" when parts.All(part => part.K == x.K):
                return parts.Aggregate((a, b) => algebra.Lines.IsNonNegative(a - b) == (name == "max") ? a : b);
            default:
                return null;
        }
    }

    /// <summary>The power goes down to the factors, so that 1/Γ can be 0 where Γ has a pole.</summary>
    private ShiftElement Read(Expr expression, int power)
    {
        Budget.Check();
        if (expression is CallExpr call && ShiftAlgebra.IsQuotient(call.Name))
        {
            return algebra.Quotient(call.Name, ReadForms(call.Children) ?? throw Unknown(call), power);
        }

        switch (expression)
        {
            case ProductExpr:
                return expression.Children.Select(factor => Read(factor, power)).Aggregate((a, b) => a * b);
            case PowerExpr { Exponent: NumberExpr { Value.AsInt32: int exponent } } raised:
                Limits.Degree.Require(Math.Abs((double)exponent * power));
                return Read(raised.Base, exponent * power);
            default:
                var value = ReadBase(expression);
                var isBadDivisor = power < 0 && !value.IsZero && value.AsHypergeometric is null;
                return isBadDivisor ? throw Unknown(expression.Pow(power)) : algebra.Power(value, power);
        }
    }

    private ShiftElement ReadBase(Expr expression)
    {
        if (expression is SumExpr)
        {
            return ShiftElement.Sum(expression.Children.Select(Read));
        }

        if (ReadForm(expression) is { } form)
        {
            return ShiftElement.Of(algebra.Plane.ValueOf(form));
        }

        return expression switch
        {
            PowerExpr power => ReadExponential(power),
            CallExpr call => ReadCall(call),
            IndexedExpr term when algebra.Plane.GivenSequences.TryGetValue(term.Name, out var given) => algebra.Member(
                given.Family,
                ReadForm(term.Index) ?? throw Unknown(term)
            ),
            BinderExpr { Kind: Binder.Sum or Binder.Product } binder => ReadBinder(binder),
            PiecewiseExpr cases => Read(cases.Cases.FirstOrDefault(piece => Holds(piece.Condition)).Value ?? 0),
            _ => throw Unknown(expression),
        };
    }

    private ShiftElement ReadExponential(PowerExpr power)
    {
        if (Varies(power.Base) || ReadForm(power.Exponent) is not { } exponent)
        {
            throw Unknown(power);
        }

        var value = Field.Read(power.Base);
        return value.IsZero ? throw Unknown(power) : algebra.Exponential(value, exponent);
    }

    private ShiftElement ReadCall(CallExpr call)
    {
        if (ExponentialForm.Of(call) is { } exponentials)
        {
            return Read(exponentials);
        }

        var place = SequenceFamily.IndexPlace(call);
        if (call.Children.RemoveAt(place).Any(Varies) || ReadForm(call.Children[place]) is not { } x)
        {
            throw Unknown(call);
        }

        return call.Name == "exp"
            ? ShiftElement.Of(new(Field.Exp(x.N), Field.Exp(x.K), []), Field.Exp(x.Constant))
            : algebra.Member(SequenceFamily.Of(Field, call) ?? throw Unknown(call), x);
    }

    /// <summary>An inner sum or product is a sequence in one form: its upper bound, or the one variable that it holds.</summary>
    private ShiftElement ReadBinder(BinderExpr binder)
    {
        var (low, high) = (binder.Children[2], binder.Children[3]);
        if (binder is { Kind: Binder.Sum, Body: ProductExpr body })
        {
            var factors = body.Children.ToLookup(factor => !factor.DependsOn(binder.Variable) && Varies(factor));
            if (factors[true].Any())
            {
                var inner = binder.With([Expr.Product(factors[false]), binder.Variable, low, high]);
                return Read(Expr.Product(factors[true])) * Read(inner);
            }
        }

        var partial = binder.With([binder.Body, binder.Variable, low, 0]);
        if (!Varies(partial) && ReadForm(high) is { IsWhole: true } bound)
        {
            var place = SymbolExpr.Fresh([partial, binder.Variable], "m", "n");
            var template = (BinderExpr)binder.With([binder.Body, binder.Variable, low, place]);
            SequenceFamily Family() => SequenceReader.FamilyOf(Field, template, place);

            // Only a bound that grows is sure to reach every undefined term.
            var isGrowing = bound.N.AsInt32 >= 0 && bound.K.AsInt32 >= 0 && !bound.IsConstant;
            return algebra.Member(isGrowing ? Family() : Auxiliary.Try(Family) ?? throw Unknown(binder), bound);
        }

        return Array.FindAll(variables, variable => binder.DependsOn(variable.Symbol)) is [var (symbol, value)]
            ? algebra.Member(SequenceReader.FamilyOf(Field, binder, symbol), value)
            : ReadPartialSum(binder)
                ?? throw new NoResultException($"Fps finds no recurrences in both indices for {binder}.");
    }

    /// <summary>An inner sum whose term holds at most the outer index, while its bounds may hold the outer counter too.</summary>
    private ShiftElement? ReadPartialSum(BinderExpr sum)
    {
        var (symbol, x) = variables[0];
        if (
            sum.Kind != Binder.Sum
            || variables.Skip(1).Any(variable => variable.Symbol != sum.Variable && sum.Body.DependsOn(variable.Symbol))
            || symbol == sum.Variable
            || x is not { IsWhole: true, K.IsZero: true }
            || ReadForms(sum.Outside) is not [{ IsWhole: true } low, { IsWhole: true } high]
        )
        {
            return null;
        }

        var count = high - low + 1;
        if (count.K.IsZero && !algebra.Lines.IsNonNegative(count))
        {
            return ShiftElement.Zero;
        }

        algebra.Lines.Require(count);
        var first = Varies(sum.Children[2])
            ? IndexedValue.BeyondZeros(Field, sum.Body, sum.Variable)
            : low.AsInt32!.Value;
        var family = PartialSumFamily.Of(Field, sum.Body, symbol, sum.Variable, first);
        if (!low.IsConstant)
        {
            algebra.Lines.Require(low - first);
        }

        return algebra.Member(family, x, high) - algebra.Member(family, x, low - 1);
    }

    private bool Holds(Expr condition)
    {
        if (condition is LogicExpr logic)
        {
            return logic.IsAnd ? logic.Children.All(Holds) : logic.Children.Any(Holds);
        }

        if (condition is not RelationExpr relation)
        {
            return condition == ConstantExpr.True ? true : throw Unknown(condition);
        }

        if (ReadForm(relation.Left - relation.Right) is not { IsRational: true } difference)
        {
            throw Unknown(condition);
        }

        // Off its line an equation fails. An inequality is taken as it is for large k.
        if (!difference.K.IsZero)
        {
            var side = difference.K.AsRational!.Value.Sign;
            algebra.Lines.Avoid(difference);
            if (relation.HoldsFor(1) != relation.HoldsFor(-1))
            {
                algebra.Lines.Require(difference * side);
            }

            return relation.HoldsFor(side);
        }

        var sign =
            (algebra.Lines.IsNonNegative(difference) ? 1 : 0) - (algebra.Lines.IsNonNegative(-difference) ? 1 : 0);
        return relation.HoldsFor(sign);
    }
}
