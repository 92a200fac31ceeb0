using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>
/// Proves a claim on as many indices as it can. The indices fall into stretches on which all cases are settled. There the difference
/// of the two sides is a sum of hypergeometric terms times special functions, and the terms of each of these must cancel.
/// </summary>
internal sealed class IdentityProof(ConstantField field, Claim claim)
{
    private const int MaxSummands = 2000;

    // The limits for one residue class. A floor with a long period would give stretches without end.
    private const int MaxStretches = 400;
    private const int MaxCancellations = 24;

    // So few indices are quicker to compare one by one.
    private const int ShortStretch = 3;

    private readonly SymbolExpr index = claim.Index;

    // Where this is null nothing is proved, but the stretches still show where the proposed formula changes.
    private readonly Expr? truth = ParameterTrial.MayJumpAtEnd(claim)
        ? null
        : claim.Key.Formula?.Replace(claim.Key.Index, claim.Subscript);

    public int Modulus(int limit) =>
        SettledCases.Modulus(field, index, [claim.Range.Condition, truth ?? 0, claim.Formula], limit);

    /// <summary>The stretches on which the claim is not proved. They may hold indices outside its range.</summary>
    public List<Stretch> OpenStretches(int modulus)
    {
        List<Stretch> open = [];
        foreach (var residueClass in Stretch.Classes(modulus))
        {
            var isOutside = residueClass.Step < 0 ? claim.Range.Lowest >= 0 : claim.Range.Highest < 0;
            if (!isOutside)
            {
                Walk(residueClass, open);
            }
        }

        return open.FindAll(stretch => stretch.Count > 0);
    }

    private void Walk(Stretch rest, List<Stretch> open)
    {
        var cancellations = 0;
        for (var count = 0; count < MaxStretches && cancellations < MaxCancellations; count++)
        {
            var cases = new SettledCases(field, index, rest);
            if (cases.Holds(claim.Range.Condition) != false)
            {
                var (from, isProved) = Prove(cases);
                var stretch = cases.Valid;
                var split = Math.Clamp(from, stretch.From, stretch.To);
                open.Add(stretch with { To = split });
                if (!isProved)
                {
                    open.Add(stretch with { From = split });
                }

                cancellations += stretch.Count > ShortStretch ? 1 : 0;
            }

            if (cases.Valid.IsEndless)
            {
                return;
            }

            rest = rest with { From = cases.Valid.To };
            if (rest.From > Stretch.Horizon)
            {
                break;
            }
        }

        open.Add(rest);
    }

    /// <summary>The counter from which both sides keep one form, and whether they are equal from there on.</summary>
    private (int From, bool IsProved) Prove(SettledCases cases)
    {
        try
        {
            var proposed = cases.Of(claim.Formula);
            var hidden = cases.HiddenFactors.ConvertAll(factor => TermReader.TryRead(field, factor, index)?.From);
            if (truth is null || truth == claim.Formula)
            {
                return (0, truth is not null);
            }

            var known = cases.Of(truth);
            if (hidden.Contains(null) || (known != proposed && cases.Valid.Count <= ShortStretch))
            {
                return (0, false);
            }

            var (from, isProved) = known == proposed ? (0, true) : Cancel(known, proposed);
            return (Math.Max(from, hidden.Max() ?? 0), isProved);
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            return (0, false);
        }
    }

    private (int From, bool IsProved) Cancel(Expr known, Expr proposed)
    {
        var knownParts = Expand(known);
        var proposedParts = Expand(proposed).ConvertAll(part => (Factor: -part.Factor, part.Kernel));
        var from = 0;
        var isProved = true;
        foreach (var group in knownParts.Concat(proposedParts).GroupBy(part => part.Kernel, part => part.Factor))
        {
            if (TermReader.TryRead(field, Expr.Sum(group), index) is not var (terms, start))
            {
                return (from, false);
            }

            // A function that only the proposed formula has may be undefined somewhere, even if it cancels.
            var isDefined = group.Key == 1 || knownParts.Exists(part => part.Kernel == group.Key);
            isProved = isProved && isDefined && HypergeometricTerm.OverCommonModulus(terms).IsEmpty;
            from = Math.Max(from, start);
        }

        return (from, isProved);
    }

    /// <summary>Multiplies out, to hypergeometric factors and the kernels that are left.</summary>
    private List<(Expr Factor, Expr Kernel)> Expand(Expr node)
    {
        Budget.Check();
        if (node is SumExpr)
        {
            return [.. node.Children.SelectMany(Expand)];
        }

        if (TermReader.TryRead(field, node, index) is not null)
        {
            return [(node, 1)];
        }

        return node is ProductExpr ? node.Children.Select(Expand).Aggregate(Multiply) : [Kernel(node)];
    }

    private static List<(Expr Factor, Expr Kernel)> Multiply(
        List<(Expr Factor, Expr Kernel)> left,
        List<(Expr Factor, Expr Kernel)> right
    )
    {
        if (left.Count * right.Count > MaxSummands)
        {
            throw new NoResultException("The formula is too long to multiply out.");
        }

        return [.. left.SelectMany(a => right.Select(b => (a.Factor * b.Factor, Sorted(a.Kernel * b.Kernel))))];
    }

    private static Expr Sorted(Expr product) =>
        product is ProductExpr
            ? Expr.Product(product.Children.OrderBy(factor => factor.ToString(), StringComparer.Ordinal))
            : product;

    /// <summary>A Bessel function of whole order is written with a rising order (DLMF 10.4.1, 10.27.1).</summary>
    private (Expr Factor, Expr Kernel) Kernel(Expr node)
    {
        if (
            node is CallExpr { Name: "besseli" or "besselj", Children: [var order, var argument] } call
            && RationalReader.TryRead(field, order, index) is { IsPolynomial: true, Degree: 1 } line
            && line.Numerator[1].AsInt32 < 0
            && line.Numerator[0].AsInt32 is not null
        )
        {
            var sign = call.Name == "besselj" ? ((Expr)(-1)).Pow(order) : 1;
            return (sign, Normal(Expr.Call(call.Name, -order, argument)));
        }

        return (1, Normal(node));
    }

    /// <summary>Writes the rational parts of a special function's arguments, and the counter of a sum, in one way.</summary>
    private Expr Normal(Expr node)
    {
        if (node is BinderExpr binder)
        {
            // No input has such a name, and an inner sum gets another.
            var size = binder.Nodes().Count(part => part is BinderExpr);
            var counter = new SymbolExpr(new string('#', size));
            var scope = binder.Scope.Select(part => part.Replace(binder.Variable, counter));
            return binder.With([.. scope, .. binder.Outside.Select(Normal)]);
        }

        if (node is PiecewiseExpr || node == ConstantExpr.Infinity)
        {
            return node;
        }

        return node is not ListExpr && RationalReader.TryRead(field, node, index) is { } rational
            ? field.Writer.Write(rational, index)
            : node.Map(Normal);
    }
}
