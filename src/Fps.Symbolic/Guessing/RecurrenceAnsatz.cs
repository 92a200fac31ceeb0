using Fps.Algebra;

namespace Fps.Guessing;

/// <summary>Σ p_k(n) a(n + k) + q(n) = 0 from some index on. The last of its polynomials is q.</summary>
/// <param name="Order">The highest shift.</param>
/// <param name="Degree">The degree of the p_k.</param>
/// <param name="RightDegree">The degree of q; −1 for a homogeneous recurrence.</param>
/// <param name="From">The first index at which it holds, which is the number of exceptional terms.</param>
/// <param name="Predicted">The number of equations that the search met without having fitted them.</param>
internal sealed record RecurrenceAnsatz(int Order, int Degree, int RightDegree, int From, int Predicted) : Ansatz
{
    /// <summary>The most first terms that may be exceptions.</summary>
    public const int MaxExceptions = 20;

    public override ImmutableArray<int> Degrees => [.. Enumerable.Repeat(Degree, Order + 1), RightDegree];

    /// <summary>The number of terms that it takes to fix the recurrence and the sequence.</summary>
    public int Cost => Freedom + Order + From;

    // Every search runs from the last term to the first. So exceptional first terms only end a streak early.

    /// <summary>The polynomials in n: those degrees whose next differences end in zeros.</summary>
    public static IEnumerable<RecurrenceAnsatz> Polynomials(TermResidues image)
    {
        var differences = (ulong[])image.Values.Clone();
        for (var degree = 0; degree + 2 < differences.Length; degree++)
        {
            Budget.Check();
            var count = differences.Length - degree - 1;
            for (var n = 0; n < count; n++)
            {
                differences[n] = image.Field.Subtract(differences[n + 1], differences[n]);
            }

            var from = differences.AsSpan(0, count).LastIndexOfAnyExcept(0UL) + 1;
            if (from <= MaxExceptions && from < count)
            {
                yield return new(Order: 0, Degree: 0, RightDegree: degree, from, count - from);
            }
        }
    }

    /// <summary>The reciprocals of polynomials, such as 1/n², which take fewer terms than other rational functions.</summary>
    public static IEnumerable<RecurrenceAnsatz> Reciprocals(TermResidues image)
    {
        if (image.Values.Contains(0UL))
        {
            return [];
        }

        var inverted = image with { Values = Array.ConvertAll(image.Values, image.Field.Inverse) };
        return Polynomials(inverted).Select(found => found with { Degree = found.RightDegree, RightDegree = 0 });
    }

    /// <summary>The recurrences of one order, whatever their degree.</summary>
    public static IEnumerable<RecurrenceAnsatz> OfOrder(TermResidues image, int order, bool hasRightSide)
    {
        var count = image.Values.Length - order;
        List<ulong[]> functions = [];
        for (var k = 0; k <= order; k++)
        {
            functions.Add(image.Values[k..(k + count)]);
            Array.Reverse(functions[^1]);
        }

        if (hasRightSide)
        {
            functions.Add([.. Enumerable.Repeat(1UL, count)]);
        }

        foreach (var (degree, predicted, unmet) in OrderBasis.OfValues(image.Field, [.. functions], MaxExceptions))
        {
            yield return new(order, degree, hasRightSide ? degree : -1, unmet, predicted);
        }
    }

    /// <summary>
    /// The homogeneous recurrences of one degree, whatever their order. They are the relations between the series of the
    /// n^j a(n), up to a polynomial that takes in the first coefficients.
    /// </summary>
    public static IEnumerable<RecurrenceAnsatz> OfDegree(TermResidues image, int degree)
    {
        var series = new ulong[degree + 2][];
        series[0] = [.. Enumerable.Reverse(image.Values)];
        for (var j = 1; j <= degree; j++)
        {
            series[j] = [.. series[j - 1].Select((value, n) => image.Field.Multiply(value, (ulong)n))];
        }

        series[^1] = new ulong[image.Values.Length];
        series[^1][0] = 1;
        var degrees = new int[series.Length];
        degrees[^1] = 1;
        foreach (var (order, predicted, unmet) in OrderBasis.OfSeries(image.Field, series, degrees, MaxExceptions))
        {
            yield return new(order, degree, RightDegree: -1, unmet, predicted);
        }
    }

    protected override IEnumerable<int> Equations(int count) => Enumerable.Range(From, count - Order - From);

    protected override ulong[][] Rows(TermResidues image, int[] equations, List<Unknown> unknowns)
    {
        var field = image.Field;
        var powers = new ulong[Math.Max(Degree, RightDegree) + 1];
        return Array.ConvertAll(equations, n =>
        {
            Budget.Check();
            powers[0] = 1;
            for (var j = 1; j < powers.Length; j++)
            {
                powers[j] = field.Multiply(powers[j - 1], (ulong)n);
            }

            var row = new ulong[unknowns.Count];
            for (var place = 0; place < row.Length; place++)
            {
                var (k, power) = unknowns[place];
                row[place] = k > Order ? powers[power] : field.Multiply(powers[power], image.Values[n + k]);
            }

            return row;
        });
    }

    protected override Scalar[][] ExactRows(TermList terms, int[] equations, List<Unknown> unknowns)
    {
        Scalar Entry(int n, Unknown unknown) =>
            (Scalar)BigInteger.Pow(n, unknown.Power) * (unknown.Function > Order ? 1 : terms[n + unknown.Function]);
        return Array.ConvertAll(equations, n => unknowns.Select(unknown => Entry(n, unknown)).ToArray());
    }
}
