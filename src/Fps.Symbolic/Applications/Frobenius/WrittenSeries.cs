using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Solving;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>A <see cref="FormalSeries"/> with a named row of coefficients for each power of the logarithm, and their formulas.</summary>
internal sealed class WrittenSeries
{
    // Beyond closed forms, the solver is quick only for so short a recurrence and so few parameters.
    private const int MaxSolvedSteps = 2;
    private const int MaxSolvedParameters = 1;

    private const int ShownTerms = 4;
    private const int SearchedTerms = 16;
    private const double MaxShownLength = 60;

    private readonly SolutionNames names;

    public WrittenSeries(LocalEquation equation, FormalSeries formal, SolutionNames names, string owner)
    {
        Budget.Stage = "finding the formula";
        this.names = names;
        Equation = equation;
        Formal = formal;
        var formulas = new Formula?[formal.Logarithms + 1];
        for (var l = formal.Logarithms; l >= 0; l--)
        {
            formulas[l] = formal.KnownFormula?.Invoke(l) ?? new Method(() => Solve(l, formulas)).Try().Formula;
        }

        Rows = [.. formulas.Select((formula, l) => RowOf(l, formula, owner))];
    }

    public LocalEquation Equation { get; }

    public FormalSeries Formal { get; }

    /// <summary>By the power of the logarithm.</summary>
    public ImmutableArray<CoefficientRow> Rows { get; }

    public bool HasFormula => Rows.All(row => row.Formula is not null);

    public bool IsFinite => Rows.All(row => row.IsFinite);

    /// <summary>The last index with a term, if the series ends.</summary>
    public int Last => Rows.Max(row => row.Formula!.Exceptions.DefaultIfEmpty().Max());

    private EquationPoint At => Equation.At;

    private ConstantField Field => Equation.Field;

    /// <summary>The factor that turns the coefficient of (ln t)^l/l! into that of a power of the logarithm that is printed.</summary>
    public Scalar Unit(int l) =>
        ((Scalar)new Rational(At.Direction, Formal.Ramification)).Pow(l) / FunctionValues.Rising(1, l);

    public Expr Logarithm(int l) => Expr.Log(At.Base).Pow(l);

    /// <summary>The whole series, where a row without a formula has its coefficients by name.</summary>
    /// <param name="taken">The part that is wanted.</param>
    /// <param name="rows">How many rows count, from the one without a logarithm.</param>
    /// <param name="namesComplexRows">Whether a row goes by name if its real and imaginary parts have no formulas.</param>
    public Expr Sum(ComplexPart taken, int rows, bool namesComplexRows = false)
    {
        if (Rows.Take(rows).All(row => row.IsFinite))
        {
            var last = Rows.Take(rows).Max(row => row.Formula!.Exceptions.DefaultIfEmpty().Max());
            return taken == ComplexPart.Whole
                ? Assemble(taken, rows, hasPower: false, (row, part) => row.Terms(last, part, Formal.Exponent))
                : Assemble(taken, rows, hasPower: true, (row, part) => row.Terms(last, part, 0));
        }

        bool IsByName(CoefficientRow row) =>
            row.Formula is null || (namesComplexRows && taken != ComplexPart.Whole && !row.IsSplit);
        return Assemble(taken, rows, hasPower: true, (row, part) => row.SumOf(part, IsByName(row)));
    }

    /// <summary>The series with all its coefficients by name.</summary>
    public Expr ByName(ComplexPart taken) =>
        Assemble(taken, Rows.Length, hasPower: true, (row, part) => row.SumOf(part, isByName: true));

    /// <summary>The terms up to an index.</summary>
    public Expr PartialSum(ComplexPart taken, int last)
    {
        Limits.Terms.Require(last);
        return Assemble(taken, Rows.Length, hasPower: true, (row, part) => row.Terms(last, part, 0));
    }

    /// <summary>The first few terms of some rows, each with the order of what is left out.</summary>
    public Expr FirstTerms(ComplexPart taken, int rows) => Assemble(taken, rows, hasPower: true, FirstTerms);

    private Expr FirstTerms(CoefficientRow row, ComplexPart taken)
    {
        var end = Formal.First + (SearchedTerms * Math.Max(Formal.Operator.Stride, 1));
        Expr shown = 0;
        var next = 0;
        for (; next < end; next++)
        {
            var term = At.Term(CoefficientRow.PartOf(row[next], taken), new Rational(next, Formal.Ramification));
            if (term.Equals(0))
            {
                continue;
            }

            var count = shown is SumExpr ? shown.Children.Length : 0;
            if (
                count >= (taken == ComplexPart.Whole ? ShownTerms : ShownTerms - 1)
                || (count > 0 && ConstantWriter.Length(shown) > MaxShownLength)
            )
            {
                break;
            }

            shown += term;
        }

        var isComplete = row.IsFinite && row.Formula!.Exceptions.All(n => n < next);
        return isComplete ? shown : shown + new DerivativeExpr("O", 0, row.Function(next));
    }

