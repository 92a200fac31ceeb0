using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using static Fps.Extraction.Products;

namespace Fps.Extraction;

/// <summary>Finds the table of the powers of a function of s, from those of the basic functions that it is made of.</summary>
internal sealed class PowerTableReader(LocalFunctions functions)
{
    /// <summary>Sums that are nested more deeply are no formula that a person can read.</summary>
    public const int MaxDepth = 2;

    private const int MaxSummands = 8;

    private ConstantField Field => functions.Field;

    private SymbolExpr Variable => functions.Variable;

    private static Expr Minus => -1;

    /// <summary>Null if Fps knows no such formula.</summary>
    public PowerTable? Read(Expr function)
    {
        Budget.Check();
        var table = Quotient(function) is { } rational
            ? OfRational(rational)
            : function switch
            {
                ProductExpr => Product(function.Children.Select(Read)),
                PowerExpr power => OfPower(power),
                SumExpr => OfSum(function),
                CallExpr { Children: [var argument] } call => OfCall(call.Name, argument),
                _ => null,
            };
        return table is { Depth: <= MaxDepth } ? table : null;
    }

    private static PowerTable? Product(IEnumerable<PowerTable?> factors)
    {
        var product = PowerTable.Monomial(1, 0);
        foreach (var factor in factors)
        {
            if (factor is null || product.Times(factor) is not { Depth: <= MaxDepth } next)
            {
                return null;
            }

            product = next;
        }

        return product;
    }

    private RationalFunction? Quotient(Expr function) => RationalReader.TryRead(Field, function, Variable);

    /// <summary>The a and j of a function c + a s^j, with its c; null for any other.</summary>
    private (Scalar Offset, Scalar Multiple, int Power)? Affine(Expr function)
    {
        if (Quotient(function) is not { IsPolynomial: true, Degree: > 0, Numerator: var polynomial })
        {
            return null;
        }

        return (polynomial - polynomial[0]).IsMonomial ? (polynomial[0], polynomial.Leading, polynomial.Degree) : null;
    }

    private PowerTable? OfRational(RationalFunction function)
    {
        if (function.IsZero)
        {
            return null;
        }

        return Product([OfPolynomial(function.Numerator), OfPolynomial(function.Denominator)?.Pow(Field, -1)]);
    }

    private PowerTable? OfPolynomial(Poly polynomial)
    {
        if (OfBinomialPower(polynomial) is { } simple)
        {
            return simple;
        }

        var powers = Enumerable.Range(0, polynomial.Degree + 1).Where(k => !polynomial[k].IsZero).Reverse().ToList();
        if (powers.Count > MaxSummands)
        {
            return null;
        }

        foreach (var power in powers)
        {
            var rest = OfBinomialPower(polynomial - Poly.Monomial(polynomial[power], power));
            if (rest?.Plus(Field, polynomial[power], power) is { } sum)
            {
                return sum;
            }
        }

        var parts = PolyFactoring
            .Factor(polynomial)
            .Select(part => OfBinomialPower(part.Factor.Pow(part.Multiplicity)));
        return Product(parts)?.Times(polynomial.Leading)
            ?? OfTerms(polynomial - Poly.Monomial(polynomial.Leading, polynomial.Degree))
                ?.Plus(Field, polynomial.Leading, polynomial.Degree);

        PowerTable? OfTerms(Poly rest) => powers.Count <= MaxDepth + 2 ? OfPolynomial(rest) : null;
    }

    /// <summary>Of c s^i (1 + b s^j)^m.</summary>
    private PowerTable? OfBinomialPower(Poly polynomial)
    {
        var valuation = polynomial.Valuation;
        var lead = polynomial[valuation];
        if (polynomial.IsMonomial)
        {
            return PowerTable.Monomial(lead, valuation);
        }

        var unit = polynomial.TimesPower(-valuation) * lead.Inverse();
        var stride = unit.Stride;
        var count = unit.Degree / stride;
        var slope = unit[stride] / count;
        if (slope.IsZero || !new Poly([1, slope]).Pow(count).Equals(unit.Deflate(stride)))
        {
            return null;
        }

        var b = Field.Write(slope);
        return new(lead, valuation, stride, (k, r) => Binomial(count * k, r) * b.Pow(r)) { IsGeneral = true };
    }

