using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>A factor times a series, whose coefficients stand under the power of 1/n that they multiply.</summary>
internal sealed record GrowthSeries(Expr Factor, SortedDictionary<Rational, Expr> Coefficients)
{
    /// <summary>The constant and the base in the factor, for a line with their digits.</summary>
    public IReadOnlyList<Expr> Numbers { get; init; } = [];

    /// <summary>The power of 1/n below which it has all its terms.</summary>
    public Rational Reach { get; init; }

    public Expr Sum(SymbolExpr n, Expr tail) =>
        AsymptoticAnswer.Times(
            Factor,
            Expr.Sum(
                Coefficients
                    .Select(term => QuotientLayout.DivisorsLast(term.Value * n.Pow(Expr.Number(-term.Key))))
                    .Append(tail)
            )
        );
}

/// <summary>Writes the terms of one residue class as a textbook would: a constant, the growth, and a series that starts with 1.</summary>
internal sealed class GrowthWriter(GrowthConstants constants, SymbolExpr n, int modulus, int residue)
{
    private const double MaxBoundLength = 16;

    private ConstantField Field => constants.Field;

    private Expr Counter => (n - residue) / modulus;

    /// <summary>One series for each rate. Those of conjugate rates combine to a cosine and a sine.</summary>
    public List<GrowthSeries> Write(LeadingTerms set)
    {
        var groups = set
            .Kept.GroupBy(term => (term.Rate, term.Power - FunctionValues.RationalPart(term.Power)))
            .Select(group => group.ToList())
            .ToList();
        List<GrowthSeries> written = [];
        while (groups.Count > 0)
        {
            var group = groups[0];
            groups.RemoveAt(0);
            var gap = (set.Lead.Power - group[0].Power).AsRational
                ?? (int)Math.Round(LeadingTerms.Gap(set.Lead, group[0])!.Value + 0.499);
            var reach = set.Order - gap;
            if (
                groups.Find(other => AreConjugate(group, other)) is { } mirror
                && InRealForm(group, mirror) is { } waves
            )
            {
                groups.Remove(mirror);
                written.AddRange(waves.Select(wave => wave with { Reach = wave.Reach + reach }));
                continue;
            }

            var lead = group[0];
            var inverse = lead.Coefficient.Inverse();
            written.Add(
                Series(lead.Coefficient, lead.Rate, lead.Power, group, term => term.Coefficient * inverse, 1) with
                {
                    Reach = reach,
                }
            );
        }

        return written;
    }

    /// <summary>The growth of a term, without its coefficient.</summary>
    public Expr Shape(GrowthTerm term) =>
        QuotientLayout.DivisorsLast(
            Factor(null, term.Rate, term.Power).Factor * Expr.Call("ln", n).Pow(term.Logarithms)
        );

    /// <summary>The size of a term over n^order, with so many logarithms.</summary>
    public Expr Size(GrowthTerm term, int order, int logarithms)
    {
        Scalar RealPart(Scalar value) => Parts(value) is var (real, _) ? real : value;
        var rate = new GrowthRate(term.Rate.Factorials, Modulus(term.Rate.Base))
        {
            Exponent = [.. term.Rate.Exponent.Select(part => (part.Power, RealPart(part.Weight)))],
        };
        return Shape(new(rate, RealPart(term.Power) - order, logarithms, 1));
    }

