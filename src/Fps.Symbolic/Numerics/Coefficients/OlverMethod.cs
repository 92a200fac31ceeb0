using Fps.Algebra;
using Fps.Extraction;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Numerics;

/// <summary>
/// Continues a solution of a recurrence of order r stably, as a boundary value problem (Olver 1967; Lozier 1980 for any order):
/// d values are given at the start, and r − d are set to 0 far away. That is Miller's algorithm for d = 1, and unrolling for d = r.
/// The largest d is taken under which errors do not grow. Radii are estimates, from a second run with a farther end
/// and more precision.
/// </summary>
internal sealed class OlverMethod
{
    private const int GuardBits = 64;
    private const int Doublings = 5;
    private const int ToleratedGrowth = 20;

    // So many rows at a precision: the coefficients of the recurrence, and then its right side.
    private readonly Func<int, int, ComplexBall[][]> equations;
    private readonly ComplexBall[] known;
    private readonly int order;
    private readonly int count;
    private readonly int bits;

    private OlverMethod(
        Func<int, int, ComplexBall[][]> equations,
        int order,
        ComplexBall[] known,
        int count,
        int bits
    ) => (this.equations, this.order, this.known, this.count, this.bits) = (equations, order, known, count, bits);

    /// <summary>The terms from index 0 on. A few come from <paramref name="head"/>, which gives as many first terms as it is asked for.</summary>
    public static ComplexBall[] Continue(
        LinearRecurrence recurrence,
        int count,
        Func<int, ComplexBall[]> head,
        int bits
    )
    {
        var stride = PowerRecurrence.Stride(recurrence);
        var regular = RationalRoots
            .Integers(recurrence.Coefficients[0])
            .Concat(RationalRoots.Integers(recurrence.Coefficients[^1]))
            .Select(n => n + 1)
            .Append(recurrence.RightSide.Start)
            .Append(0)
            .Max();

        // One value more than the order, in each residue class, puts the recurrence itself to the test.
        var known = head(Math.Min(count, regular + recurrence.Order + stride));
        if (known.Length == count)
        {
            return known;
        }

        ComplexBall[] values = [.. known, .. new ComplexBall[count - known.Length]];
        for (var start = regular; start < regular + stride; start++)
        {
            ComplexBall[][] Equations(int length, int precision)
            {
                var weights = recurrence
                    .Coefficients.Where((_, k) => k % stride == 0)
                    .Select(p => BallSequences.Of(p, precision))
                    .ToList();
                var right = BallSequences.Of(recurrence.RightSide, start, stride * length, precision);
                return
                [
                    .. Enumerable
                        .Range(0, length)
                        .Select(m =>
                            weights
                                .Select(weight => weight(start + (stride * m)).Centre)
                                .Append(right[stride * m].Centre)
                                .ToArray()
                        ),
                ];
            }

            ComplexBall[] given = [.. known.Skip(start).Where((_, k) => k % stride == 0)];
            var section = new OlverMethod(
                Equations,
                recurrence.Order / stride,
                given,
                (count - start + stride - 1) / stride,
                bits
            ).Solve();
            for (var m = given.Length; m < section.Length; m++)
            {
                values[start + (stride * m)] = section[m];
            }
        }

        return values;
    }

    /// <summary>
    /// A smaller d would be more accurate if it were right, but a slowly decaying part can hide below the precision of the known values.
    /// So only solutions that grow are excluded, since no series has those.
    /// </summary>
    private ComplexBall[] Solve()
    {
        var choices = Enumerable.Range(0, order + 1).ToLookup(IsStable);
        return choices[true]
            .Reverse()
            .Concat(choices[false])
            .Select(Converge)
            .FirstOrDefault(values => values is not null)
            ?? throw new NoResultException(
                "The recurrence does not reproduce the first coefficients, so the numbers are withheld."
            );
    }

    private bool IsStable(int given) =>
        Sweep(given, round: 0) is { } relations
        && Enumerable
            .Range(0, given)
            .All(j => Response(relations, given, j).All(value => value.MaxAbs.Exponent < ToleratedGrowth));

