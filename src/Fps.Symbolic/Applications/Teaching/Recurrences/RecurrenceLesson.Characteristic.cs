using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Applications;

// Constant coefficients: the characteristic equation, a trial solution, and the fitting of constants.
internal sealed partial class RecurrenceLesson
{
    private const int MaxOrder = 5;
    private const int MaxTrialTerms = 6;

    /// <summary>The bases of the powers in the right side, each with the degree of its polynomial; null if it is no such sum.</summary>
    private List<(Scalar Base, int Degree)>? ReadRightSide()
    {
        if (
            given.RightSide.Has(node => node is PiecewiseExpr or BinderExpr)
            || new QuasiPolynomials(field, n).Read(given.RightSide) is not { } read
        )
        {
            return null;
        }

        var groups = read.Terms.GroupBy(term => field.Exp(term.Rate), term => term.Amplitude);
        return [.. groups.Select(group => (group.Key, Poly.Sum(group).Degree)).Where(load => load.Degree >= 0)];
    }

    private Func<int, Expr>? ByCharacteristicEquation(Poly characteristic, List<(Scalar Base, int Degree)> loads)
    {
        if (
            Order > MaxOrder
            || loads.Sum(load => load.Degree + 1) > MaxTrialTerms
            || !characteristic.Coefficients.All(c => c.IsReal)
        )
        {
            return null;
        }

        var factors = PolyFactoring.Factor(characteristic);
        if (factors.Any(part => part.Factor.Degree > 2 || (part.Factor.Degree == 2 && part.Factor.IsParametric)))
        {
            return null;
        }

        var roots = field.Tower.Roots.Of(characteristic).OrderBy(zero => zero.Root.ToComplex().Real).ToList();
        var bases = roots.Select(zero => zero.Root).Concat(loads.Select(load => load.Base)).ToList();
        if (
            !bases.TrueForAll(root =>
                root.IsReal || (!root.IsParametric && root.Conjugate() is { } partner && bases.Contains(partner))
            )
        )
        {
            return null;
        }

        var r = Fresh("r", "z");
        var equation = Worksheet.Chain(
            field.Writer.WriteExpanded(characteristic, r),
            field.Writer.Write(characteristic, r),
            0
        );
        var subject = loads.Count == 0 ? "the recurrence" : "the recurrence without its right side";
        var page = sheet
            .Add(
                "characteristic equation",
                "The power",
                r.Pow(n),
                $"solves {subject} if",
                r,
                "solves the characteristic equation"
            )
            .Show(equation);
        foreach (var (root, multiplicity) in roots)
        {
            page.Show(
                RelationExpr.Equal(r, field.Write(root)),
                multiplicity == 1 ? "" : FormattableString.Invariant($"with multiplicity {multiplicity}")
            );
        }

        var modes = roots.SelectMany(zero => Modes(zero.Root, 0, zero.Multiplicity)).ToList();
        var constants = modes.ConvertAll(_ => Fresh("A", "B", "C", "E", "F", "G"));
        var homogeneous = Combined(modes, constants);
        sheet.Add("homogeneous solution", [.. Remarks(roots), $"So the solutions of {subject} are"]).Show(homogeneous);
        if (Particular(characteristic, loads) is not var (trial, weights))
        {
            return null;
        }

        var particular = Combined(trial, weights.Select(field.Write));
        Scalar ParticularAt(int k) => Scalar.Sum(trial.Zip(weights, (mode, weight) => weight * mode.Value(k)));
        var indices = Enumerable.Range(start, Order).ToList();
        var rows = indices.ConvertAll(k => modes.ConvertAll(mode => mode.Value(k)));
        var firsts = indices.ConvertAll(k => field.Read(sequence[k]));
        if (
            LinearSystem.Solve(rows, indices.Zip(firsts, (k, first) => first - ParticularAt(k)), Order)
            is not { } fitted
        )
        {
            return null;
        }

        var general = RelationExpr.Equal(Term(n), homogeneous + particular);
        if (loads.Count > 0)
        {
            sheet.Add("general solution", "The general solution is the sum of the two:").Show(general);
        }

        var solution = Combined(modes, fitted.Select(field.Write)) + particular;
        if (!IsGeneral)
        {
            page = sheet.Add("fitting the constants", "The initial values fix the constants:");
            foreach (var (k, row) in indices.Zip(rows))
            {
                page.Show(
                    Worksheet.Chain(
                        Term(k),
                        Linear(row, constants) + field.Write(ParticularAt(k)),
                        given.InitialValues[k]
                    )
                );
            }

            page.Say(["So", .. Solved(constants, fitted), ", and"]).Show(RelationExpr.Equal(Term(n), solution));
        }

        var gaps = from first in bases from second in bases where first != second select first - second;
        sheet.NoteDivisors(
            field,
            gaps.Concat(start == 0 && roots.TrueForAll(zero => zero.Multiplicity == 1) ? [] : bases)
        );
        return k => solution.Replace(n, k);
    }

    private List<object> Remarks(List<(Scalar Root, int Multiplicity)> roots)
    {
        List<object> remarks = [];
        if (roots.Exists(zero => zero.Multiplicity > 1))
        {
            remarks.AddRange("Each repetition of a root gives one more factor", n, ".");
        }

        if (roots.Exists(zero => !zero.Root.IsReal))
        {
            remarks.Add(
                "A pair of complex roots gives the powers of their modulus, times the cosine and the sine of the multiples of their angle."
            );
        }

        return remarks;
    }

