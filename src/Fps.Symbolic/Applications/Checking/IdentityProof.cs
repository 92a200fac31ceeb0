using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Summation;

namespace Fps.Applications;

/// <summary>
/// Proves that an expression in an index vanishes from some index on. Far enough out and on one residue class its cases are
/// settled; what is left is a sum of hypergeometric terms times special functions, and the terms of each of these must cancel.
/// </summary>
internal sealed class IdentityProof(ConstantField field, SymbolExpr index)
{
    private const int MaxModulus = 120;
    private const int MaxSummands = 2000;

    private int settled;

    /// <summary>The index from which the expression is proved to vanish at direction · n; null if there is no proof.</summary>
    public int? From(Expr expression, int direction)
    {
        var modulus = expression
            .Nodes()
            .OfType<CallExpr>()
            .Where(call => call.Name == "mod" && call.DependsOn(index))
            .Aggregate(BigInteger.One, (lcm, call) =>
                Integers.Lcm(lcm, (call.Children[1] as NumberExpr)?.Value.Numerator ?? 1)
            );
        try
        {
            var starts = Enumerable
                .Range(0, modulus > MaxModulus ? 0 : (int)modulus)
                .Select(residue =>
                    OfClass(expression.Replace(index, direction * ((Expr.Number(modulus) * index) + residue)))
                )
                .ToList();
            return starts.Count == 0 || starts.Contains(null) ? null : (int)modulus * (starts.Max()!.Value + 1);
        }
        catch (FpsException failure) when (failure is not NoResultException { IsFinal: true })
        {
            return null;
        }
    }

    private int? OfClass(Expr expression)
    {
        var parts = Expand(Settle(expression))
            .GroupBy(part => part.Kernel, part => part.Factor)
            .Select(group => TermReader.TryRead(field, Expr.Sum(group), index))
            .ToList();
        return parts.TrueForAll(part => part is var (terms, _) && HypergeometricTerm.OverCommonModulus(terms).IsEmpty)
            ? parts.Select(part => part!.Value.From).Append(settled).Max()
            : null;
    }

    /// <summary>Takes the cases, absolute values and signs that apply for large indices.</summary>
    private Expr Settle(Expr node) =>
        !node.DependsOn(index)
            ? node
            : node switch
            {
                PiecewiseExpr piecewise => Settle(
                    piecewise
                        .Cases.Where(piece => Holds(piece.Condition))
                        .Select(piece => piece.Value)
                        .FirstOrDefault(0)
                ),
                CallExpr { Name: "abs", Children: [var inner] } => SignOf(inner) * Settle(inner),
                CallExpr { Name: "sign", Children: [var inner] } => SignOf(inner),
                _ => node.Map(Settle),
            };

    private bool Holds(Expr condition) =>
        condition switch
        {
            LogicExpr logic => logic.IsAnd ? logic.Children.All(Holds) : logic.Children.Any(Holds),
            RelationExpr relation => relation.HoldsFor(SignOf(relation.Left - relation.Right)),
            _ => condition == ConstantExpr.True,
        };

    /// <summary>The final sign of an expression of degree at most 1.</summary>
    private int SignOf(Expr expression)
    {
        var line = TermReader.TryRead(field, Settle(expression), index)?.Terms switch
        {
            [] => Poly.Zero,
            [{ Multiplier: { IsPolynomial: true, Degree: <= 1 } } term] when TermAlgebra.IsRational(term) =>
                term.Multiplier.Numerator,
            _ => throw new NoResultException($"Fps cannot tell the sign of {expression} for large indices."),
        };
        settled =
            line.Degree < 1
                ? settled
                : (int)
                    BigInteger.Clamp(
                        FunctionValues.Floor(field, -line[0] / line[1]) + 1,
                        settled,
                        int.MaxValue / (2 * MaxModulus)
                    );
        return field.Sign(line.Leading);
    }

    private List<(Expr Factor, Expr Kernel)> Expand(Expr node)
    {
        Budget.Check();
        if (node is SumExpr || (node is ProductExpr && TermReader.TryRead(field, node, index) is null))
        {
            var parts = node.Children.Select(Expand);
            return node is SumExpr
                ? [.. parts.SelectMany(part => part)]
                : parts.Aggregate(
                    (left, right) =>
                        left.Count * right.Count > MaxSummands
                            ? throw new NoResultException("The formula is too long to multiply out.")
                            :
                            [
                                .. left.SelectMany(a =>
                                    right.Select(b => (a.Factor * b.Factor, Sorted(a.Kernel * b.Kernel)))
                                ),
                            ]
                );
        }

        return [TermReader.TryRead(field, node, index) is null ? (1, Normal(node)) : (node, 1)];
    }

    private static Expr Sorted(Expr product) =>
        product is ProductExpr
            ? Expr.Product(product.Children.OrderBy(factor => factor.ToString(), StringComparer.Ordinal))
            : product;

    /// <summary>Writes the rational parts of a special function's arguments in one way.</summary>
    private Expr Normal(Expr node) =>
        node is ListExpr or BinderExpr || RationalReader.TryRead(field, node, index) is not { } rational
            ? node is BinderExpr
                ? node
                : node.Map(Normal)
            : field.Writer.Write(rational, index);
}
