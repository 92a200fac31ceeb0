using Fps.Algebra;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>Compares results with arithmetic on truncated series, and those series with values of the function.</summary>
internal sealed class PowerCheck(PowerResults results)
{
    private const int CheckedTerms = 8;
    private const int MaxCheckedTerms = 64;
    private const int MaxSparseTerms = 10_000;

    private PowerProblem Problem => results.Problem;

    /// <summary>The terms below this power are compared with the function's value.</summary>
    private int End => Math.Max(Problem.Local.Start + 2, Math.Min(Problem.Local.Start + 8, 1));

    /// <summary>Returns the written coefficient of one scale, once it agrees at the first indices, two of each residue class among them.</summary>
    public Expr Formula(Expr written, Scale scale, PowerFormula formula)
    {
        if (!Budget.IsCrossChecked)
        {
            return written;
        }

        Budget.Stage = "checking the formula";
        var period = formula
            .Closed.Terms.Select(term => term.Modulus)
            .Concat(formula.Strands.Select(strand => strand.Stride))
            .Append(1)
            .Max();
        var settled =
            formula
                .Closed.Exceptions.Keys.Concat(formula.Strands.Select(strand => strand.Offset))
                .Append(results.Start)
                .Max() - results.Start;

        // Zeros cost next to nothing, so a sparse series is followed further.
        var most = Math.Max(MaxCheckedTerms, Math.Min(4 * Problem.Stride, MaxSparseTerms));
        var count = Math.Clamp(settled + (2 * period) + 1, CheckedTerms, most);
        Problem.Local.To((results.Step * (results.Start + count - 1)) + 1);
        var probe = new FormulaProbe(Problem.Field.AtSample(written, results.Index), results.Index);
        foreach (var n in Enumerable.Range(results.Start - 1, count + 1))
        {
            var truth = results.Value(scale, n);
            if (truth.AsRational is not { } rational || probe.Exact(n) != rational)
            {
                Require(
                    precision => probe.At(n, precision),
                    truth.Evaluate,
                    $"the formula disagrees with the series at index {n}"
                );
            }
        }

        return written;
    }

    public void Recurrence(LinearRecurrence recurrence, Scale scale)
    {
        const int Steps = 3;
        if (!Budget.IsCrossChecked)
        {
            return;
        }

        Problem.Local.To(results.Step * (recurrence.RightSide.Start + recurrence.Order + Steps));
        foreach (var n in Enumerable.Range(recurrence.RightSide.Start, Steps))
        {
            if (
                Scalar.Sum(recurrence.Coefficients.Select((p, k) => p.Evaluate(n) * results.Value(scale, n + k))) is
                { IsZero: false } residual
            )
            {
                Require(residual.Evaluate, _ => 0, $"the recurrence disagrees with the series at index {n}");
            }
        }
    }

    /// <summary>Compares the first terms with the function's value very near the point, which would show a wrong branch.</summary>
    public void Branch()
    {
        Budget.Stage = "checking the series";
        if (
            !Budget.IsCrossChecked
            || Problem.Function.Has(node => node is DerivativeExpr or BinderExpr { Kind: Binder.Integral })
            || Problem.Scales.Length < Problem.Local.Scales.Count()
        )
        {
            return;
        }

        try
        {
            // A coefficient that dwarfs those before it calls for a nearer point.
            if (!IsCloseAt(48) && !IsCloseAt(512 + (2 * BitsOfNextTerms())))
            {
                throw NoResultException.Fault("the first terms disagree with the values of the function");
            }
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            // A divergent series has no values to compare with.
        }
    }

    private static void Require(Func<int, ComplexBall> value, Func<int, ComplexBall> truth, FormattableString finding)
    {
        for (var precision = 128; ; precision *= 4)
        {
            var exact = truth(precision);
            var error = (value(precision) - exact) / (exact.ContainsZero ? 1 : exact);
            if (error.IsFinite && BallEvaluator.IsNegligible(error, 50))
            {
                return;
            }

            if ((error.IsFinite && !error.ContainsZero) || precision > 1 << 12)
            {
                throw error.IsFinite
                    ? NoResultException.Fault(FormattableString.Invariant(finding))
                    : new NoResultException(
                        "Fps could not check its result numerically, so it is withheld.",
                        isFinal: true
                    );
            }
        }
    }

    /// <summary>The size in bits of the largest coefficient just beyond those that are compared.</summary>
    private int BitsOfNextTerms()
    {
        const int Terms = 3,
            MaxBits = 1 << 20;
        var sizes = Problem
            .Local.To(End + Terms)
            .Parts.SelectMany(part => Enumerable.Range(End, Terms).Select(n => part.Series[n].Evaluate(64).MaxAbs));
        return (int)Math.Min(sizes.Where(size => size.IsFinite).Select(size => size.Exponent).Append(0).Max(), MaxBits);
    }

    /// <summary>False only if the error at s = 2^−bits is certainly above the last term kept.</summary>
    private bool IsCloseAt(int bits)
    {
        var (start, end) = (Problem.Local.Start, End);
        var precision =
            64
            + (bits * (Math.Clamp(end, 0, 16) + Math.Clamp(-start, 0, 16) + Math.Min(Problem.Local.Ramification, 16)));
        var s = ComplexBall.From(1, precision).Scale(-bits);
        var value = BallEvaluator.Evaluate(
            Problem.Field.AtSample(Problem.Moved, Problem.Variable),
            new Dictionary<string, ComplexBall> { [Problem.Variable.Name] = s },
            precision
        );
        ComplexBall size = 0;
        foreach (var (scale, series) in Problem.Local.To(end).Parts)
        {
            var factor =
                (scale.Exponent.IsZero ? 1 : s.Pow(scale.Exponent.Evaluate(precision)))
                * (scale.Logarithms == 0 ? 1 : s.Log().Pow(scale.Logarithms));
            for (var n = start; n < end; n++)
            {
                value -= (series[n].Evaluate(precision) * factor).Scale((long)-bits * n);
            }

            size += factor.Abs() * (1 + series[start].Evaluate(precision).Abs());
        }

        return !value.IsFinite || !(value.Abs() - size.Scale((bits / 2) - ((long)bits * end)).Re).IsPositive;
    }
}
