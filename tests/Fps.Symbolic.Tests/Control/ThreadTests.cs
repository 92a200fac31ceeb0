using System.Reflection;

namespace Fps.Tests.Control;

public class ThreadTests
{
    private const int Threads = 4;

    private static IEnumerable<string> Statements =>
        new Session()
            .Verbs.Select(verb => verb.Example!)
            .Concat([
                "fourier exp(cos t)/(2 + cos t) on [0, 2pi]",
                "series exp(x - x^2)",
                "solve a(n+2) = n a(n+1) + sqrt(2) a(n), a(0) = 1, a(1) = 1",
            ]);

    [TestCaseSource(nameof(Statements))]
    public void ThreadsThatShareAResultSeeWhatOneThreadSees(string statement)
    {
        var (alone, shared) = (new Session().Run(statement).Value!, new Session().Run(statement).Value!);
        var uses = Uses(alone).ToList();
        var expected = uses.ConvertAll(use => Outcome(use, alone));
        using var start = new Barrier(Threads);
        var seen = Enumerable
            .Range(0, Threads)
            .Select(thread =>
                Task.Factory.StartNew(
                    () =>
                    {
                        start.SignalAndWait();
                        return uses.Index()
                            .OrderBy(use => (use.Index + (thread * 3)) % uses.Count)
                            .Select(use => (use.Index, Text: Outcome(use.Item, shared)))
                            .ToList();
                    },
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
            )
            .ToList();
        Assert.That(
            seen.Select(task => task.Result.Order().Select(use => use.Text).ToList()),
            Is.All.EqualTo(expected)
        );
    }

    private static IEnumerable<Func<object, object?>> Uses(object value)
    {
        yield return result => result;
        yield return result => (result as MathObject)?.ToLatex();
        yield return result => (result as Series)?.Recurrence?.Solve()[4];
        foreach (
            var property in value
                .GetType()
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property => property.GetIndexParameters().All(index => index.ParameterType == typeof(int)))
        )
        {
            yield return result =>
                property.GetValue(
                    result,
                    BindingFlags.DoNotWrapExceptions,
                    null,
                    property.GetIndexParameters().Length == 0 ? null : [3],
                    null
                );
        }
    }

    private static string? Outcome(Func<object, object?> use, object value)
    {
        try
        {
            return use(value)?.ToString();
        }
        catch (Exception error) when (error is FpsException or ArgumentOutOfRangeException)
        {
            return error.Message;
        }
    }
}
