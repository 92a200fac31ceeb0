using Fps.Expressions;
using Fps.Hunt;

namespace Fps.Tests.Hunt;

public class CheckJudgeTests
{
    private static readonly Sample NoParameters = new(new Dictionary<string, Fps.Numbers.Rational>());

    // The two formulas of a row differ in what one sentence of the reply says.
    [TestCase("2^(-n)", "2^(-n) + floor(n/100)", TestName = "TheJudgeCatchesAFalseProof")]
    [TestCase("2^(-n) + floor(n/100)", "2^(-n) + floor(n/39)", TestName = "TheJudgeCatchesALateFirstDifference")]
    [TestCase("3^n", "4^n", TestName = "TheJudgeCatchesAWrongValue")]
    [TestCase("-2^(-n)", "floor(n/100) - 2^(-n)", TestName = "TheJudgeCatchesAFalseSign")]
    [TestCase("3*2^(-n)", "3*2^(-n) + floor(n/100)", TestName = "TheJudgeCatchesAFalseFactor")]
    [TestCase("2^(-n - 1)", "2^(-n - 1) + floor(n/100)", TestName = "TheJudgeCatchesAFalseShift")]
    [TestCase(
        "piecewise((2^(-n), n != 39))",
        "piecewise((2^(-n), n < 39))",
        TestName = "TheJudgeCatchesAFalseException"
    )]
    public void TheJudgeCatchesTheReplyToAnotherAnswer(string marked, string other)
    {
        var reply = Series.Power("1/(1 - x/2)").Check(marked);
        Outcome JudgeAs(string formula)
        {
            var exercise = new Exercise("", new SymbolExpr("n"), "2^(-n)", formula, [.. Enumerable.Range(0, 204)]);
            return new CheckJudge(exercise, reply, NoParameters).Judge().Outcome;
        }

        Assert.That((JudgeAs(marked), JudgeAs(other)), Is.EqualTo((Outcome.Right, Outcome.Fault)));
    }

    [Test]
    public void TheJudgeOfGeneralSolutionsCatchesDependentConstants()
    {
        var regular = new GeneralSolutionProblem(2, 3, [1, 1, 1, 2], "0");
        var dependent = regular with { Mixture = [1, 1, 2, 2] };
        var reply = (MathObject)new Session().Run(regular.Statement).Value!;
        Assert.That(regular.Read(reply).Judge(NoParameters).Outcome, Is.EqualTo(Outcome.Right));
        Assert.That(dependent.Read(reply).Judge(NoParameters).Outcome, Is.EqualTo(Outcome.Fault));
    }
}
