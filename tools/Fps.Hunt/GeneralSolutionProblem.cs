namespace Fps.Hunt;

/// <summary>
/// `check` of a general solution of (S − U)(S − V) y = (1 − U)(1 − V), which is 1 plus any mixture of two powers. The constants A and B
/// are mixed by a matrix, so the answer is right just when that is regular and nothing is added.
/// </summary>
internal sealed record GeneralSolutionProblem(int U, int V, int[] Mixture, string Added) : Problem("check")
{
    private const int Terms = 120;
    private static readonly SymbolExpr N = new("n");

    public override string Body =>
        FormattableString.Invariant(
            $"check (solve y(n+2) = ({U + V}) y(n+1) - ({U * V}) y(n) + ({Force})) = {Formula}"
        );

    private int Force => (1 - U) * (1 - V);

    private string Formula =>
        FormattableString.Invariant(
            $"1 + (({Mixture[0]})*A + ({Mixture[1]})*B)*({U})^n + (({Mixture[2]})*A + ({Mixture[3]})*B)*{(U == V ? "n*" : "")}({V})^n + {Added}"
        );

    public static GeneralSolutionProblem Draw(Grammar grammar)
    {
        int Root() => grammar.OneOf(-3, -2, -1, 1, 2, 3);
        int[] mixture = [.. Enumerable.Range(0, 4).Select(_ => grammar.OneOf(-1, 0, 1, 1, 2))];
        return new(Root(), Root(), mixture, grammar.OneOf("0", "0", "0", "n^2", "A*5^n", "floor(n/100)", "(-1)^n"));
    }

    public override bool? Exists(Sample sample) => true;

    public override Claim Read(MathObject result) => new([], _ => Judge((CheckResult)result));

    private Finding Judge(CheckResult result)
    {
        var scope = new Sample(
            new Dictionary<string, Rational> { ["A"] = new(1009, 64), ["B"] = new(-811, 128) }
        ).Scope(512);
        Expr formula = Formula;
        List<ComplexBall> proposed =
        [
            .. Enumerable.Range(0, Terms).Select(n => scope.Bind(N, ComplexBall.From(n, 512)).Value(formula)),
        ];
        var solution = proposed[..2];
        while (solution.Count < Terms)
        {
            solution.Add(((U + V) * solution[^1]) - (U * V * solution[^2]) + Force);
        }

        var first = Enumerable.Range(0, Terms).FirstOrDefault(n => !solution[n].Overlaps(proposed[n]), -1);
        if ((result.FirstDifference ?? -1) != first)
        {
            return Finding.Fault($"the first difference is {first}, but it says: {result}");
        }

        if (first >= 0)
        {
            var areRight =
                scope.Value(result.Expected!).Overlaps(solution[first])
                && scope.Value(result.Actual!).Overlaps(proposed[first]);
            return areRight ? Finding.Right : Finding.Fault($"the values are wrong in: {result}");
        }

        var isRegular = Mixture[0] * Mixture[3] != Mixture[1] * Mixture[2];
        return result.Verdict == (isRegular ? Verdict.ProvedEqual : Verdict.Differs)
            ? Finding.Right
            : Finding.Fault($"the verdict is wrong: {result}");
    }
}
