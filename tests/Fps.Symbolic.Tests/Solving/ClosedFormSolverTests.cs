using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Solving;

namespace Fps.Tests.Solving;

internal sealed class ClosedFormSolverTests
{
    [TestCase("-1; -1; 1", "0; 1")]
    [TestCase("-1; -1; -1; 1", "0; 0; ln(2)")]
    [TestCase("-2(n+3); -3(n+4); 9(n+2)", "1; 1")]
    [TestCase("2n(n+1); -(n^2+3n-2); n-1", "0; 0; 0; 5")]
    [TestCase("2; -2(n+1); (n+2)(n+1)", "0; 1")]
    [TestCase("n; 0; 6n+12; 0; n+4", "1; 2sqrt(2)-2; 0; (14-10sqrt(2))/3")]
    [TestCase("-2; -2; n+1; n+3", "1; 1; 1")]
    [TestCase("5-n; n+1", "1")]
    [TestCase("n^2+n+1; -(2n+2); 1", "1; 3")]
    [TestCase("(n+1)^2+1; -(2n+3); 1", "1; 3")]
    [TestCase("(n+1)^3; -(2n+3)(17n^2+51n+39); (n+2)^3", "1; 5", false)]
    public void AgreesWithTheUnrolledTerms(string operatorText, string valuesText, bool isClosed = true)
    {
        var field = new ConstantField();
        var values = valuesText.Split(';').Select(text => field.Read(Expr.Parse(text))).ToList();
        var recurrence = new LinearRecurrence(
            [.. operatorText.Split(';').Select(text => Read(field, text))],
            new Formula(0, [], [], _ => 0)
        );
        var form = ClosedFormSolver.Solve(field, recurrence, 0, n => values[n]);
        Assert.That(form is not null, Is.EqualTo(isClosed));
        var unrolled = new UnrolledSequence(recurrence, 0, n => values[n]);
        for (var n = 0; form is not null && n < 15; n++)
        {
            Assert.That((form[n] - unrolled[n]).Evaluate(200).ContainsZero, $"n = {n}");
        }
    }

    private static Poly Read(ConstantField field, string text) =>
        RationalReader.TryRead(field, Expr.Parse(text), new SymbolExpr("n"))!.Numerator;
}
