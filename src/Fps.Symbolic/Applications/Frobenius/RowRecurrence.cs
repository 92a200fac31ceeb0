using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>The recurrence of one row of coefficients as it is printed, with the values that it leaves free.</summary>
/// <param name="series">The series of the row.</param>
/// <param name="level">The power of the logarithm beside the row.</param>
/// <param name="names">The letters in use.</param>
internal sealed class RowRecurrence(WrittenSeries series, int level, SolutionNames names)
{
    private const int CheckedRows = 3;
    private const int ShownValues = 3;
    private const int SearchedValues = 16;

    private FormalSeries Formal => series.Formal;

    private LocalEquation Equation => series.Equation;

    private ConstantField Field => Equation.Field;

    private CoefficientRow Row => series.Rows[level];

    private SymbolExpr N => names.Index;

    /// <summary>The first term is c(n + Advance): c(n + 2) at an ordinary point of the second order, as in textbooks.</summary>
    private int Advance =>
        Equation.Kind == EquationPointKind.Ordinary && Formal.Exponent.IsZero && Formal.Ramification == 1
            ? Equation.Order
            : 0;

    /// <summary>Displays the recurrence after a sentence, and then the free values; false if there is none.</summary>
    public bool Show(Func<object[], Page> say, object[] sentence)
    {
        Page page;
        var opening = "It starts from";
        if (Formal.Operator.Span is int span && Relation(span) is { } relation)
        {
            // At an exponent, the first row says no more than 0 = 0.
            var first = Advance == 0 && Formal.Series.IsHomogeneous && Formal.Resonances is [(0, _), ..] ? 1 : 0;
            page = say(sentence).Show(relation, "for", new RelationExpr(N, Expressions.Relation.GreaterOrEqual, first));
            if (span > Advance + first)
            {
                opening = "Terms with a negative index are 0, and it starts from";
            }
        }
        else if (Convolution() is { } convolution)
        {
            page = convolution.Show(say(sentence));
        }
        else
        {
            return false;
        }

        // Below the advance and at a resonance, the recurrence does not give the term.
        var free = Indices.Between(0, Advance).Union(Formal.Resonances.Select(root => root.Index)).Order().ToList();
        if (free.Count > 0)
        {
            page.Say(opening).Show([.. free.Select(Value)]);
        }
        else if (Formal.Operator.Span > Advance)
        {
            page.Say("Terms with a negative index are 0.");
        }

        return true;
    }

    /// <summary>The step that leads to the first coefficients of the row.</summary>
    public void Explain(IStepPage page, string owner)
    {
        var solution = new DerivativeExpr(owner, 0, Equation.Posed.Variable);
        if (level == Formal.Logarithms)
        {
            Introduce(page, solution);
        }

        if (Row.Formula is { IsZero: true })
        {
            return;
        }

        var known = new IndexedExpr(Row.Letter, N);
        var isShown = Show(
            page.Next,
            ["Comparing the coefficients of", .. Beside(), "gives for", known, "the recurrence"]
        );
        var start = Formal.Resonances.Select(root => root.Index).ToList();
        var following = Enumerable
            .Range(0, Formal.First + SearchedValues)
            .Where(n => !(isShown && start.Contains(n)) && !Row[n].IsZero)
            .Take(Field.Parameters.Any() ? ShownValues - 1 : ShownValues)
            .ToList();
        if (following.Count > 0)
        {
            page.Next(
                    isShown ? "From it, the next terms that are not 0 are" : "Comparing one power after another gives"
                )
                .Show([.. following.Select(Value)]);
        }
    }

    private object[] Beside() =>
        level == 0
            ? [series.Rows.Length > 1 ? "the powers without a logarithm" : "the powers"]
            : ["the powers beside", series.Logarithm(level)];

