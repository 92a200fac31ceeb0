using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Summation;

/// <summary>Reads an expression in an integer index as a sum of m-fold hypergeometric terms.</summary>
internal sealed class TermReader
{
    private const int MaxModulus = 360;

    private readonly ConstantField field;
    private readonly SymbolExpr index;
    private int from;

    private TermReader(ConstantField field, SymbolExpr index) => (this.field, this.index) = (field, index);

    /// <summary>The terms, and an index from which the expression is defined and equal to their sum; null if it is not written as such a sum.</summary>
    public static (ImmutableArray<HypergeometricTerm> Terms, int From)? TryRead(
        ConstantField field,
        Expr expression,
        SymbolExpr index
    )
    {
        var (reader, terms) = (new TermReader(field, index), new List<HypergeometricTerm>());
        var period = reader.Period(expression);
        if (period > MaxModulus)
        {
            return null;
        }

        var modulus = (int)period;
        for (var residue = 0; residue < modulus; residue++)
        {
            if (reader.Read(expression.Replace(index, (modulus * index) + residue)) is not { } section)
            {
                return null;
            }

            terms.AddRange(section.Select(term => term.Spread(modulus, residue)));
        }

        return (
            [.. terms],
            modulus * terms.SelectMany(term => term.Poles).Select(n => (n / modulus) + 1).Append(reader.from).Max()
        );
    }

    private static ImmutableArray<HypergeometricTerm> Rational(RationalFunction value) =>
        value.IsZero ? [] : [TermAlgebra.Of(value)];

    /// <summary>A modulus on whose residue classes the arguments of floors and factorials move in whole steps.</summary>
    private BigInteger Period(Expr expression) =>
        expression
            .Nodes()
            .OfType<CallExpr>()
            .Where(call => call.DependsOn(index))
            .SelectMany(call =>
                call.Name switch
                {
                    "floor" or "ceil" or "gamma" or "factorial" or "binomial" or "pochhammer" => call.Children,
                    "factorial2" => [call.Children[0] / 2],
                    "mod" => [call.Children[0] / call.Children[1]],
                    _ => [],
                }
            )
            .Select(argument =>
                RationalReader.TryRead(field, argument, index)?.Numerator[1].AsRational?.Denominator ?? 1
            )
            .Aggregate(BigInteger.One, Integers.Lcm);

    private ImmutableArray<HypergeometricTerm>? Read(Expr expression)
    {
        if (!expression.DependsOn(index))
        {
            return Rational(field.Read(expression));
        }

        switch (expression)
        {
            case SymbolExpr:
                return Rational(RationalFunction.X);
            case SumExpr or ProductExpr:
                var parts = expression.Children.Select(Read).ToList();
                return parts.Exists(part => part is null) ? null
                    : expression is SumExpr ? HypergeometricTerm.Merge(parts.SelectMany(part => part!.Value))
                    : parts.Select(part => part!.Value).Aggregate(TermAlgebra.Multiply);
            case PowerExpr power:
                return ReadPower(power);
            case PiecewiseExpr piecewise:
                return ReadCases(piecewise);
            case CallExpr call:
                return ExponentialForm.Of(call) is { } exponentials ? Read(exponentials)
                    : KnownFunctions.Find(call.Name)?.Definition?.Invoke(call.Children) is { } definition
                    && call.Name != "factorial"
                        ? Read(definition)
                    : ReadCall(call);
            default:
                return null;
        }
    }

    /// <summary>Cases by residue class, of which one applies on the whole class that is being read.</summary>
    private ImmutableArray<HypergeometricTerm>? ReadCases(PiecewiseExpr piecewise)
    {
        foreach (var (value, condition) in piecewise.Cases)
        {
            if (condition == ConstantExpr.True)
            {
                return Read(value);
            }

            if (
                condition is not RelationExpr relation
                || ReadLinear(relation.Left - relation.Right) is not { Degree: <= 0, IsRational: true } difference
            )
            {
                return null;
            }

            if (relation.HoldsFor(difference[0].AsRational!.Value.Sign))
            {
                return Read(value);
            }
        }

        return [];
    }

    /// <summary>The expression as a polynomial of degree at most 1.</summary>
    private Poly? ReadLinear(Expr expression) =>
        Read(expression) switch
        {
            [] => Poly.Zero,
            [{ Multiplier: { IsPolynomial: true, Degree: <= 1 } } term] when TermAlgebra.IsRational(term) =>
                term.Multiplier.Numerator,
            _ => null,
        };