    private PowerTable? OfPower(PowerExpr power)
    {
        if (power.Exponent.DependsOn(Variable))
        {
            return power.Base.DependsOn(Variable) ? null : OfCall("exp", power.Exponent * Expr.Call("ln", power.Base));
        }

        var exponent = Field.Read(power.Exponent);
        if (Read(power.Base) is not { } table || (exponent * table.Valuation).AsInt32 is not int valuation)
        {
            return null;
        }

        // The series of the power itself knows which branch is meant.
        var raised = table.Pow(Field, exponent);
        return raised is null || exponent.AsInt32 is not null
            ? raised
            : raised with
            {
                Constant = functions.Expansion(power)[valuation],
                Valuation = valuation,
            };
    }

    /// <summary>Of a monomial plus one function that is not rational.</summary>
    private PowerTable? OfSum(Expr sum)
    {
        var isRational = sum.Children.ToLookup(term => Quotient(term) is not null);
        if (isRational[false].ToList() is not [var other] || Quotient(Expr.Sum(isRational[true])) is not { } rest)
        {
            return null;
        }

        if (rest.IsZero)
        {
            return Read(other);
        }

        if (!rest.Numerator.IsMonomial || !rest.Denominator.IsMonomial)
        {
            return Affine(Expr.Sum(isRational[true])) is var (offset, multiple, power)
                ? WithConstant(other, offset)?.Plus(Field, multiple, power)
                : null;
        }

        var named = rest.AsConstant is { } constant ? WithConstant(other, constant) : null;
        return named ?? Read(other)?.Plus(Field, rest.Numerator.Leading, rest.Valuation);
    }

    /// <summary>The sums with a constant that have a table of their own: e^z − 1, cos z − 1 and 1 ± √(1 + z).</summary>
    private PowerTable? WithConstant(Expr term, Scalar constant)
    {
        var (free, function) = FactorOrder.Split(term, Variable);
        if (
            function is not (CallExpr { Children.Length: 1 } or PowerExpr)
            || Affine(function.Children[0]) is not var (offset, a, j)
        )
        {
            return null;
        }

        var weight = Field.Read(free);
        switch (function)
        {
            case CallExpr { Name: "exp" } when (constant + (weight * Field.Exp(offset))).IsZero:
                return Stirling("stirling2", a, j).Times(-constant);
            case CallExpr { Name: "cos" or "cosh" } call when offset.IsZero && (constant + weight).IsZero:
                var sign = call.Name == "cos" ? -1 : 1;
                return Sine(sign, a / 2, j).Pow(Field, 2)!.Times(2 * sign * weight);
            case PowerExpr { Exponent: NumberExpr half } when half.Value == Rational.Half && !offset.IsZero:
                var start = weight * functions.Expansion(function)[0];
                var z = -a / (4 * offset);
                if ((start + constant).IsZero)
                {
                    return Catalan(z, j, 1) with { Constant = 2 * constant * z, Valuation = j };
                }

                return start == constant ? Catalan(z, j, -1).Times(2 * constant) : null;
            default:
                return null;
        }
    }

    private PowerTable? OfCall(string name, Expr argument)
    {
        if (Affine(argument) is not var (offset, a, j))
        {
            return null;
        }

        var rate = Field.Write(a);
        return (name, offset.IsZero) switch
        {
            ("exp", _) => new(Field.Exp(offset), 0, j, (k, r) => rate.Pow(r) * k.Pow(r) / Factorial(r))
            {
                IsGeneral = true,
            },
            ("ln", _) when offset.IsOne => Stirling("stirling1", a, j),
            ("ln", false) when Field.WeakSign(offset) > 0 => Stirling("stirling1", a / offset, j)
                .Plus(Field, Field.Log(offset), 0),
            ("sin" or "sinh", true) => Sine(name == "sin" ? -1 : 1, a, j),
            ("cos" or "cosh", true) => Cosine(name == "cos" ? -1 : 1, a, j),
            ("sin" or "cos", false) => WithPhase(name, offset, a, j),
            ("atan" or "atanh", true) => Arctangent(name == "atan" ? -1 : 1, a, j),
            ("sec" or "csc" or "sech" or "csch", _) => OfCall(Reciprocal(name), argument)?.Pow(Field, -1),

            // Corless, Gonnet, Hare, Jeffrey and Knuth 1996.
            ("lambertw", true) => new(a, j, j, (k, r) => (-rate).Pow(r) * k * (k + r).Pow(r - 1) / Factorial(r))
            {
                IsGeneral = true,
                NeedsPositive = true,
            },
            _ => null,
        };

        static string Reciprocal(string name) => (name.StartsWith('s') ? "cos" : "sin") + name[3..];
    }

