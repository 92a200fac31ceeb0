namespace Fps.Hunt;

/// <summary>A statement whose result is a series or a sequence.</summary>
internal abstract record CoefficientProblem(string Verb) : Problem(Verb)
{
    public override Claim Read(MathObject result)
    {
        if (result is GeneralSeries)
        {
            return Claim.Undecided("the values single out no power series");
        }

        var answer = new Answer(result);
        return new(answer.Conditions, sample => Judge(answer, sample));
    }

    public abstract Finding Judge(Answer answer, Sample sample);
}
