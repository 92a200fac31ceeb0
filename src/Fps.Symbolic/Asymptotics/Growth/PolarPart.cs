using Fps.Algebra;
using Fps.Bases;
using Fps.Expressions;
using Fps.Extraction;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;

namespace Fps.Asymptotics;

/// <summary>
/// Darboux's method for a meromorphic function in Jacobi's polynomials or their kin. Without its principal parts on the smallest
/// ellipse around [−1, 1] it is analytic in a larger one, so those parts alone give the decay of its coefficients.
/// </summary>
internal static class PolarPart
{
    private const int MaxPoints = 24;
    private const int ComparedIndex = 24;
    private const int ComparedBits = 120;

    /// <summary>The coefficients of the principal parts; null if the poles are not known.</summary>
    public static GrowthSubject? Of(OrthogonalProblem problem)
    {
        var field = problem.Field;
        var x = problem.Variable;
        var function = problem.Moved;
        if (
            problem.Pieces.Length > 1
            || field.Parameters.Any()
            || function.Has(node => node.DependsOn(x) && MayBranch(node, x))
        )
        {
            return null;
        }

        var search = new SingularityCandidates(new LocalFunctions(field, x));
        var points = (search.Of(function) ?? []).Distinct().OrderBy(Ellipse).Take(MaxPoints);
        List<Expr> parts = [];
        var nearest = search.Reach;
        foreach (var point in points.TakeWhile(point => Ellipse(point) < nearest * (1 + 1e-9)))
        {
            if (
                Transfer.Expansion(field, function, x, new Poly([point, 1])) is not { } local
                || !Transfer.IsMeromorphic(local)
            )
            {
                return null;
            }

            foreach (var term in Transfer.TermsBelow(local, 0))
            {
                parts.Add(field.Write(term.Coefficient) * (x - field.Write(point)).Pow(field.Write(term.Power)));
                nearest = Math.Min(nearest, Ellipse(point));
            }
        }

        if (parts.Count == 0 || nearest < 1 + 1e-9)
        {
            return null;
        }

        var polar = Expr.Sum(parts);
        var subject = SeriesSubjects.Of(
            OrthogonalProblem.Of((OrthogonalFamily)problem.Family, polar, x, null, null, null)
        );
        var step = new Step("Darboux's method", page =>
            page.Next(
                    "With the interval moved to [−1, 1], the poles on the smallest ellipse around it have the principal parts"
                )
                .Show(polar)
                .Say(
                    "The coefficients of the rest are exponentially smaller, so from here on the sequence is that of these parts."
                )
        );
        return subject with { Index = problem.Index, Reduction = Compare(problem, subject).After(step) };
    }

    private static bool MayBranch(Expr node, SymbolExpr x) =>
        node switch
        {
            PowerExpr power => power.Base.DependsOn(x) && power.Exponent is not NumberExpr { Value.IsInteger: true },
            CallExpr call => KnownFunctions.Of(call).Singularities(call.Children)
                is not { Cuts.IsEmpty: true, IsEverywhere: false },
            _ => node is not (SymbolExpr or SumExpr or ProductExpr),
        };

    /// <summary>The sum of the half-axes of the ellipse through a point with the foci ±1.</summary>
    private static double Ellipse(Scalar point)
    {
        var z = point.ToComplex();
        var major = ((z - 1).Magnitude + (z + 1).Magnitude) / 2;
        return major + Math.Sqrt(Math.Max((major * major) - 1, 0));
    }

    private static Step Compare(OrthogonalProblem problem, GrowthSubject polar)
    {
        int[] indices = [ComparedIndex, ComparedIndex + 1];
        var own = problem.Reference.Enclose(indices, ComparedBits);
        var near = polar.Integrals!.Enclose(indices, ComparedBits);
        var difference = Magnitude.Max((own[0] - near[0]).MaxAbs, (own[1] - near[1]).MaxAbs);
        return difference.Scale(5) < Magnitude.Max(near[0].Abs().MinAbs, near[1].Abs().MinAbs)
            ? Verdicts.Passed(
                "principal parts",
                "the coefficients of the function approach those of its principal parts"
            )
            : Verdicts.Undecided(
                "the first coefficients of the function are not yet close to those of its principal parts"
            );
    }
}
