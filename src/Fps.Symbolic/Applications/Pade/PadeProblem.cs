using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Local;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// A Padé approximant of a series in t^(1/q), worked out. A pole of the function takes its order out of the degree of the
/// denominator, so that the approximant of 1/f is still the reciprocal of that of f.
/// </summary>
internal sealed class PadeProblem
{
    private const int MaxDegree = 500;

    // So many terms beyond those that it must match are searched for the first that it does not.
    private const int SearchedTerms = 48;

    public PadeProblem(PuiseuxSeries series, int m, int n)
    {
        if (m < 0 || n < 0 || (long)m + n > MaxDegree)
        {
            throw new InvalidInputException(
                FormattableString.Invariant($"The degrees must not be negative, and their sum is at most {MaxDegree}.")
            );
        }

        // Logarithms that cancel, as in atan x at infinity, do no harm.
        if (!series.Problem.Local.IsPlain && series.Formulas?.All(part => part.Scale == Scale.One) != true)
        {
            throw new NoResultException(
                "Fps forms Padé approximants only of series in powers, without logarithms or other factors."
            );
        }

        Series = series;
        Degrees = (m, n);
        Pole = -Indices.Between(series.Start, 0).FirstOrDefault(k => !series.Value(Scale.One, k).IsZero);
        if (Pole > n)
        {
            throw new InvalidInputException(
                FormattableString.Invariant(
                    $"The function has a pole here, so the denominator needs a degree of at least {Pole}."
                )
            );
        }

        series.Problem.Local.To(series.Step * (Order + 1));
        Entry = PadeEntry.Of(Coefficient, m, n - Pole);
        var (top, bottom) = Entry.Cleared();
        Top = top;
        Bottom = bottom.TimesPower(Pole);
        IsExact =
            series.Problem.Element?.AsRational is { } rational
            && rational.Equals(RationalFunction.Of(Top.Inflate(series.Step), Bottom.Inflate(series.Step)));
        var end = Order + (2 * Pole) + SearchedTerms;
        Error = !IsExact && Entry.Error(Coefficient, end) is var (power, value) ? (power - Pole, value) : null;
        Contact = Error?.Power ?? (end - Pole);
    }

    public PuiseuxSeries Series { get; }

    public ConstantField Field => Series.Problem.Field;

    public (int M, int N) Degrees { get; }

    /// <summary>The order of the function's pole, else 0.</summary>
    public int Pole { get; }

    /// <summary>The entry of the function times t^Pole.</summary>
    public PadeEntry Entry { get; }

    /// <summary>The numerator as it is printed.</summary>
    public Poly Top { get; }

    /// <summary>The denominator as it is printed.</summary>
    public Poly Bottom { get; }

    /// <summary>Whether the approximant is the function itself.</summary>
    public bool IsExact { get; }

    /// <summary>The first term of the function less the approximant, if Fps found one.</summary>
    public (int Power, Scalar Coefficient)? Error { get; }

    /// <summary>The two series agree below this index.</summary>
    public int Contact { get; }

    /// <summary>The index below which an approximant of these degrees normally agrees with the function.</summary>
    public int Order => Degrees.M + Degrees.N + 1 - (2 * Pole);

    public Expr Formula => Bottom.IsOne ? Write(Top) : Write(Top) / Write(Bottom);

    /// <summary>A coefficient of the function times t^Pole.</summary>
    public Scalar Coefficient(int k) => Series.Value(Scale.One, k - Pole);

    /// <summary>A polynomial in ascending powers, from an index on.</summary>
    public Expr Write(Poly polynomial, int first = 0) =>
        Expr.Sum(
            polynomial.Coefficients.Select((c, k) => c.IsZero ? 0 : Series.Notation.Times(Field.Write(c), first + k))
        );

    /// <summary>Multiplies the series by Q as it is printed, and compares that with P up to the first term of the error.</summary>
    /// <exception cref="NoResultException">They differ, which is a fault.</exception>
    public Step Check(Expr numerator, Expr denominator, Step derivation)
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped.After(derivation);
        }

        Budget.Stage = "checking the approximant";
        var agreed = IsExact ? Order : Contact;
        var top = Expanded(numerator);
        var bottom = Expanded(denominator);
        for (var k = Math.Min(Series.Start, 0); k < Pole + (Error is null ? agreed : agreed + 1); k++)
        {
            var terms = Enumerable.Range(0, Degrees.N + 1).Select(j => bottom[j] * Series.Value(Scale.One, k - j));
            var expected = k == Pole + agreed ? Error!.Value.Coefficient * bottom[Pole] : 0;
            if (bottom[Pole].IsZero || Scalar.Sum(terms) - top[k] != expected)
            {
                throw NoResultException.Fault("the approximant does not have the series of the function");
            }
        }

        var verdict = Verdicts.Passed(
            "approximant",
            "the series of the printed quotient agrees with that of the function as stated"
        );
        return Step.Joining([verdict.After(derivation), new BranchCheck(Series.Problem).Run()]);
    }

    /// <summary>The first index below an end at which a formula has another coefficient than the function, with the two.</summary>
    public (int Index, Scalar Own, Scalar Other)? FirstDifference(Expr formula, int end)
    {
        var local = Expanded(formula);
        local.To(end);
        foreach (var k in Indices.Between(Math.Min(local.Start, Series.Start), end))
        {
            if (Series.Value(Scale.One, k) is var own && own != local[k])
            {
                return (k, own, local[k]);
            }
        }

        return null;
    }

    /// <summary>A formula in the variable, as one in the unit of the series.</summary>
    public Expr Moved(Expr formula)
    {
        var problem = Series.Problem;
        var power = problem.Variable.Pow(Series.Ramification);
        return formula.Replace(
            problem.Variable,
            problem.Infinity == 0 ? problem.Point + power : problem.Infinity / power
        );
    }

    /// <summary>The assumptions, and that the terms of the series and Q(0) are neither undefined nor divided by 0.</summary>
    public IReadOnlyList<Expr> Conditions() =>
        new WrittenConditions(Field, Series.Index, 0).Complete([], () =>
            [
                .. Enumerable.Range(0, Order + Pole).Select(k => Field.Write(Coefficient(k))),
                Field.Write(Bottom[Pole].Inverse()),
                Field.Write(Error?.Coefficient ?? 0),
            ]
        );

    private LocalExpansion Expanded(Expr formula) => new(Field, Moved(formula), Series.Problem.Variable);
}
