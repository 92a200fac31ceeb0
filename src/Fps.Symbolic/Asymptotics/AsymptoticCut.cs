using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;

namespace Fps.Asymptotics;

/// <summary>A normalized term, perhaps times cos or sin of a phase, of which the coefficients below an index are shown.</summary>
internal sealed record ShownTerm(TransTerm Term, Expr? Wave)
{
    public int End { get; init; }

    /// <summary>Whether all later coefficients vanish.</summary>
    public bool IsExact { get; init; }
}

/// <summary>The part of a transseries that counts at an order, with bounds for the rest.</summary>
internal sealed record AsymptoticCut(List<ShownTerm> Shown, List<TransTerm> Errors)
{
    // Exponentially smaller terms are shown only behind series that end, as in erf x or tanh x, and only so many sizes of them.
    private const int MaxLevels = 3;

    /// <summary>Whether the series of the terms that are shown make up the whole expansion.</summary>
    public bool IsWhole { get; private set; } = true;

    /// <summary>Null if a term of which only a bound is known may count.</summary>
    public static AsymptoticCut? Of(TransAlgebra algebra, List<TransTerm> terms, int order)
    {
        var rest = InRealForm(algebra, terms);
        var cut = new AsymptoticCut([], []);
        for (var level = 0; rest.Count > 0 && cut.Errors.Count == 0; level++)
        {
            var top = rest.FindAll(one => !rest.Exists(other => algebra.CompareExponentials(other.Term, one.Term) > 0));
            rest.RemoveAll(top.Contains);
            var next = level < MaxLevels ? OfLevel(algebra, top, order) : null;
            if (next is null && level == 0)
            {
                return null;
            }

            cut.IsWhole &= next is not null && !top.Exists(one => one.Term.IsBound);
            cut.Shown.AddRange(next?.Shown ?? []);

            // One more power covers any logarithm.
            cut.Errors.AddRange(
                next?.Errors ?? algebra.Sum(top.Select(one => Size(one.Term, IsSharp(algebra, one.Term) ? 0 : -1)))
            );
        }

        return cut;
    }

    private static bool IsSharp(TransAlgebra algebra, TransTerm term) =>
        term.IsBound ? !algebra.HasLooseBounds : !algebra.HoldsLogarithm(algebra.Lead(term));

    private static TransTerm Size(TransTerm term, Rational below) =>
        new(term.Exponent.Real, LargeExponent.RealPart(term.Power) - below, 1) { IsBound = true };

    /// <summary>Cuts terms of which none is known to be exponentially smaller than another.</summary>
    private static AsymptoticCut? OfLevel(TransAlgebra algebra, List<ShownTerm> level, int order)
    {
        var known = level.FindAll(one => !one.Term.IsBound);
        var cut = new AsymptoticCut([], []);
        foreach (var one in level.OrderBy(one => Lag(known, one.Term) ?? 0))
        {
            var lag = Lag(known, one.Term);
            if (one.Term.IsBound)
            {
                // Where the gap depends on a parameter, no order says how far to go.
                var isOpen =
                    lag is null
                    && IsSharp(algebra, one.Term)
                    && known.Exists(other =>
                        other.Term.Exponent.Real.IsSame(one.Term.Exponent.Real)
                        && algebra.TrySign(LargeExponent.RealPart(other.Term.Power - one.Term.Power)) > 0
                    );
                if (!isOpen && !(lag > order))
                {
                    return null;
                }

                cut.Errors.Add(isOpen ? one.Term : Size(Leader(known, one.Term), order));
                continue;
            }

            var own = order - lag!.Value;
            var series = algebra.SeriesOf(one.Term.Amplitude);
            var end = (int)(own * series.Ramification).Ceiling();

            var leader = Leader(known, one.Term);
            var error = Size(leader, order);
            if (
                end >= 0
                && series.PowerAt(end) == -own
                && LargeExponent.RealPart(leader.Power - one.Term.Power).IsRational
            )
            {
                // A logarithm in the term at the order would spoil the relative error, so that term is kept.
                var isKept = !series[end].IsZero && !(algebra.DegreeInLogarithm(series[end] / series[0]) <= 0);
                end += isKept ? 1 : 0;
                if (algebra.DegreeInLogarithm(series[end]) is int degree)
                {
                    error = Size(one.Term, -series.PowerAt(end)) with
                    {
                        Amplitude = algebra.Logarithm.Pow(Math.Max(degree, 0)),
                    };
                }
                else if (!isKept)
                {
                    end++;
                }
            }

            var isExact = EndOfPolynomial(algebra, one.Term.Amplitude) <= end;
            if (end > 0 || known.Count == level.Count)
            {
                cut.Shown.Add(one with { End = Math.Max(end, 0), IsExact = isExact });
            }

            if (!isExact)
            {
                cut.Errors.Add(error);
            }
        }

        return cut with
        {
            Errors = algebra.Sum(
                cut.Errors.OrderByDescending(error => algebra.DegreeInLogarithm(algebra.Field.Read(error.Amplitude)))
            ),
        };
    }

