using Fps.Algebra;
using Fps.Numbers;
using Fps.Operators;
using Fps.Solving;

namespace Fps.Summation;

/// <summary>
/// The polynomials x and the weights w_j, free of k, with Σ q_i(k) x(k + i) = Σ w_j c_j(k). Each c_j is reduced from the top by the
/// images of the powers of k, without fractions. What is left has few coefficients, and the weights are the relations among them.
/// </summary>
internal static class PolynomialAnsatz
{
    private const int MaxDegree = 2000;

    /// <summary>A basis of the solutions. No coefficient may have a denominator.</summary>
    public static List<(Scalar[] Weights, Poly Solution)> Solve(
        IndexPlane plane,
        Poly[] coefficients,
        Poly[] rightSides
    )
    {
        var (indicial, rise) = PolynomialSolutions.Indicial(coefficients);
        var degrees = rightSides.Where(side => !side.IsZero).Select(side => side.Degree - rise);
        var degree = RationalRoots.Integers(indicial).Concat(degrees).Append(-1).Max();
        if (degree > MaxDegree)
        {
            throw new NoResultException("The certificate of this sum would have too high a degree.");
        }

        var images = PolynomialSolutions.Images(coefficients, degree);
        List<Reduction> reductions = [.. rightSides.Select(side => new Reduction(side))];
        var scales = new Scalar[degree + 1];
        var scale = Scalar.One;
        for (var power = degree; power >= 0; power--)
        {
            var pivot = images[power][power + rise];
            if (pivot.IsZero)
            {
                // The operator leaves this power free, so it is one more unknown.
                reductions.Add(new Reduction(-images[power]) { Leads = { [power] = 1 } });
            }
            else
            {
                scale *= pivot;
                reductions.ForEach(reduction => reduction.Eliminate(power, images[power], power + rise));
            }

            scales[power] = scale;
        }

        List<(Scalar[] Weights, Poly Solution)> solutions = [];
        foreach (var weights in Relations(plane, reductions.ConvertAll(reduction => reduction.Remainder)))
        {
            Scalar Coefficient(int power) =>
                Scalar.Sum(reductions.Select((part, j) => weights[j] * part.Leads.GetValueOrDefault(power, 0)))
                / scales[power];
            solutions.Add((weights[..rightSides.Length], Poly.Tabulate(degree, Coefficient)));
        }

        return solutions;
    }

    /// <summary>A basis of the relations over the rational functions of n.</summary>
    private static List<Scalar[]> Relations(IndexPlane plane, List<Poly> vectors)
    {
        var length = vectors.Select(vector => vector.Degree + 1).Append(0).Max();
        if (AreIndependent(vectors, length))
        {
            return [];
        }

        var dependence = new Dependence(length);
        List<int> kept = [];
        List<Scalar[]> relations = [];
        foreach (var (place, vector) in vectors.Index())
        {
            if (dependence.Add([.. Enumerable.Range(0, length).Select(k => plane.InIndex(vector[k]))]) is not { } found)
            {
                kept.Add(place);
                continue;
            }

            var weights = Enumerable.Repeat(Scalar.Zero, vectors.Count).ToArray();
            foreach (var (owner, weight) in kept.Append(place).Zip(found))
            {
                weights[owner] = IndexPlane.AsScalar(weight, plane.N);
            }

            relations.Add(weights);
        }

        return relations;
    }

    /// <summary>A rank can only fall modulo a prime, so a full one there settles the matter cheaply.</summary>
    private static bool AreIndependent(List<Poly> vectors, int length)
    {
        if (length < vectors.Count)
        {
            return false;
        }

        var image = ModularImage.Of(vectors.SelectMany(vector => vector.Generators).Distinct()).First();
        ulong[][] rows =
        [
            .. vectors.Select(vector =>
                Enumerable.Range(0, length).Select(k => image.Reduce(vector[k]) ?? 0).ToArray()
            ),
        ];
        return ModularMatrix.Reduce(image.Field, rows).Columns.Length == vectors.Count;
    }

    /// <summary>A right side times the product of the pivots so far, less the images that have been taken off.</summary>
    private sealed class Reduction(Poly rightSide)
    {
        public Poly Remainder { get; private set; } = rightSide;

        /// <summary>The coefficients of x, each times the product of the pivots down to its power.</summary>
        public Dictionary<int, Scalar> Leads { get; } = [];

        public void Eliminate(int power, Poly image, int top)
        {
            Budget.Check();
            var (before, lead, pivot) = (Remainder, Remainder[top], image[top]);
            Leads[power] = lead;
            Remainder = Poly.Tabulate(Math.Max(before.Degree, top), k =>
                k == top ? 0 : (before[k] * pivot) - (image[k] * lead)
            );
        }
    }
}
