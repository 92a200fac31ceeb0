using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Summation;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// The integral of f · conj(g), from either side of Parseval's identity: as the sum over the coefficients (Nana Chiadjeu's
/// Algorithm 5.1), or as the constant term of the product's own Fourier series.
/// </summary>
internal sealed class InnerProduct
{
    // Beyond these, the series is too long to read.
    private const int MaxShownMonomials = 16;
    private const int MaxShownLength = 60;

    private readonly FourierProblem product;
    private readonly Scalar mean;
    private Scalar? sum;

    public InnerProduct(FourierProblem left, FourierProblem right)
    {
        (Left, Right) = (left, right);
        _ = (left.Partition, right.Partition);
        product = left.With(IsNorm ? SquaredModulus(left) : left.Function * Mirror(right));

        Scalar? ByProduct() => NoResultException.Attempt(MeanOfProduct);

        // A product of logarithms has no closed form, whereas its sum is one of polylogarithms.
        var hasLogarithms = product.Function.Has(node =>
            node is CallExpr { Name: "ln" or "atan" or "atanh" or "acot" }
        );
        var found = hasLogarithms ? BySeries() ?? ByProduct() : ByProduct() ?? BySeries();
        var quadrature = new IntegralCheck(left, right);
        mean = found
            ?? throw new NoResultException($"Fps finds no exact value for this integral.{quadrature.Remark()}");
        Value = Constants.Write(mean * left.Whole.Length);
        Verdict = quadrature.Confirm(Value);
        Series = NoResultException.Attempt(WriteSeries);
    }

    public FourierProblem Left { get; }

    public FourierProblem Right { get; }

    public bool IsNorm => Left == Right;

    public Expr Value { get; }

    /// <summary>How the value compared with a quadrature.</summary>
    public Step Verdict { get; }

    /// <summary>The series of the products of the coefficients, if it is worth showing.</summary>
    public NumericalSeries? Series { get; }

    public IReadOnlyList<Expr> Conditions
    {
        get
        {
            List<Formula> forms =
            [
                new(0, [], [0], _ => mean * Left.Whole.Length),
                .. Series is null ? [] : new[] { Terms! },
            ];
            var stated = Constants.Assumptions.Union(ParameterConditions.Of(Constants, forms));
            return new WrittenConditions(Constants, Left.Index, first: 0).Complete(stated, () =>
                Series is null ? [Value] : [Value, Series.Value]
            );
        }
    }

    private ConstantField Constants => Left.Constants;

    private Formula? Terms => field ??= TermsOf(Left, Right);

    /// <summary>Whether a function is real for all admitted values of the parameters.</summary>
    public static bool IsReal(FourierProblem problem) =>
        Conjugation.IsReal(problem.Constants, problem.Variable, problem.Function, problem.Partition.Pieces);

    /// <summary>The products at n and −n together; null if the coefficients have no closed form.</summary>
    private static Formula? TermsOf(FourierProblem left, FourierProblem right) =>
        left.ClosedForm is { } c && right.ClosedForm is { } d ? c.Times(d.Conjugate()).Fold() : null;

    private static bool IsShort(FourierProblem problem) =>
        problem.ClosedForm is { } form
        && form.Upper.Terms.AddRange(form.Lower.Terms) is var terms
        && terms.SelectMany(term => term.Multiplier.Numerator.Coefficients).Sum(c => c.Numerator.Terms().Count)
            <= MaxShownMonomials
        && terms
            .SelectMany(term => term.Base.Generators)
            .All(generator => problem.Constants.Tower.Roots.FamilyOf(generator) is null);

    /// <summary>A factor such as √a or ln a, which may be real or not, comes out as its modulus.</summary>
    private static Expr SquaredModulus(FourierProblem problem)
    {
        var field = problem.Constants;
        var factors = Summand
            .FactorsOf(problem.Function)
            .ToLookup(factor =>
                !factor.DependsOn(problem.Variable)
                && field.Read(factor) is { IsParametric: true } value
                && value.Conjugate() is null
            );
        var moduli = factors[true]
            .Select(factor =>
                factor is PowerExpr { Exponent: NumberExpr } root
                    ? Expr.Call("abs", root.Base).Pow(2 * root.Exponent)
                    : Expr.Call("abs", factor).Pow(2)
            );
        var rest = factors[true].Any() ? problem.With(Expr.Product(factors[false])) : problem;
        var mirror = Mirror(rest);
        return Expr.Product(moduli) * (mirror.Equals(rest.Function) ? mirror.Pow(2) : rest.Function * mirror);
    }

    /// <summary>The conjugate function: written out if one formula serves on all pieces.</summary>
    private static Expr Mirror(FourierProblem problem)
    {
        var function = problem.Function;
        if (IsReal(problem))
        {
            return function;
        }

        Expr On(Piece piece) => new Conjugation(problem.Constants, problem.Variable, piece).Of(function);
        if (!Conjugation.HasCuts(function, problem.Variable))
        {
            return On(problem.Whole);
        }

        var mirrors = problem.Partition.Pieces.Select(piece => NoResultException.Attempt(() => On(piece)));
        return mirrors.Distinct().ToList() is [{ } only] ? only : Expr.Call("conj", function);
    }

    private NumericalSeries? WriteSeries()
    {
        if (!IsShort(Left) || !IsShort(Right))
        {
            return null;
        }

        // If the checked value is not the sum of these very terms, their formulas need a check of their own.
        var factors = mean == sum ? [] : new[] { Left, Right }.Distinct();
        var verdict = Step.Joining([Verdict, .. factors.Select(problem => problem.Complex.FindCoefficient()!.Step)]);
        var series = NumericalSeries.OfTail(Left, Terms!, mean, verdict);
        return series is null || ConstantWriter.Length(series.Series) > MaxShownLength ? null : series;
    }

    private Scalar? BySeries() =>
        (sum = NoResultException.Attempt(() => Terms is { } terms ? InfiniteSum.Of(Constants, terms) : null))
        ?? NoResultException.Attempt(() => ByHalfRange(isOdd: false))
        ?? NoResultException.Attempt(() => ByHalfRange(isOdd: true));

    /// <summary>The even and odd extensions have the same mean product. They serve where the interval is half a period.</summary>
    private Scalar? ByHalfRange(bool isOdd)
    {
        FourierProblem Extension(FourierProblem problem) =>
            new HalfRange(problem, LogicExpr.And(Constants.Assumptions), isOdd).Extension;
        var first = Extension(Left);
        if (
            TermsOf(first, IsNorm ? first : first.With(Extension(Right).Function)) is not { } terms
            || InfiniteSum.Of(first.Constants, terms) is not { } total
        )
        {
            return null;
        }

        Constants.Ends.ExcludeAll();
        return Constants.Read(first.Constants.Write(total));
    }

    private Scalar? MeanOfProduct()
    {
        try
        {
            var value = LogarithmicIntegral.Mean(product) ?? product.Exact?[0];
            return
                value is null
                || value.Generators.Any(generator =>
                    Constants.MeaningOf(generator) is BinderExpr { Kind: Binder.Integral }
                )
                ? null
                : HypergeometricSum.Simplify(Constants, value);
        }
        catch (InvalidInputException error) when (error.Singularity is not null)
        {
            var subject = IsNorm ? $"|{Left.Function}|^2" : product.Function.ToString();
            throw new InvalidInputException(
                $"The integral of {subject} diverges at {error.Singularity}. The Fourier series exists, but Parseval's identity does not apply."
                    + GeneralPosition.Caveat(product.Function, product.Variable)
            )
            {
                Argument = error.Argument,
            };
        }
    }
}
