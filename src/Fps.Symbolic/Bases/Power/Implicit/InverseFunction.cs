using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;

namespace Fps.Bases;

/// <summary>The inverse of a function f near a point p, as the solution of f(y) = x that tends to p.</summary>
internal static class InverseFunction
{
    public static PowerSeries Of(Expr function, ImplicitOptions choice)
    {
        if ((choice.Value ?? choice.Unknown) is not null)
        {
            throw new InvalidInputException("An inverse takes neither a value nor an unknown: its value is the point.");
        }

        var input = InputReview.AtPoint(function, choice.At ?? 0, choice.Variable, choice.Assuming);
        return input.Warned(
            CyclotomicRoots.IfNeeded(() =>
                Of(new(input.Assuming is { } kept ? [kept] : []), function, input.Variable, choice)
            )
        );
    }

    private static PowerSeries Of(ConstantField field, Expr function, SymbolExpr x, ImplicitOptions choice)
    {
        var point = choice.At ?? 0;
        var problem = new PowerProblem(field, function, x, point);
        var y = SymbolExpr.Fresh([function, point, x], "y", "w");
        var image = ImageOf(problem);
        var equation = new ImplicitEquation(field, RelationExpr.Equal(problem.Smooth.Replace(x, y), x), x, y, image);
        var chooser = new BranchChoice(field);
        var branches = chooser.Sorted(BranchesOf(equation, problem));
        if (branches.Count == 0)
        {
            throw new NoResultException($"Fps finds no series for the inverse of {function} at this point.");
        }

        var number = choice.Branch ?? 1;
        var branch = ImplicitProblem.Numbered(branches, number);
        object[] opening = ["The inverse of", function, "near", RelationExpr.Equal(x, point)];
        var series = ImplicitProblem.SeriesOf(equation, branch, choice.Index, opening);
        List<Warning> warnings = [];
        if (branches.Count > 1 && choice.Branch is null)
        {
            warnings.Add(
                new([
                    FormattableString.Invariant(
                        $"The inverse has {branches.Count} branches here, and this is the first. For another, add its number, as in ', branch 2'."
                    ),
                ])
            );
        }

        if (problem.Smooth != function)
        {
            warnings.Add(new(["The function is taken to be", problem.Smooth, ", as it is just right of the point."]));
        }

        return MathObject.Warned(series, warnings);
    }

    private static IEnumerable<ImplicitBranch> BranchesOf(ImplicitEquation equation, PowerProblem problem)
    {
        if (problem.Infinity == 0)
        {
            return equation.Branches(equation.Field.Read(problem.Point));
        }

        return equation.IsAlgebraic
            ? equation.Branches(value: null).Where(branch => branch.Head.Keys.Any(power => power < 0))
            : throw new NoResultException("At infinity, Fps inverts only rational functions.");
    }

    /// <summary>The limit of the function, which may be infinite.</summary>
    private static Expr ImageOf(PowerProblem problem)
    {
        var field = problem.Field;
        if (!problem.Local.IsPlain)
        {
            throw new NoResultException(
                $"Fps inverts a function only where it has a series in powers, and {problem.Function} has none here."
            );
        }

        if (problem.Element?.AsRational?.AsConstant is not null)
        {
            throw new InvalidInputException($"{problem.Function} is constant, so it has no inverse.");
        }

        var series = problem.Local.To(1).AsPlain!;
        if (series.Valuation >= 0)
        {
            return field.Write(series[0]);
        }

        return field.TrySign(series[series.Valuation]) < 0 ? -ConstantExpr.Infinity : ConstantExpr.Infinity;
    }
}