    /// <summary>A bound of a term that is exponentially smaller than another. A base in decimals gives way to a simple fraction above it.</summary>
    public Expr SizeBelow(GrowthTerm term, GrowthTerm larger)
    {
        var own = Modulus(term.Rate.Base);
        if (
            !own.IsParametric
            && !larger.Rate.Base.IsParametric
            && ConstantWriter.Length(constants.Write(own)) is var length
            && (constants.IsNumerical(own) || length > MaxBoundLength)
        )
        {
            var size = Math.Pow(own.ToComplex().Magnitude, 1.0 / modulus);
            var ratio =
                term.Rate.Factorials == larger.Rate.Factorials
                    ? Math.Pow(larger.Rate.Base.ToComplex().Magnitude, 1.0 / modulus) / size
                    : 2;
            if (ratio > 1 + 1e-6)
            {
                var above = Fractions.Simplest(size * Math.Pow(ratio, 0.001), size * Math.Pow(ratio, 0.2));
                return Shape(new(new(term.Rate.Factorials, above.Pow(modulus)), 0, 0, 1));
            }
        }

        // A remainder may hide logarithms, which one more power of n covers.
        return Size(term, term.Status == TermStatus.Remainder ? -1 : 0, term.Logarithms);
    }

    private static bool AreConjugate(List<GrowthTerm> first, List<GrowthTerm> second)
    {
        static bool Mirror(Scalar a, Scalar b) =>
            a.IsParametric || b.IsParametric
                ? a.Conjugate() == b
                : a.Evaluate(256).Conjugate().Overlaps(b.Evaluate(256));
        static bool Match(GrowthTerm a, GrowthTerm b) =>
            Mirror(a.Rate.Base, b.Rate.Base)
            && a.Rate.PowersWith(b.Rate).All(power => Mirror(a.Rate.WeightOf(power), b.Rate.WeightOf(power)))
            && Mirror(a.Power, b.Power)
            && a.Logarithms == b.Logarithms
            && a.Coefficient.Evaluate(256).Conjugate().Overlaps(b.Coefficient.Evaluate(256));
        return first.Count == second.Count && first.Zip(second).All(pair => Match(pair.First, pair.Second));
    }

    /// <summary>The first imaginary part in the growth of a term, which tells it from its conjugate.</summary>
    private static double Turn(GrowthTerm term)
    {
        Scalar[] parts = [term.Rate.Base, .. term.Rate.Exponent.Select(part => part.Weight), term.Power];
        return parts.Select(part => part.Evaluate(128).Im).FirstOrDefault(turn => !turn.ContainsZero).ToDouble();
    }

    private (Scalar Re, Scalar Im)? Parts(Scalar value)
    {
        var isUnreadable = constants.HoldsComplexRoot(value) || (!value.IsParametric && value.Conjugate() is null);
        return (isUnreadable ? constants.Rounded(value) : value).Parts();
    }

    private Scalar Modulus(Scalar value)
    {
        if (!value.IsParametric && constants.Enclose(value) is { Im.ContainsZero: true } real)
        {
            return real.Re.IsNegative ? -value : value;
        }

        if (value.Conjugate() is { } mirror && (value * mirror).IsOne)
        {
            return 1;
        }

        if (constants.IsNumerical(value) || constants.HoldsComplexRoot(value))
        {
            var size = constants.Enclose(value).Abs();
            return !constants.IsNumerical(value) && value.Evaluate(512).Abs().Overlaps(1) ? 1 : constants.Of(size);
        }

        if (Field.WeakSign(value) is int sign)
        {
            return sign * value;
        }

        return !value.IsReal && value.Conjugate() is { } other
            ? Field.Power(value * other, Rational.Half)
            : Field.Call("abs", value);
    }

    private Scalar? Argument(Scalar value)
    {
        if (!value.IsParametric && (constants.IsNumerical(value) || constants.HoldsComplexRoot(value)))
        {
            var turns = constants.Enclose(value).Arg() / RealBall.Pi(4 * constants.Bits);
            var isSimple = turns.AccurateBits > 64 && (turns * 5040).ContainsInteger;
            return isSimple
                ? Scalar.Pi * new Rational((turns * 5040).NearestInteger(), 5040)
                : constants.Of(constants.Enclose(value).Arg());
        }

        return value.Conjugate() is null || constants.Named.Any() ? null : Field.Logarithms.TryArgument(value);
    }

