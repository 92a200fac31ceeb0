using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>An equation between x and y, and the search for its solutions y(x) at a point.</summary>
internal sealed class ImplicitEquation(ConstantField field, RelationExpr typed, SymbolExpr x, SymbolExpr y, Expr point)
{
    private const int FirstOrder = 3;
    private const int MaxOrder = 48;

    private readonly ImmutableArray<Poly>? polynomial = PlaneCurves.Read(field, typed.Left - typed.Right, x, y);
    private readonly NewtonPuiseux polygon = new(field);

    public ConstantField Field { get; } = field;

    public RelationExpr Typed { get; } = typed;

    public SymbolExpr Variable { get; } = x;

    public SymbolExpr Unknown { get; } = y;

    public Expr Point { get; } = point;

    public Expr Left => Typed.Left - Typed.Right;

    /// <summary>Whether the equation is rational in both symbols, so that Fps can list all its solutions.</summary>
    public bool IsAlgebraic => polynomial is not null;

    /// <summary>A relation as a sentence has it, with a single equals sign.</summary>
    public static string Text(Expr relation) => PlainText.Of(new Page().Say(relation));

    /// <summary>The solutions that tend to a value, or all those of an algebraic equation.</summary>
    public List<ImplicitBranch> Branches(Scalar? value)
    {
        Budget.Stage = "separating the branches";
        if (polynomial is not { } rows)
        {
            return Transcendental(value!);
        }

        if (rows.Length < 2)
        {
            throw new InvalidInputException($"The equation does not determine {Unknown}, which cancels out of it.");
        }

        List<ImplicitBranch> branches = [];
        foreach (var factor in PlaneCurves.Factors(Field, rows))
        {
            var local = PlaneCurves.At(Field, factor, Point);
            var stages = value is null ? polygon.All(local) : polygon.Through(local, value);
            ImmutableArray<Expr> written = [.. factor.Select(row => Field.Writer.WriteExpanded(row, Variable))];
            var left = Expr.Sum(written.Select((row, j) => row * Unknown.Pow(j)).Reverse());
            branches.AddRange(stages!.Select(stage => BranchOf(stage, left, root: 1, written)));
        }

        return branches;
    }

    /// <summary>The values that a solution can have at the point; null unless the equation there is algebraic.</summary>
    public List<Scalar>? Values()
    {
        var isFinite = ImplicitBranch.SignOfInfinity(Point) == 0;
        if (!isFinite || AtPoint(Left) is not { } left)
        {
            return null;
        }

        return RationalReader.TryRead(Field, left, Unknown) is { IsZero: false } rational
            ? polygon.RootsOf(rational.Numerator)
            : null;
    }

    /// <summary>Whether the equation is seen to hold at the point for a value.</summary>
    public bool HoldsFor(Scalar value) =>
        AtPoint(Left) is { } left
        && IndexedValue.At(Field, left.Replace(Unknown, Field.Write(value) + Unknown), Unknown, 0) is { IsZero: true };

    /// <summary>Null if a part is undefined at the point.</summary>
    private Expr? AtPoint(Expr part)
    {
        if (!part.DependsOn(Variable))
        {
            return part;
        }

        if (!part.DependsOn(Unknown))
        {
            var moved = part.Replace(Variable, Point + Variable);
            return IndexedValue.At(Field, moved, Variable, 0) is { } value ? Field.Write(value) : null;
        }

        var children = part.Children.Select(AtPoint).OfType<Expr>().ToImmutableArray();
        var isUndefined = children.Length < part.Children.Length || (part is PowerExpr && children[0].Equals(0));
        return isUndefined ? null : part.With(children);
    }

