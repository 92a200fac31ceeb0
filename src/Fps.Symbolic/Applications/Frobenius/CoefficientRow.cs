using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// The coefficients of one series Σ c(n) t^n in a solution. As a basis, they reach the writer and the verifier by the way that the
/// coefficients of every series take.
/// </summary>
internal sealed class CoefficientRow(
    EquationPoint at,
    int ramification,
    SymbolExpr index,
    string letter,
    Func<int, Scalar> value
) : IBasis
{
    private const int CheckedTerms = 128;
    private const int PolynomialTerms = 2000;
    private const int FewTerms = 4;

    // A formula of more than this length says less than its recurrence.
    private const double MaxLength = 120;

    private readonly Once<Derived<Expr>?> sum = new();

    public ConstantField Field => at.Field;

    public SymbolExpr Variable => at.Variable;

    public SymbolExpr Index => index;

    public string Letter => letter;

    public int? FirstIndex { get; private init; } = 0;

    /// <summary>Null if Fps has none.</summary>
    public Formula? Formula { get; init; }

    /// <summary>An index up to which the formula may have exceptions.</summary>
    public int Irregular { get; init; }

    public Step Definition { get; init; } = Step.Joining([]);

    public IEnumerable<IMethod> Methods => [new Method(() => Formula)];

    public Reference Reference =>
        field ??= Reference.OfExact(
            "the terms that the equation gives one by one",
            value,
            (IsFinite ? PolynomialTerms : 0) + Irregular + CheckedTerms,
            []
        );

    public Expansion Expansion => field ??= new(this);

    /// <summary>The series as it is printed, once the verifier has seen it; null without a formula.</summary>
    public Derived<Expr>? Sum => sum.Get(() => Formula is null ? null : WriteSum(Formula));

    public bool IsFinite => Formula is { IsFinite: true };

    public Scalar this[int n] => value(n);

    /// <summary>Whether a formula is worth showing.</summary>
    public static bool IsReadable(ConstantField field, Formula formula, SymbolExpr index) =>
        formula.IsClosed || (formula.HasTerms && IsShort(new FormulaWriter(field, index).Write(formula)));

    public Expr Function(Expr index) => at.Base.Pow(LinearForms.Collect(at.Direction * index / ramification));

    public Derived<LinearRecurrence>? FindRecurrence() => null;

    public Expr Integral(int n) => throw new InvalidOperationException("The equation gives every coefficient.");

    /// <summary>The terms up to an index, times a power of s.</summary>
    public Expr Terms(int last, ComplexPart taken, Scalar exponent) =>
        Expr.Sum(
            Indices
                .Between(0, last + 1)
                .Select(n => at.Term(PartOf(value(n), taken), exponent + new Rational(n, ramification)))
        );

    /// <summary>The series of the real or imaginary parts, or the whole one. Without a formula it has its coefficients by name.</summary>
    public Expr SumOf(ComplexPart taken, bool isByName)
    {
        if (!isByName && taken == ComplexPart.Whole)
        {
            return Sum!.Value;
        }

        Expr Taken(Expr whole) =>
            taken == ComplexPart.Whole ? whole : Expr.Call(taken == ComplexPart.Real ? "re" : "im", whole);
        if (isByName)
        {
            return new BinderExpr(
                Binder.Sum,
                [Taken(new IndexedExpr(letter, index)) * Function(index), index, 0, ConstantExpr.Infinity]
            );
        }

        if (Split(taken) is not { } formula)
        {
            return Taken(Sum!.Value);
        }

        var part = new CoefficientRow(at, ramification, index, letter, n => PartOf(value(n), taken))
        {
            Formula = formula,
            Irregular = Irregular,
        };
        return part.Sum!.Value;
    }

    /// <summary>Whether the real and imaginary parts have formulas of their own.</summary>
    public bool IsSplit =>
        Formula is { IsClosed: true }
        && Formula.Terms.All(term => term.Products.All(part => part.Factor.Coefficients.All(c => c.IsReal)));

    public static Scalar PartOf(Scalar whole, ComplexPart taken) =>
        taken switch
        {
            ComplexPart.Whole => whole,
            ComplexPart.Real => (whole + TermAlgebra.Conjugate(whole)) / 2,
            _ => (TermAlgebra.Conjugate(whole) - whole) * Scalar.I / 2,
        };

    private static bool IsShort(Expr written) =>
        ConstantWriter.Length(written) <= MaxLength
        && !written.Has(node => node is BinderExpr && node.Has(inner => inner is PiecewiseExpr));

    /// <summary>The terms before a formula with kernels begins to hold are written out, however many they are.</summary>
    private Derived<Expr> WriteSum(Formula formula)
    {
        var last = formula.Exceptions.DefaultIfEmpty().Max();
        if (formula.IsClosed || last < FewTerms)
        {
            return Headline.Of([Expansion]);
        }

        var tail = new CoefficientRow(at, ramification, index, letter, value)
        {
            Formula = formula.From(last + 1),
            FirstIndex = last + 1,
            Irregular = Irregular,
        };
        return new(
            Terms(last, ComplexPart.Whole, 0) + Headline.Of([tail.Expansion]).Value,
            Expansion.FindCoefficient()!.Step
        );
    }

    private Formula? Split(ComplexPart taken)
    {
        if (!IsSplit)
        {
            return null;
        }

        var weight = taken == ComplexPart.Real ? Scalar.One / 2 : -Scalar.I / 2;
        var rotated = Formula!.Times(weight);
        return Formula.Sum([rotated, rotated.Conjugate()]);
    }
}
