namespace Fps.Tests.Control;

public class LimitsTests
{
    [TestCase("9^9^9^9", nameof(Limits.Digits))]
    [TestCase("series 1000000! x", nameof(Limits.Digits))]
    [TestCase("series ((1 + x)^1000)^1000", nameof(Limits.Degree))]
    [TestCase("fourier t^(10^8) on [-pi, pi]", nameof(Limits.Degree))]
    [TestCase("series besselj(10^9, x)", nameof(Limits.Parameter))]
    [TestCase("series binomial(10^9, 10^8) x", nameof(Limits.Parameter))]
    [TestCase("dsolve y^(1000000000) + y = t on [-pi, pi]", nameof(Limits.Order))]
    [TestCase("solve a(n + 20000) = a(n)", nameof(Limits.Order))]
    [TestCase("operator (S + n)^20000", nameof(Limits.Order))]
    [TestCase("solve a(n + 1) = a(n)/(n - 10^9), a(0) = 1", nameof(Limits.Index))]
    [TestCase("solve a(n + 1) = 2a(n), a(-2000000000) = 1", nameof(Limits.Index))]
    [TestCase("series exp(x) order 1000000000", nameof(Limits.Terms))]
    [TestCase("terms (series exp x) 10^30", nameof(Limits.Terms))]
    [TestCase("series sum(x^k, k, 0, 10^9)", nameof(Limits.Terms))]
    [TestCase("plot series exp(x) terms 5000", nameof(Limits.PlottedTerms))]
    [TestCase("fourier floor(10^9 t) on [0, 1]", nameof(Limits.Pieces))]
    [TestCase("fourier abs(sin(100000t)) on [0, pi]", nameof(Limits.Pieces))]
    public void ARefusalNamesItsLimit(string statement, string limit) =>
        Assert.That(
            new Session().Run(statement).Message,
            Is.EqualTo(((Limit)typeof(Limits).GetProperty(limit)!.GetValue(null)!).Message)
        );

    [Test]
    public void FactoringStopsAtRootsThatAreTooFarApart() =>
        Assert.That(new Session().Run("factor (S - n^2)(S + n + 10^9)").ToString(), Does.Contain(Limits.Index.Message));

