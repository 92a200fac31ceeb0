namespace Fps.Tests.Applications;

/// <summary>Runs checks on series from the textbook tables, whose coefficients the tests state.</summary>
internal static class Marking
{
    private static readonly Dictionary<string, string> Subjects = new()
    {
        ["saw"] = "fourier t on [-pi, pi]",
        ["parabola"] = "fourier t^2 on [-pi, pi]",
        ["square"] = "fourier sign(t) on [-pi, pi]",
        ["triangle"] = "fourier abs(t) on [-pi, pi]",
        ["pulse"] = "fourier piecewise((1, abs(t) < pi/4), (0, true)) on [-pi, pi]",
        ["exponential"] = "series exp(x)",
        ["geometric"] = "series 1/(1 - x)",
        ["general"] = "solve a(n) = 5a(n-1) - 6a(n-2)",
    };

    /// <summary>The claim starts with one of the names above, or with a statement in brackets.</summary>
    public static StatementResult Run(string claim)
    {
        var words = claim.Split(' ', 2);
        var spelled = Subjects.TryGetValue(words[0], out var subject) ? $"({subject}) {words[1]}" : claim;
        return new Session().Run($"check {spelled}");
    }

    public static CheckResult Check(string claim)
    {
        var result = Run(claim);
        return result.Value as CheckResult ?? throw new AssertionException(result.ToString());
    }
}
