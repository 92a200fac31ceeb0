using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Recurrences;

/// <summary>Chooses the constants of a general solution so that they stand alone as the factors of its terms.</summary>
internal static class FreeConstants
{
    /// <summary>Given the terms of a solution that is linear in the constants: what to put for the constants.</summary>
    public static IReadOnlyList<Scalar> Simplest(
        ConstantField field,
        IReadOnlyList<Scalar> constants,
        IEnumerable<HypergeometricTerm> terms,
        bool isReal
    )
    {
        var generators = constants.Select(constant => constant.Generators.Single()).ToList();
        var (rows, targets) = (new List<Scalar[]>(), new List<Scalar>());
        var weights = terms
            .OrderBy(term => term.Base.ToComplex().Imaginary < 0)
            .SelectMany(term => term.Multiplier.Numerator.Coefficients)
            .SelectMany(weight => Coordinates(field, weight, isReal));
        foreach (var weight in weights.Concat(constants).TakeWhile(_ => rows.Count < constants.Count))
        {
            Scalar At(Generator? unit) =>
                weight.Substitute(generator =>
                    generators.Contains(generator) ? (generator == unit ? Scalar.One : Scalar.Zero) : null
                );
            var offset = At(null);
            Scalar[] row = [.. generators.Select(generator => At(generator) - offset)];
            if (LinearSystem.NullSpace([.. rows, row], constants.Count).Count < constants.Count - rows.Count)
            {
                targets.Add(constants[rows.Count] - offset);
                rows.Add(row);
            }
        }

        return LinearSystem.Solve(rows, targets, constants.Count)!;
    }

    /// <summary>
    /// Writing may leave a number beside a constant, as in 2 C/n!!. These are the values with which the constant takes it in;
    /// null if none is left. A factor with a parameter stays, since the solution might not be general where it vanishes.
    /// </summary>
    public static IReadOnlyList<Scalar>? WithoutFactors(
        ConstantField field,
        IReadOnlyList<Scalar> values,
        List<SymbolExpr> constants,
        Expr written
    )
    {
        var nodes = written.Nodes().ToList();
        Dictionary<Generator, Scalar> images = [];
        foreach (var constant in constants.Where(constant => nodes.Count(constant.Equals) == 1))
        {
            var product = nodes.Find(node => node is ProductExpr && node.Children.Contains(constant));
            var factor = Expr.Product((product?.Children ?? []).Where(part => !part.Symbols().Any()));
            if (!factor.Equals(1))
            {
                var value = field.Parameter(constant);
                images[value.Generators.Single()] = value / field.Read(factor);
            }
        }

        return images.Count == 0 ? null : [.. values.Select(value => value.Substitute(images.GetValueOrDefault))];
    }

    /// <summary>The factors of the powers of a root in a family, or those of a cosine and a sine.</summary>
    private static IEnumerable<Scalar> Coordinates(ConstantField field, Scalar weight, bool isReal) =>
        weight.TopAlgebraic is { } root && field.Tower.Roots.FamilyOf(root) is not null
            ? weight.AsPolynomialIn(root).Coefficients
        : isReal && weight.Parts() is (var re, { IsZero: false } im) ? [2 * re, -2 * im]
        : [weight];
}