    private void Introduce(IStepPage page, Expr solution)
    {
        var ansatz = series.ByName(ComplexPart.Whole);
        List<object> sentence = [];
        if (!Formal.Series.IsHomogeneous)
        {
            sentence.Add("The series of the right side shows with which power a particular solution can begin.");
        }
        else if (Formal.Logarithms > 0)
        {
            sentence.Add(
                Formal.Series[0].Degree > 0
                    ? "The exponent is repeated, so a further solution needs a logarithm."
                    : "The recurrence meets a larger exponent, where it would divide a number that is not 0 by 0. A logarithm makes up for that."
            );
        }

        var hasRoot =
            Formal.Series.IsHomogeneous
            && Equation.Kind != EquationPointKind.Ordinary
            && Formal.Resonances is [(0, _), ..];
        object[] choice = hasRoot
            ? [", take", RelationExpr.Equal(names.Exponent, Field.Write(Formal.Series.Exponent)), "and try"]
            : [", try"];
        page.Next([.. sentence, "To find", solution, .. choice]).Show(ansatz);
        if (Formal.KnownFormula is not null)
        {
            page.Next(
                "With two terms, the recurrence makes each coefficient a product in",
                names.Exponent,
                ". Differentiating the series with respect to",
                names.Exponent,
                "gives the logarithm, the starting values and the sums in the formula."
            );
        }
    }

    private RelationExpr Value(int n) => RelationExpr.Equal(new IndexedExpr(Row.Letter, n), Field.Write(Row[n]));

    private ConvolutionRecurrence? Convolution()
    {
        var isPlain = Formal is { Logarithms: <= 1, Ramification: 1, Growth.IsZero: true } && Equation.At.Infinity == 0;
        if (
            !isPlain
            || (!Formal.Series.IsHomogeneous && (!Formal.Exponent.IsZero || Formal.Logarithms > 0 || !IsAlone()))
        )
        {
            return null;
        }

        var shown = Equation.Cleared.Shown;
        var left = Formal.Series.IsHomogeneous ? shown.Left : shown.Left - shown.Right;
        if (level < Formal.Logarithms)
        {
            left += FromLogarithm();
        }

        var unknown = new ConvolutionRecurrence.Unknown(Equation.Posed.Name, Row.Letter, Formal.Exponent, Term);
        var shift = Formal.Operator.Lowest + Advance;
        return ConvolutionRecurrence.Of(
            Field,
            left,
            unknown,
            Equation.Posed.Variable,
            Equation.At.Point,
            N,
            shift,
            names.Taken
        );
    }

    private Scalar Term(string letter, int n) => series.Rows.First(row => row.Letter == letter)[n];

    /// <summary>The terms without a logarithm that the left side makes of u ln s, by Leibniz's rule.</summary>
    private Expr FromLogarithm()
    {
        List<Expr> terms = [];
        foreach (var (k, coefficient) in Equation.Cleared.Coefficients.Index())
        {
            for (var i = 1; i <= k; i++)
            {
                var weight = -FunctionValues.Rising(-k, i) / i;
                var derivative = new DerivativeExpr(series.Rows[1].Letter, k - i, Equation.Posed.Variable);
                terms.Add(coefficient * Equation.At.Term(weight, -i) * derivative);
            }
        }

        return Expr.Sum(terms);
    }

    /// <summary>Whether the right side has no other class of exponents.</summary>
    private bool IsAlone() => Equation.At.Expand(Equation.Posed.RightSide).IsPlain;

    private RelationExpr? Relation(int span)
    {
        var source = Formal.Series.IsHomogeneous ? Formula.ZeroFrom(0) : Formal.SourceFormula!(level);
        if (source is null)
        {
            return null;
        }

        List<Expr> terms = [];
        for (var i = 0; level + i < series.Rows.Length; i++)
        {
            var scale = series.Unit(level) / (series.Unit(level + i) * FunctionValues.Rising(1, i));
            for (var j = 0; j <= span; j++)
            {
                var part = Enumerable.Range(0, i).Aggregate(Formal.Operator[j], (p, _) => p.Derivative());
                var weight = part.Shift(Formal.Series.Exponent + (Advance - j)) * scale;
                terms.Add(
                    Field.Writer.Write(weight, N) * new IndexedExpr(series.Rows[level + i].Letter, N + (Advance - j))
                );
            }
        }

        var right = source.Band([(Advance, series.Unit(level))]);
        var relation = RelationExpr.Equal(
            Expr.Sum(terms),
            right.IsZero ? 0 : new ClosedFormWriter(Field).Write(right, N)
        );
        ConvolutionRecurrence.Confirm(Field, relation, N, Enumerable.Range(0, span + CheckedRows), Term);
        return relation;
    }
}
