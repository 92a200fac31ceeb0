using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Solving;
using Fps.Writing;

namespace Fps.Summation;

/// <summary>Writes the solution of a recurrence with finite sums, by reduction of order (Abramov and Petkovšek 1994).</summary>
internal sealed class DAlembertianSolver(ConstantField field, SymbolExpr index)
{
    private readonly NestedFormulas formulas = new(field, index);
    private readonly ClosedFormWriter writer = new(field);

    /// <summary>
    /// A formula that is right at every index from <paramref name="start"/> on, or null. The arguments are those of
    /// <see cref="ClosedFormSolver"/>.
    /// </summary>
    public SpecialTerm? Solve(LinearRecurrence recurrence, int start, Func<int, Scalar> value)
    {
        var sequence = new UnrolledSequence(recurrence, start, value);
        var rightSide = recurrence.RightSide.Terms.Select(term => new NestedTerm(term)).ToList();
        return Solve(recurrence.Coefficients, rightSide, ClosedFormSolver.RegularFrom(recurrence, start), start, n =>
            sequence[n]
        );
    }

    /// <summary>
    /// The same for a recurrence that holds and determines each next value from the index <paramref name="regular"/> on, which is not
    /// negative.
    /// </summary>
    public SpecialTerm? Solve(
        IReadOnlyList<Poly> coefficients,
        IReadOnlyList<NestedTerm> rightSide,
        int regular,
        int start,
        Func<int, Scalar> sequence
    )
    {
        regular = Math.Max(regular, NestedSummation.RegularFrom(rightSide));
        var stride = Math.Max(SectionRecurrence.Stride(coefficients), 1);
        var classes =
            rightSide.Count > 0
                ? stride
                : Enumerable
                    .Range(regular, coefficients.Count - 1)
                    .Where(n => !sequence(n).IsZero)
                    .DistinctBy(n => n % stride)
                    .Count();
        if (classes == 0)
        {
            return Match([], [], coefficients.Count - 1, regular, start, sequence);
        }

        // A sequence that lives on one residue class needs only the recurrence of that class.
        if (classes == 1 && BySections(coefficients, rightSide, regular, start, sequence) is { } section)
        {
            return section;
        }

        var parts = NestedSummation
            .Collect(rightSide)
            .ConvertAll(term =>
                (
                    Image: term,
                    Solution: term.Factor is null
                        ? InterlacedSolutions.Particular(field, coefficients, [term.Term])
                        : null
                )
            );
        var open = parts.Where(part => part.Solution is null).Select(part => part.Image).ToList();
        if (
            open.Count > 0
            && coefficients.All(p => p.Degree <= 0)
            && PolyFactoring.Factor(new Poly(coefficients.Select(p => p[0]))).Any(part => part.Factor.Degree > 1)
        )
        {
            return ByConvolution(
                coefficients,
                parts.Where(part => part.Solution is not null).Select(part => part.Image.Term),
                open,
                regular,
                start,
                sequence
            );
        }

        // Periodic terms stay together as one formula, which keeps a real sum real.
        var periodic = open.Where(term => term.Term.Modulus > 1 || !term.Term.Base.IsReal).ToList();
        open = [.. open.Except(periodic), .. periodic.Count == 0 ? [] : new[] { AsGiven(periodic, index, regular) }];
        var (particular, basis) = ReduceOrder(coefficients, open);
        particular?.AddRange(parts.SelectMany(part => part.Solution ?? []).Select(term => new NestedTerm(term)));
        return (particular is null ? null : Match(particular, basis, coefficients.Count - 1, regular, start, sequence))
            ?? (classes > 1 ? BySections(coefficients, rightSide, regular, start, sequence) : null);
    }

    /// <summary>A solution as a formula, given the terms of the sequence.</summary>
    public Formula ToFormula(SpecialTerm solution, int start, Func<int, Scalar> sequence)
    {
        var term = SpecialTerm.Of(field, solution.Factor, solution.Kernel.Replace(index, SpecialTerm.Index));
        return Formula.Of(start, [term with { Ingredients = solution.Ingredients }], [], sequence);
    }

