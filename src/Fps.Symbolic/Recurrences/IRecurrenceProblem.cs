namespace Fps.Recurrences;

/// <summary>A recurrence with its initial values in exact form, as the solver takes it.</summary>
internal interface IRecurrenceProblem
{
    Sequence Solve(Recurrence written);
}
