using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Recurrences;

namespace Fps.Applications;

/// <summary>
/// A recurrence with convolutions, multiplied by x^n or x^n/n! and summed over its range. A factor n becomes x·d/dx, a shift
/// becomes a power of x or a derivative, and a convolution becomes a product.
/// </summary>
internal sealed class GeneratingEquation
{
    private readonly ReducedProblem problem;
    private readonly string letter;
    private readonly int from;

    private GeneratingEquation(ReducedProblem problem, bool isExponential, int from)
    {
        (this.problem, this.from) = (problem, from);
        IsExponential = isExponential;
        Variable = new SymbolExpr(problem.Rules.FreshName("x", "z", "t"));
        letter = problem.Rules.FreshName("A", "G");
    }

    public SymbolExpr Variable { get; }

    public bool IsExponential { get; }

    /// <summary>What the equation says is 0.</summary>
    public Expr Left { get; private set; } = 0;

    public int Order => Left.Nodes().OfType<DerivativeExpr>().Select(unknown => unknown.Order).DefaultIfEmpty().Max();

    public Expr Definition =>
        RelationExpr.Equal(
            Unknown(0),
            new BinderExpr(
                Binder.Sum,
                [problem.Rules.TermAt(Index) * Power(Index), Index, First, ConstantExpr.Infinity]
            )
        );

    private SymbolExpr Index => problem.Index;

    private ConstantField Field => problem.Field;

    private int First => problem.Terms.First;

    /// <summary>Null if a part of the recurrence has no such image.</summary>
    public static GeneratingEquation? Of(ReducedProblem problem)
    {
        var (rule, index) = (problem.Rules.Rules[0], problem.Index);
        var sums = rule.Equation.Nodes().OfType<BinderExpr>().Where(RecurrenceText.HasTerms);
        var binomial = sums.Select(BinomialIn).FirstOrDefault(factor => factor is not null);
        var lead = binomial is null ? 0 : TermIndex.Of(binomial.Children[0], index)?.Shift;
        if (lead is not int shift || (binomial is not null && problem.Terms.First < 0))
        {
            return null;
        }

        var equation = new GeneratingEquation(problem, binomial is not null, problem.Terms.HoldsFrom(rule) + shift);
        return equation.Translate(rule.Equation.Replace(index, index - shift)) ? equation : null;
    }

    public Expr Unknown(int order) => new DerivativeExpr(letter, order, Variable);

    /// <summary>A coefficient of the generating function.</summary>
    public Scalar Coefficient(int n) => problem.Terms[n] * Scale(n);

    private static CallExpr? BinomialIn(BinderExpr sum) =>
        Factors(sum.Body)
            .OfType<CallExpr>()
            .FirstOrDefault(call =>
                call.Name == "binomial"
                && !call.Children[0].DependsOn(sum.Variable)
                && call.Children[1].DependsOn(sum.Variable)
            );

    private static ImmutableArray<Expr> Factors(Expr product) => product is ProductExpr ? product.Children : [product];

    private Scalar Scale(int n) => IsExponential ? new Rational(1, Integers.Factorial(n)) : Scalar.One;

    private Expr Power(Expr n) => IsExponential ? Variable.Pow(n) / Expr.Call("factorial", n) : Variable.Pow(n);

    private bool Translate(Expr equation)
    {
        var parts = LinearParts.Of(equation);
        var unknowns = parts.FindAll(part => part.Unknown is not null);
        var weights = unknowns.ConvertAll(part => RationalReader.TryRead(Field, part.Factor, Index));
        if (weights.Contains(null) || (IsExponential && from < 0))
        {
            return false;
        }

        var common = Poly.Lcm(weights.Select(weight => weight!.Denominator));
        List<Expr?> images = [];
        foreach (var ((unknown, _), weight) in unknowns.Zip(weights))
        {
            var polynomial = (weight! * common).Numerator;
            images.Add(
                unknown switch
                {
                    IndexedExpr term when TermIndex.Of(term.Index, Index)?.Shift is int shift => OfTerms(
                        polynomial,
                        shift,
                        from
                    ),
                    BinderExpr { Kind: Binder.Sum } sum when OfConvolution(sum) is { } product => Theta(
                        polynomial,
                        product
                    ),
                    _ => null,
                }
            );
        }

        var source = Expr.Sum(parts.Where(part => part.Unknown is null).Select(part => part.Factor));
        images.Add(OfKnown(source * Field.Writer.Write(common, Index), Index, from));
        Left = Expr.Sum(images.OfType<Expr>());
        return !images.Contains(null);
    }

