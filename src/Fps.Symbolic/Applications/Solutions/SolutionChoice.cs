using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Applies the conditions of an equation to a family of its solutions.</summary>
internal sealed class SolutionChoice
{
    private readonly PosedEquation equation;
    private readonly SeriesKind kind;
    private readonly SolutionDomain domain;
    private readonly SolutionFamily family;
    private readonly List<WeightEquation> equations;
    private readonly Dictionary<int, Series?> expansions = [];

    // The members that have no value or no coefficient where a condition needs one.
    private readonly HashSet<int> leftOut = [];

    public SolutionChoice(PosedEquation equation, SeriesKind kind, SolutionDomain domain, SolutionFamily family)
    {
        this.equation = equation;
        this.kind = kind;
        this.domain = domain;
        this.family = family;
        equations = [.. family.Constraints, .. equation.Conditions.Select(Read)];
        if (
            kind is FourierKind fourier
            && (fourier.IsPeriodicOnly || equation.Conditions.Length < equation.Order || Solve() > 0)
        )
        {
            RequirePeriodic();
        }

        // On an infinite interval most solutions grow too fast to have a series.
        if (!domain.IsBounded && Solve() > 0)
        {
            leftOut.UnionWith(Members.Where(member => SeriesOf(member) is null));
        }

        Freedom = Solve();
    }

    /// <summary>The weights of a solution that meets the conditions; null if the family has none.</summary>
    public Scalar[]? Weights { get; private set; }

    /// <summary>How many weights the conditions leave open.</summary>
    public int Freedom { get; }

    /// <summary>Whether the choice was among the periodic solutions.</summary>
    public bool IsPeriodic { get; private set; }

    /// <summary>Whether the choice was among all solutions.</summary>
    public bool IsComplete => family.IsComplete && leftOut.Count == 0;

    private ConstantField Field => domain.Field;

    private IEnumerable<int> Members => Enumerable.Range(0, family.Members.Length);

    /// <summary>The factor of each value and coefficient in a condition, and its right side. A coefficient is given as a function of its index.</summary>
    private static (List<(DerivativeExpr Unknown, Expr Factor)> Terms, Expr Free) Split(RelationExpr condition)
    {
        static Expr AsFunction(Expr node) =>
            node is IndexedExpr term ? new DerivativeExpr(term.Name, 0, term.Index) : node.Map(AsFunction);
        return EquationText.Linear((RelationExpr)AsFunction(condition));
    }

    private WeightEquation Read(RelationExpr condition)
    {
        var (terms, free) = Split(condition);
        var row = Members.Select(member =>
            Scalar.Sum(terms.Select(term => Field.Read(term.Factor) * ValueOf(member, term.Unknown)))
        );
        return new([.. row], -Field.Read(free));
    }

    private Scalar ValueOf(int member, DerivativeExpr unknown)
    {
        if (unknown.Name == equation.Name)
        {
            return Derivative(member, Field.Read(unknown.Argument), unknown.Order);
        }

        if (SeriesOf(member) is { } series)
        {
            var coefficient = SeriesKind.CoefficientOf(
                series,
                unknown.Name,
                Field.Read(unknown.Argument).AsInt32!.Value
            );
            return coefficient is DerivativeExpr ? Field.Atom(coefficient) : Field.Read(coefficient);
        }

        leftOut.Add(member);
        return 0;
    }

    private Scalar Derivative(int member, Scalar point, int order)
    {
        if (family.TaylorOf(member, point, order + 1) is { } taylor)
        {
            return taylor[order] * Integers.Factorial(order);
        }

        leftOut.Add(member);
        return 0;
    }

    /// <summary>Null if the member has no series, or Fps finds none.</summary>
    private Series? SeriesOf(int member)
    {
        if (expansions.TryGetValue(member, out var series))
        {
            return series;
        }

        Formula? Expand()
        {
            series = kind.Expand(family.Members[member], equation, isPeriodic: false);
            return null;
        }

        var outcome = new Method(Expand, isForPart: true).Try();
        domain.Question ??= outcome.Question;
        return expansions[member] = series;
    }

    private void RequirePeriodic()
    {
        IsPeriodic = true;
        var (from, to) = domain.Ends;
        for (var order = 0; order < equation.Order; order++)
        {
            equations.Add(
                new([.. Members.Select(member => Derivative(member, to, order) - Derivative(member, from, order))], 0)
            );
        }
    }

    /// <summary>Sets the weights, and returns how many are open.</summary>
    private int Solve()
    {
        var count = family.Members.Length;
        var zeros = leftOut.Select(member => new WeightEquation(
            [.. Members.Select(k => (Scalar)(k == member ? 1 : 0))],
            0
        ));
        List<WeightEquation> all = [.. zeros, .. equations];
        var rows = all.ConvertAll(known => known.Row);
        Weights = LinearSystem.Solve(rows, all.Select(known => known.Value), count);
        return Weights is null ? 0 : LinearSystem.NullSpace(rows, count).Count;
    }
}
