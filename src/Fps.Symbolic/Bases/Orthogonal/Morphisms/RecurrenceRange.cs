using Fps.Algebra;
using Fps.Constants;
using Fps.Operators;

namespace Fps.Bases;

/// <summary>
/// Finds where the recurrence P c = 0 of a pair Q⁻¹P holds. The identity Q L = P is one between band series with rational
/// entries, so it holds in each row that meets only the general rules, whatever factors were cancelled on the way.
/// Each row before those is tested against the exact matrix of L.
/// </summary>
internal sealed class RecurrenceRange(
    ConstantField field,
    FamilyRules rules,
    IReadOnlyList<Poly> equation,
    ImmutableArray<Poly> recurrence,
    OrePoly denominator
)
{
    // A family that starts at ψ_0 departs from its general rules only in the rows of ψ_0 and ψ_1.
    private const int SpecialRows = 2;

    private readonly RuleMatrix timesX = new(rules.TimesX);
    private readonly RuleMatrix derivative = new(rules.Derivative);
    private readonly int degree = equation.Max(p => p.Degree);

    private int Reach => (degree * rules.TimesX.Reach) + ((equation.Count - 1) * rules.Derivative.Reach);

    /// <summary>The first index of P c = 0, and that of P c(f) = Q c(Lf).</summary>
    /// <param name="rulesFrom">The family's <see cref="Family.RulesFrom"/>.</param>
    /// <param name="guard">Only rows of guard · L may be combined, because the others can leave boundary terms.</param>
    public (int From, int PairFrom) Find(int? rulesFrom, Poly guard)
    {
        var pairFrom = Math.Max(
            0,
            (rulesFrom is int first ? FirstGeneralRow(first) : SpecialRows) + Reach - denominator.Lowest
        );
        var (from, isPair) = (pairFrom, true);
        var rows = guard.IsOne
            ? this
            : new RecurrenceRange(field, rules, [.. equation.Select(p => guard * p)], recurrence, denominator);
        while (
            rulesFrom is null
            && from > 1 - recurrence.Length
            && rows.Test(from - 1, guard.IsOne) is bool withDenominator
        )
        {
            from--;
            isPair &= withDenominator;
            pairFrom = isPair ? from : pairFrom;
        }

        return (from, pairFrom);
    }

    /// <summary>The row from which no rule is used before its first index, at a pole, or where it cannot be solved.</summary>
    private int FirstGeneralRow(int first) =>
        new[] { rules.TimesX, rules.Derivative }.Max(rule =>
        {
            var singular = rule
                .Left.Coefficients.Concat(rule.Right.Coefficients)
                .Select(c => c.Denominator)
                .Append(rule.Left.Leading.Numerator)
                .Append(rule.Left.Coefficients[0].Numerator);
            var regular = singular.SelectMany(RationalRoots.Integers).Select(root => root + 1).Append(first).Max();
            return regular + Math.Max(rule.Left.Highest, rule.Right.Highest);
        });

    /// <summary>True if row n of P is row n of Q times L, false if it is another combination of rows of L, and null if it is neither.</summary>
    private bool? Test(int n, bool hasDenominator)
    {
        var last = Math.Max(Math.Max(n + denominator.Highest, n + recurrence.Length), SpecialRows + Math.Max(-n, 0));

        // Past the bands, a row obeys a recurrence of at most this order along its columns; so these columns decide all.
        var columns =
            last
            + Reach
            + ((equation.Count - 1) * rules.Derivative.Left.Order)
            + (degree * rules.TimesX.Left.Order)
            + 2;
        var row = Enumerable.Range(0, last + 1).Select(m => denominator[m - n].Evaluate(n)).ToList();
        var isFree = !hasDenominator || !row.TrueForAll(entry => entry is not null && IsFinite(entry));
        var product = TimesEquation(m => isFree || m > last ? 0 : row[m]!, columns);
        var rest = product
            .Select((entry, m) => (m >= n && m - n < recurrence.Length ? recurrence[m - n].Evaluate(n) : 0) - entry)
            .ToList();
        if (rest.TrueForAll(entry => entry.IsZero))
        {
            return !isFree;
        }

        // Symmetries such as T_(−n) = T_n fold the rows before 0 back onto the first ones.
        var free = Enumerable
            .Range(0, isFree ? last + 1 : SpecialRows + Math.Max(-n, 0))
            .Select(k => TimesEquation(m => m == k ? 1 : 0, columns))
            .ToList();
        var weights = LinearSystem.Solve(
            Enumerable.Range(0, columns).Select(m => free.Select(other => other[m])),
            rest,
            free.Count
        );
        return weights is not null && weights.All(IsFinite) ? false : null;
    }

    private bool IsFinite(Scalar value) =>
        Scalar.Of(value.Denominator) is var bottom && (!bottom.IsParametric || field.TrySign(bottom) is not null);

    /// <summary>The first columns of a finite row times the matrix of L.</summary>
    private Scalar[] TimesEquation(Func<int, Scalar> row, int columns)
    {
        List<Scalar[]> powers =
        [
            [.. Enumerable.Range(0, columns + Reach).Select(row)],
        ];
        while (powers.Count <= degree)
        {
            powers.Add(timesX.Apply(powers[^1]));
        }

        var sum = Array.ConvertAll(powers[0], _ => Scalar.Zero);
        foreach (var p in equation.Reverse())
        {
            sum =
            [
                .. derivative
                    .Apply(sum)
                    .Select((entry, m) => entry + Scalar.Sum(p.Coefficients.Select((c, j) => c * powers[j][m]))),
            ];
        }

        return sum[..columns];
    }
}