    /// <summary>A solution is one kernel in the solver's index, which holds its own cases.</summary>
    private static SpecialTerm Solution(Expr formula, IEnumerable<HypergeometricTerm> ingredients) =>
        new(TermAlgebra.Of(1), formula) { Ingredients = [.. ingredients] };

    private static IEnumerable<HypergeometricTerm> Summands(NestedFactor? factor) =>
        factor is PartialSum sum ? Summands(sum.Summand.Factor).Prepend(sum.Summand.Term) : [];

    private NestedTerm AsGiven(IEnumerable<NestedTerm> terms, Expr at, int from) =>
        new(TermAlgebra.Of(1), new GivenFactor(formulas.Write(terms, at), from, 0));

    /// <summary>With a hypergeometric solution h, the difference of y/h satisfies a recurrence of lower order.</summary>
    private (List<NestedTerm>? Particular, List<List<NestedTerm>> Basis) ReduceOrder(
        IReadOnlyList<Poly> coefficients,
        List<NestedTerm> rightSide
    )
    {
        if (coefficients.Count == 1)
        {
            return (NestedSummation.Multiply(rightSide, TermAlgebra.Of(RationalFunction.One / coefficients[0])), []);
        }

        var known = HypergeometricSolutions
            .Families(field, coefficients)
            .Where(solution => solution.Root is null)
            .Select(solution => solution.Terms[0])
            .MinBy(term => term.Ratio.Size);
        if (known is null)
        {
            var closed = rightSide.TrueForAll(term => term.Factor is null)
                ? InterlacedSolutions.Particular(field, coefficients, rightSide.Select(term => term.Term))
                : null;
            return (closed?.ConvertAll(term => new NestedTerm(term)), []);
        }

        var weighted = coefficients.Select((p, k) => known.Shift(k).Multiplier * p).ToList();
        var tails = Enumerable
            .Range(1, weighted.Count - 1)
            .Select(k => RationalFunction.Sum(weighted.Skip(k)).Shift(-1))
            .ToList();
        var common = Poly.Lcm(tails.Select(tail => tail.Denominator));
        var tops = tails.ConvertAll(tail => tail.Numerator * (common / tail.Denominator));
        var divisor = tops.Aggregate(Poly.Gcd);
        var scaled = NestedSummation.Delay(
            NestedSummation.Multiply(rightSide, TermAlgebra.Inverse(known with { Multiplier = 1 }))
        );
        var (particular, basis) = ReduceOrder(
            tops.ConvertAll(top => top / divisor),
            NestedSummation.Multiply(scaled, TermAlgebra.Of(RationalFunction.Of(common, divisor)))
        );
        return (
            particular is null ? null : Lift(particular),
            [
                [new(known)],
                .. basis.Select(Lift),
            ]
        );

        List<NestedTerm> Lift(List<NestedTerm> difference) =>
            NestedSummation.Multiply(NestedSummation.Sum(difference), known);
    }

    private SpecialTerm? Match(
        List<NestedTerm> particular,
        List<List<NestedTerm>> basis,
        int order,
        int regular,
        int start,
        Func<int, Scalar> sequence
    )
    {
        var first = Math.Max(regular, NestedSummation.RegularFrom(basis.Append(particular).SelectMany(terms => terms)));
        var window = Enumerable.Range(first, order).ToList();
        var weights = LinearSystem.Solve(
            window.Select(n => basis.Select(terms => formulas.At(terms, n)!)),
            window.Select(n => sequence(n) - formulas.At(particular, n)!),
            basis.Count
        );
        if (weights is null)
        {
            return null;
        }

        var homogeneous = basis
            .Zip(weights, (terms, weight) => NestedSummation.Multiply(terms, TermAlgebra.Of(weight)))
            .SelectMany(terms => terms);
        var total = NestedSummation.AbsorbIntoLimits(NestedSummation.Collect([.. homogeneous, .. particular]));
        first = Math.Max(first, NestedSummation.RegularFrom(total));
        var exceptions = Enumerable
            .Range(start, first - start)
            .Where(n => n < 0 || formulas.At(total, n) != sequence(n));
        return Solution(
            WithExceptions(exceptions, sequence, [(formulas.Write(total, index), ConstantExpr.True)]),
            [.. total.Select(term => term.Term), .. total.SelectMany(term => Summands(term.Factor))]
        );
    }

