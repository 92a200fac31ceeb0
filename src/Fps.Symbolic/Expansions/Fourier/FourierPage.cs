using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Expansions;

/// <summary>Sets out a Fourier series as a textbook would.</summary>
internal sealed class FourierPage(FourierResults results)
{
    private const int MaxJumpsShown = 6;

    private readonly FourierProblem problem = results.Problem;
    private readonly Page page = new();

    private Expr Name => new DerivativeExpr("f", 0, problem.Variable);

    /// <summary>Judged from samples, since it only chooses between two true forms.</summary>
    public static bool LooksReal(FourierProblem problem)
    {
        var value = DoubleEvaluator.Compile(problem.Constants.AtSample(problem.Function, problem.Variable), problem.Variable);
        var (from, length) = (problem.Whole.From.ToComplex().Real, problem.Whole.Length.ToComplex().Real);
        return !Enumerable.Range(0, 23).Select(k => value(from + (length * (k + 0.37) / 23))).Any(sample => Math.Abs(sample.Imaginary) > 1e-10 * sample.Magnitude);
    }

    public Page Write(bool isReal)
    {
        page.Say("The Fourier series of", Equal(Name, problem.Function), "on", new ListExpr([problem.From, problem.To]), "is");
        if (results.Form is null)
        {
            WriteRecurrence(isReal);
        }
        else if (isReal)
        {
            WriteReal();
        }
        else
        {
            page.Show(Equal(Name, results.Writer.WriteSeries(results.Form, Wave, problem.Index)));
            page.Say("The coefficient of", Wave(problem.Index), "is");
            results.Writer.Show(page, "c", problem.Index, results.Form);
        }

        WriteJumps();
        return results.Conditions.Count == 0 ? page : page.Say(["This holds for", .. results.Conditions, "."]);
    }

    private static RelationExpr Equal(Expr left, Expr right) => new(left, Relation.Equal, right);

    private Expr Angle(Expr index, Expr unit)
    {
        var factors = (problem.Constants.Write(problem.Algebra.Frequency) * index) is var product && product is ProductExpr ? product.Children : [product];
        return QuotientLayout.DivisorsLast(Expr.Product([unit, .. factors.OrderBy(factor => factor is not ConstantExpr), problem.Variable]));
    }

    private Expr Wave(Expr index) => index is NumberExpr { Value.IsZero: true } ? 1 : Expr.Call("exp", Angle(index, ConstantExpr.I));

    private Expr Cos(Expr index) => index is NumberExpr { Value.IsZero: true } ? 1 : Expr.Call("cos", Angle(index, 1));

    private Expr Sin(Expr index) => Expr.Call("sin", Angle(index, 1));

    private void WriteReal()
    {
        // Reading the formulas checks them.
        _ = (results.Cosine, results.Sine);
        var (n, cosine, sine) = (problem.Index, results.CosineForm!, results.SineForm!);
        page.Show(Equal(Name, results.Writer.WriteSeries([(cosine, Cos), (sine, Sin)], n)));
        page.Say("The coefficients of", Cos(n), "and", Sin(n), "are");
        results.Writer.Show(page, "a", n, cosine);
        results.Writer.Show(page, "b", n, sine);
    }

    private void WriteRecurrence(bool isReal)
    {
        var n = problem.Index;
        var (plus, minus) = (new IndexedExpr("c", n), new IndexedExpr("c", -n));
        page.Show(Equal(Name, new BinderExpr(Binder.Sum, [plus * Wave(n), n, -ConstantExpr.Infinity, ConstantExpr.Infinity])));
        results.Recurrence.Describe(page.Say("Fps finds no closed form for the coefficients. They are given by"));
        if (isReal)
        {
            page.Say("The coefficients of", Cos(n), "and", Sin(n), "are", Equal(new IndexedExpr("a", n), plus + minus),
                "and", Equal(new IndexedExpr("b", n), ConstantExpr.I * (plus - minus)), ".");
        }
    }

    private void WriteJumps()
    {
        var (field, pieces) = (problem.Constants, problem.Partition.Pieces);
        Scalar Limit(Piece piece, int direction) => SeriesExpander.At(field, piece.Function, problem.Variable, direction > 0 ? piece.From : piece.To, direction, 1)[0];
        var jumps = pieces.Take(problem.IsSmooth ? 0 : pieces.Length)
            .Select((piece, k) => (Place: k, Left: Limit(pieces[(k + pieces.Length - 1) % pieces.Length], -1), Right: Limit(piece, 1)))
            .Where(jump => jump.Left != jump.Right && ((jump.Left - jump.Right).IsCertain || !(jump.Left - jump.Right).Evaluate(256).ContainsZero))
            .Take(MaxJumpsShown + 1).ToList();
        if (jumps.Count > MaxJumpsShown)
        {
            page.Say("At each jump the series converges to the mean of the two limits.");
            return;
        }

        foreach (var mean in jumps.GroupBy(jump => (jump.Left + jump.Right) / 2))
        {
            var places = mean.SelectMany(jump => jump.Place == 0 ? [problem.Whole.From, problem.Whole.To] : new[] { pieces[jump.Place].From })
                .OrderBy(place => place.ToComplex().Real).Select(field.Write).ToList();
            page.Say([
                places.Count == 1 ? "At the jump" : "At the jumps", Equal(problem.Variable, places[0]), .. places.Skip(1), "the series converges to", field.Write(mean.Key), ".",
            ]);
        }
    }
}