    [Test]
    public void LongAndDeepTextIsRefused()
    {
        Assert.That(new Session().Run(new string('1', 300_000)).Message, Is.EqualTo(Limits.Length.Message));
        Assert.That(
            new Session().Run($"{new string('(', 50_000)}x{new string(')', 50_000)}").Message,
            Is.EqualTo(Limits.Nesting.Message)
        );
        Assert.That(
            new Session().Run($"solve {string.Concat(Enumerable.Repeat("a(", 50_000))}n").Message,
            Is.EqualTo(Limits.Nesting.Message)
        );
        Assert.That(
            new Session().Run($"{string.Concat(Enumerable.Repeat("steps ", 15_000))}x").Message,
            Is.EqualTo(Limits.Nesting.Message)
        );
    }

    [Test]
    public void TheMostSymbolsFitASmallStack()
    {
        static string Statement(int count) =>
            $"series 1/(1 - x) + {string.Join(" + ", Enumerable.Range(1, count - 1).Select(k => $"a{k}"))}";
        StatementResult? result = null;
        var thread = new Thread(
            () => result = new Session().Run(Statement(Limits.Symbols.Most)),
            maxStackSize: 1 << 20
        );
        thread.Start();
        thread.Join();
        Assert.That(((Series)result!.Value!)[1], Is.EqualTo((Expr)1));
        Assert.That(new Session().Run(Statement(Limits.Symbols.Most + 1)).Message, Is.EqualTo(Limits.Symbols.Message));
    }

    [Test]
    public void ExpressionsThatGrowInALoopAreRefused()
    {
        static string? Refusal(Expr start, Func<Expr, Expr> step) =>
            Assert
                .Throws<NoResultException>(() =>
                    _ = Enumerable.Range(0, 100_000).Aggregate(start, (value, _) => step(value))
                )!
                .Message;

        Assert.That(Refusal("x", value => 1 + (2 * value)), Is.EqualTo(Limits.Depth.Message));
        Assert.That(Refusal("x", value => (value * value) + 1), Is.EqualTo(Limits.Size.Message));
        Assert.That(Refusal(3, value => value * value), Is.EqualTo(Limits.Digits.Message));
    }

    [Test]
    public void LargeArgumentsFromCSharpAreRefused()
    {
        Assert.That(
            () => Series.Power(Expr.Parse("x").Pow(int.MaxValue)),
            Throws.Exception.Message.EqualTo(Limits.Degree.Message)
        );
        Assert.That(() => Series.Power("exp(x)")[int.MaxValue], Throws.Exception.Message.EqualTo(Limits.Index.Message));
        Assert.That(
            () => Series.Fourier("t", 0, 1)[int.MinValue],
            Throws.Exception.Message.EqualTo(Limits.Index.Message)
        );
        Assert.That(() => Ore.Shift().S.Pow(int.MinValue), Throws.Exception.Message.EqualTo(Limits.Order.Message));
    }

    [Test]
    public void RealUseIsAdmitted()
    {
        Assert.That(new Session().Run("t^10000").Message, Is.Null);
        var factorial = (Fps.Expressions.NumberExpr)
            Recurrence.Parse("a(n + 1) = (n + 1) a(n), a(0) = 1").Solve()[100_000];

        // By Legendre's formula, n! has n less the number of ones in n factors of two.
        Assert.That(
            BigInteger.TrailingZeroCount(factorial.Value.Numerator),
            Is.EqualTo(new BigInteger(100_000 - int.PopCount(100_000)))
        );
    }

    [TestCase("1 + 2 f")]
    [TestCase("sin(f)")]
    [TestCase("1/(1 + f)")]
    [TestCase("2^f")]
    [TestCase("piecewise((f, x > 0))")]
    public void TheDeepestExpressionFitsASmallStack(string step)
    {
        var session = new Session();
        session.Run("f = x");
        while (session.Run($"f = {step}").Status == StatementStatus.Ok) { }

        var (deepest, options, outcomes) = (
            (Expr)session.Variables["f"],
            new FpsOptions { Timeout = TimeSpan.FromMilliseconds(300) },
            new List<string?>()
        );
        var thread = new Thread(
            () =>
                outcomes.AddRange(
                    deepest.ToString(),
                    deepest.ToLatex(),
                    deepest.ToHtml(),
                    session.Run("series f", options).ToString(),
                    session.Run("fourier f on [0, 1]", options).ToString()
                ),
            maxStackSize: 1 << 20
        );
        thread.Start();
        thread.Join();
        Assert.That(outcomes, Has.Count.EqualTo(5).And.None.Contain("fault in Fps"));
    }

    [Test]
    public void ALongChainOfCoefficientsDoesNotOverflowTheStack()
    {
        StatementResult? result = null;
        var thread = new Thread(
            () => result = new Session().Run("chebyshev x^20000", new FpsOptions { Timeout = TimeSpan.FromSeconds(3) }),
            1 << 20
        );
        thread.Start();
        thread.Join();
        Assert.That(result!.Status, Is.Not.EqualTo(StatementStatus.Error));
        Assert.That(result.ToString(), Does.Not.Contain("fault in Fps"));
    }

    [Test]
    public void FrequenciesFarApartAreNotCalledIncommensurable() =>
        Assert.That(new Session().Run("fourier cos(t) + cos(10^6 t)").Status, Is.Not.EqualTo(StatementStatus.Error));

    [Test]
    public void AnExpiredBudgetDoesNotBreakAStaticField()
    {
        using var source = new CancellationTokenSource();
        using var budget = Budget.Start(cancellationToken: source.Token);
        source.Cancel();
        Assert.That(LateConstant.Value, Is.EqualTo(1));
        Assert.Throws<OperationCanceledException>(Budget.Check);
    }

    [Test]
    public void TheWaitForASharedResultCountsAgainstTheBudget()
    {
        var gate = new Lock();
        Exception? failure = null;
        var waiter = new Thread(() =>
        {
            using var budget = Budget.Start(new FpsOptions { Timeout = TimeSpan.FromMilliseconds(1) });
            try
            {
                Budget.InTurn(gate, () => 0);
            }
            catch (NoResultException error)
            {
                failure = error;
            }
        });
        lock (gate)
        {
            waiter.Start();
            waiter.Join();
        }

        Assert.That(failure?.Message, Does.Contain("time budget"));
    }

    private static class LateConstant
    {
        public static int Value { get; } = Compute();

        private static int Compute()
        {
            Budget.Check();
            return 1;
        }
    }
}
