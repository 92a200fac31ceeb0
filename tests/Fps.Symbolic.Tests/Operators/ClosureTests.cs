using Fps.Expressions;

namespace Fps.Tests.Operators;

public class ClosureTests
{
    [Test]
    public void ThesisExample240()
    {
        // The equation in print does not hold for 2 + cos t. Three independent solutions fix this one up to a factor.
        var sum = Closure.Sum(Ore.Parse("(cos(t) + 2) D + sin t"), Ore.Parse("sin(t) - 2cos(t) D - (3 + sin t) D^2"));
        AssertSolutions(sum, "2 + cos t", "t/(3 + sin t)", "1/(3 + sin t)");
        Assert.That(sum.ToString(), Does.Contain("cos(3*t)").And.Not.Contain("cos(4*t)").And.Not.Contain("exp"));
    }

    [Test]
    public void ThesisExample241()
    {
        var sum = Closure.Sum(Ore.Parse("(4 + 2cos t) D + sin t"), Ore.Parse("(-2 - sin t) D + cos t"));
        var printed = Ore.Parse(
            "-(cos(6t) - 430 + 63cos(2t) - 18cos(4t)) + (-4cos(5t) + 12cos(3t) - 32cos(4t) - 776cos(t) + 128cos(2t) + 36sin(4t) + 3sin(6t)"
                + " + 111sin(2t) - 96 - 120sin(3t) + 24sin(5t) + 1776sin(t)) D + (-72sin(3t) + 8sin(5t) - 72cos(3t) + 1584cos(t) + 24cos(5t)"
                + " + 60cos(4t) + 944sin(t) + 126cos(2t) + 580 - 64sin(2t) + 2cos(6t) + 32sin(4t)) D^2"
        );
        AssertSolutions(sum, "sqrt(2 + cos t)", "2 + sin t");
        Assert.That(printed.DivideRight(sum).Remainder.Order, Is.EqualTo(-1));
    }

    [Test]
    public void ThesisExample243()
    {
        var product = Closure.Product(
            Ore.Parse("3 + cos(2t) - 2sin(2t) D + (1 - cos 2t) D^2"),
            Ore.Parse("sin(t) + (-2 - cos t) D")
        );
        var printed = Ore.Parse(
            "-4(cos(2t) + 3 + 2cos(t)) + (8sin(2t) + 8sin(t)) D + (-4 + cos(3t) - cos(t) + 4cos(2t)) D^2"
        );
        AssertSolutions(product, "t sin(t)/(2 + cos t)", "sin(t)/(2 + cos t)");
        Assert.That(product, Is.EqualTo(-printed));
    }

    [Test]
    public void PowersHaveTheirClassicalEquations()
    {
        Assert.That(Closure.Power(Ore.Parse("D^2 - x"), 2), Is.EqualTo(Ore.Parse("D^3 - 4x D - 2")));
        Assert.That(Closure.Power(Ore.Parse("D^2 + 1"), 5), Is.EqualTo(Ore.Parse("D^6 + 35D^4 + 259D^2 + 225")));
    }

    [Test]
    public void DerivativesAndAntiderivatives()
    {
        Assert.That(Closure.Derivative(Ore.Parse("D^2 - x")), Is.EqualTo(Ore.Parse("x D^2 - D - x^2")));
        Assert.That(Closure.Derivative(Ore.Parse("(1 - x^2) D^2 - x D")), Is.EqualTo(Ore.Parse("(x^2 - 1) D + x")));
        AssertSolutions(Closure.Derivative(Ore.Parse("D + sin t")), "sin(t) exp(cos t)");
        AssertSolutions(Closure.Antiderivative(Ore.Parse("D + 2x")), "erf(x)", "1");
    }

    [Test]
    public void AnEquationOfOddSpanKeepsItsPeriod() =>
        Assert.That(
            Closure.Power(Ore.Parse("(1 + cos t) D + sin t"), 2),
            Is.EqualTo(Ore.Parse("(1 + cos t) D + 2sin t"))
        );

    [Test]
    public void BadRequestsAreRefused()
    {
        Assert.That(() => Closure.Derivative(Ore.Shift().S), Throws.TypeOf<InvalidInputException>());
        Assert.That(() => Closure.PartialSums(Ore.Differential().D), Throws.TypeOf<InvalidInputException>());
        Assert.That(() => Closure.Power(Ore.Shift().S, 0), Throws.TypeOf<InvalidInputException>());
        Assert.That(() => Closure.Power(Ore.Parse("D^9 - x"), 50), Throws.TypeOf<NoResultException>());
    }

    /// <summary>Checks in floating point that the functions are a basis of solutions.</summary>
    private static void AssertSolutions(OreOperator equation, params Expr[] functions)
    {
        Assert.That(equation.Order, Is.EqualTo(functions.Length));
        var variable = equation.Kind.Variable;
        foreach (var function in functions)
        {
            var terms = equation.Coefficients.Select(term =>
                term.Value * Enumerable.Range(0, term.Key).Aggregate(function, (f, _) => Derivative.Of(f, variable))
            );
            var values = terms.Select(term =>
                BallEvaluator.ToAccuracy(term.Replace(variable, "7/10"), 53).ToComplex().Real
            );
            Assert.That(values.Sum(), Is.Zero.Within(1e-10), function.ToString());
        }
    }
}
