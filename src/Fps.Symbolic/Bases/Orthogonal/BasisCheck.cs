using Fps.Expansions;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Bases;

/// <summary>Compares what is about to be returned with the definition of the coefficients, and withholds it if the two differ.</summary>
internal sealed class BasisCheck(BasisProblem problem)
{
    // Quadrature slows down with the degree.
    private const int MaxIndex = 300;

    private ComplexBall[] known = [];
    private readonly SampledFormulas sampled = new(problem.Field, problem.Index);

    /// <summary>At least so many coefficients, with a margin for error.</summary>
    public ComplexBall[] Numbers(int count)
    {
        Budget.Stage = "integrating numerically";
        return known = known.Length >= count ? known : Finite(problem.Enclose(count, isPrecise: false));
    }

    /// <summary>Tries the first indices, and each residue class beyond the exceptions.</summary>
    public Expr Formula(Expr formula, Expansion exact)
    {
        var period = exact.Terms.Select(term => Math.Min(term.Factor.Modulus, 12)).Append(2).Max();
        var indices = Enumerable
            .Range(0, 6)
            .Union(Enumerable.Range(Math.Max(exact.From - 3, 0), period + 4))
            .Where(n => n <= MaxIndex)
            .ToList();
        Confirm(indices.Max() + 1, () => indices.TrueForAll(n => sampled.Meets(formula, n, known[n])), "a formula");
        return formula;
    }

    public Recurrence Recurrence(Recurrence recurrence, int from)
    {
        const int Rows = 4;
        var values = recurrence
            .InitialValues.Where(entry =>
                entry.Key <= MaxIndex
                && entry.Value.Nodes().All(node => node is not BinderExpr { Kind: Binder.Integral })
            )
            .ToList();
        ComplexBall Left(int n) =>
            recurrence.Coefficients.Select((p, k) => sampled.At(p, n) * known[n + k]).Aggregate((a, b) => a + b);
        Confirm(
            values.Select(entry => entry.Key + 1).Append(from + Rows + recurrence.Order).Max(),
            () =>
                Enumerable.Range(from, Rows).All(n => Left(n).ContainsZero)
                && values.TrueForAll(entry => sampled.Meets(entry.Value, 0, known[entry.Key])),
            "a recurrence"
        );
        return recurrence;
    }

    private static ComplexBall[] Finite(ComplexBall[] values) =>
        values.All(value => value.IsFinite)
            ? values
            : throw new NoResultException(
                "Fps could not check its result by numerical integration, so it is withheld.",
                isFinal: true
            );

    private void Confirm(int count, Func<bool> agrees, string what)
    {
        if (!Budget.IsCrossChecked)
        {
            return;
        }

        Numbers(count);
        Budget.Stage = "checking the result";
        if (!agrees())
        {
            // Doubles can lose more digits inside the function than their error estimate shows.
            known = Finite(problem.Enclose(count, isPrecise: true));
            if (!agrees())
            {
                throw NoResultException.Fault($"{what} disagrees with the numerical coefficients");
            }
        }
    }
}
