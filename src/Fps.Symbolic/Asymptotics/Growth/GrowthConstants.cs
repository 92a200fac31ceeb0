using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>
/// Lets numbers that are known only as balls take part in exact arithmetic, as generators of their own, and writes them as
/// decimals. The quotient of two terms with one such constant thus stays exact.
/// </summary>
internal sealed class GrowthConstants(ConstantField constants, int digits)
{
    private const int GuardBits = 24;

    // Fewer digits may be shown, but so many are worked out and checked.
    private const int LeastDigits = 15;

    // A coefficient that is longer than this reads better as a decimal.
    private const double MaxLength = 90;

    // Two numbers are taken for one only if both are known to so many bits.
    private const int SameBits = 64;

    private readonly List<Generator> numbers = [];
    private readonly Dictionary<Generator, SymbolExpr> names = [];

    public ConstantField Field => constants;

    public int Digits { get; private set; } = digits;

    /// <summary>Whether a constant that has been enclosed is also sought in closed form.</summary>
    public bool WantsExact { get; init; } = true;

    /// <summary>The accuracy that the digits need, with room for the arithmetic that follows.</summary>
    public int Bits => (int)Math.Ceiling(Math.Max(Digits, LeastDigits) * Math.Log2(10)) + GuardBits;

    /// <summary>The symbols for constants that depend on the parameters, with their values at the sample.</summary>
    public IEnumerable<(SymbolExpr Name, ComplexBall Value)> Named =>
        names.Select(entry => (entry.Value, entry.Key.Value(Bits)));

    /// <summary>A number for a ball. A part that cannot be told from 0 is left out, since it changes none of the digits.</summary>
    public Scalar Of(ComplexBall ball) => Real(ball.Re) + (Scalar.I * Real(ball.Im));

    /// <summary>The same for a value at the sample of the parameters, which is written as a symbol.</summary>
    public Scalar Unknown(ComplexBall ball, SymbolExpr index)
    {
        var value = Of(ball);
        foreach (var part in value.Generators.Where(part => numbers.Contains(part) && !names.ContainsKey(part)))
        {
            names[part] = SymbolExpr.Fresh([index, .. constants.Parameters, .. names.Values], "C", "K");
        }

        return value;
    }

    public bool IsNumerical(Scalar value) =>
        value.Generators.Any(part => numbers.Contains(part) && !names.ContainsKey(part));

    /// <summary>Whether it holds a root that is neither real nor written in radicals, and so has no readable real part.</summary>
    public bool HoldsComplexRoot(Scalar value) =>
        !value.IsParametric
        && value.Generators.Any(root => !root.IsReal && constants.Tower.Roots.FamilyOf(root) is not null);

    /// <summary>The same number, known by its ball alone.</summary>
    public Scalar Rounded(Scalar value) => Of(Enclose(value));

    public Expr Write(Scalar value)
    {
        if (IsNumerical(value))
        {
            return Decimal(value);
        }

        var named = value.Substitute(part => names.TryGetValue(part, out var name) ? constants.Parameter(name) : null);
        return ConstantWriter.Shortest(new FamiliarConstants(constants).Write(named), constants.Write(named));
    }

    /// <summary>A decimal also for a number whose exact form is too long to read.</summary>
    public Expr WriteShort(Scalar value)
    {
        var written = Write(value);
        var isLong = !value.IsRational && !written.Symbols().Any() && ConstantWriter.Length(written) > MaxLength;
        return isLong ? Decimal(value) : written;
    }

    /// <summary>A constant factor in its shortest form, which may be a root of its square or of its fourth power.</summary>
    public Expr WriteFactor(Scalar value)
    {
        var written = Write(value);
        if (
            value.IsRational
            || value.IsParametric
            || value.Generators.Any(numbers.Contains)
            || Enclose(value) is not { Im.ContainsZero: true } ball
        )
        {
            return written;
        }

        if (
            !written.Has(node =>
                node is PowerExpr { Exponent: NumberExpr { Value.IsInteger: false } }
                && node.Children[0] is not NumberExpr
            )
        )
        {
            return written;
        }

        var sign = ball.Re.IsNegative ? -1 : 1;
        var square = value * value;
        var root = sign * constants.Write(square).Sqrt();
        if (square.TopAlgebraic is null)
        {
            // Constants of their own are free of the roots that were met on the way.
            var scratch = new ConstantField();
            FamiliarConstants.Prepare(scratch);
            return ConstantWriter.Shortest(written, new GrowthConstants(scratch, Digits).Write(scratch.Read(root)));
        }

        var fourth = square * square;
        var quarter = Expr.Number(new Rational(1, 4));
        var best = ConstantWriter.Shortest(
            root,
            fourth.Numerator.IsOne
                ? sign / constants.Write(fourth.Inverse()).Pow(quarter)
                : sign * constants.Write(fourth).Pow(quarter)
        );
        return ConstantWriter.Length(best) + 1 < ConstantWriter.Length(written) ? best : written;
    }

    public Expr Decimal(Scalar value)
    {
        var ball = Enclose(value);
        if (ball.Im.ContainsZero)
        {
            return Decimal(ball.Re);
        }

        var imaginary = (ball.Im.IsNegative ? -1 : 1) * Decimal(ball.Im.Abs()) * ConstantExpr.I;
        return ball.Re.ContainsZero ? imaginary : Decimal(ball.Re) + imaginary;
    }

    /// <summary>The same constants, written to enough digits for a check.</summary>
    public GrowthConstants WithUsualDigits()
    {
        if (Digits >= LeastDigits)
        {
            return this;
        }

        var copy = (GrowthConstants)MemberwiseClone();
        copy.Digits = LeastDigits;
        return copy;
    }

    public ComplexBall Enclose(Scalar value) =>
        value.Generators.Any(numbers.Contains) ? value.Evaluate(4 * Bits) : value.Approximate(Bits + GuardBits);

    /// <summary>The known digits. Zeros at their end stay, so that a number such as 1.000 does not look exact.</summary>
    private Expr Decimal(RealBall ball)
    {
        var written = BallEvaluator.ToDecimal(ball, Digits);
        if (
            written is not DecimalExpr { Digits: var text }
            || text.Contains('e', StringComparison.Ordinal)
            || ball.ContainsZero
        )
        {
            return written;
        }

        var known = Math.Min((int)((ball.AccurateBits - 1) * Math.Log10(2)), Digits);
        var missing = known - text.TrimStart('-', '0', '.').Count(char.IsAsciiDigit);
        var point = text.Contains('.', StringComparison.Ordinal) ? "" : ".";
        return missing <= 0 ? written : new DecimalExpr(text + point + new string('0', missing));
    }

    private Scalar Real(RealBall ball)
    {
        if (ball.ContainsZero)
        {
            return 0;
        }

        foreach (var known in ball.AccurateBits >= SameBits ? numbers : [])
        {
            var value = known.Value(Bits).Re;
            if (value.AccurateBits >= SameBits && value.Overlaps(ball.Abs()))
            {
                return ball.IsPositive ? Scalar.Of(known) : -Scalar.Of(known);
            }
        }

        var size = ball.Abs();
        var number = new Generator(constants.Tower.NextTranscendentalRank(), precision =>
            size.WithPrecision(Math.Max(precision, size.Precision))
        )
        {
            IsReal = true,
        };
        numbers.Add(number);
        return ball.IsPositive ? Scalar.Of(number) : -Scalar.Of(number);
    }
}
