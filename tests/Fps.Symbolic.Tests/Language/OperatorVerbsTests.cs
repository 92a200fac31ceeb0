using System.Text.Json.Nodes;

namespace Fps.Tests.Language;

public class OperatorVerbsTests
{
    [Test]
    public void NamedOperatorsMultiplyInOrder()
    {
        var session = new Session { Variables = { ["B"] = Ore.Parse("S - k"), ["S"] = 5 } };
        session.Run("A = operator k S + 1");
        Assert.That(
            session.Run("operator A B - S^2").Value,
            Is.EqualTo(Ore.Parse("(k - 1) S^2 + (1 - k - k^2) S - k"))
        );
        Assert.That(session.Run("operator S m n in m").ToString(), Is.EqualTo("n*(m + 1)*S"));
    }

    [TestCase("factor S^2 - 1", "factored", 2)]
    [TestCase("factor operator S^2 - n", "irreducible", 1)]
    [TestCase("factor S^2 - n order 1", "no-factor-of-order", 0)]
    [TestCase("factor S^14 + S + 1 order 7", "unfinished", 0)]
    public void TheJsonTellsTheOutcomesApart(string statement, string outcome, int count)
    {
        var json = JsonNode.Parse(new Session().Run(statement).ToJson())!;
        Assert.That(((string?)json["outcome"], json["factors"]!.AsArray().Count), Is.EqualTo((outcome, count)));
        Assert.That((string?)json["field"], Is.EqualTo(outcome == "unfinished" ? null : "C(n)"));
    }

    [TestCase("factor S^2 - n order 2", 21)]
    [TestCase("factor n^2 - 1", 7)]
    [TestCase("operator 1 + (n S)^-1", 13)]
    public void AnErrorPointsAtItsCause(string statement, int position)
    {
        var result = new Session().Run(statement);
        Assert.That((result.Status, result.Position), Is.EqualTo((StatementStatus.Error, (int?)position)));
    }
}
