namespace Fps.Hunt;

/// <summary>A further question about a series. It is put through the C# API, so that the series and its conditions stay at hand.</summary>
internal abstract record FollowUpProblem(string Verb, CoefficientProblem Subject) : Problem(Verb)
{
    public override string Body => Subject.Body;

    public override bool? Exists(Sample sample) => Subject.Exists(sample);
}