    /// <summary>Undetermined coefficients: the terms of the trial solution, and their weights.</summary>
    private (List<Mode> Trial, Scalar[] Weights)? Particular(Poly characteristic, List<(Scalar Base, int Degree)> loads)
    {
        if (loads.Count == 0)
        {
            return ([], []);
        }

        int Multiplicity(Scalar root) => characteristic.Shift(root).Valuation;
        var trial = loads.SelectMany(load => Modes(load.Base, Multiplicity(load.Base), load.Degree + 1)).ToList();
        var shapes = loads.SelectMany(load => Modes(load.Base, 0, load.Degree + 1)).ToList();

        // A combination of the shapes is fixed by as many neighbouring values as there are shapes.
        var points = Enumerable.Range(Math.Max(start, 0), shapes.Count).ToList();
        var samples = points.ConvertAll(k => shapes.ConvertAll(shape => shape.Value(k)));
        Scalar[]? InShapes(Func<int, Scalar> value) => LinearSystem.Solve(samples, points.Select(value), shapes.Count);
        var images = trial.ConvertAll(mode =>
            InShapes(k => Scalar.Sum(characteristic.Coefficients.Select((c, j) => c * mode.Value(k + j))))
        );
        if (images.Contains(null) || InShapes(k => field.Read(given.RightSide.Replace(n, k))) is not { } right)
        {
            return null;
        }

        var rows = Enumerable.Range(0, shapes.Count).Select(i => images.ConvertAll(image => image![i])).ToList();
        if (LinearSystem.Solve(rows, right, trial.Count) is not { } weights)
        {
            return null;
        }

        var unknowns = trial.ConvertAll(_ => Fresh("p", "q", "s", "u", "v", "w"));
        var guess = Combined(trial, unknowns);
        var page = sheet
            .Add("trial solution", "For a particular solution, try the form of the right side:")
            .Show(guess);
        foreach (var (root, _) in loads.Where(load => Multiplicity(load.Base) > 0 && !IsBelowAxis(load.Base)))
        {
            page.Say(
                "The factor",
                n.Pow(Multiplicity(root)),
                "is needed, since",
                field.Write(root),
                "is a characteristic root."
            );
        }

        var substituted = Expr.Sum(given.Coefficients.Select((p, j) => p * guess.Replace(n, n + j)).Reverse());
        page = sheet
            .Add("undetermined coefficients", "Substitute it, and collect like terms:")
            .Show(
                Worksheet.Chain(
                    substituted,
                    Combined(shapes, rows.Select(row => Linear(row, unknowns))),
                    given.RightSide
                )
            )
            .Say("Compare the two sides:");
        foreach (var (row, value) in rows.Zip(right))
        {
            page.Show(RelationExpr.Equal(Linear(row, unknowns), field.Write(value)));
        }

        page.Say(["So", .. Solved(unknowns, weights), ", and a particular solution is"])
            .Show(Combined(trial, weights.Select(field.Write)));
        return (trial, weights);
    }

    private static bool IsBelowAxis(Scalar root) => !root.IsReal && root.ToComplex().Imaginary < 0;

    /// <summary>The real solutions nʲ rootⁿ, for so many j from the lowest on. A complex root stands for its conjugate too.</summary>
    private IEnumerable<Mode> Modes(Scalar root, int lowest, int count)
    {
        foreach (var j in Enumerable.Range(lowest, IsBelowAxis(root) ? 0 : count))
        {
            Scalar Value(int k) => (j == 0 ? 1 : ((Scalar)k).Pow(j)) * root.Pow(k);
            if (root.IsReal)
            {
                yield return new(n.Pow(j) * field.Write(root).Pow(n), Value);
                continue;
            }

            var modulus = field.Power(root * root.Conjugate()!, Rational.Half);
            var (re, im) = root.Parts()!.Value;
            var turn = re.IsZero
                ? Scalar.Pi / 2
                : field.Call("atan", im / re) + (re.ToComplex().Real < 0 ? Scalar.Pi : 0);
            var angle = Lines.Times(field.Write(turn), n);
            var size = n.Pow(j) * field.Write(modulus).Pow(n);
            yield return new(size * Expr.Cos(angle), k => Value(k).Parts()!.Value.Re);
            yield return new(size * Expr.Sin(angle), k => Value(k).Parts()!.Value.Im);
        }
    }

    private static Expr Combined(List<Mode> modes, IEnumerable<Expr> weights) =>
        Expr.Sum(modes.Zip(weights, (mode, weight) => QuotientLayout.DivisorsLast(weight * mode.Written)));

    private Expr Linear(List<Scalar> row, List<SymbolExpr> unknowns) =>
        Expr.Sum(row.Zip(unknowns, (weight, unknown) => QuotientLayout.DivisorsLast(field.Write(weight) * unknown)));

    private object[] Solved(List<SymbolExpr> unknowns, Scalar[] values) =>
        Worksheet.Listed([
            .. unknowns.Zip(values, (unknown, value) => RelationExpr.Equal(unknown, field.Write(value))),
        ]);

    /// <summary>A sequence with its exact values.</summary>
    private sealed record Mode(Expr Written, Func<int, Scalar> Value);
}
