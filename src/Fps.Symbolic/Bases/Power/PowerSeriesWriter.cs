using Fps.Constants;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Local;
using Fps.Presentation;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>Writes formulas as coefficients and as series in t^(1/q), where t is x − p or ±1/x.</summary>
internal sealed class PowerSeriesWriter(PowerProblem problem, SymbolExpr index, int ramification)
{
    private readonly ClosedFormWriter writer = new(problem.Field);

    /// <summary>t, or 1/t at infinity.</summary>
    public Expr Base { get; } =
        problem.Infinity != 0 ? problem.Infinity * problem.Variable : problem.Variable - problem.Point;

    private int Direction => problem.Infinity == 0 ? 1 : -1;

    public Expr Basis(Expr n) => Base.Pow(LinearForms.Collect(Direction * n / ramification));

    /// <summary>coefficient · t^(n/q).</summary>
    public Expr Times(Expr coefficient, int n) =>
        coefficient is NumberExpr ? coefficient * Basis(n) : Reorder(coefficient * Basis(n));

    /// <summary>The product with a scale in terms of the variable. A power of the logarithm moves its constant into the coefficient.</summary>
    public Expr Scaled(Expr coefficient, Scale scale)
    {
        if (scale == Scale.One)
        {
            return coefficient;
        }

        var unit = (Expr)Direction / problem.Local.Ramification;
        return Reorder(
            Expr.Product([
                unit.Pow(scale.Logarithms),
                Base.Pow(problem.Field.Write(scale.Exponent * problem.Field.Read(unit))),
                Expr.Call("ln", Base).Pow(scale.Logarithms),
                coefficient,
            ])
        );
    }

    /// <summary>A formula that is right at every integer.</summary>
    public Expr Coefficient(PowerFormula formula) =>
        Expr.Sum([
            writer.Write(formula.Closed, index, isZeroBelowStart: true),
            .. Groups(formula).ConvertAll(group => Branch.Join([Case(group)])),
        ]);

    /// <summary>Displays the coefficients case by case.</summary>
    public void Show(Page page, PowerFormula formula)
    {
        if (formula.IsClosed)
        {
            writer.Show(page, "c", index, formula.Closed);
        }
        else if (Groups(formula) is [{ Key.Stride: 1 } only] && formula.Closed.IsZero)
        {
            page.Show(
                new RelationExpr(new IndexedExpr("c", index), Relation.Equal, Case(only).Value),
                "for",
                Case(only).Range
            );
        }
        else
        {
            page.Show(new RelationExpr(new IndexedExpr("c", index), Relation.Equal, Coefficient(formula)));
        }
    }

    public Expr Series(PowerFormula formula) =>
        Expr.Sum([
            formula.IsFinite
                ? Expr.Sum(formula.Closed.Exceptions.Select(term => Times(problem.Field.Write(term.Value), term.Key)))
                : writer.WriteSeries([(formula.Closed, Basis)], index),
            .. Groups(formula)
                .ConvertAll(group =>
                {
                    var (stride, offset) = group.Key;
                    var k = stride == 1 ? index : Fresh([], "k", "m");
                    Expr From(int low) =>
                        Strand.Sigma(
                            Body(group, k - low, k) * Basis((stride * (k - low)) + offset),
                            k,
                            ConstantExpr.Infinity,
                            low
                        );
                    return stride == 1 ? From(offset) : ConstantWriter.Shortest(From(0), From(1));
                }),
        ]);

    private static List<IGrouping<(int Stride, int Offset), Strand>> Groups(PowerFormula formula) =>
        formula.IsClosed ? [] : [.. formula.Strands.GroupBy(strand => (strand.Stride, strand.Offset))];

    /// <summary>Constants, powers of the variable, divisors, logarithms, sums.</summary>
    private Expr Reorder(Expr product) =>
        Expr.Product(FactorOrder.Sorted(Summand.FactorsOf(product), factor => factor switch
                {
                    _ when factor.Has(node => node is BinderExpr { Kind: Binder.Sum } or PiecewiseExpr) => 4,
                    _ when Signs.IsDivisor(factor) => 3,
                    _ when factor.DependsOn(problem.Variable) => factor.Has(node => node is CallExpr { Name: "ln" })
                        ? 2
                        : 1,
                    _ => 0,
                }));

    private Branch Case(IGrouping<(int Stride, int Offset), Strand> group)
    {
        var (stride, offset) = group.Key;
        return new(
            Body(group, (index - offset) / stride, index),
            index,
            stride,
            [((offset % stride) + stride) % stride]
        )
        {
            Low = offset,
        };
    }

    private Expr Body(IEnumerable<Strand> strands, Expr counter, SymbolExpr outer) =>
        LinearForms.Factor(
            Expr.Sum(
                strands.Select(strand =>
                {
                    var (free, dependent) = FactorOrder.Split(strand.Body, Strand.Counter);
                    return problem.Field.Write(strand.Weight * problem.Field.Read(free))
                        * NameSums(Anonymous(dependent, 0), counter, [outer]);
                })
            )
        );

    /// <summary>Gives the variables of sums names that no other symbol has, so that putting in the counter captures nothing.</summary>
    private static Expr Anonymous(Expr formula, int depth) =>
        Rewriting.Replace(formula, node =>
            node is BinderExpr { Kind: Binder.Sum } sum
            && new SymbolExpr(FormattableString.Invariant($"##{depth}")) is var name
                ? sum.With([
                    Anonymous(LinearForms.Substitute(sum.Body, sum.Variable, name), depth + 1),
                    name,
                    .. sum.Children[2..],
                ])
                : null
        );

    private Expr NameSums(Expr formula, Expr counter, ImmutableArray<Expr> taken) =>
        Rewriting.Replace(LinearForms.Substitute(formula, Strand.Counter, counter), node =>
            node is BinderExpr { Kind: Binder.Sum } sum && Fresh(taken, "k", "j", "m", "l") is var name
                ? sum.With([
                    NameSums(LinearForms.Substitute(sum.Body, sum.Variable, name), counter, taken.Add(name)),
                    name,
                    .. sum.Children[2..],
                ])
                : null
        );

    private SymbolExpr Fresh(IEnumerable<Expr> taken, params string[] names) =>
        SymbolExpr.Fresh([index, problem.Variable, .. problem.Field.Parameters, .. taken], names);
}