    /// <summary>The largest term that one can be compared with.</summary>
    private static TransTerm Leader(List<ShownTerm> known, TransTerm term) =>
        known.Where(other => Lag([other], term) is not null).MaxBy(other => Lag([other], term))!.Term;

    /// <summary>By how many powers of X a term lags behind the largest that it can be compared with; null if there is none.</summary>
    private static Rational? Lag(List<ShownTerm> known, TransTerm term)
    {
        const int Grain = 1024;
        Rational? lag = null;
        foreach (
            var other in known.Select(one => one.Term).Where(other => other.Exponent.Real.IsSame(term.Exponent.Real))
        )
        {
            var gap = LargeExponent.RealPart(other.Power - term.Power);
            if (!gap.IsParametric)
            {
                var rounded = gap.AsRational ?? new Rational((long)Math.Floor(gap.ToComplex().Real * Grain) - 1, Grain);
                lag = lag > rounded ? lag : rounded;
            }
        }

        return lag;
    }

    /// <summary>The index from which all coefficients vanish, if the amplitude is a polynomial in a root of 1/X.</summary>
    public static int? EndOfPolynomial(TransAlgebra algebra, Expr amplitude)
    {
        var problem = new PowerProblem(algebra.Field, amplitude, algebra.Variable, ConstantExpr.Infinity);
        Expr Defined(Expr part) =>
            part is CallExpr { Name: "hyper" } call
            && KnownFunctions.Of(call).Definition!(call.Children) is { } polynomial
                ? polynomial
                : part.Map(Defined);
        return
            RationalReader.TryRead(algebra.Field, Defined(problem.Moved), algebra.Variable)
                is { IsPolynomial: true } sum
            ? sum.Degree + 1
            : null;
    }

    /// <summary>Joins A exp(iφ) and B exp(−iφ) to (A + B) cos φ + i (A − B) sin φ.</summary>
    private static List<ShownTerm> InRealForm(TransAlgebra algebra, List<TransTerm> terms)
    {
        List<ShownTerm> shown = [];
        List<TransTerm> open = [.. terms];
        while (open is [var first, ..])
        {
            open.RemoveAt(0);
            var second = first.Oscillates ? open.Find(other => IsMirrored(first, other)) : null;
            if (second is null)
            {
                Add(first with { Amplitude = algebra.Beside(first, first.Power, 0), Phase = 0 }, null);
                continue;
            }

            open.Remove(second);
            var frequency = first.Exponent.Imaginary.Terms is [var highest, ..]
                ? highest.Coefficient
                : LargeExponent.ImaginaryPart(first.Power);
            var (up, down) = frequency.ToComplex().Real > 0 ? (first, second) : (second, first);
            var shift = (2 * up.Phase / Scalar.Pi).AsInt32 is null ? up.Phase : 0;
            var turning = LargeExponent.ImaginaryPart(up.Power);
            var power = LargeExponent.RealPart(up.Power);
            var phase =
                algebra.Write(up.Exponent.Imaginary)
                + (algebra.Field.Write(turning) * algebra.Logarithm)
                + algebra.Field.Write(shift);
            var a = algebra.Beside(up, up.Power, shift);
            var b = algebra.Beside(down, power - (Scalar.I * turning), -shift);
            Add(new(up.Exponent.Real, power, algebra.Tidy(a + b)), Expr.Call("cos", phase));
            Add(new(up.Exponent.Real, power, algebra.Tidy(ConstantExpr.I * (a - b))), Expr.Call("sin", phase));
        }

        return shown;

        void Add(TransTerm term, Expr? wave) =>
            shown.AddRange(algebra.Normalize([term]).Select(normal => new ShownTerm(normal, wave)));
    }

    private static bool IsMirrored(TransTerm first, TransTerm second) =>
        first.Exponent.Real.IsSame(second.Exponent.Real)
        && first.Exponent.Plus(second.Exponent).Imaginary.IsZero
        && LargeExponent.ImaginaryPart(first.Power + second.Power).IsZero
        && LargeExponent.RealPart(first.Power - second.Power).IsRational;
}
