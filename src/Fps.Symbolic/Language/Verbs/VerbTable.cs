namespace Fps.Language;

/// <summary>Every verb, in the order of the help. The notebook's magics and completions are made from this list.</summary>
internal static class VerbTable
{
    public static ImmutableArray<Verb> All { get; } =
    [
        PowerVerbs.Series,
        LaurentVerbs.Laurent,
        LaurentVerbs.Residue,
        AsymptoticVerb.Verb,
        PowerVerbs.Equation,
        ImplicitVerbs.Inverse,
        PadeVerbs.Pade,
        FourierVerbs.Fourier,
        FourierVerbs.Sine,
        FourierVerbs.Cosine,
        SpectrumVerb.Verb,
        .. BasisVerbs.All,
        FourierVerbs.Equation,
        SeriesVerbs.Recurrence,
        SeriesVerbs.Plot,
        NumberVerbs.Terms,
        NumberVerbs.Truncate,
        ApplicationVerbs.Parseval,
        SumVerbs.Evaluate,
        SumVerbs.Generating,
        SumVerbs.Convergence,
        ApplicationVerbs.Heat,
        ApplicationVerbs.Wave,
        BoundaryVerbs.Bessel,
        BoundaryVerbs.Pde,
        ApplicationVerbs.Dsolve,
        StepsVerb.Verb,
        CheckVerb.Verb,
        ProveVerb.Verb,
        SolveVerb.Verb,
        GuessVerb.Verb,
        OperatorVerbs.Operator,
        OperatorVerbs.Factor,
        OperatorVerbs.Lclm,
        OperatorVerbs.Gcrd,
        HelpVerb.Verb,
    ];
}
