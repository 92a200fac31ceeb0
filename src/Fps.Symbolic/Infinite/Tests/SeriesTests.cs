using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Infinite;

/// <summary>
/// Decides whether a series of numbers converges. The expansion of its term settles that, and shows which test of a first course
/// would.
/// </summary>
internal sealed class SeriesTests(SignQuestions questions, SymbolExpr k)
{
    private readonly TransseriesRing ring = new(questions, 1);

    private readonly List<Wave> expanded = [];

    private ConstantField Field => questions.Field;

    public TestVerdict Decide(Expr term)
    {
        var verdict = Attempt(term);
        if (verdict.Fate == SeriesFate.Unknown && questions.Open is null)
        {
            verdict = NoResultException.Attempt(() => ByResidueClasses(term) ?? ByRectifiedWave(term)) ?? verdict;
        }

        return verdict with
        {
            Provisos = questions.Provisos,
            Check = Confirm,
        };
    }

    /// <summary>The parts of a term whose ratios lie on the unit circle, each with its expansion; null if one has none.</summary>
    public List<Wave>? WavesOf(Expr term, int count = 3)
    {
        List<Wave> waves = [];
        foreach (var (ratio, amplitude) in GeometricPart.OnUnitCircle(questions, GeometricPart.Of(Field, term, k), k))
        {
            if (TermExpander.TryExpand(questions, amplitude, k, count) is not var (series, isSmooth))
            {
                return null;
            }

            if (!series.IsZero)
            {
                waves.Add(new(ratio, amplitude, series, isSmooth));
            }
        }

        expanded.AddRange(waves);
        return waves;
    }

    private bool Confirm() => expanded.TrueForAll(wave => GrowthCheck.Confirms(Field, wave.Amplitude, k, wave.Series));

    private TestVerdict Attempt(Expr term) => NoResultException.Attempt(() => Directly(term)) ?? TestVerdict.Unknown;

    private TestVerdict? Directly(Expr term)
    {
        if (WavesOf(term) is not { } waves)
        {
            return null;
        }

        if (waves.Count == 0)
        {
            return new(SeriesFate.ConvergesAbsolutely, "", ["only finitely many terms are not 0"]);
        }

        var largest = waves.Aggregate((a, b) => ring.Compare(a.Series.Size, b.Series.Size) >= 0 ? a : b);
        var names = new TestNames(Field, ring, term, k, largest, waves);
        var slow = waves.FindAll(wave => !ring.IsSummable(wave.Series.Size));
        if (slow.Count == 0)
        {
            return names.Absolute();
        }

        if (slow.Exists(wave => wave.Series.Terms.IsEmpty))
        {
            return null;
        }

        if (ring.Trend(largest.Series.Size) >= 0)
        {
            questions.RequireNonZero(largest.Series.Terms[0].Weight);
            slow.FindAll(wave => wave != largest).ForEach(wave => RequireTurning(wave.Ratio / largest.Ratio));
            return names.Persisting() with
            {
                TermsPersist = true,
                Direction = slow.Count == 1 ? DirectionOf(largest) : 0,
            };
        }

        return OfVanishingTerms(slow, term, waves);
    }

    /// <summary>Each wave with a monotonic amplitude converges by Dirichlet's test, and a part that does not turn diverges.</summary>
    private TestVerdict? OfVanishingTerms(List<Wave> slow, Expr term, List<Wave> waves)
    {
        var turning = slow.FindAll(wave => !wave.Ratio.IsOne);
        if (turning.Exists(wave => !wave.IsSmooth))
        {
            return null;
        }

        turning.FindAll(wave => !IsHalfOfSine(wave, turning)).ForEach(wave => RequireTurning(wave.Ratio));
        if (slow.Find(wave => wave.Ratio.IsOne) is { } steady)
        {
            questions.RequireNonZero(steady.Series.Terms[0].Weight);
            var verdict = new TestNames(Field, ring, term, k, steady, waves).Unbounded();
            return verdict with { Direction = DirectionOf(steady) };
        }

        var largest = turning.Aggregate((a, b) => ring.Compare(a.Series.Size, b.Series.Size) >= 0 ? a : b);
        var isParametric = turning.Exists(wave => wave.Ratio.IsParametric);
        if (!isParametric)
        {
            questions.RequireNonZero(largest.Series.Terms[0].Weight);
        }

        return new TestNames(Field, ring, term, k, largest, waves).Oscillating(isConditional: !isParametric);
    }

