using Fps.Algebra;
using Fps.Operators;

namespace Fps.Recurrences;

internal static class ProofField
{
    /// <summary>The field of functions over which a finished search holds for some operators, such as "C(n)" or "Q(a, n)".</summary>
    public static string? Of(OperatorRing ring, Factorizer search, IEnumerable<OrePoly> operators)
    {
        var generators = Generator.Closure(operators.SelectMany(value => value.Generators));
        var isComplex = search.Reach == Reach.ComplexNumbers;
        var names = generators
            .Where(generator => !isComplex || generator.IsParametric)
            .Select(generator => ring.Constants.Write(Scalar.Of(generator)).ToString())
            .Order(StringComparer.Ordinal);
        return search.Obstacle is null
            ? $"{(isComplex ? "C" : "Q")}({string.Join(", ", names.Append(ring.Argument.ToString()))})"
            : null;
    }
}
