using Fps.Algebra;
using Fps.Numbers;
using Fps.Operators;

namespace Fps.Guessing;

/// <summary>A recurrence that is proved for a sequence.</summary>
/// <param name="Recurrence">The recurrence.</param>
/// <param name="From">The index from which it holds.</param>
/// <param name="Divisor">Its greatest common right divisor with the known one.</param>
/// <param name="Last">The index up to which it and the divisor were compared with the terms.</param>
internal sealed record ProvedRecurrence(
    PolynomialRecurrence Recurrence,
    int From,
    PolynomialRecurrence Divisor,
    int Last
);

/// <summary>
/// Looks for a recurrence of lower order for the sequence that a known one defines. It is guessed from the terms, and then
/// proved by a greatest common right divisor and enough initial values.
/// </summary>
/// <param name="known">A homogeneous recurrence of the sequence.</param>
/// <param name="start">The first index of the sequence.</param>
/// <param name="from">The index from which the known recurrence holds.</param>
/// <param name="term">The exact terms.</param>
internal sealed class LeastRecurrence(PolynomialRecurrence known, int start, int from, Func<int, Scalar> term)
{
    private const int MaxSize = 400;
    private const int MaxOrder = 40;
    private const int MaxExtraDegree = 7;
    private const int MaxExtraBits = 24;

    // The proof decides, so this only has to make a false candidate rare.
    private const int SpareTerms = 8;

    // No proof is tried that takes more exact terms.
    private const int MaxProofTerms = 500;

    private readonly List<Generator> generators = [.. known.Coefficients.SelectMany(p => p.Generators).Distinct()];

    /// <summary>Whether the recurrence is small enough for a search.</summary>
    public bool IsFeasible =>
        known is { Size: <= MaxSize, Order: <= MaxOrder } && known.OpenIndices(start, from)[^1] - start < MaxProofTerms;

    /// <summary>The recurrence of the lowest order whose degree stays moderate; null if none is below the known order.</summary>
    /// <param name="isReadable">Whether a recurrence is short enough in print to be worth its lower order.</param>
    public ProvedRecurrence? Find(Func<PolynomialRecurrence, bool> isReadable)
    {
        var orders = Enumerable.Range(1, known.Order - 1).ToList();
        var count = orders.Max(order => ((order + 1) * (MaxDegree(order) + 1)) + order);
        var terms = Terms(count + (2 * SpareTerms) + RecurrenceAnsatz.MaxExceptions);
        foreach (var order in orders)
        {
            var candidates = RecurrenceAnsatz
                .OfOrder(terms.FirstImage, order, hasRightSide: false)
                .Where(ansatz => ansatz.Degree <= MaxDegree(order) && ansatz.Predicted >= SpareTerms)
                .Where(ansatz => terms.Count - ansatz.Cost >= SpareTerms);
            if (
                candidates.MinBy(ansatz => ansatz.Cost)?.Solve(terms, isRational: generators.Count == 0) is { } solution
                && PolynomialRecurrence.Of(solution)?.Delay(from) is { } guessed
                && IsNoWorse(guessed)
                && isReadable(guessed)
                && Prove(guessed) is { } proved
            )
            {
                return proved;
            }
        }

        return null;
    }

    /// <summary>Whether the sequence is proved to have terms other than 0 beyond every index.</summary>
    public bool NeverEnds()
    {
        // Past the roots of the trailing coefficient, zeros at the end would reach back.
        var regular = Math.Max(from, Beyond(known.Coefficients[0]));
        return !known.Coefficients[0].IsParametric
            && regular - start < MaxProofTerms
            && Enumerable.Range(regular, known.Order).Any(n => IsNonzero(term(n)));
    }

    private static bool IsNonzero(Scalar value) => !value.IsZero && !value.IsParametric && value.IsCertain;

    private static OrePoly OperatorOf(PolynomialRecurrence recurrence) => OreAlgebra.Shift.Of(recurrence.Coefficients);

    /// <summary>The first index past the integer roots.</summary>
    private static int Beyond(Poly polynomial) =>
        RationalRoots.Integers(polynomial).Select(root => root + 1).DefaultIfEmpty(int.MinValue).Max();

    private static int BeyondPoles(OrePoly quotient) => quotient.Coefficients.Max(c => Beyond(c.Denominator));