    /// <summary>Terms that tend to 0 may be added up in blocks of one period, in each of which the signs are settled.</summary>
    private TestVerdict? ByResidueClasses(Expr term)
    {
        var period = TermShape.Period(Field, term, k);
        var sections = Enumerable.Range(0, period).Select(r => TermShape.Section(Field, term, k, period, r)).ToList();
        if (period == 1)
        {
            return sections[0] == term ? null : Attempt(sections[0]);
        }

        var verdicts = sections.ConvertAll(Attempt);
        if (verdicts.Exists(verdict => verdict.TermsPersist))
        {
            return TestNames.NthTerm with { TermsPersist = true };
        }

        if (verdicts.Exists(verdict => verdict.Fate is SeriesFate.Unknown or SeriesFate.Converges))
        {
            return null;
        }

        var blocks = FormattableString.Invariant($"in blocks of {period},");
        var whole = Attempt(Expr.Sum(sections));
        if (verdicts.TrueForAll(verdict => verdict.Fate == SeriesFate.ConvergesAbsolutely))
        {
            var test = verdicts.Find(verdict => verdict.Test.Length > 0)?.Test ?? "";
            var reason = FormattableString.Invariant(
                $"the terms of each residue class modulo {period} have an absolutely convergent series"
            );
            return new(
                SeriesFate.ConvergesAbsolutely,
                verdicts.TrueForAll(verdict => verdict.Test == test || verdict.Test.Length == 0) ? test : "",
                [reason]
            );
        }

        return whole with
        {
            Fate = whole.Converges ? SeriesFate.ConvergesConditionally : whole.Fate,
            Reason = ["the terms tend to 0, and once they are added up", blocks, .. whole.Reason],
        };
    }

    /// <summary>|sin u| is at least sin² u, whose mean is 1/2. With an amplitude of one sign, the series diverges if that smaller one does.</summary>
    private TestVerdict? ByRectifiedWave(Expr term)
    {
        var factors = TermShape
            .Factors(term)
            .ToLookup(factor =>
                factor is CallExpr { Name: "abs", Children: [CallExpr { Name: "sin" or "cos", Children: [var angle] }] }
                && TermShape.Linear(Field, angle, k) is { IsRational: true }
            );
        var amplitude = Expr.Product(factors[false]);
        if (
            factors[true].ToList() is not [var rectified]
            || WavesOf(amplitude) is not [{ Series.Terms.IsEmpty: false } wave]
            || DirectionOf(wave) == 0
            || !TermShape.IsReal(Field, amplitude, k)
        )
        {
            return null;
        }

        var smaller = rectified.Children[0].Pow(2) * amplitude;
        return Attempt(smaller).Fate == SeriesFate.Diverges
            ? new(
                SeriesFate.Diverges,
                "comparison test",
                [
                    "in the end the terms have one sign, and are at least as large in size as",
                    QuotientLayout.DivisorsLast(smaller),
                    ", whose series diverges",
                ]
            )
            {
                Direction = DirectionOf(wave),
            }
            : null;
    }

    private int DirectionOf(Wave wave) => wave.Ratio.IsOne ? Field.WeakSign(wave.Series.Terms[0].Weight) ?? 0 : 0;

    /// <summary>sin(kt) is 0 where it does not turn, so it needs no condition.</summary>
    private bool IsHalfOfSine(Wave wave, List<Wave> waves) =>
        wave.Ratio.IsParametric
        && waves.Find(other => (other.Ratio * wave.Ratio).IsOne) is { } mirror
        && Field.Read(wave.Amplitude + mirror.Amplitude).IsZero;

    /// <summary>Shows that a point of the unit circle is not 1, or notes the condition for that.</summary>
    private void RequireTurning(Scalar ratio)
    {
        if (!ratio.IsParametric)
        {
            questions.RequireNonZero(ratio - 1);
            return;
        }

        var angle = AngleRanges.AngleOf(Field, ratio) ?? throw SignQuestions.Unknown();
        if (!AngleRanges.IsWithinOneTurn(Field, angle))
        {
            var half = Field.Write(angle.ToComplex().Real < 0 ? -angle / 2 : angle / 2);
            questions.Granted.Add(new RelationExpr(Expr.Sin(half), Relation.NotEqual, 0));
        }
    }

    /// <summary>Ratio^k · Amplitude with |Ratio| = 1, and the expansion of the amplitude.</summary>
    internal sealed record Wave(Scalar Ratio, Expr Amplitude, Transseries Series, bool IsSmooth);
}