    /// <summary>Of ln(1 + z) and e^z − 1, at z = a s^j (DLMF 26.8.8 and 26.8.12).</summary>
    private PowerTable Stirling(string kind, Scalar a, int j)
    {
        var rate = Field.Write(a);
        return new(a, j, j, (k, r) => Factorial(k) * Expr.Call(kind, k + r, k) * rate.Pow(r) / Factorial(k + r));
    }

    /// <summary>Of C(z) or 1/C(z), where C = 1 + z C² generates the Catalan numbers.</summary>
    private PowerTable Catalan(Scalar z, int j, int direction)
    {
        var rate = Field.Write(z);
        Expr Term(Expr k, Expr r) => k * Expr.Call("binomial", (2 * r) + k, r) * rate.Pow(r) / ((2 * r) + k);
        if (direction > 0)
        {
            return new(1, 0, j, Term) { IsGeneral = true, NeedsPositive = true };
        }

        // This form of the same number has no pole at 2r = k.
        Expr Inverse(Expr k, Expr r) =>
            (Expr.Call("binomial", (2 * r) - k - 1, r) - Expr.Call("binomial", (2 * r) - k - 1, r - 1)) * rate.Pow(r);
        return new(1, 0, j, Inverse) { IsGeneral = true };
    }

    // The powers of sines and cosines are sums of exponentials. The sign is −1 for the circular functions.
    private PowerTable Sine(int sign, Scalar a, int j)
    {
        var rate = Field.Write(sign * a * a);
        Expr Sum(Expr k, Expr power) =>
            PowerTable.SumOver(0, 0, k, l => Minus.Pow(l) * Binomial(k, l) * (k - (2 * l)).Pow(power));
        Expr Term(Expr k, Expr r) => rate.Pow(r) * ((Expr)2).Pow(-k) * Sum(k, k + (2 * r)) / Factorial(k + (2 * r));
        return new(a, j, 2 * j, Term) { Depth = 1 };
    }

    private PowerTable Cosine(int sign, Scalar a, int j)
    {
        var rate = Field.Write(sign * a * a);
        Expr Sum(Expr k, Expr r) => PowerTable.SumOver(0, 0, k, l => Binomial(k, l) * (k - (2 * l)).Pow(2 * r));
        return new(1, 0, 2 * j, (k, r) => rate.Pow(r) * ((Expr)2).Pow(-k) * Sum(k, r) / Factorial(2 * r)) { Depth = 1 };
    }

    private PowerTable? WithPhase(string name, Scalar phase, Scalar a, int j)
    {
        var first = Field.Call(name, phase);
        var rate = Field.Write(a);
        Expr Wave(Expr k, Expr r, Expr l)
        {
            var angle = Writing.LinearForms.Collect(k - (2 * l)) * Field.Write(phase);
            var quarters = Writing.LinearForms.Collect(name == "sin" ? r - k : r);
            var wave = quarters.Equals(-1)
                ? Expr.Call("sin", angle)
                : Expr.Call("cos", angle + (quarters * ConstantExpr.Pi / 2));
            return Minus.Pow(name == "sin" ? l : 0) * Binomial(k, l) * (k - (2 * l)).Pow(r) * wave;
        }

        Expr Term(Expr k, Expr r) =>
            rate.Pow(r) * ((Expr)2).Pow(-k) * PowerTable.SumOver(0, 0, k, l => Wave(k, r, l)) / Factorial(r);
        return first.IsZero ? null : new(1, 0, j, Term) { First = first, Depth = 1 };
    }

    /// <summary>From 2 atanh z = ln(1 + 2z/(1 − z)).</summary>
    private PowerTable Arctangent(int sign, Scalar a, int j)
    {
        var rate = Field.Write(sign * a * a);
        Expr Part(Expr k, Expr n, Expr l) =>
            ((Expr)2).Pow(l - k) * Expr.Call("stirling1", l, k) * Binomial(n - 1, l - 1) / Factorial(l);
        Expr Term(Expr k, Expr r) =>
            rate.Pow(r) * Factorial(k) * PowerTable.SumOver(0, k, k + (2 * r), l => Part(k, k + (2 * r), l));
        return new(a, j, 2 * j, Term) { Depth = 1, NeedsPositive = true };
    }
}
