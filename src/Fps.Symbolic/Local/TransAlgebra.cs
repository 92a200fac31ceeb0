using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>
/// Sums, products and sizes of transseries in X. As in Gruntz's algorithm for limits, the slower ln X counts as a constant:
/// it is a parameter of the field, so that a series may be divided by it.
/// </summary>
/// <param name="constants">The constants, with the assumption that the logarithm is large.</param>
/// <param name="variable">X.</param>
/// <param name="logarithm">The parameter that stands for ln X.</param>
/// <param name="isZero">Whether an amplitude is proved to vanish.</param>
internal sealed class TransAlgebra(
    ConstantField constants,
    SymbolExpr variable,
    SymbolExpr logarithm,
    Func<Expr, bool> isZero
)
{
    // An amplitude whose first terms vanish is tested for 0, and then searched this far.
    private const int FirstSearch = 3;
    private const int LastSearch = 24;
    private const int MaxTerms = 400;

    private readonly Dictionary<Expr, Amplitude> amplitudes = [];

    public ConstantField Field => constants;

    public SymbolExpr Variable => variable;

    public SymbolExpr Logarithm => logarithm;

    /// <summary>A part in the user's variable, for a message.</summary>
    public Func<Expr, Expr> Shown { get; init; } = part => part;

    /// <summary>Whether a bound may hide a power of ln X.</summary>
    public bool HasLooseBounds { get; private set; }

    public Amplitude SeriesOf(Expr amplitude) =>
        amplitudes.TryGetValue(amplitude, out var known)
            ? known
            : amplitudes[amplitude] = new(constants, amplitude, variable, constants.Read(logarithm));

    public Expr PowerOf(Scalar exponent) => variable.Pow(constants.Write(exponent));

    public bool HoldsLogarithm(Scalar value) => value.IsParametric && constants.Write(value).DependsOn(logarithm);

    /// <summary>The power of ln X that a value grows like; null if it is not rational in ln X.</summary>
    public int? DegreeInLogarithm(Scalar value) =>
        HoldsLogarithm(value) ? RationalReader.TryRead(constants, constants.Write(value), logarithm)?.Degree : 0;

    /// <summary>A term without an exponential as one expression.</summary>
    public Expr Flat(TransTerm term) => Tidy(PowerOf(term.Power) * term.Amplitude);

    public Expr Write(LargeExponent exponent) =>
        Expr.Sum(exponent.Terms.Select(term => constants.Write(term.Coefficient) * PowerOf(term.Power)));

    /// <summary>A rational function in lowest terms, so that what cancels is gone; any other amplitude as it is.</summary>
    public Expr Tidy(Expr amplitude) =>
        amplitude is SumExpr or ProductExpr
        && !amplitude.Has(node => node is CallExpr && node.DependsOn(variable))
        && RationalReader.TryRead(constants, amplitude, variable) is { } rational
            ? constants.Writer.Write(rational, variable)
            : amplitude;

    /// <summary>Joins the terms whose quotient has a Puiseux series.</summary>
    public List<TransTerm> Sum(IEnumerable<TransTerm> terms)
    {
        List<TransTerm> sums = [];
        foreach (var term in terms)
        {
            Budget.Check();
            var place = sums.FindIndex(other =>
                other.IsBound == term.IsBound
                && other.Exponent.IsSame(term.Exponent)
                && (other.Power - term.Power).IsRational
            );
            if (place < 0)
            {
                sums.Add(term);
            }
            else if (!term.IsBound)
            {
                sums[place] = sums[place] with
                {
                    Amplitude = Tidy(sums[place].Amplitude + Beside(term, sums[place].Power, sums[place].Phase)),
                };
            }
            else if ((term.Power - sums[place].Power).AsRational!.Value.Sign > 0)
            {
                sums[place] = term;
            }
        }

        sums.RemoveAll(term => term.Amplitude is NumberExpr { Value.IsZero: true });
        return sums.Count <= MaxTerms
            ? sums
            : throw new NoResultException("The function has too many exponential terms.");
    }

    /// <summary>The amplitude that a term has beside another power and phase.</summary>
    public Expr Beside(TransTerm term, Scalar power, Scalar phase) =>
        constants.Write(constants.Exp(Scalar.I * (term.Phase - phase))) * PowerOf(term.Power - power) * term.Amplitude;

    public List<TransTerm> Product(List<TransTerm> left, List<TransTerm> right) =>
        Sum(left.SelectMany(first => right.Select(second => Product(first, second))));

    /// <summary>What is known of a term if its amplitude is not.</summary>
    public TransTerm Bound(TransTerm term)
    {
        var series = SeriesOf(term.Amplitude);
        var first = series.FirstBelow(series.Start + FirstSearch) ?? series.Start;
        HasLooseBounds |= HoldsLogarithm(series[first]);
        return new(term.Exponent.Real, LargeExponent.RealPart(term.Power) + series.PowerAt(first), 1)
        {
            IsBound = true,
        };
    }

    /// <summary>
    /// The terms that are not 0, each with an amplitude that starts at X^0. One whose series vanishes for as far as Fps looks
    /// becomes a bound.
    /// </summary>
    public List<TransTerm> Normalize(IEnumerable<TransTerm> terms)
    {
        List<TransTerm> normal = [];
        foreach (var term in terms)
        {
            var series = SeriesOf(term.Amplitude);
            var end = Math.Max(series.Start, 0) + (LastSearch * series.Ramification);
            var first = series.FirstBelow(series.Start + FirstSearch);
            if (first is null && isZero(term.Amplitude))
            {
                continue;
            }

            if ((first ?? series.FirstBelow(end)) is int n)
            {
                var amplitude = n == 0 ? term.Amplitude : Tidy(PowerOf(-series.PowerAt(n)) * term.Amplitude);
                normal.Add(term with { Power = term.Power + series.PowerAt(n), Amplitude = amplitude });
            }
            else
            {
                normal.Add(
                    new(term.Exponent.Real, LargeExponent.RealPart(term.Power) + series.PowerAt(end - 1), 1)
                    {
                        IsBound = true,
                    }
                );
            }
        }

        return normal;
    }

    /// <summary>The first coefficient of a normalized term.</summary>
    public Scalar Lead(TransTerm term) => SeriesOf(term.Amplitude)[0];

    /// <summary>The sign for large X of a real value that may hold ln X; null if the assumptions leave it open.</summary>
    public int? TrySign(Scalar value) => constants.TrySign(Eventual(value));

    /// <summary>The same, with a request for the assumption that is missing.</summary>
    public int Sign(Scalar value) => constants.Sign(Eventual(value));

    /// <summary>1 if the first term has the larger exponential, 0 if neither has; null if that is not known.</summary>
    public int? CompareExponentials(TransTerm first, TransTerm second) =>
        GapOfExponentials(first, second) is { } gap ? TrySign(gap) : 0;

    /// <summary>The sign of the logarithm of the quotient of two normalized terms, up to powers of ln X.</summary>
    public int Compare(TransTerm first, TransTerm second) =>
        Sign(GapOfExponentials(first, second) ?? LargeExponent.RealPart(first.Power - second.Power));

    private static Scalar? GapOfExponentials(TransTerm first, TransTerm second) =>
        first.Exponent.Plus(second.Exponent.Times(-1)).Real.Terms is [var highest, ..] ? highest.Coefficient : null;

    private Scalar Eventual(Scalar value) =>
        HoldsLogarithm(value) && RationalReader.TryRead(constants, constants.Write(value), logarithm) is { } rational
            ? rational.Numerator.Leading / rational.Denominator.Leading
            : value;

    private TransTerm Product(TransTerm first, TransTerm second)
    {
        var product = new TransTerm(
            first.Exponent.Plus(second.Exponent),
            first.Power + second.Power,
            Tidy(first.Amplitude * second.Amplitude)
        )
        {
            Phase = first.Phase + second.Phase,
        };
        if (first.IsBound || second.IsBound)
        {
            return Bound(product);
        }

        return product.Phase.IsZero || product.Oscillates
            ? product
            : product with
            {
                Amplitude = Beside(product, product.Power, 0),
                Phase = 0,
            };
    }
}
