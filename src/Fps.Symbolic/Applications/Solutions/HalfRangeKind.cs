using Fps.Expansions;

namespace Fps.Applications;

/// <summary>Sine or cosine series on an interval that is named.</summary>
internal sealed class HalfRangeKind(bool isSine) : SeriesKind
{
    public override ImmutableArray<string> Variables => ["t", "x"];

    protected override ImmutableArray<string> Letters => [isSine ? "b" : "a"];

    public override (Expr From, Expr To) EndsFor(PosedEquation equation) =>
        equation.Interval
        ?? throw new InvalidInputException("A half-range series needs an interval, as in: on [0, pi]");

    public override Series Expand(Expr solution, PosedEquation equation, bool isPeriodic)
    {
        var (from, to) = EndsFor(equation);
        return isSine
            ? Series.FourierSine(solution, from, to, equation.Variable, equation.Assuming)
            : Series.FourierCosine(solution, from, to, equation.Variable, equation.Assuming);
    }

    public override Recurrence RecurrenceOf(PosedEquation equation) =>
        throw new InvalidInputException(
            $"The recurrence of a half-range series depends on the solution. Single one out by values such as {equation.Name}(0) = 1."
        );
}
