using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>Evaluates a formula that holds infinite sums or products.</summary>
internal static class InfiniteEvaluation
{
    public static Evaluation Of(SumRequest request)
    {
        var field = new ConstantField(request.Assumptions);
        if (
            request.Formula
                is not BinderExpr
                {
                    Kind: Binder.Sum,
                    Outside: [NumberExpr { Value.AsInt32: int first }, ConstantExpr]
                } sum
            || TermReader.TryRead(field, sum.Body, sum.Variable) is not var (terms, from)
            || InfiniteSum.Of(
                field,
                new Formula(first, terms, Indices.Between(first, from), k =>
                    field.Read(sum.Body.Replace(sum.Variable, k))
                )
            )
                is not { } total
        )
        {
            throw new NoResultException($"Fps finds no closed form of {request.Formula}.");
        }

        var value = field.Write(total);
        var digits = request.DigitsOf(value);
        var equation = request.Equation(value, digits);
        var step = new Step("summation", page => page.Next("The sum is").Show(equation));
        return new(request.Formula, value, new Page().Show(equation).SayConditions(request.Assumptions), step)
        {
            Approximation = digits,
            Conditions = request.Assumptions,
        };
    }
}
