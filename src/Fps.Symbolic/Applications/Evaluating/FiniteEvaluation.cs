using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Evaluates a formula all of whose sums and products are finite.</summary>
internal static class FiniteEvaluation
{
    public static Evaluation Of(SumRequest request)
    {
        var field = new ConstantField(request.Assumptions);
        var value = field.Write(field.Read(request.Formula));
        if (value.Has(node => node is BinderExpr { Kind: Binder.Sum or Binder.Product }))
        {
            throw new NoResultException($"Fps finds no closed form of {request.Formula}.");
        }

        var digits = request.DigitsOf(value);
        var equation = request.Equation(value, digits);
        var step = new Step("arithmetic", page => page.Next("Exact arithmetic gives").Show(equation))
        {
            Evidence = Evidence.Proved,
        };
        return new(request.Formula, value, new Page().Show(equation).SayConditions(request.Assumptions), step)
        {
            Approximation = digits,
            Conditions = request.Assumptions,
        };
    }
}
