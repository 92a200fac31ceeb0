using Fps.Applications;
using Fps.Bases;
using Fps.Expressions;

namespace Fps;

public abstract partial class Series
{
    private partial Derivation? ByHand()
    {
        if (Evidence == Evidence.Conjecture)
        {
            return null;
        }

        Budget.Stage = "working by hand";
        var sheet = new Worksheet();
        if (origin is var (_, preface))
        {
            sheet.Add(preface);
        }

        if (NoResultException.Attempt(() => Lesson(sheet)) is null)
        {
            return null;
        }

        // The first block of a series' page only names the function.
        sheet.Conclude(Answer.Page, skipped: 1, "So the series is");
        sheet.AddChecksOf(Answer.LastStep);
        return RestingOn(Derivation.Of(sheet.Close(), Main.Basis.Field, Main.Basis.Index, Variable), OwnEvidence);
    }

    private Worksheet? Lesson(Worksheet sheet) =>
        this switch
        {
            // The steps that led to such a function have substituted the series already.
            PowerSeries { Function: DerivativeExpr } when origin is not null => null,
            PowerSeries power => EquationLesson.Of(sheet, power) ?? PowerLesson.Of(sheet, power),
            { Coefficient: null } => null,
            FourierSeries full => FourierLesson.Of(sheet, full.Problem, full.IsInRealForm),
            HalfRangeSeries half => FourierLesson.Of(sheet, half.Range),
            BasisSeries { Problem: OrthogonalProblem problem } => ProjectionLesson.Of(sheet, problem),
            _ => null,
        };
}