    private ImmutableArray<HypergeometricTerm>? ReadPower(PowerExpr power)
    {
        if (ReadLinear(power.Exponent) is not { } exponent || Read(power.Base) is not { } terms)
        {
            return null;
        }

        if (exponent.Degree <= 0 && exponent[0].AsInt32 is int count)
        {
            if (count < 0 && terms is [var divisor])
            {
                StartBeyond(divisor.Multiplier.Numerator);
                (terms, count) = ([TermAlgebra.Inverse(divisor)], -count);
            }

            return count < 0 ? null : Powers.Raise(terms, count, Rational(1), TermAlgebra.Multiply);
        }

        return terms is [{ Multiplier.AsConstant: { } value } term] && TermAlgebra.IsRational(term)
            ? [new(field.Power(value, exponent[0]), field.Power(value, exponent[1]))]
            : null;
    }

    private ImmutableArray<HypergeometricTerm>? ReadCall(CallExpr call)
    {
        var arguments = call
            .Children.Select(argument => argument is ListExpr ? null : ReadLinear(argument))
            .OfType<Poly>()
            .ToList();
        if (arguments.Count < call.Children.Length)
        {
            return null;
        }

        var (x, y) = (arguments[0], arguments[^1]);
        return call.Name switch
        {
            "exp" => [new(field.Exp(x[0]), field.Exp(x[1]))],
            "floor" or "ceil" when x[1].AsInt32 is not null && !x.IsParametric => Rational(
                new Poly([field.Call(call.Name, x[0]), x[1]])
            ),
            "mod" when y.Degree == 0 && (x[1] / y[0]).AsInt32 is not null && !x.IsParametric => Rational(
                field.Call("mod", x[0], y[0])
            ),
            "fibonacci" when x[0].AsInt32 is int offset && x[1].AsInt32 is int step => Binet(step, offset),
            "gamma" => GammaQuotient(call, 1, (x, 1)),
            "factorial" => GammaQuotient(call, 1, (x + 1, 1)),
            "factorial2" when (x[1] / 2).AsInt32 is int half => GammaQuotient(
                call,
                ((Scalar)2).Pow(half),
                ((x + 2) * (Scalar)Numbers.Rational.Half, 1)
            ),
            "pochhammer" => GammaQuotient(call, 1, (x + y, 1), (x, -1)),
            "binomial" => GammaQuotient(call, 1, (x + 1, 1), (y + 1, -1), (x - y + 1, -1)),
            _ => null,
        };
    }

    private ImmutableArray<HypergeometricTerm> Binet(int step, int offset)
    {
        var root = field.Power(5, Numbers.Rational.Half);
        return HypergeometricTerm.Merge(
            new[] { root, -root }.Select(r => new HypergeometricTerm(
                ((1 + r) / 2).Pow(offset) / r,
                ((1 + r) / 2).Pow(step)
            ))
        );
    }

    /// <summary>The Gamma factors give the quotient of consecutive values, and one value beyond their sign changes fixes the constant.</summary>
    private ImmutableArray<HypergeometricTerm>? GammaQuotient(
        CallExpr call,
        Scalar scale,
        params (Poly Argument, int Exponent)[] factors
    )
    {
        RationalFunction ratio = scale;
        var first = 0;
        foreach (var (argument, exponent) in factors)
        {
            if (argument[1].AsInt32 is not int step)
            {
                return null;
            }

            foreach (var linear in Enumerable.Range(Math.Min(step, 0), Math.Abs(step)).Select(j => argument + j))
            {
                Budget.Check();
                first = RationalRoots.Integers(linear).Select(root => root + 1).Append(first).Max();
                ratio *= ((RationalFunction)linear).Pow(exponent * Math.Sign(step));
            }
        }

        var term = HypergeometricSolutions.TermOf(ratio);
        from = Math.Max(from, first);
        return IndexedValue.At(field, call, index, first) is not { } value ? null
            : value.IsZero ? []
            : [term.Times(value / term.At(first)!)];
    }

    private void StartBeyond(Poly divisor) =>
        from = RationalRoots.Integers(divisor).Select(root => root + 1).Append(from).Max();
}
