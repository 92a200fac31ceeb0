using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Bases;

/// <summary>
/// Compares the first terms of a local series with the function's value very near the point. That would show a wrong
/// branch, which the formula and arithmetic on series would share.
/// </summary>
internal sealed class BranchCheck(PowerProblem problem)
{
    private const int FirstBits = 48;

    /// <summary>The terms below this power are compared with the function's value.</summary>
    private int End => Math.Max(problem.Local.Start + 2, Math.Min(problem.Local.Start + 8, 1));

    /// <exception cref="NoResultException">The terms disagree with the function, which is a fault.</exception>
    public Step Run()
    {
        Budget.Stage = "checking the series";
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        if (problem.Function is DerivativeExpr { Implicit: { } branch })
        {
            return ImplicitCheck.Run(problem.Field, branch);
        }

        // The solution of an equation has no other definition than its series.
        if (problem.Function.Has(node => node is DerivativeExpr))
        {
            return Step.Joining([]);
        }

        if (problem.Function.Has(node => node is BinderExpr { Kind: Binder.Integral }))
        {
            return OfIntegrands();
        }

        // A coefficient that dwarfs those before it calls for a nearer point.
        var isClose =
            IsCloseFurtherOut() || IsCloseAt(FirstBits) == true ? true : IsCloseAt(512 + (2 * BitsOfNextTerms()));
        return isClose switch
        {
            true => Verdicts.Passed("branch", "the first terms agree with the function's value near the point"),
            false => throw NoResultException.Fault("the first terms disagree with the values of the function"),
            null => Verdicts.Undecided("the function has no numerical value near the point to compare with"),
        };
    }

    /// <summary>A quadrature to so many bits would take long, and an integral has the branch of its integrand.</summary>
    private Step OfIntegrands()
    {
        List<Step> checks = [];
        foreach (
            var integral in problem
                .Function.Nodes()
                .OfType<BinderExpr>()
                .Where(binder => binder.Kind == Binder.Integral)
        )
        {
            if (!integral.Children[3].Equals(problem.Variable) || integral.Body.DependsOn(problem.Variable))
            {
                return Verdicts.Undecided("the first terms of an integral were not compared with its value");
            }

            var integrand = integral.Body.Replace(integral.Variable, problem.Variable);
            checks.Add(
                new BranchCheck(new PowerProblem(problem.Field, integrand, problem.Variable, problem.Point)).Run()
            );
        }

        return Step.Joining(checks);
    }

    /// <summary>The size in bits of the largest coefficient just beyond those that are compared.</summary>
    private int BitsOfNextTerms()
    {
        const int Terms = 3;
        const int MaxBits = 1 << 20;
        var sizes = problem
            .Local.To(End + Terms)
            .Parts.SelectMany(part => Enumerable.Range(End, Terms).Select(n => part.Series[n].Evaluate(64).MaxAbs));
        return (int)Math.Min(sizes.Where(size => size.IsFinite).Select(size => size.Exponent).Append(0).Max(), MaxBits);
    }

    /// <summary>Whether the error at s = 2^−bits is below the last term kept; null if the balls do not tell.</summary>
    private bool? IsCloseAt(int bits)
    {
        var (start, end) = (problem.Local.Start, End);
        var cancelled = Math.Clamp(end, 0, 16) + Math.Clamp(-start, 0, 16) + Math.Min(problem.Local.Ramification, 16);
        var precision = 64 + (bits * cancelled);
        var s = ComplexBall.From(1, precision).Scale(-bits);
        if (
            problem.Scales.Length < problem.Local.Scales.Count()
            || ValueAt(s, precision) is not { IsFinite: true } error
        )
        {
            return null;
        }

        ComplexBall size = 0;
        foreach (var (scale, series) in problem.Local.To(end).Parts)
        {
            var power = scale.Exponent.IsZero ? 1 : s.Pow(scale.Exponent.Evaluate(precision));
            var factor = scale.Logarithms == 0 ? power : power * s.Log().Pow(scale.Logarithms);
            for (var n = start; n < end; n++)
            {
                error -= (series[n].Evaluate(precision) * factor).Scale((long)-bits * n);
            }

            size += factor.Abs() * (1 + series[start].Evaluate(precision).Abs());
        }

        var excess = error.Abs() - size.Scale((bits / 2) - ((long)bits * end)).Re;
        return error.IsExactZero || excess.IsNegative ? true
            : excess.IsPositive ? false
            : null;
    }

    /// <summary>Very near a logarithmic point, pFq has no numerical value. So more terms are compared at a moderate distance.</summary>
    private bool IsCloseFurtherOut()
    {
        const int Bits = 3;
        const int Terms = 16;
        const int Precision = 80;
        var isLogarithmic =
            problem.Scales.Any(scale => scale.Logarithms > 0) && problem.Scales.All(scale => scale.Growth.IsZero);
        if (!isLogarithmic || !problem.Function.Has(node => node is CallExpr { Name: "hyper" }))
        {
            return false;
        }

        var s = ComplexBall.From(1, Precision).Scale(-Bits);
        if (ValueAt(s, Precision) is not { IsFinite: true } value)
        {
            return false;
        }

        var error = value;
        var start = problem.Local.Start;
        foreach (var (scale, series) in problem.Local.To(start + Terms).Parts)
        {
            var factor = s.Pow(scale.Exponent.Evaluate(Precision)) * s.Log().Pow(scale.Logarithms);
            for (var n = start; n < start + Terms; n++)
            {
                error -= (series[n].Evaluate(Precision) * factor).Scale(-Bits * n);
            }
        }

        return (error.Abs() - value.Abs().Scale(-Bits * Terms / 2)).IsNegative;
    }

    /// <summary>Null for a function that is defined by a divergent series.</summary>
    private ComplexBall? ValueAt(ComplexBall s, int precision)
    {
        var function = problem.Field.AtSample(problem.Moved, problem.Variable);
        try
        {
            return BallEvaluator.Evaluate(
                function,
                new Dictionary<string, ComplexBall> { [problem.Variable.Name] = s },
                precision
            );
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            return null;
        }
    }
}
