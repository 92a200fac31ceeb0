using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>Sets out a Fourier series as a textbook would. For a half-range series, the results are those of the extension of what was given.</summary>
internal sealed class FourierPage(FourierResults results, FourierProblem given)
{
    private const int MaxJumpsShown = 6;
    private const int NumbersShown = 6;

    private readonly FourierProblem problem = results.Problem;
    private readonly Page page = new();

    private Expr Name => new DerivativeExpr("f", 0, problem.Variable);

    private Expr Origin => given == problem ? 0 : given.From;

    /// <summary>Judged from samples, since it only chooses between two true forms.</summary>
    public static bool LooksReal(FourierProblem problem)
    {
        var value = DoubleEvaluator.Compile(
            problem.Constants.AtSample(problem.Function, problem.Variable),
            problem.Variable
        );
        var (from, length) = (problem.Whole.From.ToComplex().Real, problem.Whole.Length.ToComplex().Real);
        return !Enumerable
            .Range(0, 23)
            .Select(k => value(from + (length * (k + 0.37) / 23)))
            .Any(sample => Math.Abs(sample.Imaginary) > 1e-10 * sample.Magnitude);
    }

    public Page Write(bool isReal)
    {
        Introduce("Fourier");
        var n = problem.Index;
        var (plus, minus) = (new IndexedExpr("c", n), new IndexedExpr("c", -n));
        if (isReal && results.Coefficient is not null)
        {
            WriteReal(("a", results.CosineForm, Cos), ("b", results.SineForm, Sin));
            return Finish();
        }

        results.Writer.Show(
            page,
            RelationExpr.Equal(
                Name,
                results.Form is { } form
                    ? results.Writer.WriteSeries(form, Wave, n)
                    : Sum(plus * Wave(n), -ConstantExpr.Infinity)
            )
        );
        if (results.Coefficient is not null)
        {
            results.Show(page.Say("The coefficient of", Wave(n), "is"), "c");
            return Finish();
        }

        WriteWithoutFormula(results.Recurrence, "c", isReal ? 0 : -NumbersShown / 2, results.Term);
        if (isReal)
        {
            page.Say(
                "The coefficients of",
                Cos(n),
                "and",
                Sin(n),
                "are",
                RelationExpr.Equal(new IndexedExpr("a", n), plus + minus),
                "and",
                RelationExpr.Equal(new IndexedExpr("b", n), ConstantExpr.I * (plus - minus)),
                "."
            );
        }

        return Finish();
    }

    public Page Write(HalfRange range)
    {
        Introduce(range.IsOdd ? "sine" : "cosine");
        Func<Expr, Expr> basis = range.IsOdd ? Sin : Cos;
        if ((range.IsOdd ? results.Sine : results.Cosine) is null)
        {
            page.Show(
                RelationExpr.Equal(
                    Name,
                    Sum(new IndexedExpr(range.Name, problem.Index) * basis(problem.Index), range.First)
                )
            );
            WriteWithoutFormula(range.Recurrence, range.Name, range.First, range.Term, range.Factor);
        }
        else
        {
            WriteReal((range.Name, range.IsOdd ? results.SineForm : results.CosineForm, basis));
        }

        return Finish();
    }

    private Expr Angle(Expr index, Expr unit)
    {
        var factors =
            (problem.Constants.Write(problem.Algebra.Frequency) * index) is var product && product is ProductExpr
                ? product.Children
                : [product];
        return QuotientLayout.DivisorsLast(
            Expr.Product([unit, .. factors.OrderBy(factor => factor is not ConstantExpr), problem.Variable - Origin])
        );
    }

    private Expr Wave(Expr index) =>
        index is NumberExpr { Value.IsZero: true } ? 1 : Expr.Call("exp", Angle(index, ConstantExpr.I));

    private Expr Cos(Expr index) => index is NumberExpr { Value.IsZero: true } ? 1 : Expr.Call("cos", Angle(index, 1));

    private Expr Sin(Expr index) => Expr.Call("sin", Angle(index, 1));

    private BinderExpr Sum(Expr term, Expr first) =>
        new(Binder.Sum, [term, problem.Index, first, ConstantExpr.Infinity]);

