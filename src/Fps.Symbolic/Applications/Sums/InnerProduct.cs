using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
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
        var mirror = Mirror(right);
        product = left.With(
            mirror is null ? left.Function * Expr.Call("conj", right.Function)
            : mirror.Equals(left.Function) ? mirror.Pow(2)
            : left.Function * mirror
        );
        Scalar? ByProduct() => mirror is null ? null : NoResultException.Attempt(MeanOfProduct);

        // A product of logarithms has no closed form, whereas its sum is one of polylogarithms.
        var hasLogarithms = product.Function.Has(node =>
            node is CallExpr { Name: "ln" or "atan" or "atanh" or "acot" }
        );
        var found = hasLogarithms ? BySeries() ?? ByProduct() : ByProduct() ?? BySeries();
        var quadrature = new ProductQuadrature(left, right);
        mean = found
            ?? throw new NoResultException($"Fps finds no exact value for this integral.{quadrature.Remark()}");
        Value = Constants.Write(mean * left.Whole.Length);
        quadrature.Confirm(Value);
        Series = NoResultException.Attempt(WriteSeries);
    }

    public FourierProblem Left { get; }

    public FourierProblem Right { get; }

    public bool IsNorm => Left == Right;

    public Expr Value { get; }

    /// <summary>The series of the products of the coefficients, if it is worth showing.</summary>
    public NumericalSeries? Series { get; }

    public IReadOnlyList<Expr> Conditions
    {
        get
        {
            List<ClosedForm> forms =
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

    private ClosedForm? Terms => field ??= TermsOf(Left, Right);

    /// <summary>The products at n and −n together; null if the coefficients have no closed form.</summary>
    private static ClosedForm? TermsOf(FourierProblem left, FourierProblem right) =>
        left.Exact?.Formula is { } c && right.Exact?.Formula is { } d ? c.Times(d.Conjugate()).Fold() : null;

    private static bool IsShort(FourierProblem problem) =>
        problem.Exact?.Formula is { } form
        && form.Upper.Terms.AddRange(form.Lower.Terms) is var terms
        && terms.SelectMany(term => term.Multiplier.Numerator.Coefficients).Sum(c => c.Numerator.Terms().Count)
            <= MaxShownMonomials
        && terms
            .SelectMany(term => term.Base.Generators)
            .All(generator => problem.Constants.Tower.Roots.FamilyOf(generator) is null);

    /// <summary>
    /// The conjugate function, with −i for i. That fails only along a branch cut, and a piece lies on a cut either wholly or
    /// not at all, so one point of each tells.
    /// </summary>
    private static Expr? Mirror(FourierProblem problem)
    {
        static Expr Flip(Expr node) => node == ConstantExpr.I ? -node : node.Map(Flip);
        var mirror = Flip(problem.Function);
        Func<double, Complex> Compile(Expr function) =>
            DoubleEvaluator.Compile(problem.Constants.AtSample(function, problem.Variable), problem.Variable);
        var (original, flipped) = (Compile(problem.Function), Compile(mirror));
        return problem
            .Partition.Pieces.Select(piece => piece.From.ToComplex().Real + (piece.Length.ToComplex().Real / Math.E))
            .Any(t => (Complex.Conjugate(original(t)) - flipped(t)).Magnitude > 1e-9 * original(t).Magnitude)
            ? null
            : mirror;
    }

    private NumericalSeries? WriteSeries()
    {
        if (
            !IsShort(Left)
            || !IsShort(Right)
            || NumericalSeries.OfTail(Left, Terms!, mean) is not { } series
            || ConstantWriter.Length(series.Series) > MaxShownLength
        )
        {
            return null;
        }

        // If the checked value is not the sum of these very terms, reading their formulas checks them.
        _ =
            mean == sum
                ? null
                : new[] { Left, Right }.Distinct().Select(problem => new FourierResults(problem).Coefficient).ToList();
        return series;
    }

    private Scalar? BySeries() =>
        (sum = NoResultException.Attempt(() => Terms is { } terms ? InfiniteSum.Of(Constants, terms) : null))
        ?? NoResultException.Attempt(() => ByHalfRange(isOdd: false))
        ?? NoResultException.Attempt(() => ByHalfRange(isOdd: true));

    /// <summary>The even and odd extensions have the same mean product. They serve where the interval is half a period.</summary>
    private Scalar? ByHalfRange(bool isOdd)
    {
        FourierProblem Extension(FourierProblem problem) =>
            new HalfRange(problem, LogicExpr.And(Constants.Assumptions), isOdd).Results.Problem;
        var first = Extension(Left);
        return
            TermsOf(first, IsNorm ? first : first.With(Extension(Right).Function)) is { } terms
            && InfiniteSum.Of(first.Constants, terms) is { } total
            ? Constants.Read(first.Constants.Write(total))
            : null;
    }

    private Scalar? MeanOfProduct()
    {
        try
        {
            var value = LogarithmicIntegral.Mean(product) ?? product.Exact?.Value(0);
            return
                value is null
                || value.Generators.Any(generator =>
                    Constants.MeaningOf(generator) is BinderExpr { Kind: Binder.Integral }
                )
                ? null
                : HypergeometricSum.Simplify(Constants, value);
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException($"The integral of {product.Function} diverges. {error.Message}")
            {
                Argument = error.Argument,
            };
        }
    }
}
