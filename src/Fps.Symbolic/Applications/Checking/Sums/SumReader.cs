using Fps.Constants;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>Turns a written series, under any indexing, into claims on the coefficient of each basis function.</summary>
internal sealed class SumReader
{
    private const int MaxTerms = 2000;
    private const int MaxPower = 40;

    private readonly ConstantField field;
    private readonly AnswerKey key;
    private readonly SumBasis basis;

    // All sums get this counter, which is possible since none lies inside another.
    private readonly SymbolExpr counter;

    private SumReader(ConstantField field, AnswerKey key, Expr written)
    {
        this.field = field;
        this.key = key;
        basis = key.Basis!;
        counter = SymbolExpr.Fresh([written, key.Index, .. key.Context], "k", "j");
    }

    public static List<Claim> Read(ConstantField field, AnswerKey key, Expr written) =>
        new SumReader(field, key, written).Claims(written);

    private List<Claim> Claims(Expr written)
    {
        List<Expr> parts = [];
        int? lowest = 0;
        foreach (var term in Terms(written))
        {
            var (stride, offset) = LineOf(term.Subscript);
            parts.Add(Contribution(term, stride, offset));
            var least = LowestSubscript(term, stride, offset);
            lowest = lowest is null || least is null ? null : Math.Min(lowest.Value, least.Value);
        }

        return basis.Claims(key, written, Expr.Sum(parts), lowest);
    }

    private NoResultException Unreadable(Expr part) =>
        new($"Fps cannot read {part} as a sum of multiples of {key.BasisFunction!(key.Index)}.");

    private List<SumTerm> Terms(Expr part)
    {
        Budget.Check();
        if (!part.DependsOn(basis.Variable))
        {
            return basis.StartsWithOne ? [new(part, 0)] : throw Unreadable(part);
        }

        return basis.Read(field, part, counter)
            ?? part switch
            {
                SumExpr => [.. part.Children.SelectMany(Terms)],
                ProductExpr => OfProduct(part),
                PowerExpr power when basis.IsMultiplicative => OfPower(power),
                PiecewiseExpr piecewise => OfCases(piecewise),
                BinderExpr { Kind: Binder.Sum } sum => OfSum(sum),
                _ => throw Unreadable(part),
            };
    }

    private List<SumTerm> OfProduct(Expr product)
    {
        var constant = Expr.Product(product.Children.Where(factor => !factor.DependsOn(basis.Variable)));
        var factors = product.Children.Where(factor => factor.DependsOn(basis.Variable)).ToList();
        if (factors.Count > 1 && !basis.IsMultiplicative)
        {
            throw Unreadable(product);
        }

        var terms = factors.Select(Terms).Aggregate((left, right) => Multiply(left, right, product));
        return terms.ConvertAll(term => term with { Weight = constant * term.Weight });
    }

    private List<SumTerm> Multiply(List<SumTerm> left, List<SumTerm> right, Expr product)
    {
        var areBothSummed =
            left.Exists(term => term.Limits is not null) && right.Exists(term => term.Limits is not null);
        if (areBothSummed || left.Count * right.Count > MaxTerms)
        {
            throw Unreadable(product);
        }

        List<SumTerm> terms = [];
        foreach (var a in left)
        {
            foreach (var b in right)
            {
                terms.Add(new(a.Weight * b.Weight, a.Subscript + b.Subscript) { Limits = a.Limits ?? b.Limits });
            }
        }

        return terms;
    }

    private List<SumTerm> OfPower(PowerExpr power)
    {
        if (power.Exponent.DependsOn(basis.Variable))
        {
            throw Unreadable(power);
        }

        var terms = Terms(power.Base);
        if (terms is [{ Limits: null } term] && (basis.HasRoots || TryLine(power.Exponent) is not null))
        {
            return [new(term.Weight.Pow(power.Exponent), term.Subscript * power.Exponent)];
        }

        return power.Exponent is NumberExpr { Value.AsInt32: int count and > 0 and <= MaxPower }
            ? Enumerable.Repeat(terms, count).Aggregate((left, right) => Multiply(left, right, power))
            : throw Unreadable(power);
    }

