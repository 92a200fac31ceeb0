using Fps.Asymptotics;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps;

public abstract partial class Series
{
    /// <summary>How the coefficients grow or decay, as their index tends to infinity.</summary>
    /// <param name="options">The order, and the digits of constants that have no closed form.</param>
    /// <param name="cancellationToken">Stops the computation.</param>
    /// <exception cref="InvalidInputException">An option does not suit a series.</exception>
    /// <exception cref="NoResultException">Fps finds no expansion.</exception>
    public AsymptoticExpansion Asymptotic(
        AsymptoticOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new AsymptoticOptions();
        GrowthAnswers.Review(options, Main.Basis.Index);
        if (options.Assuming is not null)
        {
            throw new InvalidInputException("This series is already built. Give the assumptions where it is expanded.")
            {
                Argument = "assuming",
            };
        }

        return Passing(Main.Basis.Field.Run(Expand, options.Budget, cancellationToken));

        AsymptoticExpansion Expand() => new(GrowthAnswers.Of(GrowthSubject(), options, Conditions, GrowthCompanions()));
    }

    private partial Plot WithGrowth(Plot plot, FpsOptions? options, CancellationToken cancellationToken) =>
        Main.Basis.Field.Run(() => GrowthCurve.AddTo(plot, GrowthSubject), options, cancellationToken);

    private protected virtual GrowthSubject GrowthSubject() => SeriesSubjects.Of(Main);

    private protected virtual IEnumerable<GrowthSubject> GrowthCompanions() => [];
}

public sealed partial class PowerSeries
{
    /// <summary>The growth of the sequence of which this is the ordinary or the exponential generating function.</summary>
    internal AsymptoticExpansion GrowthOfSequence(
        IndexedExpr term,
        bool isExponential,
        AsymptoticOptions options,
        IReadOnlyList<Expr> conditions
    )
    {
        GrowthAnswers.Review(options, series.Index);
        var own = new IndexedExpr(Letter, Index) * (isExponential ? Expr.Call("factorial", Index) : 1);
        var step = new Step("generating function", page =>
            page.Next(
                "By its generating function,",
                RelationExpr.Equal(term, own),
                ", with the coefficients of",
                Function,
                "."
            )
        );
        FactorialMultiple multiple = new(term, isExponential ? 1 : 0, step);
        return Problem.Run(() =>
            new AsymptoticExpansion(GrowthAnswers.Of(GrowthSubject() with { Multiple = multiple }, options, conditions))
        );
    }

    private protected override GrowthSubject GrowthSubject() => SeriesSubjects.Of(series);
}

public sealed partial class FourierSeries
{
    private protected override GrowthSubject GrowthSubject() => SeriesSubjects.Of(Problem, Problem.Complex);

    private protected override IEnumerable<GrowthSubject> GrowthCompanions() =>
        isReal ? [SeriesSubjects.Of(Problem, Problem.Cosines), SeriesSubjects.Of(Problem, Problem.Sines)] : [];
}

public sealed partial class HalfRangeSeries
{
    private protected override GrowthSubject GrowthSubject() => SeriesSubjects.Of(Problem, Main);
}

public sealed partial class BasisSeries
{
    private protected override GrowthSubject GrowthSubject() => SeriesSubjects.Of(Problem);
}
