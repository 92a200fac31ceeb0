using Fps.Algebra;
using Fps.Constants;
using Fps.Local;

namespace Fps.Applications;

/// <summary>Keeps those solutions whose derivatives have given limits at the point.</summary>
internal static class InitialConditions
{
    /// <summary>Null if no solution has them, or if Fps cannot tell which do.</summary>
    public static SolutionPlan? Impose(
        LocalEquation equation,
        SolutionPlan general,
        ImmutableSortedDictionary<int, Expr> values
    )
    {
        var field = equation.Field;
        var last = values.Keys.Max();
        static bool IsWhole(SolutionPart part) => part.Formal.Series.Exponent.AsInt32 is not null;
        int? Excess(SolutionPart part) =>
            part.Formal.Exponent.Parts() is var (real, _) ? field.TrySign(real - last) : null;

        // Any other power must vanish to a higher order than the last derivative, or it would make that unbounded.
        var others = general.Basis.FindAll(part => !IsWhole(part));
        var forced = general.Particular.FindAll(part => !IsWhole(part));
        var taylor = general.Particular.Find(IsWhole)?.Formal;
        if (
            general.Basis.Concat(general.Particular).Any(part => !part.Formal.Growth.IsZero)
            || others.Exists(part => Excess(part) is null)
            || !forced.TrueForAll(part => Excess(part) > 0)
            || taylor is { Series.Exponent.IsZero: false }
        )
        {
            return null;
        }

        var local = taylor?.Operator ?? equation.Operator;
        var slots = FormalSeries
            .ResonancesOf(local, 0)
            .SelectMany(root => Enumerable.Range(0, root.Multiplicity).Select(l => (root.Index, l)))
            .ToList();
        Func<int, int, Scalar> Free(Scalar[] weights) => (n, l) => weights[slots.IndexOf((n, l))];
        var units = slots.ConvertAll(slot => new FrobeniusSeries(local, 0, (n, l) => (n, l) == slot ? 1 : 0));
        List<Scalar[]> rows = [];
        List<Scalar> sides = [];
        foreach (
            var (n, l, value) in Demands(
                field,
                values,
                local.Ramification,
                equation.Order + (taylor?.SourceLogarithms ?? 0)
            )
        )
        {
            rows.Add([.. units.Select(unit => unit[n][l])]);
            sides.Add(value - (taylor?.Series[n][l] ?? 0));
        }

        if (LinearSystem.Solve(rows, sides, slots.Count) is not { } solution)
        {
            return null;
        }

        var open = LinearSystem.NullSpace(rows, slots.Count);
        var basis = open.ConvertAll(weights => new SolutionPart(
            new(Poly.Zero, new FrobeniusSeries(local, 0, Free(weights)))
        ));
        basis.AddRange(others.Where(part => Excess(part) > 0));
        if (taylor is not null || !Array.TrueForAll(solution, weight => weight.IsZero))
        {
            var series = taylor?.Series.With(Free(solution)) ?? new FrobeniusSeries(local, 0, Free(solution));
            var formal = new FormalSeries(Poly.Zero, series)
            {
                SourceFormula = taylor?.SourceFormula,
                SourceLogarithms = taylor?.SourceLogarithms ?? 0,
            };
            forced.Insert(0, new(formal));
        }

        return general with
        {
            Basis = basis,
            Particular = forced,
        };
    }

    /// <summary>As far as the last derivative, the series must be a Taylor series with the given coefficients.</summary>
    private static IEnumerable<(int Index, int Logarithms, Scalar Value)> Demands(
        ConstantField field,
        ImmutableSortedDictionary<int, Expr> values,
        int ramification,
        int logarithms
    )
    {
        for (var n = 0; n <= values.Keys.Max() * ramification; n++)
        {
            for (var l = n % ramification == 0 ? 1 : 0; l <= logarithms; l++)
            {
                yield return (n, l, 0);
            }

            if (n % ramification == 0 && values.TryGetValue(n / ramification, out var value))
            {
                yield return (n, 0, field.Read(value) / FunctionValues.Rising(1, n / ramification));
            }
        }
    }
}
