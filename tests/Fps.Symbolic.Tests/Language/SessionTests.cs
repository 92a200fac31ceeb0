using System.Text.Json;
using CsCheck;
using Fps.Expressions;
using Fps.Language;

namespace Fps.Tests.Language;

public class SessionTests
{
    // Small verbs that use every part of the grammar and whose values can be checked by eye.
    private static readonly Verb[] Verbs =
    [
        new("rise", "rise f on [a, b]", "f(b) - f(a).", "rise t on [0, 1]", Rise) { Clauses = [Clause.On, Clause.In] },
        new("powers", "powers f terms k, …", "Powers of f.", "powers x terms 2", Powers) { Clauses = [Clause.Terms] },
        new("affine", "affine(a, b) f", "a f + b.", "affine(2, 1) x", Affine) { ArgumentCount = (0, 2) },
        new("given", "given assuming c", "The conditions.", "given assuming a > 1", s =>
            s.Require(Clause.Assuming).AsCondition()
        )
        {
            Clauses = [Clause.Assuming],
        },
        new("spin", "spin", "Never ends.", "spin", Spin),
        new("crash", "crash", "Has a fault.", "crash", _ => throw new KeyNotFoundException("Oops.")),
    ];

    [TestCase("rise t^2 on [1, 3]", "8")]
    [TestCase("RISE t^2 ON (1, 3); # a comment", "8")]
    [TestCase("rise t^2 on [1, 3)", "8")]
    [TestCase("rise t^2 on 1..3", "8")]
    [TestCase("rise t^2 on (0 + 1)..(1 + 2)", "8")]
    [TestCase("rise z^2 in z on [1, 3]", "8")]
    [TestCase("powers rise t on [1, 3] terms 1, 3, 10", "2\n8\n1024")]
    [TestCase("powers (rise t on [1, 3]) terms [2, 3]", "4\n8")]
    [TestCase("powers rise t on [1, 3] 5", "32")]
    [TestCase("powers 1 + 2", "3")]
    [TestCase("affine(2, 1) 5", "11")]
    [TestCase("affine (2 + 1)^2", "9")]
    public void ReadsTheGrammar(string statement, string expected) =>
        Assert.That(new Session(Verbs).Run(statement).ToString(), Is.EqualTo(expected));

    [TestCase("rise t on [1, 1]", "[1, 1]", "empty")]
    [TestCase("rise 7 on [0, 1]", "7", "constant")]
    [TestCase("powers rise t on [1, 1] terms 2", "[1, 1]", "empty")]
    [TestCase("rise t on [0, 1] digits 3", "digits", "takes no 'digits'")]
    [TestCase("rise t on [0, 1] on [0, 2]", "on", "twice")]
    [TestCase("rise t on", "on", "must follow")]
    [TestCase("rise on [0, 1]", "rise", "must follow")]
    [TestCase("rise t", "rise t", "needs 'on'")]
    [TestCase("rise t on [0, 1, 2]", "[0, 1, 2]", "interval")]
    [TestCase("rise t on 0, 1", "0, 1", "interval")]
    [TestCase("rise t on [0, ]", ",", "missing")]
    [TestCase("rise t on [0, 1] in pi", "pi", "variable")]
    [TestCase("  f = rise sinn(t) on [0, 1]", "sinn", "Did you mean")]
    [TestCase("rise t > 0 on [0, 1]", "t > 0", "not a condition")]
    [TestCase("powers x terms 1, 2.5", "2.5", "whole number")]
    [TestCase("powers x terms 101", "101", "limit")]
    [TestCase("affine(1, 2, 3) x", "affine(1, 2, 3)", "number of arguments")]
    [TestCase("given assuming a > 1, b", "b", "condition")]
    [TestCase("f = rsie t on [0, 1]", "rsie", "Did you mean 'rise'")]
    [TestCase("powrs x", "powrs", "Did you mean 'powers'")]
    [TestCase("frobnicate x^2", "frobnicate", "Unknown statement")]
    [TestCase("t^2 on [0, 1]", "on", "what to compute")]
    [TestCase("s", "s", "no value")]
    [TestCase("pi = 3", "pi", "another name")]
    [TestCase("on = 3", "on", "another name")]
    [TestCase("f = x # one\ng = y", "\n", "one line")]
    [TestCase("f =", "=", "must follow")]
    public void PointsAtTheFault(string statement, string place, string cause)
    {
        var result = new Session(Verbs).Run(statement);
        Assert.That(result.Status, Is.EqualTo(StatementStatus.Error));
        Assert.That(result.Message, Does.Contain(cause));
        Assert.That(statement.Substring(result.Position!.Value, result.Length), Is.EqualTo(place));
    }

    [Test]
    public void UnderlinesTheFault() =>
        Assert.That(
            new Session(Verbs).Run("rise t on [1, 1]").ToString(),
            Is.EqualTo(
                "Error: The interval is empty.\n  rise t on [1, 1]\n            ^^^^^^\nThis runs: rise t on [0, 1]"
            )
        );

    [Test]
    public void NamesCarryOverAndSurviveFailures()
    {
        var session = new Session(Verbs);
        session.Run("f = t^2");
        session.Run("J = [1, 3]");
        Assert.That(session.Run("rise = rise f on J").Name, Is.EqualTo("rise"));
        Assert.That(session.Run("rise = rise f on [1, 1]").Status, Is.EqualTo(StatementStatus.Error));
        Assert.That(session.Run("rise = crash").Status, Is.EqualTo(StatementStatus.NoResult));
        Assert.That(session.Run("rise + 1").Value, Is.EqualTo((Expr)9));
        Assert.That(session.Variables.Keys, Is.EquivalentTo(["f", "J", "rise"]));
    }