    /// <summary>A Taylor polynomial of F has the branches of F, once its degree is beyond the terms that separate them.</summary>
    private List<ImplicitBranch> Transcendental(Scalar value)
    {
        var root = 1;
        for (var order = FirstOrder; order <= MaxOrder; order *= 2)
        {
            var (rows, degree, lowest) = TaylorRows(value, order, ref root);
            if (rows.All(row => row.IsZero) || (lowest > 0 && order < MaxOrder / 2))
            {
                continue;
            }

            var stages = polygon.Through(rows, 0);
            if (stages is [] && lowest > 0)
            {
                continue;
            }

            if (stages?.TrueForAll(stage => degree * LeastPower(stage) > stage.Shed) == true)
            {
                var start = stages.Select(stage =>
                    value.IsZero ? stage : stage with { Head = stage.Head.Add(0, value) }
                );
                return [.. start.Select(stage => BranchOf(stage, Left, root, []))];
            }
        }

        throw new NoResultException($"Fps cannot separate the solutions of {Text(Typed)} at this point.");

        static int LeastPower(PuiseuxStage stage) => stage.Head.Keys.Append(stage.Ramification).Min();
    }

    /// <summary>
    /// The terms of F in s = t^(1/root) and u = y − value below some total degree, over the lowest power of s among them. Along the
    /// line u = cs, the coefficient of each power of s is a polynomial in c that holds all the terms of that degree.
    /// </summary>
    private (ImmutableArray<Poly> Rows, int Degree, int Lowest) TaylorRows(Scalar value, int order, ref int root)
    {
        var spare = PlaneCurves.Spare(Field);
        var line = TruncatedSeries.Of(new Poly([value, Scalar.Of(spare)]), order);
        var variable = ImplicitSeries.VariableAt(Field, Point, root, order);
        var missing = 1;
        LocalSeries Expand()
        {
            (var along, missing) = ImplicitSeries.Substitute(Field, Left, (Variable, variable), (Unknown, line), order);
            return along;
        }

        // A question about the sign of c shows that F is not analytic.
        var expansion = NoResultException.Attempt(Expand) ?? throw NotAnalytic(value);
        if (missing > 1 && root == 1)
        {
            root = missing;
            return TaylorRows(value, order, ref root);
        }

        if (missing > 1 || expansion.AsPlain is not { } series)
        {
            throw NotAnalytic(value);
        }

        List<(int S, int U, Scalar Weight)> terms = [];
        for (var n = series.Valuation; n < series.Precision; n++)
        {
            var form = PlaneCurves.InPowersOf(series[n], spare);
            if (form is null || Generator.Closure(form.Generators).Any(HoldsSlope))
            {
                throw NotAnalytic(value);
            }

            terms.AddRange(
                form.Coefficients.Select((weight, j) => (n - j, j, weight)).Where(term => !term.weight.IsZero)
            );
        }

        if (terms.Count == 0)
        {
            return ([], 0, 0);
        }

        var lowest = terms.Min(term => term.S);
        var rows = Enumerable.Repeat(Poly.Zero, terms.Max(term => term.U) + 1).ToArray();
        foreach (var (s, u, weight) in terms)
        {
            rows[u] += Poly.Monomial(weight, s - lowest);
        }

        return ([.. rows], series.Precision - lowest, lowest);
    }

    private bool HoldsSlope(Generator generator) =>
        Field.MeaningOf(generator)?.DependsOn(ConstantField.Auxiliary) == true;

    private NoResultException NotAnalytic(Scalar value) =>
        new(
            $"Fps solves {Text(Typed)} only where both sides have series in powers of {Variable} and {Unknown}, "
                + $"and finds none at {Variable} = {Point}, {Unknown} = {Field.Write(value)}."
        );

    private ImplicitBranch BranchOf(PuiseuxStage stage, Expr left, int root, ImmutableArray<Expr> coefficients) =>
        new()
        {
            Left = left,
            Variable = Variable,
            Unknown = Unknown,
            Point = Point,
            Ramification = root * stage.Ramification,
            Head = stage.Head.ToImmutableSortedDictionary(term => term.Key, term => Field.Write(term.Value)),
            Separation = stage.Power,
            Slope = Field.Write(stage.Rows[1][0]),
            Coefficients = coefficients,
        };
}