    private void Introduce(string kind) =>
        page.Say(
            $"The {kind} series of",
            RelationExpr.Equal(Name, given.Function),
            "on",
            new ListExpr([given.From, given.To]),
            "is"
        );

    private void WriteReal(params (string Name, ClosedForm? Form, Func<Expr, Expr> Basis)[] parts)
    {
        var n = problem.Index;
        var present = parts
            .Where(part => (part.Name == "a" ? results.Cosine : results.Sine) is not NumberExpr { Value.IsZero: true })
            .ToList();
        results.Writer.Show(
            page,
            RelationExpr.Equal(
                Name,
                results.Form is not null
                    ? results.Writer.WriteSeries([.. parts.Select(part => (part.Form!, part.Basis))], n)
                    : (present is [("a", _, _), ..] ? new IndexedExpr("a", 0) : 0)
                        + Sum(Expr.Sum(present.Select(part => new IndexedExpr(part.Name, n) * part.Basis(n))), 1)
            )
        );
        page.Say(
            parts is [var only]
                ? ["The coefficient of", only.Basis(n), "is"]
                : ["The coefficients of", Cos(n), "and", Sin(n), "are"]
        );
        Array.ForEach(parts, part => results.Show(page, part.Name));
    }

    private void WriteWithoutFormula(
        Recurrence? recurrence,
        string name,
        int first,
        Func<int, Expr> term,
        Func<int, Scalar>? factor = null
    )
    {
        if (recurrence is not null)
        {
            recurrence.Describe(page.Say("Fps finds no closed form for the coefficients. They are given by"));
            return;
        }

        Budget.Stage = "integrating numerically";
        var numbers = results.Approximate(Enumerable.Range(first, NumbersShown).ToDictionary(n => n, term), factor);
        if (numbers.IsEmpty)
        {
            throw new NoResultException(
                results.Problem.OpenQuestion
                    ?? "Fps finds no formula and no recurrence for the coefficients, and numbers need values for the parameters."
            );
        }

        page.Say("Fps finds no formula and no recurrence for the coefficients, only numbers:");
        foreach (var (n, number) in numbers.OrderBy(entry => entry.Key))
        {
            page.Show(new RelationExpr(new IndexedExpr(name, n), Relation.Approximately, number));
        }
    }

    private Page Finish()
    {
        WriteJumps();
        return page.SayConditions(results.Conditions);
    }

    private void WriteJumps()
    {
        var (field, partition, pieces) = (problem.Constants, problem.Partition, problem.Partition.Pieces);
        bool IsInside(Scalar place) => given == problem || field.Sign(place) >= 0;
        var jumps = pieces
            .Take(problem.IsSmooth ? 0 : pieces.Length)
            .Index()
            .Where(entry => entry.Index == 0 || IsInside(entry.Item.From))
            .Select(entry =>
                (
                    Place: entry.Index,
                    Left: partition.Limit(pieces[(entry.Index + pieces.Length - 1) % pieces.Length], -1),
                    Right: partition.Limit(entry.Item, 1)
                )
            )
            .Where(jump =>
                jump is (_, { } left, { } right)
                && left != right
                && ((left - right).IsCertain || !(left - right).Evaluate(256).ContainsZero)
            )
            .Take(MaxJumpsShown + 1)
            .ToList();
        if (jumps.Count > MaxJumpsShown)
        {
            page.Say("At each jump the series converges to the mean of the two limits.");
            return;
        }

        foreach (var mean in jumps.GroupBy(jump => (jump.Left! + jump.Right!) / 2))
        {
            var places = mean.SelectMany(jump =>
                    jump.Place == 0 ? [problem.Whole.From, problem.Whole.To] : new[] { pieces[jump.Place].From }
                )
                .Where(IsInside)
                .OrderBy(place => place.ToComplex().Real)
                .Select(place => field.Write(place + field.Read(Origin)))
                .ToList();
            page.Say([
                places.Count == 1 ? "At the jump" : "At the jumps",
                RelationExpr.Equal(problem.Variable, places[0]),
                .. places.Skip(1),
                "the series converges to",
                field.Write(mean.Key),
                ".",
            ]);
        }
    }
}