    private List<SumTerm> OfCases(PiecewiseExpr piecewise)
    {
        List<SumTerm> terms = [];
        List<(Expr Value, Expr Condition)> earlier = [];
        foreach (var (value, condition) in piecewise.Cases)
        {
            if (condition.DependsOn(basis.Variable))
            {
                throw Unreadable(piecewise);
            }

            foreach (var term in value == 0 ? [] : Terms(value))
            {
                terms.Add(term with { Weight = new PiecewiseExpr([.. earlier, (term.Weight, condition)]) });
            }

            earlier.Add((0, condition));
        }

        return terms;
    }

    private List<SumTerm> OfSum(BinderExpr sum)
    {
        var (low, high) = (sum.Outside[0], sum.Outside[1]);
        var hasLimits =
            (WholeValue(low) is not null || low == -ConstantExpr.Infinity)
            && (WholeValue(high) is not null || high == ConstantExpr.Infinity);
        if (!hasLimits || sum.DependsOn(counter))
        {
            throw Unreadable(sum);
        }

        var terms = Terms(sum.Body.Replace(sum.Variable, counter));
        return terms.ConvertAll(term => term with { Limits = (low, high) });
    }

    private static int? WholeValue(Expr limit) =>
        (limit as NumberExpr)?.Value.AsInt32 is int value ? Limits.CheckedIndex(value) : null;

    private (int Stride, int Offset)? TryLine(Expr expression) =>
        RationalReader.TryRead(field, expression, counter) is { IsPolynomial: true, Degree: <= 1 } line
        && line.Numerator[1].AsInt32 is int stride and > -1000 and < 1000
        && line.Numerator[0].AsInt32 is int offset
            ? (stride, Limits.CheckedIndex(offset))
            : null;

    private (int Stride, int Offset) LineOf(Expr subscript)
    {
        if (TryLine(subscript) is { } line)
        {
            return line;
        }

        var shown = RationalReader.TryRead(field, subscript, counter) is { } rational
            ? field.Writer.Write(rational, counter)
            : subscript;
        throw new NoResultException(
            $"The series is a sum of multiples of {key.BasisFunction!(key.Index)} for whole numbers {key.Index}, but a term here "
                + $"has {key.Index} = {shown}. Fps compares terms whose {key.Index} has a form such as 2k + 1."
        );
    }

    /// <summary>What a term adds to the coefficient of index n.</summary>
    private PiecewiseExpr Contribution(SumTerm term, int stride, int offset)
    {
        var n = key.Index;
        if (term.Limits is not var (low, high))
        {
            return new([(term.Weight, RelationExpr.Equal(n, offset))]);
        }

        if (stride == 0)
        {
            var total = new BinderExpr(Binder.Sum, [term.Weight, counter, low, high]);
            return new([(total, RelationExpr.Equal(n, offset))]);
        }

        var k = (n - offset) / stride;
        List<Expr> conditions = [RelationExpr.Equal(Expr.Call("mod", n - offset, Math.Abs(stride)), 0)];
        if (low is NumberExpr)
        {
            conditions.Add(new RelationExpr(k, Relation.GreaterOrEqual, low));
        }

        if (high is NumberExpr)
        {
            conditions.Add(new RelationExpr(k, Relation.LessOrEqual, high));
        }

        return new([(term.Weight.Replace(counter, k), LogicExpr.And(conditions))]);
    }

    private static int? LowestSubscript(SumTerm term, int stride, int offset)
    {
        if (stride == 0 || term.Limits is not var (low, high))
        {
            return offset;
        }

        return (stride * WholeValue(stride > 0 ? low : high)) + offset;
    }
}
