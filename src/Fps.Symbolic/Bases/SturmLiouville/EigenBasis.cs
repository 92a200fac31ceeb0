using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>A function to expand in the eigenfunctions of a Sturm–Liouville problem.</summary>
internal sealed class EigenBasis : IBasis
{
    // Quadrature slows down with the index.
    private const int MaxCheckedIndex = 300;
    private const double Accuracy = 1e-6;

    private readonly Func<EigenBasis, Formula?> method;

    /// <exception cref="InvalidInputException">The function is not integrable.</exception>
    public EigenBasis(Eigenfunctions family, Expr function, ConstantField constants, Func<EigenBasis, Formula?> method)
    {
        this.method = method;
        Family = family;
        Given = function;
        Field = constants;
        var segment = family.Segment;
        Index = SymbolExpr.Fresh(
            [function, segment.From, segment.To, family.Function(1), segment.Assuming ?? 0],
            "n",
            "m"
        );
        Pieces = new Branches(constants, Variable).Of(
            new(constants.Read(segment.From), constants.Read(segment.To), function)
        );

        // The eigenfunctions of high index are as large as the inverse root of the weight.
        var scale = family.Weight is SymbolExpr ? family.Weight.Sqrt() : family.Weight;
        Legs = new Partition(
            constants,
            Variable,
            [.. Pieces.Select(piece => piece with { Function = scale * piece.Function })]
        ).Pieces;
    }

    public Eigenfunctions Family { get; }

    /// <summary>The function, without the gauge of the family.</summary>
    public Expr Given { get; }

    /// <summary>The stretches on which the function has one formula.</summary>
    public ImmutableArray<Piece> Pieces { get; }

    /// <summary>The stretches on which it is analytic.</summary>
    public ImmutableArray<Piece> Legs { get; }

    /// <summary>What the formula needs of the parameters. A condition that holds the index is meant for every mode.</summary>
    public List<Expr> Exclusions { get; } = [];

    public ConstantField Field { get; }

    public SymbolExpr Variable => Family.Variable;

    public SymbolExpr Index { get; }

    public string Letter => Family.Letter;

    public int? FirstIndex => Family.First;

    public Step Definition => field ??= new("definition", Define);

    public IEnumerable<IMethod> Methods => [new Method(() => method(this))];

    public Reference Reference =>
        field ??= new("numerical integration", Integrate)
        {
            Run = 4,
            Reach = MaxCheckedIndex,
            Resolution = TermSizes.OfFunction(Field, Given, Variable, Pieces),
        };

    public Expr Function(Expr index) => new ProductOrder(Variable).Tidy(Family.BareFunction(index));

    public Derived<LinearRecurrence>? FindRecurrence() => null;

    public Expr Integral(int n) => Family.BareIntegral(Given, n);

    /// <summary>Notes that a value must not be 0.</summary>
    public void Exclude(ConstantField constants, IEnumerable<Scalar> divisors) =>
        Exclusions.AddRange(
            divisors.SelectMany(divisor => ParameterConditions.Avoiding(constants, divisor, negativeIntegers: false))
        );

    /// <summary>Notes that no regular mode may have an eigenvalue, where that depends on the parameters.</summary>
    public void ExcludeEigenvalue(ConstantField constants, Scalar eigenvalue)
    {
        var ratio = eigenvalue / constants.Read(Family.BareMode(Family.FirstRegular).Value);
        if (ratio.IsParametric && constants.WeakSign(eigenvalue) is not <= 0)
        {
            var general = new OpaqueSimplifier().Simplify(Family.BareMode(Index).Value);
            Exclusions.Add(new RelationExpr(constants.Write(eigenvalue), Relation.NotEqual, general));
        }
    }

    private ComplexBall[] Integrate(IReadOnlyList<int> indices, int bits)
    {
        var integrands = new EigenIntegrands(this, indices);
        var rough = bits <= Reference.DoubleBits ? PiecewiseQuadrature.Bounds(integrands, Accuracy) : null;
        var integrals = rough ?? PiecewiseQuadrature.WithMargin(PiecewiseQuadrature.Enclose(integrands, bits + 8));
        return [.. indices.Select((_, k) => integrals[2 * k] / integrals[(2 * k) + 1])];
    }

    private void Define(IStepPage page)
    {
        var general = Function(Index);
        var segment = Family.Segment;
        var square = new BinderExpr(
            Binder.Integral,
            [Family.Weight * general.Pow(2), Variable, segment.From, segment.To]
        );
        page.Next("The functions", general, "are orthogonal with the weight", Family.Weight, ", and")
            .Show(RelationExpr.Equal(square, new ProductOrder(Variable).Tidy(Family.Norm(Index))));
        var paragraph = page.Next(
            "Multiply the series by one of them and the weight, and integrate. One term is left:"
        );
        foreach (var index in Indices.Between(Family.First, Family.FirstRegular).Select(n => (Expr)n).Append(Index))
        {
            paragraph.Show(RelationExpr.Equal(new IndexedExpr(Letter, index), Family.BareIntegral(Given, index)));
        }
    }
}
