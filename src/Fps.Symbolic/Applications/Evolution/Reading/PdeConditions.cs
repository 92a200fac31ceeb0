using Fps.Bases;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>The conditions of a problem, each assigned to the variable that it fixes.</summary>
internal sealed class PdeConditions
{
    private readonly OpaqueSimplifier simplifier = new();
    private readonly PdeText text;
    private readonly List<Expr> divisors = [];

    public PdeConditions(PdeText text)
    {
        this.text = text;
        foreach (var condition in text.Conditions)
        {
            Add(condition);
        }
    }

    public List<(Side Side, TypedRelation Typed)> Sides { get; } = [];

    /// <summary>The pairs of points at which the solution, or its slope, is the same.</summary>
    public List<(SymbolExpr Variable, Expr First, Expr Second, int Order, TypedRelation Typed)> Joints { get; } = [];

    /// <summary>The constants that shape the problem, as its data do not.</summary>
    public IEnumerable<Expr> Constants =>
        Sides
            .SelectMany(entry => new[] { entry.Side.Point, entry.Side.Value })
            .Concat(divisors)
            .Concat(Joints.SelectMany(joint => new[] { joint.First, joint.Second }));

    public static bool IsInfinite(Expr point) => point.Has(node => node == ConstantExpr.Infinity);

    public List<(Side Side, TypedRelation Typed)> On(SymbolExpr variable) =>
        Sides.FindAll(entry => entry.Side.Variable == variable);

    /// <summary>The finite points at which a variable has conditions.</summary>
    public List<Expr> PointsOf(SymbolExpr variable)
    {
        var joined = Joints
            .Where(joint => joint.Variable == variable)
            .SelectMany(joint => new[] { joint.First, joint.Second });
        List<Expr> points = [];
        foreach (
            var point in On(variable)
                .Select(entry => entry.Side.Point)
                .Concat(joined)
                .Where(point => !IsInfinite(point))
        )
        {
            points.AddRange(points.Exists(known => AreEqual(known, point)) ? [] : [point]);
        }

        return points;
    }

    public bool AreEqual(Expr left, Expr right) =>
        IsInfinite(left) || IsInfinite(right) ? left.Equals(right) : simplifier.IsZero(left - right);

    private void Add(TypedRelation condition)
    {
        var (terms, free) = EquationText.Linear(condition.Relation, text.Partials);
        terms.RemoveAll(term => simplifier.IsZero(term.Factor));
        if (terms.Count == 0)
        {
            throw condition.Error($"This condition says nothing of {text.Partials.Unknown}.");
        }

        var places = terms.ConvertAll(term => PlaceOf(term.Unknown, condition));
        var (variable, point) = places[0];
        var orders = terms.ConvertAll(term => Partials.VariablesOf(term.Unknown));
        if (
            places.Exists(place => place.Variable != variable)
            || orders.Exists(order => order.Count > 1 || order.Exists(by => by != variable))
        )
        {
            throw new NoResultException(
                $"Fps cannot separate the variables in {Shown(condition)}: a condition at one value of {variable} may hold {text.Partials.Unknown} and {text.Partials.Of([variable])} only."
            );
        }

        if (!places.TrueForAll(place => AreEqual(place.Point, point)))
        {
            var isJoint =
                terms.Count == 2
                && orders[0].Count == orders[1].Count
                && simplifier.IsZero(terms[0].Factor + terms[1].Factor)
                && simplifier.IsZero(free);
            Joints.Add(
                isJoint
                    ? (variable, point, places[1].Point, orders[0].Count, condition)
                    : throw new NoResultException(
                        $"The condition {Shown(condition)} ties two ends together. Of that kind, Fps solves periodic conditions only."
                    )
            );
            return;
        }

        Expr Factor(int order) =>
            simplifier.Simplify(
                Expr.Sum(terms.Where((_, k) => orders[k].Count == order).Select(term => term.Factor))
                    .Replace(variable, point)
            );
        var divisor = Factor(1).Equals(0) ? Factor(0) : Factor(1);
        var value = simplifier.Simplify(Factor(0) / divisor);
        if (text.Variables.Any(value.DependsOn) || PdeProblem.IsGeneral(value))
        {
            throw new NoResultException(
                $"The variables do not separate in {Shown(condition)}, since its coefficients are not constant."
            );
        }

        if (IsInfinite(point) && free.DependsOn(variable))
        {
            throw new NoResultException(
                $"Fps takes a limit at infinity that is free of {variable}, but no growth there."
            );
        }

        divisors.Add(divisor);
        var data = Negated(free.Replace(variable, point)) / divisor;
        Sides.Add((new Side(variable, point, value, Factor(1).Equals(0) ? 0 : 1, data), condition));
    }

    private static Expr Negated(Expr formula) => formula is SumExpr ? formula.Map(term => -term) : -formula;

    private static string Shown(TypedRelation condition) => $"{condition.Relation.Left} = {condition.Relation.Right}";

    private (SymbolExpr Variable, Expr Point) PlaceOf(DerivativeExpr unknown, TypedRelation condition)
    {
        var fixedOnes = text.Variables.Zip(unknown.Argument.Children).Where(pair => pair.First != pair.Second).ToList();
        if (fixedOnes.Exists(pair => text.Variables.Any(pair.Second.DependsOn)))
        {
            throw new NoResultException(
                $"The variables do not separate in {Shown(condition)}: each condition must hold where one variable is constant."
            );
        }

        return fixedOnes is [var only] && !PdeProblem.IsGeneral(only.Second)
            ? only
            : throw condition.Error(
                $"A condition gives one variable a value and leaves the others free, as in {text.Partials.Unknown}(0, t)."
            );
    }
}
