using Fps.Expressions;

namespace Fps.Verification;

/// <summary>Collects the indices of the terms that a writer prints outside its sums.</summary>
internal sealed class SingleTerms
{
    public HashSet<int> Indices { get; } = [];

    /// <summary>The same basis, which notes each number that it is given.</summary>
    public Func<Expr, Expr> Noting(Func<Expr, Expr> basis) =>
        index =>
        {
            if (index is NumberExpr { Value.AsInt32: int n })
            {
                Indices.Add(n);
            }

            return basis(index);
        };
}
