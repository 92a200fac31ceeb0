using Fps.Algebra;
using Fps.Constants;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>
/// The sequences over all integers that tend to 0 both ways and solve Σ p_k(n) c(n + k) = Σ λ_j g_j(n) for some weights λ.
/// The unknowns are the values at the open indices, the weights of the closed forms on either side, and λ.
/// </summary>
internal sealed class DecayingSolutions
{
    private readonly Tail upper;
    private readonly Tail lower;
    private readonly List<int> open;
    private readonly List<IReadOnlyList<HypergeometricTerm>> above;
    private readonly List<IReadOnlyList<HypergeometricTerm>> below;

    /// <summary>On request only geometric decay counts, as for the coefficients of an analytic function.</summary>
    public DecayingSolutions(
        ConstantField field,
        ImmutableArray<Poly> coefficients,
        IReadOnlyList<Formula> rightSides,
        GenericSystem system,
        bool isGeometric = false
    )
    {
        Budget.Stage = "solving the recurrence";
        var order = coefficients.Length - 1;
        upper = new(field, coefficients, [.. rightSides.Select(side => side.Upper)], isGeometric);
        lower = new(
            field,
            [.. coefficients.Reverse().Select(p => p.Shift(-order).ScaleArgument(-1))],
            [.. rightSides.Select(side => side.Delay(order).Lower)],
            isGeometric
        );
        open = [.. upper.Open.Concat(lower.Open.Select(n => -n)).OrderByDescending(Math.Abs)];
        List<IReadOnlyList<HypergeometricTerm>> None(int count) =>
            [.. Enumerable.Repeat<IReadOnlyList<HypergeometricTerm>>([], count)];
        above =
        [
            .. None(open.Count),
            .. upper.Homogeneous,
            .. None(lower.Homogeneous.Count),
            .. upper.Particular.Select(terms => terms ?? []),
        ];
        below =
        [
            .. None(open.Count + upper.Homogeneous.Count),
            .. lower.Homogeneous,
            .. lower.Particular.Select(terms => terms ?? []),
        ];

        // Conjugate roots are adjoined side by side, so elimination would miss the relations between them.
        var roots = above
            .Concat(below)
            .SelectMany(terms => terms)
            .SelectMany(term => term.Base.Generators)
            .Where(root => field.Tower.Roots.FamilyOf(root) is not null);
        if (order > 0 && roots.Distinct().Count() > 1)
        {
            throw new NoResultException(
                "The solutions involve several roots of a polynomial that have no form in square roots, and Fps cannot combine those here."
            );
        }

        var (columns, firstWeight) = (above.Count, above.Count - rightSides.Count);
        Scalar[] Equation(int n) =>
            [
                .. Enumerable
                    .Range(0, columns)
                    .Select(column =>
                        Scalar.Sum(
                            coefficients.Select(
                                (p, k) => Entry(column, n + k) is { IsZero: false } entry ? p.Evaluate(n) * entry : 0
                            )
                        ) - (column < firstWeight ? 0 : rightSides[column - firstWeight][n])
                    ),
            ];
        var unsolved = Enumerable
            .Range(0, rightSides.Count)
            .Where(j => upper.Particular[j] is null || lower.Particular[j] is null)
            .Select(j =>
                Enumerable.Range(0, columns).Select(column => (Scalar)(column == firstWeight + j ? 1 : 0)).ToArray()
            );
        var places = open.SelectMany(n => Enumerable.Range(n - order, order + 1)).Distinct();
        Basis =
        [
            .. system
                .NullSpace(
                    [
                        .. places.Select(Equation),
                        .. upper.DecayEquations(above),
                        .. lower.DecayEquations(below),
                        .. unsolved,
                    ],
                    columns
                )
                .Select(vector => (FormOf(vector), vector[firstWeight..])),
        ];
        Window = [.. open.SelectMany(n => Enumerable.Range(n - order, (2 * order) + 1)).Distinct()];
    }

    /// <summary>At most one member has a weight on the last right side. It comes last, and that weight is 1.</summary>
    public List<(Formula Form, Scalar[] Weights)> Basis { get; }

    /// <summary>Indices whose values, with the weights, fix a solution.</summary>
    public ImmutableArray<int> Window { get; }

    public bool IsComplete => upper.IsComplete && lower.IsComplete;

    /// <summary>What one unknown adds to c(n).</summary>
    private Scalar Entry(int column, int n) =>
        open.IndexOf(n) is >= 0 and var place ? (column == place ? 1 : 0)
        : n >= 0 ? Tail.ValueOf(above[column], n)
        : Tail.ValueOf(below[column], -n);

    private Formula FormOf(Scalar[] vector)
    {
        IEnumerable<HypergeometricTerm> Combine(List<IReadOnlyList<HypergeometricTerm>> sums) =>
            sums.Zip(vector)
                .Where(pair => !pair.Second.IsZero)
                .SelectMany(pair => pair.First.Select(term => term.Times(pair.Second)));
        return new(Combine(above), Combine(below), open, n =>
            Scalar.Sum(vector.Select((weight, column) => weight.IsZero ? 0 : weight * Entry(column, n)))
        );
    }
}
