using Fps.Algebra;
using Fps.Constants;
using Fps.Local;

namespace Fps.Applications;

/// <summary>The solutions of an equation at a point as exact series, before any formula is sought.</summary>
/// <param name="Basis">The solutions that are multiplied by free constants.</param>
/// <param name="Particular">The summands of the solution that is added to them; empty if that is 0.</param>
/// <param name="Exponentials">The exponential parts of the homogeneous equation.</param>
internal sealed record SolutionPlan(
    List<SolutionPart> Basis,
    List<SolutionPart> Particular,
    List<ExponentialPart> Exponentials
)
{
    public static SolutionPlan General(LocalEquation equation)
    {
        Budget.Stage = "solving the indicial equation";
        var exponentials = ExponentialPart.Of(equation.Field.Tower, equation.Operator);
        var ordered = exponentials.OrderBy(part => !part.Growth.IsZero).ThenBy(part => Precedence(part.Growth.Leading));
        List<SolutionPart> basis = [.. ordered.SelectMany(part => BasisOf(equation, part))];
        if (basis.Count != equation.Order)
        {
            throw new NoResultException("Fps cannot tell which exponents of this equation are conjugate.");
        }

        return new(basis, ParticularSeries.Of(equation), [.. ordered]);
    }

    /// <summary>The roots of an indicial polynomial: numbers before parameters, and the largest first.</summary>
    public static List<(Scalar Root, int Multiplicity)> RootsOf(ConstantField field, Poly indicial) =>
        [.. ExponentRoots.Of(field.Tower, indicial).OrderBy(zero => Precedence(zero.Root))];

    private static (bool, double, double) Precedence(Scalar value)
    {
        if (value.IsParametric)
        {
            return (true, -value.Numerator.LeadingInteger.Sign, 0);
        }

        var place = value.ToComplex();
        return (false, -place.Real, -place.Imaginary);
    }

    private static IEnumerable<SolutionPart> BasisOf(LocalEquation equation, ExponentialPart part)
    {
        var local = part.Operator;
        if (equation.Kind == EquationPointKind.Ordinary)
        {
            foreach (var first in Enumerable.Range(0, equation.Order))
            {
                yield return new(new(Poly.Zero, new FrobeniusSeries(local, 0, (n, _) => n == first ? 1 : 0)));
            }

            yield break;
        }

        var isReal = equation.IsReal;
        foreach (var (root, multiplicity) in RootsOf(equation.Field, local.Indicial))
        {
            var side = isReal ? FormalSeries.SideOf(part.Growth, root, equation.At.Direction) : 0;
            for (var logarithms = 0; side >= 0 && logarithms < multiplicity; logarithms++)
            {
                var formal = new FormalSeries(part.Growth, FrobeniusSeries.Beginning(local, root, logarithms));
                if (local.Span > 0 && local.Shifts.Count() == 2 && formal.Logarithms > 0)
                {
                    formal = new ExponentDerivatives(equation.Field, local, root, logarithms).ToSeries(part.Growth);
                }

                yield return new(formal, side == 0 ? ComplexPart.Whole : ComplexPart.Real);
                if (side > 0)
                {
                    yield return new(formal, ComplexPart.Imaginary);
                }
            }
        }
    }
}
