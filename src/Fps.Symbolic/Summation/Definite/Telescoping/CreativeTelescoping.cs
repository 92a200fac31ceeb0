using Fps.Algebra;
using Fps.Operators;

namespace Fps.Summation;

/// <summary>Σ p_j(n) F(n + j, k) = G(n, k + 1) − G(n, k), in the rules of an algebra.</summary>
internal sealed record Telescoper(ShiftElement Summand, ImmutableArray<Poly> Coefficients, ShiftElement Antidifference)
{
    public int Order => Coefficients.Length - 1;
}

/// <summary>
/// The telescoper of least order whose G is made of the monomials of F (Zeilberger 1990; Chyzak 2000). The shift in k is block
/// triangular on them, so the blocks are solved one after another, as in Karr's algorithm (1981).
/// </summary>
internal sealed class CreativeTelescoping(ShiftAlgebra algebra)
{
    private const int MaxOrder = 24;

    private IndexPlane Plane => algebra.Plane;

    /// <param name="summand">F.</param>
    /// <param name="adjoinsHarmonic">Whether an antidifference of F itself may hold harmonic numbers that F lacks.</param>
    public Telescoper Find(ShiftElement summand, bool adjoinsHarmonic)
    {
        List<ShiftElement> shifts = [summand];
        var found = Solve(shifts, []);
        if (found is null && adjoinsHarmonic && HarmonicExtension.For(algebra, summand) is [_, ..] further)
        {
            found = Solve(shifts, further);
        }

        while (found is null)
        {
            // A divisor that is not linear in n and k rules out a telescoper, unless it cancels (Abramov 2003).
            if (shifts.Count > (algebra.Lines.HasCurve ? 2 : MaxOrder))
            {
                throw new NoResultException("Creative telescoping finds no recurrence for this sum.");
            }

            shifts.Add(algebra.Shift(shifts[^1], Plane.N));
            found = Solve(shifts, []);
        }

        var coefficients = PolyVector.Primitive([.. found.Weights.Select(Plane.InIndex)]);
        var scale = IndexPlane.AsScalar(coefficients[^1], Plane.N) / found.Weights[^1];
        return new(summand, [.. coefficients], found.Antidifference * scale);
    }

    /// <summary>A solution in which the last shift occurs; null if there is none.</summary>
    private Candidate? Solve(List<ShiftElement> shifts, List<ShiftMonomial> further)
    {
        var candidates = shifts
            .Select((_, j) => new Candidate([.. shifts.Select((_, i) => (Scalar)(i == j ? 1 : 0))], ShiftElement.Zero))
            .ToList();
        foreach (var block in Blocks([.. shifts.SelectMany(shift => shift.Monomials), .. further]))
        {
            Scalar[][] matrix = [.. block.Select(row => block.Select(column => Step(row)[column]).ToArray())];
            var sides = candidates.ConvertAll(candidate =>
                block.Select(monomial => Remainder(shifts, candidate, monomial)).ToArray()
            );
            var before = candidates;
            candidates = CoupledSystem
                .Solve(Plane, matrix, sides)
                .ConvertAll(found => Combine(before, found.Weights, new(block.Zip(found.Solution))));
            if (candidates.TrueForAll(candidate => candidate.Weights[^1].IsZero))
            {
                return null;
            }
        }

        return candidates.Find(candidate => !candidate.Weights[^1].IsZero);
    }

    private static Candidate Combine(List<Candidate> candidates, Scalar[] weights, ShiftElement addition)
    {
        var sums = candidates[0]
            .Weights.Select(
                (_, j) => Scalar.Sum(candidates.Zip(weights, (candidate, weight) => candidate.Weights[j] * weight))
            );
        var parts = candidates.Zip(weights, (candidate, weight) => candidate.Antidifference * weight);
        return new([.. sums], ShiftElement.Sum(parts.Append(addition)));
    }

    /// <summary>The coefficient of a monomial in what the blocks so far leave to be telescoped.</summary>
    private Scalar Remainder(List<ShiftElement> shifts, Candidate candidate, ShiftMonomial monomial)
    {
        var remainder = Scalar.Sum(shifts.Zip(candidate.Weights, (shift, weight) => shift[monomial] * weight));
        foreach (var (source, coefficient) in candidate.Antidifference.Terms)
        {
            if (Step(source)[monomial] is { IsZero: false } weight)
            {
                remainder -= IndexPlane.Shift(coefficient, Plane.K, 1) * weight;
            }
        }

        return remainder;
    }

    private ShiftElement Step(ShiftMonomial monomial) => algebra.Shift(monomial, Plane.K);

    /// <summary>The classes of monomials that reach each other by shifts in k. Each comes before those that it reaches.</summary>
    private List<List<ShiftMonomial>> Blocks(List<ShiftMonomial> monomials)
    {
        var all = algebra.Span(monomials, Plane.K);
        var reach = all.ToDictionary(monomial => monomial, monomial => algebra.Span([monomial], Plane.K));
        List<List<ShiftMonomial>> blocks = [];
        foreach (var monomial in all.OrderByDescending(monomial => reach[monomial].Count))
        {
            if (!blocks.Exists(block => block.Contains(monomial)))
            {
                blocks.Add(reach[monomial].FindAll(other => reach[other].Contains(monomial)));
            }
        }

        return blocks;
    }

    private sealed record Candidate(Scalar[] Weights, ShiftElement Antidifference);
}
