namespace Fps.Hunt;

/// <summary>Judges each sentence of a reply from `check`, by evaluating the true and the proposed formula index by index.</summary>
internal sealed class CheckJudge(Exercise exercise, CheckResult result, Sample sample)
{
    private const int Bits = 64;
    private const int FirstIndices = 16;

    // The places at which an exercise may be spoiled, with their neighbours and repeats.
    private static readonly int[] FarIndices = [20, 27, 34, 38, 39, 40, 77, 99, 100, 101, 116, 200];

    private readonly SymbolExpr k = exercise.Index;
    private readonly Dictionary<(Expr, int), ComplexBall> values = [];
    private readonly List<Sentence> sentences =
    [
        .. result.Describe().Blocks.Select(block => new Sentence(block.Parts)),
    ];

    private List<int> Judged =>
        field ??= [.. exercise.Indices.Where((n, place) => place < FirstIndices || FarIndices.Contains(Math.Abs(n)))];

    public Finding Judge()
    {
        var fault = result.IsCorrect ? OfAgreement() : OfDifference() ?? OfSlip();
        return fault is null
            ? Finding.Right
            : Finding.Fault($"{fault} It says: {result.ToString().ReplaceLineEndings(" ")}");
    }

    private static bool AreApart(ComplexBall a, ComplexBall b) => a.IsFinite && b.IsFinite && !a.Overlaps(b);

    private ComplexBall Value(Expr formula, int n)
    {
        ComplexBall At(int precision) => sample.Scope(precision).Bind(k, ComplexBall.From(n, precision)).Value(formula);
        return values.TryGetValue((formula, n), out var value)
            ? value
            : values[(formula, n)] = BallEvaluator.ToAccuracy(At, Bits, patience: 2 * Bits);
    }

    private bool Differs(Expr formula, int n) => AreApart(Value(formula, n), Value(exercise.Truth, n));

    private bool IsUndefined(int n) => !Value(exercise.Proposed, n).IsFinite && Value(exercise.Truth, n).IsFinite;

    private int SubscriptAt(int n) => (exercise.Stride * n) + exercise.Offset;

    private string? OfAgreement()
    {
        if (Judged.FindIndex(n => Differs(exercise.Proposed, n)) is >= 0 and var place)
        {
            return $"It passes a formula that differs at {(Expr)Judged[place]}.";
        }

        var limits = sentences.Find(sentence => sentence.Says("read as its limit"))?.Integers ?? [];
        var isSilent = limits.Count == 0 && exercise.Proposed != exercise.Truth && Judged.Exists(IsUndefined);
        return isSilent ? "It passes an undefined value without a word." : null;
    }

    private string? OfDifference()
    {
        var place = exercise.Indices.ToList().FindIndex(n => SubscriptAt(n) == result.FirstDifference);
        if (place < 0)
        {
            return "The first difference is at none of the indices.";
        }

        foreach (var earlier in exercise.Indices.Take(place).Where(n => Differs(exercise.Proposed, n)))
        {
            return $"There is an earlier difference, at {(Expr)earlier}.";
        }

        var n = exercise.Indices[place];
        if (!exercise.IsSum && sentences[0].Equations.LastOrDefault(equation => equation.Left == k)?.Right != n)
        {
            return "The sentence names another index.";
        }

        var witness = sentences[0]
            .Equations.Where(equation => equation.Left is SymbolExpr && equation.Left != k)
            .ToList();
        if (witness.Count == 0)
        {
            return OfValues(n, mayCoincide: result.Expected!.Symbols().Any() || result.Actual?.Symbols().Any() == true);
        }

        var named = new Sample(
            witness.ToDictionary(pair => pair.Left.ToString(), pair => ((NumberExpr)pair.Right).Value)
        );
        return new CheckJudge(exercise, result, named).OfValues(n, mayCoincide: false);
    }