    private List<GrowthSeries>? InRealForm(List<GrowthTerm> first, List<GrowthTerm> second) =>
        Turn(first[0]) > 0 ? InRealForm(first) ?? InRealForm(second) : InRealForm(second) ?? InRealForm(first);

    /// <summary>2 Re Σ terms, as an amplitude with a cosine and a sine; null if the real and imaginary parts are not known.</summary>
    private List<GrowthSeries>? InRealForm(List<GrowthTerm> terms)
    {
        var lead = terms[0];
        var isStill = lead.Rate.Base.IsReal;
        var angle = isStill ? 0 : Argument(lead.Rate.Base);
        var weights = lead.Rate.Exponent.Select(part => (part.Power, Parts: Parts(part.Weight))).ToList();
        if (
            angle is null
            || Parts(lead.Power) is not var (power, twist)
            || Parts(lead.Coefficient) is not var (re, im)
            || weights.Exists(part => part.Parts is null)
        )
        {
            return null;
        }

        // The first coefficient is amplitude · exp(i · phase), with a phase only if it is neither real nor imaginary.
        var phase = re.IsZero || im.IsZero ? null : Argument(re + (Scalar.I * im));
        var amplitude =
            phase is not null ? Modulus(re + (Scalar.I * im))
            : re.IsZero ? im
            : re;
        var inverse = (
            phase is not null || im.IsZero ? lead.Coefficient
            : re.IsZero ? -Scalar.I * lead.Coefficient
            : re
        ).Inverse();
        var ratios = terms.ToDictionary(term => term, term => Parts(term.Coefficient * inverse));
        if (ratios.ContainsValue(null))
        {
            return null;
        }

        var rate = new GrowthRate(lead.Rate.Factorials, isStill ? lead.Rate.Base : Modulus(lead.Rate.Base))
        {
            Exponent = [.. weights.Select(part => (part.Power, part.Parts!.Value.Re))],
        };
        var argument = Expr.Sum([
            modulus == 1 ? Times(angle, n) : Times(angle / modulus, n - residue),
            .. weights.Select(part => Times(part.Parts!.Value.Im, n.Pow(Expr.Number(part.Power)))),
            Times(twist, Expr.Call("ln", n)),
            phase is null ? 0 : constants.WriteShort(phase),
        ]);
        var cosine = Series(
            2 * amplitude,
            rate,
            power,
            terms,
            term => ratios[term]!.Value.Re,
            Expr.Call("cos", argument)
        );
        var sine = Series(
            -2 * amplitude,
            rate,
            power,
            terms,
            term => ratios[term]!.Value.Im,
            Expr.Call("sin", argument)
        );
        List<GrowthSeries> both = re.IsZero ? [sine, cosine] : [cosine, sine];
        return both.FindAll(series => series.Coefficients.Count > 0);
    }

    private Expr Times(Scalar constant, Expr factor) => QuotientLayout.DivisorsLast(constants.Write(constant) * factor);

    private GrowthSeries Series(
        Scalar constant,
        GrowthRate rate,
        Scalar power,
        List<GrowthTerm> terms,
        Func<GrowthTerm, Scalar> ratio,
        Expr wave
    )
    {
        var shown = terms.FindAll(term => !ratio(term).IsZero);
        if (shown.Count == 0)
        {
            return new(0, []);
        }

        // The sine beside a cosine starts later, and its series too is made to start with 1.
        var offset = (terms[0].Power - shown[0].Power).AsRational!.Value;
        var first = ratio(shown[0]);
        var inverse = first.Inverse();
        SortedDictionary<Rational, Expr> coefficients = [];
        foreach (var term in shown)
        {
            var gap = (shown[0].Power - term.Power).AsRational!.Value;
            var written = QuotientLayout.DivisorsLast(
                constants.WriteShort(ratio(term) * inverse) * Expr.Call("ln", n).Pow(term.Logarithms)
            );
            coefficients[gap] = coefficients.GetValueOrDefault(gap, 0) + written;
        }

        var (factor, numbers) = Factor(constant * first, rate, power - offset);
        return new(QuotientLayout.DivisorsLast(factor * wave), coefficients)
        {
            Numbers = offset.IsZero ? numbers : [],
            Reach = -offset,
        };
    }

