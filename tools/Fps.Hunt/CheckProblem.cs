namespace Fps.Hunt;

/// <summary>
/// Right and spoiled answers are put to `check`, and each sentence of its reply is judged. The truth is Fps's formula, once the
/// numerics of its own kind of problem have confirmed it.
/// </summary>
internal sealed record CheckProblem(CoefficientProblem Subject, int Seed) : FollowUpProblem("check", Subject)
{
    private const int Exercises = 3;

    public override Claim Read(MathObject result)
    {
        var answer = new Answer(result);
        if (answer.Formula is null || answer.Formula.DependsOn(X))
        {
            return Claim.Undecided("there is no formula in the index alone");
        }

        var session = new Session { Variables = { ["s"] = result } };
        var random = new Random(Seed);
        var exercises = Enumerable.Range(0, Exercises).Select(_ => Exercise.Draw(Subject, result, answer, random));
        var replies = exercises.Select(exercise => (exercise, session.Run(exercise.Statement))).ToList();
        return new(answer.Conditions, sample =>
        {
            var confirmed = Subject.Judge(answer, sample);
            return confirmed.Outcome == Outcome.Right
                ? Finding.Heaviest(replies.Select(pair => Judge(pair.exercise, pair.Item2, sample)))
                : confirmed;
        });
    }

    private static Finding Judge(Exercise exercise, StatementResult reply, Sample sample)
    {
        var finding = reply switch
        {
            { Value: CheckResult result } => new CheckJudge(exercise, result, sample).Judge(),
            { Status: StatementStatus.Error } => Finding.Fault($"it is refused: {reply.Message}"),
            _ when reply.Message!.Contains("fault in Fps", StringComparison.Ordinal) => Finding.Fault(
                $"{reply.Message}"
            ),
            _ => Finding.Undecided(reply.Message!),
        };
        return finding.Outcome == Outcome.Right
            ? finding
            : finding with
            {
                Detail = $"{exercise.Statement}: {finding.Detail}",
            };
    }
}