    [Test]
    [SetCulture("de-DE")]
    public void UsesTheHostsStringsAndNumbersButNeverForConstantsOrTheVariable()
    {
        var session = new Session(Verbs)
        {
            Variables =
            {
                ["f"] = "2x",
                ["h"] = 0.1,
                ["i"] = 7,
                ["z"] = 5,
                ["y"] = new Uri("urn:y"),
                ["bad"] = "1 +",
            },
        };
        Assert.That(session.Run("f + h + i + y").Value, Is.EqualTo(Expr.Parse("2x + 1/10 + i + y")));
        Assert.That(session.Run("rise z on [0, 2] in z").Value, Is.EqualTo((Expr)2));
        Assert.That(session.Run("1 + bad").Position, Is.EqualTo(4));
    }

    [Test]
    public void ReportsTimeoutsCancellationAndFaultsWithTheirStage()
    {
        var session = new Session(Verbs);
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        var cancelled = session.Run("spin", null, source.Token);
        var late = session.Run("spin", new FpsOptions { Timeout = TimeSpan.FromMilliseconds(200) });
        var fault = session.Run("crash");
        Assert.That(new[] { cancelled.Status, late.Status, fault.Status }, Is.All.EqualTo(StatementStatus.NoResult));
        Assert.That(cancelled.Message, Does.Contain("cancelled"));
        Assert.That(late.Message, Does.Contain("budget"));
        Assert.That(fault.ToString(), Does.Contain("fault in Fps").And.Not.Contain("\n"));
        Assert.That(fault.Stage, Is.EqualTo("reading the input"));
    }

    [Test]
    public void WritesOneLineOfJson()
    {
        var session = new Session(Verbs);
        var ok = JsonElement.Parse(session.Run("f = x + 1").ToJson());
        var error = JsonElement.Parse(session.Run("f \"").ToJson());
        Assert.That(
            ok.EnumerateObject().Select(field => field.Name),
            Is.EqualTo(["status", "statement", "name", "ms", "text", "evidence", "expression"])
        );
        Assert.That(Expr.Parse(ok.GetProperty("expression").GetString()!), Is.EqualTo(Expr.Parse("x + 1")));
        Assert.That(error.GetProperty("status").GetString(), Is.EqualTo("error"));
        Assert.That(error.GetProperty("position").GetInt32(), Is.EqualTo(2));
    }

    [Test]
    public void SplitsScripts() =>
        Assert.That(
            Script
                .Split("\uFEFF# title\r\nf = x; # why\r\n\r\n  f\n;\rg")
                .Select(line => (line.Number, line.Statement)),
            Is.EqualTo([(2, "f = x"), (4, "  f"), (6, "g")])
        );

    [Test]
    public void NoRunOfWordsIsAFault()
    {
        string[] words =
        [
            "rise",
            "powers",
            "affine",
            "given",
            "on",
            "in",
            "terms",
            "assuming",
            "and",
            "(",
            ")",
            "[",
            "]",
            ",",
            "..",
            "=",
            "t",
            "2",
            "-",
            ">",
            "\uD800",
        ];
        Gen.Int[0, words.Length - 1]
            .Select(k => words[k])
            .Array[0, 9]
            .Select(parts => string.Join(' ', parts))
            .ForAll(
                statement =>
                {
                    var result = new Session(Verbs).Run(statement);
                    Assert.That(result.Status, Is.Not.EqualTo(StatementStatus.NoResult), result.Message);
                    Assert.That(result.ToJson(), Does.Not.Contain("\n"));
                },
                count: 5000
            );
    }

    [Test]
    public void EveryVerbsExampleSucceeds() =>
        Assert.That(
            new Session()
                .Verbs.Select(verb => new Session().Run(verb.Example!))
                .Where(result => result.Status != StatementStatus.Ok),
            Is.Empty
        );

    private static Expr Rise(Statement statement)
    {
        var f = statement.Body.AsExpression();
        var (a, b) = statement.Require(Clause.On).AsInterval();
        statement.Locate(statement[Clause.On], "a", "b");
        var t = statement.Variable ?? new SymbolExpr("t");
        return a.Equals(b) ? throw new InvalidInputException("The interval is empty.") { Argument = "b" }
            : !f.DependsOn(t) ? throw new InvalidInputException("The function is constant.") { Argument = "f" }
            : f.Replace(t, b) - f.Replace(t, a);
    }

    private static Expr[] Powers(Statement statement)
    {
        var (head, count) = statement.Body.SplitLastNumber();
        var f = head.AsValue<Expr>("a formula");
        return [.. ((count ?? statement[Clause.Terms])?.AsIntegers(1, 100) ?? [1]).Select(k => f.Pow(k))];
    }

    private static Expr Affine(Statement statement) =>
        statement.Arguments is [var a, var b]
            ? (a.AsExpression() * statement.Body.AsExpression()) + b.AsExpression()
            : statement.Body.AsExpression();

    private static object Spin(Statement statement)
    {
        while (true)
        {
            Budget.Check();
        }
    }
}