    /// <summary>Values that hold parameters may coincide at this sample.</summary>
    private string? OfValues(int n, bool mayCoincide)
    {
        bool IsWrong(Expr stated, ComplexBall ball)
        {
            var value = Value(Expr.Parse(stated.ToString()), n);
            var isRounded = stated.Has(node => node is DecimalExpr);
            return isRounded ? (value - ball).MaxAbs.Log2 > ball.MaxAbs.Log2 - 16 : AreApart(value, ball);
        }

        var truth = Value(exercise.Truth, n);
        var proposed = Value(exercise.Proposed, n);
        if (IsWrong(result.Expected!, truth))
        {
            return $"The true value is {truth}.";
        }

        if (result.Actual is null ? proposed.IsFinite : IsWrong(result.Actual, proposed))
        {
            return $"The formula gives {proposed}.";
        }

        var areEqual = result.Actual is not null && !AreApart(Value(result.Actual, n), Value(result.Expected!, n));
        return areEqual && !mayCoincide ? "The two values are equal." : null;
    }

    /// <summary>The formula that the second sentence says is right must be so, except at the indices that it names.</summary>
    private string? OfSlip()
    {
        if (sentences is not [_, var advice, ..])
        {
            return result.Slip == Slip.None ? null : "The slip has no sentence.";
        }

        var (slip, mended) = Mend(advice);
        var isPartial = advice.Says("apart from");
        if (result.Slip != (isPartial ? Slip.None : slip))
        {
            return $"The sentence does not fit the slip {result.Slip}.";
        }

        List<int> exceptions = slip switch
        {
            _ when isPartial || slip == Slip.MissedZero => Judged.FindAll(n => SubscriptAt(n) == 0),
            Slip.MissedSpecialIndex when exercise.IsSum =>
            [
                .. Judged.Where(n => Differs(mended[0], n)).Take(advice.Formulas.Count),
            ],
            Slip.MissedSpecialIndex => advice.Integers,
            _ => [],
        };
        var isMended = mended.Exists(formula => !Judged.Except(exceptions).Any(n => Differs(formula, n)));
        return isMended ? OfHalving(advice) : "The mended formula is not right.";
    }

    private string? OfHalving(Sentence advice)
    {
        var isDoubled = advice.Says("of books") || advice.Says("twice the true");
        return isDoubled && AreApart(Value(result.Actual!, 0), 2 * Value(result.Expected!, 0))
            ? "The constant term is not doubled."
            : null;
    }

    private (Slip Slip, List<Expr> Mended) Mend(Sentence advice)
    {
        var formula = exercise.Proposed;
        var given = advice.Formulas.Find(part => part is not RelationExpr);
        if (advice.Says("sign is wrong"))
        {
            var alternating = ((Expr)(-1)).Pow(k) * formula;
            return (Slip.Sign, advice.Says("every other") ? [alternating, -alternating] : [-formula]);
        }

        if (advice.Says("shifted"))
        {
            return (Slip.ShiftedIndex, [formula.Replace(k, given!)]);
        }

        if (advice.Says("constant factor"))
        {
            return (Slip.ConstantFactor, [formula / given!]);
        }

        if (advice.Says("general term") && given is IndexedExpr { Index: var subscript })
        {
            var offset = subscript.Replace(k, 0);
            var stride = subscript.Replace(k, 1) - offset;
            var isTerm = RelationExpr.Equal(Expr.Call("mod", k - offset, stride), 0);
            return (Slip.GeneralTerm, [new PiecewiseExpr([(formula.Replace(k, (k - offset) / stride), isTerm)])]);
        }

        return (advice.Says("right except") ? Slip.MissedSpecialIndex : Slip.MissedZero, [formula]);
    }

    private sealed record Sentence(IReadOnlyList<object> Parts)
    {
        public List<Expr> Formulas => [.. Parts.OfType<Expr>()];

        public IEnumerable<RelationExpr> Equations =>
            Parts.OfType<RelationExpr>().Where(relation => relation.Relation == Relation.Equal);

        /// <summary>The numbers of a list such as "n = 1, 4".</summary>
        public List<int> Integers =>
            [
                .. Formulas
                    .Select(part => part is RelationExpr relation ? relation.Right : part)
                    .OfType<NumberExpr>()
                    .Select(number => (int)number.Value.Numerator),
            ];

        public bool Says(string words) =>
            Parts.OfType<string>().Any(part => part.Contains(words, StringComparison.OrdinalIgnoreCase));
    }
}
