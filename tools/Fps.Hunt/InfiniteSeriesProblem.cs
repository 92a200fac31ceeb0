using System.Globalization;

namespace Fps.Hunt;

/// <summary>
/// An infinite sum against its partial sums. A term is a kernel of known growth, ρ^k k^β, times a rational function and a power of the
/// ratio, so that its fate follows from the way it was drawn.
/// </summary>
/// <param name="Verb">evaluate, convergence or generating.</param>
/// <param name="Coefficient">The term without the power of the ratio.</param>
/// <param name="First">The first index.</param>
/// <param name="Radius">1/ρ; null if the term falls faster than any geometric one.</param>
/// <param name="Power">β, for the whole coefficient.</param>
/// <param name="Ratio">A number, or a.</param>
internal sealed record InfiniteSeriesProblem(
    string Verb,
    string Coefficient,
    int First,
    Rational? Radius,
    Rational Power,
    string Ratio
) : Problem(Verb)
{
    private const int Precision = 128;
    private const int Terms = 400;

    private static readonly SymbolExpr K = new("k");

    private static readonly (string Term, Rational? Radius, Rational Power)[] Kernels =
    [
        ("1", 1, 0),
        ("1", 1, 0),
        ("1/factorial(k)", null, 0),
        ("1/factorial(2*k)", null, 0),
        ("1/factorial(3*k + 1)", null, 0),
        ("1/(factorial(k)*factorial(k + 1))", null, 0),
        ("factorial(k)/factorial(2*k + 1)", null, 0),
        ("binomial(2*k, k)", new Rational(1, 4), new(-1, 2)),
        ("1/binomial(2*k, k)", 4, new(1, 2)),
        ("binomial(2*k, k)^2", new Rational(1, 16), -1),
        ("binomial(3*k, k)", new Rational(4, 27), new(-1, 2)),
        ("pochhammer(1/3, k)/factorial(k)", 1, new(-2, 3)),
        ("harmonic(k)", 1, 0),
        ("harmonic(k, 2)", 1, 0),
        ("harmonic(k)*binomial(2*k, k)", new Rational(1, 4), new(-1, 2)),
        ("(2^k + 1)", Rational.Half, 0),
        ("1/sqrt(k + 1)", 1, new(-1, 2)),
    ];

    public override string Body =>
        Verb == "generating"
            ? $"generating {Coefficient}"
            : string.Create(CultureInfo.InvariantCulture, $"{Verb} sum({Coefficient}*({Ratio})^k, k, {First}, inf)");

    public static Problem Of(int _, Random random)
    {
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var (kernel, radius, power) = OneOf(Kernels);
        var (top, rise) = OneOf(("1", 0), ("1", 0), ("k", 1), ("(2*k - 3)", 1), ("(k^2 + 1)", 2));
        var (bottom, fall) = OneOf(
            ("1", 0),
            ("(k + 1)", 1),
            ("(k + 3)", 1),
            ("(2*k + 1)", 1),
            ("(k + 1)^2", 2),
            ("((k + 1)*(k + 2))", 2),
            ("((2*k - 1)*(k + 2)^2)", 3)
        );
        var verb = OneOf("evaluate", "evaluate", "evaluate", "convergence", "generating");
        var share = OneOf<Rational>(1, -1, Rational.Half, new(-1, 3), new(3, 4), 2);
        var ratio = verb != "evaluate" || random.Next(3) == 0 ? "a" : (share * (radius ?? 3)).ToString();
        var first = verb == "generating" ? 0 : OneOf(0, 0, 1, 3);
        return new InfiniteSeriesProblem(verb, $"{kernel}*{top}/{bottom}", first, radius, power + rise - fall, ratio);
    }

    public override bool? Exists(Sample sample) =>
        Verb != "evaluate" || Ratio == "a" ? true : ConvergesAt(((NumberExpr)Expr.Parse(Ratio)).Value);

    public override Claim Read(MathObject result) =>
        result switch
        {
            Convergence convergence => new([], _ => JudgeRegion(convergence.Region)),
            GeneratingSeries { Function: { } function } generating => new([], _ =>
                JudgeAt(
                    Answer.Read(function)!.Replace((SymbolExpr)generating.Variable, new SymbolExpr("a")),
                    [],
                    Points(8)
                )
            ),
            Evaluation evaluation => new([], _ => JudgeValue(evaluation)),
            _ => Claim.Undecided("there is only an equation"),
        };

    /// <summary>Compares a formula in a with partial sums, at the points that the conditions admit.</summary>
    public Finding JudgeAt(Expr value, IReadOnlyList<Expr> conditions, IEnumerable<Rational> points)
    {
        List<Finding> findings = [];
        foreach (var point in points)
        {
            if (conditions.All(condition => HoldsAt(condition, point)))
            {
                findings.Add(
                    ConvergesAt(point)
                        ? Compare(
                            new Sample(new Dictionary<string, Rational>()).Value(
                                value.Substitute("a", Expr.Number(point))
                            ),
                            point
                        )
                        : Finding.Fault($"the series diverges at {point}")
                );
            }
        }

        return Finding.Heaviest(findings);
    }

    /// <summary>The point is put in exactly, since a ball cannot tell whether it is an end.</summary>
    private static bool HoldsAt(Expr condition, Rational point) =>
        Writing.WrittenConditions.Holds(Answer.ReadCondition(condition).Replace(new("a"), Expr.Number(point)));

    private Finding JudgeValue(Evaluation evaluation)
    {
        var value = Answer.Read(evaluation.Value) ?? Expr.Parse(evaluation.Approximation!.ToString());
        var radius = Radius ?? 3;
        Rational[] points =
            Ratio == "a" ? [0, radius, -radius, 2 * radius, .. Points(2)] : [((NumberExpr)Expr.Parse(Ratio)).Value];
        return JudgeAt(value, evaluation.Conditions, points);
    }

    private Finding JudgeRegion(Expr? region)
    {
        var radius = Radius ?? 3;
        foreach (
            var point in new[] { 0, radius, -radius, radius * new Rational(99, 100), radius * new Rational(-101, 100) }
        )
        {
            var isSaid = region is not null && HoldsAt(region, point);
            if (isSaid != ConvergesAt(point))
            {
                return Finding.Fault($"the verdict at {point} is wrong");
            }
        }

        return Finding.Right;
    }

    private Rational[] Points(int divisor) => [(Radius ?? 3) / divisor, (Radius ?? 3) * new Rational(-2, 3) / divisor];

    private bool ConvergesAt(Rational point) =>
        Radius is not { } radius
        || point.Abs() < radius
        || (point.Abs() == radius && Power < (point.Sign > 0 ? -1 : 0));

    /// <summary>On the circle, repeated means of an alternating series converge quickly, and a positive tail is bounded by its last term.</summary>
    private Finding Compare(Complex given, Rational point)
    {
        var term = BallEvaluator.ByIndex(Expr.Parse(Coefficient), K, Precision / 2);
        List<double> sums = [];
        var sum = ComplexBall.From(0, Precision);
        var size = 0.0;
        for (var k = First; k < First + (point.Abs() == Radius ? Terms : Terms / 3); k++)
        {
            sum += term(k) * ComplexBall.From(point.Pow(k), Precision);
            sums.Add(sum.Re.ToDouble());
            size = Math.Max(size, Math.Abs(sums[^1]));
        }

        var error = 1e-9 * (size + 1e-6);
        if (point == Radius)
        {
            error += 4 * Terms * Math.Abs(sums[^1] - sums[^2]) / (-Power - 1).ToDouble();
        }

        var last = sums[^12..];
        while (last.Count > 1)
        {
            last = [.. last.Zip(last.Skip(1), (a, b) => (a + b) / 2)];
        }

        return Complex.IsFinite(given)
            ? Finding.Compare($"the sum at {point}", given, last[0], error)
            : Finding.Fault($"the formula has no value at {point}");
    }
}
