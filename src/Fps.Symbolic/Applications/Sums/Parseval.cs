using Fps.Applications;
using Fps.Bases;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Infinite;
using Fps.Presentation;
using Fps.Writing;

namespace Fps;

/// <summary>
/// Parseval's identity on an interval of length T: the integral of |f|² is T Σ |c(n)|², and that of f · conj(g) is
/// T Σ c(n) conj(d(n)). It holds the exact integral, and the numerical series whose sum that gives.
/// </summary>
public sealed class Parseval : MathObject
{
    private readonly Page page = new();

    private Parseval(InnerProduct product)
    {
        var problem = product.Left;
        Product = product;
        Value = product.Value;
        Sum = product.Series;
        Conditions = product.Conditions;

        var (f, g, n) = (problem.Function, product.Right.Function, problem.Index);
        static Expr Square(Expr value, bool isReal) => new PowerExpr(isReal ? value : Expr.Call("abs", value), 2);
        var (integrand, summand) = product.IsNorm
            ? (Square(f, InnerProduct.IsReal(problem)), Square(new IndexedExpr("c", n), isReal: false))
            : (
                f * (InnerProduct.IsReal(product.Right) ? g : Expr.Call("conj", g)),
                new IndexedExpr("c", n) * Expr.Call("conj", new IndexedExpr("d", n))
            );
        var identity = new RelationExpr(
            new BinderExpr(Binder.Integral, [integrand, problem.Variable, problem.From, problem.To]),
            Relation.Equal,
            problem.Constants.Write(problem.Whole.Length)
                * new BinderExpr(Binder.Sum, [summand, n, -ConstantExpr.Infinity, ConstantExpr.Infinity])
        );
        page.Say("By Parseval's identity,").Show(Lines.WithDigits(identity, Value));
        if (Sum is not null)
        {
            page.Say("With the Fourier coefficients put in, this says that").Show(Sum.Equation);
        }

        var last = Sum?.LastStep ?? product.Verdict;
        OwnEvidence = last.Established;
        page.SayDoubts(last).SayConditions(Conditions);
    }

    /// <summary>The exact integral.</summary>
    public Expr Value { get; }

    /// <summary>The series on the other side of the identity; null if it is finite, or its terms have no short closed form.</summary>
    public NumericalSeries? Sum { get; }

    /// <summary>What the parameters must satisfy, the given assumptions included.</summary>
    public IReadOnlyList<Expr> Conditions { get; }

    /// <summary>The integral of |f|² over an interval. Without the two ends, a periodic function is taken over a period.</summary>
    /// <inheritdoc cref="Series.Fourier" path="/param"/>
    /// <exception cref="InvalidInputException">The input is malformed, or the integral diverges.</exception>
    /// <exception cref="NoResultException">Fps found no exact value.</exception>
    public static Parseval Of(
        Expr function,
        Expr? from = null,
        Expr? to = null,
        Expr? variable = null,
        Expr? assuming = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    ) => OfProduct(function, function, from, to, variable, assuming, options, cancellationToken);

    /// <summary>The integral over an interval of the first function times the conjugate of the second.</summary>
    /// <inheritdoc cref="Of" path="/exception"/>
    public static Parseval OfProduct(
        Expr function,
        Expr other,
        Expr? from = null,
        Expr? to = null,
        Expr? variable = null,
        Expr? assuming = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(function);
        ArgumentNullException.ThrowIfNull(other);
        using var budget = Budget.Start(options, cancellationToken);

        // The sum has the symbols and the common period of the two.
        function = SumsAsFunctions.OnInterval(function, from, to, variable, assuming);
        other = SumsAsFunctions.OnInterval(other, from, to, variable, assuming);
        var sum = function.Equals(other)
            ? function
            : Warned(function + other, [.. function.AllWarnings, .. other.AllWarnings]);
        var input = InputReview.OnInterval(sum, from, to, variable, assuming);
        var both = FourierProblem.Of(sum, from, to, variable, input.Assuming);
        var product = function.Equals(other)
            ? new InnerProduct(both, both)
            : new InnerProduct(both.With(function), both.With(other));
        return input.Warned(new Parseval(product));
    }

    internal InnerProduct Product { get; }

    internal override Evidence OwnEvidence { get; }

    internal override Page Describe() => page;
}
