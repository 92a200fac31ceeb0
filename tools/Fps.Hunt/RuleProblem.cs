namespace Fps.Hunt;

/// <summary>A recurrence y(n) = Right of one of the kinds that are not linear with rational coefficients, judged by running it in balls.</summary>
/// <param name="Right">The right side, in earlier terms.</param>
/// <param name="Start">The first index.</param>
/// <param name="Values">The terms from there on.</param>
/// <param name="Indices">Where it is compared.</param>
internal sealed record RuleProblem(string Right, int Start, string[] Values, int[] Indices) : Problem("solve")
{
    private const int Precision = 512;
    private static readonly SymbolExpr N = new("n");

    public override string Body =>
        $"solve y(n) = {Right}, "
        + string.Join(", ", Values.Select((value, k) => FormattableString.Invariant($"y({Start + k}) = {value}")));

    public static Problem Of(int seed, Random random)
    {
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        string Number() => Any("1", "2", "3", "(-1)", "(-2)", "(1/2)", "(2/3)", "5", Any("a", "4", "7"));
        string Factor() => Any(Number(), Number(), Number(), "n", "(n+1)", "(2n-1)");
        string Cost() => Any("1", "n", "(n-1)", "n^2", "n*ln(n)", "sqrt(n)", "(2n+3)", "0");
        string Power() => Any("2", "(-1)", "1", "3", "(1/2)", "(-2)");
        var start = random.Next(3);
        var radix = Any("2", "2", "3", "4");
        var (right, order) = (seed % 9) switch
        {
            0 => ($"({Number()}*y(n-1) + {Any("0", Number())})/({Factor()}*y(n-1) + {Number()})", 1),
            1 => ($"{Any(Number(), Factor(), "2^n")}*y(n-1)^{Power()}*y(n-2)^{Power()}", 2),
            2 => (
                $"{Factor()}*{Any($"{Number()}^n", "sqrt(n)", "exp(n)", "(2^n - 4)", "n!", "cos(n)")}*y(n-1) + {Any("0", Factor())}",
                1
            ),
            3 => (
                $"piecewise(({Factor()}*y(n-1) + {Factor()}, mod(n, {radix}) = 1), ({Number()}*y(n-2) + {Number()}, true))",
                2
            ),
            4 => (
                $"{Factor()} + {Any(Number(), "1/n", "(3/n)")}*sum({Any("1", "k", "(n-k)", "2^(n-k)")}*y(k), k, {start}, n-{Any("1", "2")})",
                1
            ),
            5 => ($"{Any("0", Number())}*y(n-1) + {Number()}*sum(y(k)*y(n-1-k+{start}), k, {start}, n-1)", 1),
            6 => (
                $"{Any("0", Number())} + {Number()}*sum(binomial({Any("n", "n-1", "n+1")}, k)*{Any("1", "2^(n-k)", "(n-k)")}*y(k), k, {start}, n-1)",
                1
            ),
            7 => ($"{Number()}*y({Any("floor", "ceil")}(n/{radix})) + {Cost()}", 0),
            _ => ($"{Number()}*y(n/{radix}) + {Cost()}", -1),
        };
        var step = int.Parse(radix, System.Globalization.CultureInfo.InvariantCulture);
        string[] Values(int count) => [.. Enumerable.Range(0, count).Select(_ => Number())];
        return order switch
        {
            0 => new RuleProblem(right, 1, Values(step - 1), [.. Enumerable.Range(1, 70)]),
            -1 => new RuleProblem(
                right,
                start + 1,
                Values(1),
                [.. Enumerable.Range(0, 7).Select(k => (start + 1) * (int)Math.Pow(step, k))]
            ),
            _ => new RuleProblem(right, start, Values(order), [.. Enumerable.Range(start, seed % 9 == 1 ? 7 : 14)]),
        };
    }

    public override bool? Exists(Sample sample) =>
        Indices.Select(Terms(sample)).All(term => term.IsFinite) ? null : false;

    public override Claim Read(MathObject result)
    {
        var sequence = (Sequence)result;
        return Answer.Read(sequence.Formula) is { } formula
            ? Claim.Under(sequence.Conditions, sample => Judge(formula, sample))
            : Claim.Undecided("there is no formula");
    }

    public Finding Judge(Expr formula, Sample sample)
    {
        var terms = Terms(sample);
        var defined = Indices.TakeWhile(n => terms(n).IsFinite && Complex.IsFinite(terms(n).ToComplex()));
        Finding At(int n)
        {
            var truth = terms(n).ToComplex();
            var given = formula.Has(node => node is CallExpr { Name: "ln" })
                ? sample.Value(formula.Substitute(N, n))
                : sample.Value(formula, N, n);
            return Finding.Compare(
                FormattableString.Invariant($"y({n})"),
                given,
                truth,
                1e-15 + (1e-9 * truth.Magnitude)
            );
        }

        return Finding.Heaviest(defined.Select(At));
    }

    private Func<int, ComplexBall> Terms(Sample sample)
    {
        var outer = sample.Scope(Precision);
        var right = Parser.Parse(Right, .., new ParseOptions { Sequences = new HashSet<string> { "y" } });
        var known = Values.Index().ToDictionary(entry => Start + entry.Index, entry => outer.Value(entry.Item));
        ComplexBall Term(int n) =>
            known.TryGetValue(n, out var value) ? value
            : n < Start ? ComplexBall.From(1, Precision) / ComplexBall.From(0, Precision)
            : known[n] = Value(right.Replace(N, n));
        static int Whole(Expr index) => (int)Math.Round(index.ToDouble());
        ComplexBall Value(Expr part)
        {
            if (part is IndexedExpr term)
            {
                return Term(Whole(term.Index));
            }

            if (part is BinderExpr sum)
            {
                var (low, high) = (Whole(sum.Children[2]), Whole(sum.Children[3]));
                return Value(
                    Expr.Sum(
                        Enumerable
                            .Range(low, Math.Max(high - low + 1, 0))
                            .Select(k => sum.Body.Replace(sum.Variable, k))
                    )
                );
            }

            // The terms and sums inside stand as symbols, so that the evaluator does the rest.
            var scope = outer;
            var count = 0;
            Expr Hide(Expr node)
            {
                if (node is not (IndexedExpr or BinderExpr))
                {
                    return node.Map(Hide);
                }

                var symbol = new SymbolExpr(FormattableString.Invariant($"w{count++}"));
                scope = scope.Bind(symbol, Value(node));
                return symbol;
            }

            var hidden = Hide(part);
            return scope.Value(hidden);
        }

        return Term;
    }
}
