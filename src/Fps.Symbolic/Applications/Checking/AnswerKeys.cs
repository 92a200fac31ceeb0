using Fps.Expressions;
using Fps.Recurrences;

namespace Fps.Applications;

/// <summary>Makes the answer key of each kind of result. Nothing else in the checker knows those kinds.</summary>
internal static class AnswerKeys
{
    // Without a formula, the symbols of a sequence are sought in so many terms past its order.
    private const int InspectedTerms = 4;

    public static AnswerKey Of(Series series) =>
        series switch
        {
            PowerSeries power => OfPowers(power),
            LaurentSeries laurent => OfLaurent(laurent),
            FourierSeries fourier => OfExponentials(fourier),
            HalfRangeSeries halfRange => OfHalfRange(halfRange),
            BasisSeries orthogonal => OfFamily(orthogonal),
            BesselSeries bessel => OfModes(bessel),
            _ => Plain(series),
        };

    public static AnswerKey OfCosines(FourierSeries series) => Cosines(series, OfExponentials(series));

    public static AnswerKey OfSines(FourierSeries series) => Sines(series, OfExponentials(series));

    public static AnswerKey Of(Sequence sequence)
    {
        if (sequence.Outline is { } outline)
        {
            return Of(sequence, outline);
        }
        var recurrence = sequence.Recurrence;
        var first = FirstIndexOf(recurrence);
        List<Expr> context = [recurrence.RightSide, .. recurrence.Coefficients, .. recurrence.InitialValues.Values];
        var term = Remembering(n => sequence[n]);
        var key = new AnswerKey(
            recurrence.Name,
            recurrence.Index,
            first,
            sequence.Formula,
            term,
            context,
            sequence.Conditions
        )
        {
            IsConjecture = sequence.Evidence == Evidence.Conjecture,
        };
        if (recurrence.InitialValues.Count > 0 || first is null)
        {
            return key with { Context = [.. context, key.Specimen] };
        }

        var values = sequence.Formula is { } formula
            ? [formula]
            : Enumerable.Range(first.Value, recurrence.Order + InspectedTerms).Select(term);
        var constants = values.SelectMany(value => value.Symbols()).Except([key.Index, .. key.Parameters]);
        return key with { Constants = [.. constants.OrderBy(constant => constant.Name, StringComparer.Ordinal)] };
    }

    private static AnswerKey Of(Sequence sequence, SequenceOutline outline)
    {
        if (outline.Next is not null)
        {
            throw new NoResultException(
                "Fps checks formulas for sequences that have a term at every index from the first on."
            );
        }

        var term = Remembering(n => sequence[n]);
        return new(
            outline.Name,
            outline.Index,
            outline.First,
            sequence.Formula,
            term,
            outline.Context,
            sequence.Conditions
        )
        {
            Constants = outline.Constants,
        };
    }

    private static int? FirstIndexOf(Recurrence recurrence)
    {
        if (recurrence.Range == ConstantExpr.True)
        {
            return null;
        }

        return recurrence.InitialValues.Count > 0
            ? recurrence.InitialValues.Keys.Min()
            : new IndexRange(recurrence.Index, recurrence.Range).Lowest;
    }

    /// <summary>The data of the basis may hold parameters that the function lacks.</summary>
    private static AnswerKey Plain(Series series, params IEnumerable<Expr> basisData)
    {
        var term = Remembering(n => series[n]);
        var values = series.Coefficient is { } formula
            ? [formula]
            : Enumerable.Range(series.FirstIndex ?? 0, InspectedTerms).Select(term);
        return new(
            series.Letter,
            (SymbolExpr)series.Index,
            series.FirstIndex,
            series.Coefficient,
            term,
            [series.Function, .. basisData, .. values],
            series.Conditions
        )
        {
            Variable = (SymbolExpr)series.Variable,
        };
    }

