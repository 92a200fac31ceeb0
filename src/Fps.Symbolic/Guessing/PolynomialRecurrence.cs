using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;
using Fps.Writing;

namespace Fps.Guessing;

/// <summary>Σ p_k(n) a(n + k) = g(n) with polynomials that have no common factor. The first and last p_k are not 0.</summary>
internal sealed record PolynomialRecurrence(ImmutableArray<Poly> Coefficients, Poly RightSide)
{
    public int Order => Coefficients.Length - 1;

    public int Degree => Coefficients.Max(p => p.Degree);

    /// <summary>The number of coefficients that a recurrence of this order and degree has.</summary>
    public int Size => Coefficients.Length * (Degree + 1);

    /// <summary>The normal form of Σ p_k(n) a(n + k) + q(n) = 0, given as p_0, …, p_r, q; null if all the p_k are 0.</summary>
    public static PolynomialRecurrence? Of(Poly[] polynomials)
    {
        var lowest = Array.FindIndex(polynomials[..^1], p => !p.IsZero);
        if (lowest < 0)
        {
            return null;
        }

        var highest = Array.FindLastIndex(polynomials[..^1], p => !p.IsZero);
        Poly[] parts = [-polynomials[^1], .. polynomials[lowest..(highest + 1)]];
        var primitive = PolyVector.Primitive(Array.ConvertAll(parts, p => p.Shift(-lowest)));
        return new([.. primitive[1..]], primitive[0]);
    }

    /// <summary>The recurrence of the same terms, when each index is higher by an offset.</summary>
    public PolynomialRecurrence Delay(int offset) =>
        new([.. Coefficients.Select(p => p.Shift(-offset))], RightSide.Shift(-offset));

    public bool HoldsAt(int n, Func<int, Scalar> term)
    {
        Budget.Check();
        var left = new ProductSum();
        for (var k = 0; k <= Order; k++)
        {
            left.Add(Coefficients[k].Evaluate(n), term(n + k));
        }

        return left.Total == RightSide.Evaluate(n);
    }

    /// <summary>The terms that it leaves open if it holds from an index on: the first ones, and those that it multiplies by 0.</summary>
    public List<int> OpenIndices(int start, int from) =>
        [
            .. Enumerable.Range(start, from - start + Order),
            .. RationalRoots.Integers(Coefficients[^1]).Where(n => n >= from).Select(n => n + Order),
        ];

    /// <summary>As it is printed, for a sequence that has a first index and satisfies it from an index on.</summary>
    public WrittenRecurrence Write(
        ConstantField field,
        string name,
        SymbolExpr index,
        int start,
        int from,
        Func<int, Scalar> term
    )
    {
        // The first value shows where the sequence starts.
        var open = OpenIndices(start, from);
        var shown = open.Count == 0 ? open : open.Union([start]);
        return new(
            name,
            index,
            [.. Coefficients.Select(p => field.Writer.Write(p, index))],
            field.Writer.Write(RightSide, index),
            new RelationExpr(index, Relation.GreaterOrEqual, from)
        )
        {
            InitialValues = shown.ToImmutableSortedDictionary(n => n, n => field.Write(term(n))),
        };
    }
}