    /// <summary>Without a constant, it is right only up to a constant factor.</summary>
    private (Expr Factor, List<Expr> Numbers) Factor(Scalar? constant, GrowthRate rate, Scalar power)
    {
        var isNegative = rate.Base.IsParametric
            ? Field.WeakSign(rate.Base) < 0
            : constants.Enclose(rate.Base) is { Im.ContainsZero: true, Re.IsNegative: true }
                && !constants.Write(rate.Base).Has(node => node is BinderExpr);
        var size = isNegative ? -rate.Base : rate.Base;
        var counter = Counter;
        if (modulus > 1 && Root(size) is { } root)
        {
            size = root;
            constant = constant is null ? null : constant / root.Pow(residue);
            counter = n;
        }

        var shift = counter == n && constant is not null ? BestShift(constant, size) : 0;
        var written = constant is null ? 1 : constants.WriteFactor(constant / size.Pow(shift));
        var exponent = Expr.Sum(rate.Exponent.Select(part => Times(part.Weight, n.Pow(Expr.Number(part.Power)))));
        var (geometric, shownBase) = Geometric(size, counter + shift);
        Expr[] factors =
        [
            written,
            isNegative ? ((Expr)(-1)).Pow(Counter) : 1,
            Expr.Call("factorial", n).Pow(Expr.Number(rate.Factorials)),
            geometric,
            exponent.Equals(0) ? 1 : Expr.Call("exp", exponent),
            n.Pow(constants.Write(power)),
        ];
        return (QuotientLayout.DivisorsLast(Expr.Product(factors)), [written, shownBase]);
    }

    /// <summary>The positive root of the base for one step of n; null if it has none that reads well.</summary>
    private Scalar? Root(Scalar size)
    {
        if (!size.IsReal || (size.IsParametric ? Field.WeakSign(size) != 1 : constants.HoldsComplexRoot(size)))
        {
            return null;
        }

        if (constants.IsNumerical(size))
        {
            return constants.Of(
                constants.Enclose(size).Pow(ComplexBall.From(new Rational(1, modulus), 4 * constants.Bits))
            );
        }

        var root = PrincipalPowers.TryRadical(Field, size, new Rational(1, modulus));
        return
            root is not null && ConstantWriter.Length(Field.Write(root)) <= ConstantWriter.Length(Field.Write(size)) + 1
            ? root
            : null;
    }

    /// <summary>The power of the base that makes the constant shortest, as in 2 (2/π)^(n + 1).</summary>
    private int BestShift(Scalar constant, Scalar size)
    {
        if (size.IsRational)
        {
            return !size.IsOne && (constant == size || constant == -size) ? 1 : 0;
        }

        if (constants.IsNumerical(size) || constants.IsNumerical(constant))
        {
            return 0;
        }

        int[] shifts = [0, 1, 2, -1];
        double Length(int shift) =>
            constant / size.Pow(shift) is { IsRational: false } rest
                ? ConstantWriter.Length(constants.WriteFactor(rest)) * (shift == 0 ? 1 : 1.4)
                : 0;
        return shifts.MinBy(Length);
    }

    /// <summary>size^exponent, as a quotient if the inverse of the base is shorter.</summary>
    private (Expr Power, Expr Base) Geometric(Scalar size, Expr exponent)
    {
        if (size.IsOne)
        {
            return (1, 1);
        }

        var written = constants.Write(size);
        if (!size.Denominator.IsOne && size.Numerator.IsOne)
        {
            var inverse = constants.Write(size.Inverse());
            return (new PowerExpr(inverse.Pow(exponent), -1), inverse);
        }

        return (written.Pow(exponent), written);
    }
}