    /// <summary>p(x·d/dx) applied to a function.</summary>
    private Expr Theta(Poly polynomial, Expr function)
    {
        List<Expr> terms = [];
        foreach (var (power, coefficient) in polynomial.Coefficients.Index())
        {
            function = power == 0 ? function : Variable * Derivative.Of(function, Variable);
            terms.Add(Field.Write(coefficient) * function);
        }

        return Expr.Sum(terms);
    }

    /// <summary>The sum of weight(j) · a(j + shift) times the j-th power, over j ≥ low.</summary>
    private Expr? OfTerms(Poly weight, int shift, int low)
    {
        if (low + shift < First)
        {
            return null;
        }

        var head = Sequences
            .Indices.Between(First, low + shift)
            .Select(m => Field.Write(Coefficient(m)) * Variable.Pow(m));
        var tail = Unknown(0) - Expr.Sum(head);
        if (!IsExponential)
        {
            return Theta(weight, Variable.Pow(-shift) * tail);
        }

        for (var step = 0; step < shift; step++)
        {
            tail = Derivative.Of(tail, Variable);
        }

        // A step back would need an integral, unless the weight cancels a factor of j!.
        var lost = Poly.Product(Enumerable.Range(0, Math.Max(-shift, 0)).Select(k => Poly.X - k));
        var quotient = RationalFunction.Of(weight, lost);
        return quotient.IsPolynomial ? Theta(quotient.Numerator, Variable.Pow(lost.Degree) * tail) : null;
    }

    private Expr? OfKnown(Expr term, SymbolExpr counter, int low)
    {
        if (term == 0)
        {
            return 0;
        }

        var sum = new BinderExpr(Binder.Sum, [term * Power(counter), counter, low, ConstantExpr.Infinity]);
        return Evaluation.Of(sum).Value is { } value && !value.Has(node => node is BinderExpr) ? Generic(value) : null;

        // A removable singularity at x = 0 is a case of its own, which a series does not need.
        static Expr Generic(Expr value) => value is PiecewiseExpr cases ? cases.Children[^2] : value;
    }

    /// <summary>Σ u(k) v(n − k) is the coefficient of a product, from which those below the range are taken off.</summary>
    private Expr? OfConvolution(BinderExpr sum)
    {
        var counter = sum.Variable;
        var (body, low, high) = (sum.Body, sum.Children[2], sum.Children[3]);
        if (IsExponential)
        {
            if (
                BinomialIn(sum) is not { } binomial
                || TermIndex.Of(binomial.Children[0], Index)?.Shift != 0
                || TermIndex.Of(binomial.Children[1], counter)?.Shift is not int lag
            )
            {
                return null;
            }

            body = Expr.Product(Factors(body).Remove(binomial)).Replace(counter, counter - lag);
            (low, high) = (low + lag, high + lag);
        }

        if (low is not NumberExpr { Value.AsInt32: int ownLow } || TermIndex.Of(high, Index)?.Shift is not int reach)
        {
            return null;
        }

        var (leftLow, rightLow) = IsExponential ? (Math.Max(ownLow, 0), Math.Max(-reach, 0)) : (ownLow, -reach);
        var other = SymbolExpr.Fresh([body, Index, Variable], "j");
        var sides = Factors(body).ToLookup(factor => factor.DependsOn(Index));
        var right = Cancelled(Expr.Product(sides[true]).Replace(Index, other + counter), counter);
        if (
            right.DependsOn(counter)
            || OfSide(Expr.Product(sides[false]), counter, leftLow) is not { } u
            || OfSide(right, other, rightLow) is not { } v
        )
        {
            return null;
        }

        var values = new RuleValues(Field, place => problem.Terms[place.AsInt32!.Value]);
        Expr Early(int n) => Field.Write(values.Of(sum.Replace(Index, n)).AsConstant! * Scale(n)) * Variable.Pow(n);
        return (u * v) - Expr.Sum(Sequences.Indices.Between(leftLow + rightLow, from).Select(Early));
    }

    private Expr? OfSide(Expr side, SymbolExpr counter, int low)
    {
        if (!RecurrenceText.HasTerms(side))
        {
            return OfKnown(side, counter, low);
        }

        return
            LinearParts.Of(side) is [(IndexedExpr term, var factor)]
            && TermIndex.Of(term.Index, counter)?.Shift is int shift
            && RationalReader.TryRead(Field, factor, counter) is { IsPolynomial: true } weight
            ? OfTerms(weight.Numerator, shift, low)
            : null;
    }

    /// <summary>Removes the counter from each part in which it cancels.</summary>
    private Expr Cancelled(Expr part, SymbolExpr counter) =>
        !part.DependsOn(counter) ? part
        : !RecurrenceText.HasTerms(part) && RationalReader.TryRead(Field, part, counter)?.AsConstant is { } constant
            ? Field.Write(constant)
        : part.Map(child => Cancelled(child, counter));
}