    private static AnswerKey OfPowers(PowerSeries series)
    {
        var basis = new PowerBasis((SymbolExpr)series.Variable, series.Point, series.Ramification)
        {
            GradedExponents = series.GradedExponents,
        };
        return Plain(series, series.Point) with
        {
            IsZeroBeforeFirst = true,
            Basis = basis,
            BasisFunction = basis.Function,
        };
    }

    private static AnswerKey OfLaurent(LaurentSeries series)
    {
        var basis = new PowerBasis((SymbolExpr)series.Variable, series.Center, 1);
        return Plain(series, series.Center) with
        {
            IsZeroBeforeFirst = series.FirstIndex is not null,
            Basis = basis,
            BasisFunction = basis.Function,
        };
    }

    private static AnswerKey OfExponentials(FourierSeries series)
    {
        var problem = series.Problem;
        var frequency = problem.Constants.Write(problem.Algebra.Frequency);
        var key = Plain(series, problem.From, problem.To);
        var basis = new TrigonometricBasis(problem.Variable, frequency, 0)
        {
            HasExponentials = true,
            RealParts = whole => (Cosines(series, whole), Sines(series, whole)),
        };
        return key with { Basis = basis, BasisFunction = basis.Exponential };
    }

    private static AnswerKey Cosines(FourierSeries series, AnswerKey exponentials) =>
        exponentials with
        {
            Name = "a",
            First = 0,
            Formula = series.Cosine,
            Term = n => n == 0 ? exponentials.Term(0) : exponentials.Term(n) + exponentials.Term(-n),
            IsOftenHalved = true,
            BasisFunction = ((TrigonometricBasis)exponentials.Basis!).Cosine,
        };

    private static AnswerKey Sines(FourierSeries series, AnswerKey exponentials) =>
        exponentials with
        {
            Name = "b",
            First = 1,
            Formula = series.Sine,
            Term = n => ConstantExpr.I * (exponentials.Term(n) - exponentials.Term(-n)),
            BasisFunction = ((TrigonometricBasis)exponentials.Basis!).Sine,
        };

    private static AnswerKey OfHalfRange(HalfRangeSeries series)
    {
        var problem = series.Range.Original;
        var frequency = problem.Constants.Write(problem.Algebra.Frequency / 2);
        var isCosine = series.FirstIndex == 0;
        var basis = new TrigonometricBasis(problem.Variable, frequency, problem.From) { RealParts = RealParts };
        return Plain(series, problem.From, problem.To) with
        {
            IsOftenHalved = isCosine,
            Basis = basis,
            BasisFunction = isCosine ? basis.Cosine : basis.Sine,
        };

        (AnswerKey, AnswerKey) RealParts(AnswerKey key)
        {
            var waves = (TrigonometricBasis)key.Basis!;
            var absent = key with { Formula = 0, Term = _ => 0, IsOftenHalved = false };
            return isCosine
                ? (key, absent with { Name = "b", First = 1, BasisFunction = waves.Sine })
                : (absent with { Name = "a", First = 0, BasisFunction = waves.Cosine }, key);
        }
    }

    private static AnswerKey OfFamily(BasisSeries series)
    {
        var problem = series.Problem;
        Expr Function(Expr index) => problem.Family.Function(index, problem.Argument);
        return Plain(series, [problem.Argument, .. problem.Family.Parameters]) with
        {
            IsOftenHalved = problem.Family is Bases.ChebyshevTFamily,
            Basis = new FamilyBasis(problem.Variable, Function, isPolynomial: problem.Family is Bases.OrthogonalFamily),
            BasisFunction = Function,
        };
    }

    private static AnswerKey OfModes(BesselSeries series)
    {
        var basis = series.Main.Basis;
        return Plain(series, basis.Function(1)) with
        {
            Basis = new ModeBasis(basis.Variable, basis.Function, basis.FirstIndex!.Value),
            BasisFunction = basis.Function,
        };
    }

    private static Func<int, Expr> Remembering(Func<int, Expr> term)
    {
        Dictionary<int, Expr> known = [];
        return n => known.TryGetValue(n, out var value) ? value : known[n] = term(n);
    }
}
