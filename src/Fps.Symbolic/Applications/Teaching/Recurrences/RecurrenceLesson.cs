using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>Solves a linear recurrence as a first course does.</summary>
internal sealed partial class RecurrenceLesson
{
    private const int ComparedTerms = 10;

    private readonly Worksheet sheet;
    private readonly Sequence sequence;
    private readonly WrittenRecurrence given;
    private readonly ConstantField field;
    private readonly SymbolExpr n;
    private readonly int start;
    private readonly List<Expr> taken;

    private RecurrenceLesson(Worksheet sheet, Sequence sequence, int start)
    {
        this.sheet = sheet;
        this.sequence = sequence;
        this.start = start;
        given = sequence.Recurrence.Written;
        field = new(sequence.Field!.Assumptions);
        n = given.Index;
        taken = [n, new SymbolExpr(given.Name), given.RightSide, .. given.Coefficients, .. given.InitialValues.Values];
    }

    private int Order => given.Coefficients.Length - 1;

    private bool IsGeneral => given.InitialValues.IsEmpty;

    /// <summary>Null if the method does not apply, or does not come to the terms of the sequence.</summary>
    public static Worksheet? Of(Worksheet sheet, Sequence sequence) =>
        sequence.Recurrence.Written.Range
            is RelationExpr { Relation: Relation.GreaterOrEqual, Right: NumberExpr { Value.AsInt32: int start } }
        && new RecurrenceLesson(sheet, sequence, start).Work()
            ? sheet
            : null;

    private bool Work()
    {
        var coefficients = given.Coefficients.Select(p => RationalReader.TryRead(field, p, n)!.Numerator).ToList();
        if (Order < 1 || (!IsGeneral && !Enumerable.Range(start, Order).All(given.InitialValues.ContainsKey)))
        {
            return false;
        }

        given.Show(sheet.Add("given", "The recurrence is"));
        var isConstant = coefficients.TrueForAll(p => p.Degree <= 0);
        var isPlainIteration = Order == 1 && (given.RightSide == 0 || (coefficients[0] + coefficients[1]).IsZero);
        var loads = isConstant && !isPlainIteration ? ReadRightSide() : null;
        var value =
            loads is not null ? ByCharacteristicEquation(new Poly(coefficients.Select(p => p[0])), loads)
            : Order == 1 ? OfFirstOrder(coefficients[0], coefficients[1])
            : null;
        return value is not null
            && Enumerable.Range(start, ComparedTerms).All(k => Worksheet.Agree(sequence.Field!, value(k), sequence[k]));
    }

    /// <summary>By iteration, or with a summation factor if there is a right side.</summary>
    private Func<int, Expr>? OfFirstOrder(Poly trailing, Poly leading)
    {
        if (
            RationalRoots.Integers(trailing * leading).Any(k => k >= start)
            || given.RightSide.Has(node => node is PiecewiseExpr or BinderExpr)
        )
        {
            return null;
        }

        var ratio = RationalFunction.Of(-trailing, leading);
        var k = Fresh("k", "j");
        var first = IsGeneral ? Term(start) : given.InitialValues[start];
        var load = QuotientLayout.DivisorsLast(given.RightSide / field.Writer.Write(leading, n));
        var product = new BinderExpr(Binder.Product, [field.Writer.Write(ratio, k), k, start, n - 1]);
        var step = RelationExpr.Equal(Term(n + 1), (field.Writer.Write(ratio, n) * Term(n)) + load);
        BinderExpr Sum(Expr term) =>
            new(Binder.Sum, [QuotientLayout.DivisorsLast(term.Replace(n, k)), k, start, n - 1]);

        Expr solution;
        if (ratio.AsConstant is { IsOne: true })
        {
            solution = first + (load == 0 ? 0 : Sum(load));
            var differences = new BinderExpr(Binder.Sum, [Term(k + 1) - Term(k), k, start, n - 1]);
            sheet
                .Add(
                    "telescoping",
                    "Add up the differences of neighbouring terms. All but the first and the last cancel:"
                )
                .Show(RelationExpr.Equal(Term(n) - Term(start), differences))
                .Show(RelationExpr.Equal(Term(n), solution));
        }
        else if (ClosedProduct(trailing, leading, ratio) is not { } closed)
        {
            return null;
        }
        else if (load == 0)
        {
            solution = first * closed;
            sheet
                .Add("iteration", "Each step multiplies by one factor:")
                .Show(step)
                .Say("Repeating it from the first term on gives")
                .Show(Worksheet.Chain(Term(n), Term(start) * product, solution));
        }
        else
        {
            var name = Fresh("P", "Q").Name;
            var factor = new IndexedExpr(name, n);
            var next = new IndexedExpr(name, n + 1);
            var share = QuotientLayout.DivisorsLast(load * Reciprocal(LinearForms.Collect(closed.Replace(n, n + 1))));
            sheet
                .Add(
                    "summation factor",
                    "Solve for the later term, and take the product of the factors as a summation factor:"
                )
                .Show(step)
                .Show(Worksheet.Chain(factor, product, closed));
            if (trailing.IsParametric)
            {
                sheet.Add("divisors", "The next step needs a summation factor that is not 0.");
            }

            solution = closed * (first + Sum(share));
            sheet
                .Add("telescoping", "Divide by", next, ". The left side becomes a difference:")
                .Show(RelationExpr.Equal((Term(n + 1) / next) - (Term(n) / factor), share))
                .Say("In the sum of these differences, all but the first and the last term cancel:")
                .Show(RelationExpr.Equal(Term(n), solution));
        }

        var open = sequence[start];
        Expr Filled(Expr node) => node is IndexedExpr ? open : node.Map(Filled);
        return index => Filled(solution).Replace(n, index);
    }

    private static Expr Reciprocal(Expr product) => Expr.Product(Summand.FactorsOf(product).Select(Summand.Reciprocal));

    /// <summary>The product of the ratios from the start up to n − 1, as one formula; null if it needs cases.</summary>
    private Expr? ClosedProduct(Poly trailing, Poly leading, RationalFunction ratio)
    {
        var homogeneous = new LinearRecurrence([trailing, leading], Formula.ZeroFrom(start));
        Scalar Value(int end) => Scalar.Product(Indices.Between(start, end).Select(k => ratio.Evaluate(k)!));
        var formula = RecurrenceSolver.Solve(field, new HolonomicSequence(homogeneous, start, Value), n);
        return
            formula is { IsClosed: true }
            && new FormulaWriter(field, n).Write(formula) is var written
            && !written.Has(node => node is PiecewiseExpr)
            ? written
            : null;
    }

    private IndexedExpr Term(Expr index) => new(given.Name, index);

    private SymbolExpr Fresh(params string[] names)
    {
        var symbol = SymbolExpr.Fresh(taken, names);
        taken.Add(symbol);
        return symbol;
    }
}