    /// <summary>For constant coefficients, the response to each value of the right side is a shift of one closed form.</summary>
    private SpecialTerm? ByConvolution(
        IReadOnlyList<Poly> coefficients,
        IEnumerable<HypergeometricTerm> closed,
        List<NestedTerm> open,
        int regular,
        int start,
        Func<int, Scalar> sequence
    )
    {
        var order = coefficients.Count - 1;
        var response = ClosedFormSolver.Solve(field, new([.. coefficients], new(0, [], [], _ => 0)), 0, n =>
            n == order - 1 ? coefficients[order][0].Inverse() : 0
        );
        var rest = ClosedFormSolver.Solve(
            field,
            new([.. coefficients], new(regular, closed, [], _ => 0)),
            start,
            sequence
        );
        return response is null || rest is null
            ? null
            : Solution(
                writer.Write(rest, index)
                    + formulas.WriteSum(
                        k => writer.WriteTerms(response.Terms, index - k - 1) * formulas.Write(open, k),
                        regular,
                        index - order
                    ),
                [.. rest.Terms, .. response.Terms]
            );
    }

    /// <summary>A recurrence in S^m falls apart into one for each residue class.</summary>
    private SpecialTerm? BySections(
        IReadOnlyList<Poly> coefficients,
        IReadOnlyList<NestedTerm> rightSide,
        int regular,
        int start,
        Func<int, Scalar> sequence
    )
    {
        var stride = SectionRecurrence.Stride(coefficients);
        if (stride <= 1)
        {
            return null;
        }

        var (sections, cases, terms) = (
            new SectionRecurrence(coefficients, stride),
            new List<(Expr, Expr)>(),
            new List<HypergeometricTerm>()
        );
        var plain = rightSide.Where(term => term.Factor is null && stride % term.Term.Modulus == 0).ToList();
        var others = rightSide.Except(plain).ToList();
        foreach (var residue in Enumerable.Range(0, stride))
        {
            int FirstFrom(int n) => (Math.Max(n, 0) - residue + stride - 1) / stride;
            List<NestedTerm> section =
            [
                .. plain
                    .SelectMany(term => term.Term.Refine(stride))
                    .Where(term => term.Residue == residue)
                    .Select(term => new NestedTerm(term with { Modulus = 1, Residue = 0 })),
                .. others.Count == 0 ? [] : new[] { AsGiven(others, (stride * index) + residue, FirstFrom(regular)) },
            ];
            if (
                Solve(sections.Coefficients(residue), section, FirstFrom(regular), FirstFrom(start), k =>
                    sequence((stride * k) + residue)
                )
                is not { } part
            )
            {
                return null;
            }

            cases.Add(
                (
                    part.Kernel.Replace(index, (index - residue) / stride),
                    new RelationExpr(Expr.Call("mod", index, stride), Relation.Equal, residue)
                )
            );
            terms.AddRange(part.Ingredients);
        }

        return Solution(WithExceptions(Enumerable.Range(start, Math.Max(-start, 0)), sequence, cases), terms);
    }

    private Expr WithExceptions(
        IEnumerable<int> indices,
        Func<int, Scalar> sequence,
        List<(Expr Value, Expr Condition)> cases
    )
    {
        cases.InsertRange(
            0,
            indices.Select(n => (field.Write(sequence(n)), (Expr)new RelationExpr(index, Relation.Equal, n)))
        );
        return cases is [var only] ? only.Value : new PiecewiseExpr(cases);
    }
}
