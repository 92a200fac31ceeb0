using Fps.Expansions;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Bases;

/// <summary>Compares what is about to be returned with quadrature, and withholds it if the two differ.</summary>
internal sealed class FourierCheck(FourierProblem problem)
{
    // Quadrature slows down with the frequency.
    private const int MaxIndex = 2000;

    // At small indices the terms of a polynomial of degree d cancel by about d log d bits. Above this degree that takes too long,
    // so larger indices are tried, unless another term might be too small to count there.
    private const int MaxCancellingDegree = 200;

    private readonly Dictionary<int, ComplexBall> known = [];
    private readonly SampledFormulas sampled = new(problem.Constants, problem.Index);

    /// <summary>The indices at which quadrature has been used so far, ascending.</summary>
    public List<int> Indices => [.. known.Keys.Order()];

    /// <summary>Positive indices that try each residue class, some special values, and the formula beyond them.</summary>
    public static ImmutableArray<int> IndicesFor(Coefficients coefficients)
    {
        var form = coefficients.Special ?? SpecialForm.Of(coefficients.Formula!);
        var (modulus, degree) = (1, (int?)null);
        foreach (var term in form.Upper.AddRange(form.Lower))
        {
            modulus = Math.Max(modulus, term.Factor.Modulus);
            degree = Math.Min(degree ?? int.MaxValue, term.Factor.Multiplier.Denominator.Degree);
        }

        var special = form.Exceptions.Select(Math.Abs).Distinct().Order().ToList();
        if (degree > MaxCancellingDegree)
        {
            var classes = Math.Min(Math.Max(modulus, form.Upper.Length), 12);
            return [.. special.Where(n => n <= MaxIndex).Take(3).Union(Enumerable.Range(degree.Value / 3, classes))];
        }

        var (period, last) = (Math.Max(modulus, 3), special.LastOrDefault());
        return
        [
            .. Enumerable
                .Range(0, 4)
                .Concat(special.Take(3))
                .Concat(Enumerable.Range(last, Math.Min(period, 12) + 1))
                .Append(period)
                .Where(n => n <= MaxIndex)
                .Distinct(),
        ];
    }

    /// <summary>Checks that formula(n) is what <paramref name="expected"/> makes of n, c(n) and c(−n).</summary>
    public Expr Formula(
        Expr formula,
        IReadOnlyList<int> indices,
        Func<int, ComplexBall, ComplexBall, ComplexBall> expected
    )
    {
        Confirm(
            [.. indices, .. indices.Select(n => -n)],
            () => indices.All(n => sampled.Meets(formula, n, expected(n, known[n], known[-n]))),
            "a formula"
        );
        return formula;
    }

    public Recurrence Recurrence(Recurrence recurrence)
    {
        var starts = Enumerable.Range(-recurrence.Order - 1, recurrence.Order + 4).ToList();
        var values = recurrence
            .InitialValues.Where(entry =>
                Math.Abs(entry.Key) <= MaxIndex
                && entry.Value.Nodes().All(node => node is not BinderExpr { Kind: Binder.Integral })
            )
            .ToList();
        ComplexBall Left(int n) =>
            recurrence.Coefficients.Select((p, k) => sampled.At(p, n) * known[n + k]).Aggregate((a, b) => a + b);
        Confirm(
            [.. Enumerable.Range(starts[0], starts.Count + recurrence.Order), .. values.Select(entry => entry.Key)],
            () =>
                starts.TrueForAll(n => Left(n).Overlaps(sampled.At(recurrence.RightSide, n)))
                && values.TrueForAll(entry => sampled.Meets(entry.Value, 0, known[entry.Key])),
            "a recurrence"
        );
        return recurrence;
    }

    private void Confirm(IReadOnlyList<int> indices, Func<bool> agrees, string what)
    {
        if (!Budget.IsCrossChecked)
        {
            return;
        }

        Budget.Stage = "checking the result";
        var quadrature = new FourierQuadrature(problem);
        Learn([.. indices.Except(known.Keys)], quadrature.Bounds);
        if (!agrees())
        {
            // Doubles can lose more digits inside the function than their error estimate shows.
            Learn([.. indices.Distinct()], quadrature.Precise);
            if (!agrees())
            {
                throw NoResultException.Fault($"{what} disagrees with numerical integration");
            }
        }
    }

    private void Learn(List<int> indices, Func<IReadOnlyList<int>, ComplexBall[]> compute)
    {
        foreach (var (n, value) in indices.Zip(indices.Count == 0 ? [] : compute(indices)))
        {
            known[n] = value.IsFinite
                ? value
                : throw new NoResultException(
                    "Fps could not check its result by numerical integration, so it is withheld.",
                    isFinal: true
                );
        }
    }
}
