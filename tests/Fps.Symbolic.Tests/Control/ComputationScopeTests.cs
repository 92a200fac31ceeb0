namespace Fps.Tests.Control;

public class ComputationScopeTests
{
    [Test]
    public void TheStageIsThatOfTheInnermostComputation()
    {
        using var scope = new ComputationScope();
        using (Budget.Start())
        {
            Budget.Stage = "solving";
            using (Budget.Start())
            {
                Budget.Stage = "factoring";
                Assert.That(scope.Stage, Is.EqualTo("factoring"));
            }

            Assert.That(scope.Stage, Is.EqualTo("solving"));
        }

        Assert.That(scope.Stage, Is.Null);
    }

    [Test]
    public async Task ItsBudgetBindsTasksUnlessTheyHaveTheirOwn()
    {
        static string? Spin(FpsOptions? options) =>
            new Session([new("spin", "", "", "", _ => Forever())]).Run("spin", options).Message;

        using var scope = new ComputationScope(new FpsOptions { Timeout = TimeSpan.FromSeconds(0.02) });
        Assert.That(await Task.Run(() => Spin(null)), Does.Contain("0.02 s"));
        Assert.That(Spin(new FpsOptions { Timeout = TimeSpan.FromSeconds(0.03) }), Does.Contain("0.03 s"));
    }

    [Test]
    public async Task ItsTokenCancelsUntilItIsClosed()
    {
        var closed = new TaskCompletionSource();
        Task<StatementResult> later;
        using (new ComputationScope(null, new CancellationToken(canceled: true)))
        {
            Assert.That(() => Series.Fourier("t", 0, 1), Throws.InstanceOf<OperationCanceledException>());
            later = closed.Task.ContinueWith(_ => new Session().Run("1 + 1"), TaskScheduler.Default);
        }

        closed.SetResult();
        Assert.That((await later).Value, Is.EqualTo((Expr)2));
    }

    private static object Forever()
    {
        while (true)
        {
            Budget.Check();
        }
    }
}