    /// <summary>A lower order is not worth a much higher degree.</summary>
    private int MaxDegree(int order)
    {
        var extra = Math.Min((2 * (known.Order - order)) + 1, MaxExtraDegree);
        var bySize = (5 * known.Size / (2 * (order + 1))) - 1;
        return Math.Min(known.Degree + extra, bySize);
    }

    /// <summary>The length of its largest rational coefficient.</summary>
    private static long Height(PolynomialRecurrence recurrence) =>
        recurrence.Coefficients.SelectMany(p => p.Coefficients).Max(c => c.AsRational?.Numerator.GetBitLength() ?? 0);

    /// <summary>It must bring no huge numbers or new constants, and fix the sequence for all the values of the parameters that the known one does.</summary>
    private bool IsNoWorse(PolynomialRecurrence guessed) =>
        Height(guessed) <= Height(known) + MaxExtraBits
        && !guessed.Coefficients.SelectMany(p => p.Generators).Except(generators).Any()
        && (!guessed.Coefficients[^1].IsParametric || DividesKnownLead(guessed));

    private bool DividesKnownLead(PolynomialRecurrence guessed)
    {
        var lead = guessed.Coefficients[^1].Shift(known.Order - guessed.Order);
        var (quotient, remainder) = known.Coefficients[^1].DivRem(lead);
        return remainder.IsZero && quotient.Coefficients.All(c => c.Denominator.IsConstant);
    }

    /// <summary>
    /// With G the greatest common right divisor, the known operator is Q G and the guessed one R G. So Q annihilates G(a), which
    /// is 0 for good once it is 0 at order(Q) consecutive regular indices. Then R G(a) is 0 wherever R has no pole.
    /// </summary>
    private ProvedRecurrence? Prove(PolynomialRecurrence guessed)
    {
        var common = OrePoly.Gcrd(OperatorOf(known), OperatorOf(guessed));
        var divisor = new PolynomialRecurrence(common.Polynomials, Poly.Zero);
        var left = OperatorOf(known).DivideRight(common).Quotient;

        // Where the trailing coefficient of Q vanishes, G(a) may still have exceptional values.
        int[] bounds =
        [
            from,
            BeyondPoles(left),
            Beyond(left.Leading.Numerator),
            Beyond(left.Coefficients[0].Numerator),
        ];
        var regular = bounds.Max();
        var end = Math.Max(regular + left.Highest, BeyondPoles(OperatorOf(guessed).DivideRight(common).Quotient));
        var open = guessed.OpenIndices(start, end);
        if (
            open.Append(end).Max() - start > MaxProofTerms
            || !Enumerable.Range(regular, left.Highest).All(n => divisor.HoldsAt(n, term))
        )
        {
            return null;
        }

        var first = end;
        while (first > start && guessed.HoldsAt(first - 1, term))
        {
            first--;
        }

        return new(guessed, first, divisor, end - 1);
    }

    /// <summary>The terms from where the known recurrence holds. They are unrolled modulo each prime, not exactly.</summary>
    private TermList Terms(int count)
    {
        var open = known.OpenIndices(from, from).Where(n => n < from + count).ToList();
        List<Scalar> values = [.. open.Select(term)];
        ulong[]? Unroll(ModularImage image)
        {
            var coefficients = known
                .Coefficients.Select(p => image.Reduce(p.Shift(from)))
                .OfType<ModularPoly>()
                .ToList();
            if (coefficients.Count <= known.Order || TermList.Reduce(image, values) is not { } given)
            {
                return null;
            }

            var field = image.Field;
            var residues = new ulong[count];
            for (var n = 0; n < count; n++)
            {
                if (open.IndexOf(n + from) is >= 0 and var place)
                {
                    residues[n] = given[place];
                    continue;
                }

                var at = n - known.Order;
                var weights = coefficients.Select(p => p.Evaluate((ulong)at)).ToArray();
                if (weights[^1] == 0)
                {
                    return null;
                }

                var sum = field.Dot(weights.AsSpan(..^1), residues.AsSpan(at));
                residues[n] = field.Negate(field.Multiply(sum, field.Inverse(weights[^1])));
            }

            return residues;
        }

        return new(
            count,
            n => term(n + from),
            [.. generators.Union(values.SelectMany(value => value.Generators))],
            Unroll
        );
    }
}
