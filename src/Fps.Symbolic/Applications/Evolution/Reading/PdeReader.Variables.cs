using Fps.Expressions;
using Fps.Writing;

namespace Fps.Applications;

// Which part is the equation, and which names are its variables.
internal sealed partial class PdeReader
{
    /// <summary>The equation is the part in which the unknown is at no special point.</summary>
    private TypedRelation TheEquation(List<TypedRelation> parts)
    {
        var variables = parts
            .SelectMany(part => partials.In(part.Relation))
            .SelectMany(Partials.VariablesOf)
            .ToHashSet<Expr>();
        bool IsGeneral(DerivativeExpr unknown) =>
            unknown.Argument is not ListExpr point
            || point.Children.Intersect(variables).Count() == point.Children.Length;
        var general = parts.FindAll(part => partials.In(part.Relation).All(IsGeneral));
        if (general.Count > 1)
        {
            throw general[1]
                .Error(
                    $"This is a second equation. A condition names its point with all the arguments, as in {partials.Unknown}(0, t) = 0."
                );
        }

        return general is [var only] && partials.In(only.Relation).Any(unknown => unknown.Name != partials.Unknown)
            ? only
            : throw new InvalidInputException(
                $"No partial differential equation occurs here. The form is: {PdeText.Example}"
            );
    }

    /// <summary>The names in the conditions tell the coordinates.</summary>
    private Expr WithLaplacian(Expr equation, List<DerivativeExpr> points)
    {
        if (!equation.Has(partials.Laplacian.Equals))
        {
            return equation;
        }

        var seen = points.SelectMany(point => point.Argument.Children.Concat(Partials.VariablesOf(point))).ToList();
        var names = PdeWords
            .UsualVariables.Where(name => name != "t")
            .Select(name => new SymbolExpr(name))
            .Where(seen.Contains)
            .ToList();
        var angles = names.FindAll(name => name.Name is "theta" or "phi");
        var radius = names.Find(name => name.Name is "r" or "rho") ?? (angles.Count > 0 ? new SymbolExpr("r") : null);
        var count =
            points.Select(point => point.Argument.Children.Length).FirstOrDefault()
            - (
                seen.Contains(new SymbolExpr("t")) || partials.In(equation).Any(unknown => unknown.Name.EndsWith('t'))
                    ? 1
                    : 0
            );
        var straight = names.FindAll(name => name.Name is "x" or "y" or "z");
        if (
            angles.Count > 1
            || (radius is not null && count < 2)
            || count == 0
            || count != straight.Count + angles.Count + (radius is null ? 0 : 1)
        )
        {
            throw new InvalidInputException(
                "The conditions do not show in which coordinates the Laplacian is meant. Write it out, as in u_rr + u_r/r for a disc, or u_rr + 2 u_r/r for a ball."
            );
        }

        Expr Second(SymbolExpr variable) => partials.Of([variable, variable]);
        var sum = Expr.Sum(straight.Select(Second));
        if (radius is not null)
        {
            sum =
                Second(radius)
                + (partials.Of([radius]) / radius)
                + (Expr.Sum(angles.Select(Second)) / radius.Pow(2))
                + sum;
            warnings.AddRange(
                angles.Count == 1 && count == 2
                    ? [new Warning("The Laplacian is read in plane polar coordinates. For a sphere, write it out.")]
                    : []
            );
        }

        return Rewriting.Replace(equation, node => node.Equals(partials.Laplacian) ? sum : null);
    }

    /// <summary>A variable keeps the place in which a condition shows it. The others fill the gaps, with the time last.</summary>
    private ImmutableArray<SymbolExpr> InOrder(TypedRelation equation, List<TypedRelation> conditions)
    {
        var variables = partials
            .In(equation.Relation)
            .SelectMany(Partials.VariablesOf)
            .Distinct()
            .OrderBy(name => name.Name == "t")
            .ToList();
        if (variables.Count is < 2 or > MaxVariables)
        {
            throw equation.Error(
                variables.Count < 2
                    ? "This equation has derivatives in one variable only. For an ordinary equation, use 'dsolve' or 'series'."
                    : $"An equation has at most {MaxVariables} variables."
            );
        }

        var places = new SymbolExpr?[variables.Count];
        foreach (var part in conditions.Prepend(equation))
        {
            foreach (
                var unknown in partials.In(part.Relation).Where(unknown => unknown.HasArgument || part != equation)
            )
            {
                var point = unknown.Argument.Children;
                if (point.Length != variables.Count)
                {
                    throw part.Error(
                        $"The equation has derivatives in {string.Join(" and ", variables)}, so {partials.Unknown} takes {variables.Count} arguments here."
                    );
                }

                foreach (var variable in variables.Where(variable => point.Count(variable.Equals) == 1))
                {
                    var k = point.IndexOf(variable);
                    var isClash = places.Contains(variable) ? places[k] != variable : places[k] is not null;
                    places[k] = isClash
                        ? throw part.Error(
                            $"The arguments of {partials.Unknown} are in another order here than before."
                        )
                        : variable;
                }
            }
        }

        var rest = new Queue<SymbolExpr>(variables.Where(variable => !places.Contains(variable)));
        return [.. places.Select(variable => variable ?? rest.Dequeue())];
    }

    private TypedRelation AtLimit(
        TypedRelation value,
        SymbolExpr variable,
        Expr point,
        ImmutableArray<SymbolExpr> variables
    )
    {
        if (!variables.Contains(variable) || (IsInfinite(point) && value.Relation.Right.DependsOn(variable)))
        {
            throw value.Error(
                "The limit must be taken in a variable of the equation, and its value be free of that variable."
            );
        }

        var arguments = new ListExpr([.. variables.Select(own => own == variable ? point : own)]);
        var placed = Rewriting.Replace(WithValues(value.Relation), node =>
            partials.IsOwn(node) ? node.With([arguments]) : null
        );
        return value with { Relation = (RelationExpr)placed };
    }

    private (SymbolExpr, Expr)? BoundedPoint(Expr? point, ImmutableArray<SymbolExpr> variables) =>
        variables.Zip(point?.Children ?? []).Where(pair => pair.First != pair.Second).ToList()
            is [var (variable, value), ..]
            ? (variable, WithValues(value))
            : null;
}
