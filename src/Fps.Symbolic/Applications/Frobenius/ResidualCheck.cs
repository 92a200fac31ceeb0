using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Applications;

/// <summary>
/// Puts the printed first terms of a solution into the equation as it was typed, by way of the local expander. Nothing may be left
/// below the order of the terms that were cut off.
/// </summary>
internal static class ResidualCheck
{
    /// <summary>Checks a solution as far as some terms past the last that the equation leaves free.</summary>
    public static Step Run(LocalEquation equation, SeriesSolution solution, bool hasRightSide)
    {
        var beyond = equation.Field.Parameters.Any() ? 3 : 6;
        var last = solution.Parts.Max(part =>
            part.Series.Formal.LastResonance + (beyond * Math.Max(part.Series.Formal.Operator.Stride, 1))
        );
        var formals = solution.Parts.Select(part => part.Series.Formal).ToList();
        return Run(equation, solution.Cut(_ => last), formals, last, hasRightSide);
    }

    /// <summary>Checks a sum of some series, which is cut after an index.</summary>
    /// <exception cref="NoResultException">It is no solution, which is a fault.</exception>
    public static Step Run(
        LocalEquation equation,
        Expr partialSum,
        List<FormalSeries> formals,
        int last,
        bool hasRightSide
    )
    {
        if (!Budget.IsCrossChecked)
        {
            return Verdicts.Skipped;
        }

        Budget.Stage = "checking the solution";
        if (
            NoResultException.Attempt(() => Residual(equation, partialSum, formals, last, hasRightSide))
            is not { } residual
        )
        {
            return Verdicts.Undecided("the printed terms could not be expanded again");
        }

        foreach (var monomial in residual.Monomials)
        {
            var isCutOff = formals.Exists(formal => IsBeyond(monomial, formal, last));
            if (!isCutOff && !residual[monomial].Approximate().ContainsZero)
            {
                throw NoResultException.Fault("the first terms of a solution do not satisfy the equation");
            }
        }

        return Verdicts.Passed(
            "substitution",
            "the first terms of each solution satisfy the equation as far as they reach"
        );
    }

    private static LocalTerms Residual(
        LocalEquation equation,
        Expr partialSum,
        List<FormalSeries> formals,
        int last,
        bool hasRightSide
    )
    {
        var at = equation.At;
        Rational Height(FormalSeries formal, int n) =>
            FunctionValues.RationalPart(formal.Exponent) + new Rational(n, formal.Ramification);
        var height = formals.Max(formal => Height(formal, formal.Operator.Lowest + last));
        var derivative = LocalTerms.Of(at, partialSum, formals.Max(formal => Height(formal, last)));
        var residual = new LocalTerms();
        foreach (var coefficient in equation.Cleared.Coefficients)
        {
            var lowest = derivative.Monomials.Select(monomial => monomial.Height).DefaultIfEmpty(height).Min();
            residual.AddProduct(LocalTerms.Of(at, coefficient, height - lowest), derivative, height);
            derivative = derivative.Derivative(at);
        }

        return hasRightSide ? residual.Add(LocalTerms.Of(at, equation.Cleared.RightSide, height), -1) : residual;
    }

    /// <summary>Whether a monomial may come from the terms that were cut off a series or its conjugate.</summary>
    private static bool IsBeyond(LocalMonomial monomial, FormalSeries formal, int last)
    {
        var q = formal.Ramification;
        var edge = formal.Exponent + new Rational(formal.Operator.Lowest + last, q);
        bool Follows(Poly growth, Scalar? exponent) =>
            exponent is not null
            && monomial == LocalMonomial.Of(growth, q, monomial.Exponent, monomial.Logarithms)
            && (monomial.Exponent - exponent).AsRational?.Sign > 0;
        return Follows(formal.Growth, edge) || Follows(formal.Growth.Map(c => c.Conjugate() ?? c), edge.Conjugate());
    }
}
