namespace Fps.Hunt;

/// <summary>An answer to put to `check`: that the coefficient of subscript Stride · k + Offset is Proposed, where Truth is right.</summary>
/// <param name="Statement">The answer as it is typed, about the result named s.</param>
/// <param name="Index">The letter k.</param>
/// <param name="Truth">The true formula in k.</param>
/// <param name="Proposed">The proposed formula in k.</param>
/// <param name="Indices">The values of k that the statement covers, in order, as far as they are judged.</param>
internal sealed record Exercise(
    string Statement,
    SymbolExpr Index,
    Expr Truth,
    Expr Proposed,
    IReadOnlyList<int> Indices
)
{
    private const int Reach = 204;

    public int Stride { get; init; } = 1;

    public int Offset { get; init; }

    /// <summary>Whether the statement gives the whole series as a sum.</summary>
    public bool IsSum { get; init; }

    public static Exercise Draw(CoefficientProblem problem, MathObject result, Answer answer, Random random)
    {
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var (name, formula, first) = Coefficients(result, answer, random);
        var k = new SymbolExpr(OneOf("n", "n", "m", "j"));
        if (random.Next(4) == 0 && WholeSum(problem, answer, k, random) is { } sum)
        {
            return sum;
        }

        var (stride, offset) = OneOf((1, 0), (1, 0), (1, 0), (1, 1), (2, 0), (2, 1), (3, 2));
        var truth = formula.Replace(answer.Index, (stride * k) + offset);
        var proposed = Spoil(truth, k, random);
        int? start = first is int low
            ? Math.Max((int)Math.Ceiling((low - offset) / (double)stride), Math.Min(low, 0))
            : null;
        var bound = (start ?? 0) + 2;
        var (range, holds) = OneOf<(string, Func<int, bool>)>(
            ("", _ => true),
            ("", _ => true),
            ("", _ => true),
            ($"for {k} odd", n => n % 2 != 0),
            ($"for even {k}", n => n % 2 == 0),
            ($"for {k} != 0", n => n != 0),
            ($"for {k} >= {(Expr)bound}", n => n >= bound)
        );
        var statement = $"check s {name}({(stride * k) + offset}) = {proposed} {range}";
        return new(statement, k, truth, proposed, [.. InOrder(start).Where(holds)])
        {
            Stride = stride,
            Offset = offset,
        };
    }

    private static IEnumerable<int> InOrder(int? first) =>
        first is int start
            ? Enumerable.Range(start, Reach)
            : Enumerable.Range(1, Reach).SelectMany(n => new[] { n, -n }).Prepend(0);

    private static (string Name, Expr Formula, int? First) Coefficients(MathObject result, Answer answer, Random random)
    {
        if (result is Sequence sequence)
        {
            return (sequence.Recurrence.Name, answer.Formula!, sequence.Recurrence.InitialValues.Keys.Min());
        }

        return (answer.Series, random.Next(3)) switch
        {
            (FourierSeries series, 0) when Answer.Read(series.Cosine) is { } cosine => ("a", cosine, 0),
            (FourierSeries series, 1) when Answer.Read(series.Sine) is { } sine => ("b", sine, 1),
            _ => ("c", answer.Formula!, answer.Series!.FirstIndex),
        };
    }

    /// <summary>The slips that students make, and changes that sampling the first indices would miss.</summary>
    private static Expr Spoil(Expr right, SymbolExpr k, Random random)
    {
        int[] places = [0, 0, 1, 2, 5, 39, 100];
        Expr Place() => places[random.Next(places.Length)];
        Expr Where(Expr condition) => new PiecewiseExpr([((2 * right) + 3, condition), (right, ConstantExpr.True)]);
        var period = random.Next(2) == 0 ? 7 : 39;
        var gap = k - Place();
        return random.Next(14) switch
        {
            0 => -right,
            1 => ((Expr)(-1)).Pow(k + random.Next(2)) * right,
            2 => right * (random.Next(2) == 0 ? 2 : ConstantExpr.Pi),
            3 => right.Replace(k, k + (random.Next(2) == 0 ? 1 : -1)),
            4 => Where(RelationExpr.Equal(k, Place())),
            5 => Where(LogicExpr.Or([RelationExpr.Equal(k, Place()), RelationExpr.Equal(k, Place())])),
            6 => Where(new RelationExpr(k.Pow(2), Relation.GreaterOrEqual, Place().Pow(2))),
            7 => Where(RelationExpr.Equal(Expr.Call("mod", k, period), period - 1)),
            8 => right + (Expr.Call("floor", Expr.Call("abs", k) / 100) * (1 + Expr.Call("abs", right))),
            9 => -Where(RelationExpr.Equal(k, Place())),
            10 => right * gap / gap,
            _ => right,
        };
    }

    /// <summary>The series as Fps displays it, or as a sum whose counter is shifted against the index.</summary>
    private static Exercise? WholeSum(CoefficientProblem problem, Answer answer, SymbolExpr k, Random random)
    {
        if (answer.Series is not { } series)
        {
            return null;
        }

        var truth = answer.Formula!.Replace(answer.Index, k);
        List<int> indices = [.. InOrder(series.FirstIndex)];
        if (random.Next(2) == 0 && answer.Displayed is { } displayed)
        {
            return new($"check s f(x) = {displayed}", k, truth, truth, indices) { IsSum = true };
        }

        if (BasisFunction(problem, series, k) is not { } function)
        {
            return null;
        }

        var proposed = Spoil(truth, k, random);
        var shift = random.Next(-2, 3);
        var low = series.FirstIndex is int first ? first - shift : -ConstantExpr.Infinity;
        var sum = new BinderExpr(
            Binder.Sum,
            [(proposed * function).Replace(k, k + shift), k, low, ConstantExpr.Infinity]
        );
        return new($"check s f(x) = {sum}", k, truth, proposed, indices) { IsSum = true };
    }

    private static Expr? BasisFunction(CoefficientProblem problem, Series series, SymbolExpr k)
    {
        if (problem is LocalProblem { Place: not ("inf" or "-inf") } local)
        {
            return series is PowerSeries power
                ? $"(x - ({local.Place}))^({k}/{(Expr)power.Ramification})"
                : $"besselj({k}, x)";
        }

        if (problem is not WaveProblem wave || wave.Interval?.Split(',') is not [var from, var to])
        {
            return null;
        }

        var step = $"pi*{k}/(({to}) - ({from}))";
        return wave.Verb switch
        {
            "fourier" => $"exp(2*i*{step}*x)",
            "sine" => $"sin({step}*(x - ({from})))",
            _ => $"cos({step}*(x - ({from})))",
        };
    }
}
