using Fps.Applications;
using Fps.Bases;
using Fps.Constants;
using Fps.Expansions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps;

public sealed partial class Basis
{
    /// <summary>The recurrence of all solutions of an operator, which can be given initial values later.</summary>
    private Recurrence OpenRecurrence(
        OreOperator linear,
        ConstantField field,
        CoefficientRecurrence found,
        WrittenRecurrence written,
        Reduction reduction
    )
    {
        if (linear.Order < 1)
        {
            return new Recurrence(written, problem: null);
        }

        var exact = new LinearRecurrence(found.Coefficients, Formula.ZeroFrom(found.From));
        var source = new EquationRecurrence(field, PosedEquation.Of(linear), exact, written.Index);
        var step = source.StepOf(
            written,
            $"Multiplying by the variable and differentiating act on the coefficients in {Family.Name} by shifts of the index, so"
        );

        // A recurrence that was reduced further may be false of the solution that some coefficients single out.
        var hasSeries = Family is OrthogonalFamily && reduction is Reduction.Safe or Reduction.None;
        return new Recurrence(written, problem: null)
        {
            LastStep = step,
            Field = field,
            Completion = values => source.Complete(values, step, hasSeries ? new FamilyKind(this) : null),
        };
    }
}