    /// <summary>What a unit in one of the given values adds to the solution.</summary>
    private ComplexBall[] Response(ComplexBall[][] relations, int given, int place) =>
        Substitute(
            relations,
            [.. Enumerable.Range(0, given).Select(k => (ComplexBall)(k == place ? 1 : 0))],
            isHomogeneous: true
        );

    /// <summary>Null unless the solution with so many given values settles as the far end recedes, and agrees with the known ones.</summary>
    private ComplexBall[]? Converge(int given)
    {
        var earlier = Sweep(given, round: 0) is { } start
            ? Substitute(start, known[..given], isHomogeneous: false)
            : null;
        for (var round = 1; round <= Doublings && earlier is not null && Sweep(given, round) is { } relations; round++)
        {
            var values = Substitute(relations, known[..given], isHomogeneous: false);
            var changes = values.Zip(earlier, (a, b) => (a - b).MaxAbs).ToArray();
            var balls = Widen(relations, given, values, changes);

            // No estimate proves a sequence to be 0.
            if (
                !known
                    .Zip(balls)
                    .All(pair =>
                        pair.First.Overlaps(pair.Second) && (pair.First.IsExactZero || !pair.Second.IsExactZero)
                    )
            )
            {
                return null;
            }

            if (changes.Select((change, m) => change > SizeNear(values, m).Scale(-bits)).All(moves => !moves))
            {
                return balls;
            }

            earlier = values;
        }

        return null;
    }

    /// <summary>Adds the change, the rounding, and what becomes of the error of each given value.</summary>
    private ComplexBall[] Widen(ComplexBall[][] relations, int given, ComplexBall[] values, Magnitude[] changes)
    {
        var errors = changes.Select((change, m) => change + SizeNear(values, m).Scale(-bits - 16)).ToArray();
        for (var j = 0; j < given; j++)
        {
            var error = known[j].Error + SizeNear(values, j).Scale(-bits - 16);
            errors = [.. errors.Zip(Response(relations, given, j), (sum, response) => sum + (error * response.MaxAbs))];
        }

        var isReal = known.All(value => value.IsReal);
        return [.. values.Zip(errors, (value, error) => value.Widen(error, isReal && value.IsReal))];
    }

    private Magnitude SizeNear(ComplexBall[] values, int m) =>
        values[Math.Max(m - order, 0)..(m + 1)]
            .Aggregate(default(Magnitude), (size, value) => Magnitude.Max(size, value.MaxAbs));

    /// <summary>Eliminates from the far end. Row m holds α_0 … α_(d−1) and β in c(m + d) = Σ α_j c(m + j) + β. Null at a zero pivot.</summary>
    private ComplexBall[][]? Sweep(int given, int round)
    {
        // The guard bits double with the margin: where two solutions cross, rounding midway can outweigh any error at the start.
        var relations = new ComplexBall[count + (given == order ? 0 : (8 + (bits / 8)) << round)][];
        var rows = equations(relations.Length, bits + (GuardBits << round));
        for (var m = relations.Length - 1; m >= 0; m--)
        {
            Budget.Check();
            var row = rows[m];
            for (var k = Math.Min(order - given, relations.Length - 1 - m); k > 0; k--)
            {
                for (var j = 0; j < given; j++)
                {
                    row[k + j] += row[k + given] * relations[m + k][j];
                }

                row[^1] -= row[k + given] * relations[m + k][given];
            }

            if (row[given].ContainsZero)
            {
                return null;
            }

            relations[m] =
            [
                .. row[..given].Select(entry => (-entry / row[given]).Centre),
                (row[^1] / row[given]).Centre,
            ];
        }

        return relations;
    }

    private ComplexBall[] Substitute(ComplexBall[][] relations, ComplexBall[] start, bool isHomogeneous)
    {
        ComplexBall[] values = [.. start.Select(value => value.Centre), .. new ComplexBall[count - start.Length]];
        for (var m = 0; m + start.Length < count; m++)
        {
            Budget.Check();
            var sum = isHomogeneous ? 0 : relations[m][^1];
            for (var j = 0; j < start.Length; j++)
            {
                sum += relations[m][j] * values[m + j];
            }

            values[m + start.Length] = sum.Centre;
        }

        return values;
    }
}