    /// <summary>Puts the exponential, the power, the logarithms and the waves of a complex exponent around a sum for each row.</summary>
    private Expr Assemble(ComplexPart taken, int rows, bool hasPower, Func<CoefficientRow, ComplexPart, Expr> sumOf)
    {
        Expr Inner(ComplexPart part) =>
            Expr.Sum(Rows.Take(rows).Select((row, l) => Times(Logarithm(l), sumOf(row, part))).Reverse());

        var q = Formal.Ramification;
        if (taken == ComplexPart.Whole)
        {
            return Times(Exponential(Formal.Growth) * (hasPower ? At.Power(Formal.Exponent) : 1), Inner(taken));
        }

        var (real, imaginary) = Formal.Exponent.Parts()!.Value;
        var turning = QuotientLayout.DivisorsLast(Field.Write(At.Direction * imaginary) * Logarithm(1));
        var phase = At.Growth(Formal.Growth.Map(c => c.Parts()!.Value.Im), q) + turning;
        var (re, im) = (Inner(ComplexPart.Real), Inner(ComplexPart.Imaginary));
        var waves =
            taken == ComplexPart.Real
                ? Times(Expr.Cos(phase), re) - Times(Expr.Sin(phase), im)
                : Times(Expr.Sin(phase), re) + Times(Expr.Cos(phase), im);
        return Times(Exponential(Formal.Growth.Map(c => c.Parts()!.Value.Re)) * At.Power(real), waves);
    }

    /// <summary>In a single term the powers come first, as in x ln x.</summary>
    private static Expr Times(Expr factor, Expr sum)
    {
        var isSingle = !sum.Has(node => node is SumExpr or BinderExpr);
        var ordered = Summand.FactorsOf(factor * sum).OrderBy(part => part.Has(node => node is CallExpr));
        return isSingle ? QuotientLayout.DivisorsLast(Expr.Product(ordered)) : factor * sum;
    }

    private Expr Exponential(Poly growth) => growth.IsZero ? 1 : Expr.Exp(At.Growth(growth, Formal.Ramification));

    private CoefficientRow RowOf(int l, Formula? formula, string owner)
    {
        var unit = Unit(l);
        var definition = new Step("method of Frobenius", page => new RowRecurrence(this, l, names).Explain(page, owner))
        {
            Evidence = Evidence.Proved,
        };
        // The solver's own steps would tell the recurrence a second time.
        var solved = formula
            ?.Times(unit)
            .Restating(Formula.ZeroFrom(0))
            .By(RecurrenceSteps.Solving, "The formula that solves the recurrence with these values is");
        return new(At, Formal.Ramification, names.Index, names.NextLetter(), n => unit * Formal.Series[n][l])
        {
            Formula = solved,
            Irregular = Formal.LastResonance,
            Definition = definition,
        };
    }

    /// <summary>The rows above this one, and the right side of the equation, make the right side of its recurrence.</summary>
    private Formula? Solve(int l, Formula?[] above)
    {
        var (local, series) = (Formal.Operator, Formal.Series);
        if (local.Span is not int span || above.Skip(l + 1).Any(formula => formula is not { IsClosed: true }))
        {
            return null;
        }

        if (span == 0 && series.IsHomogeneous)
        {
            return new Formula(0, [], Indices.Between(0, Formal.LastResonance + 1), n => series[n][l]);
        }

        if ((series.IsHomogeneous ? Formula.ZeroFrom(0) : Formal.SourceFormula!(l)) is not { } source)
        {
            return null;
        }

        Poly[] parts = [.. Enumerable.Range(0, span + 1).Select(k => local[span - k].Shift(series.Exponent + k))];
        List<Formula> right = [source.Band([(span, RationalFunction.One)])];
        var derivatives = parts;
        for (var i = 1; l + i < above.Length; i++)
        {
            derivatives = Array.ConvertAll(derivatives, p => p.Derivative() * (Scalar)new Rational(1, i));
            right.Add(above[l + i]!.Band(derivatives.Select((p, k) => (k, (RationalFunction)(-p)))));
        }

        var sequence = new HolonomicSequence(new([.. parts], Formula.Sum(right)), 0, n => series[n][l]);
        var isSmall =
            span <= MaxSolvedSteps * Math.Max(local.Stride, 1) && Field.Parameters.Count() <= MaxSolvedParameters;
        var found = isSmall
            ? RecurrenceSolver.Solve(Field, sequence, names.Index)
            : ClosedFormSolver.Solve(Field, sequence);
        return found is not null && CoefficientRow.IsReadable(Field, found, names.Index) ? found : null;
    }
}
