using Fps.Numbers;

namespace Fps.Expressions;

internal static partial class KnownFunctions
{
    /// <summary>Whether a formula is a root that gives an eigenvalue. Its last argument counts the roots.</summary>
    public static bool IsRoot(Expr formula) => formula is CallExpr { Name: "besseljzero" or "dinizero" or "robinroot" };

    private static KnownFunction[] Roots() =>
        [
            new("besseljzero")
            {
                IsLater = true,
                ArgumentCount = (2, 2),
                Notation = new("j", NotationStyle.Subscripts),
                Definition = a =>
                    a[0].Equals(Half) && a[1] is NumberExpr { Value: { IsInteger: true, Sign: > 0 } }
                        ? a[1] * Pi
                        : null,
                Value = a => EigenvalueRoots.OfBessel(a[0], a[1]),
            },
            new("dinizero")
            {
                IsLater = true,
                ArgumentCount = (3, 3),
                Value = a => EigenvalueRoots.OfDini(a[0], a[1], a[2]),
            },
            new("robinroot")
            {
                IsLater = true,
                ArgumentCount = (2, 3),
                Value = a =>
                    a.Count == 2 ? EigenvalueRoots.OfRobin(a[0], a[1]) : EigenvalueRoots.OfRobin(a[0], a[1], a[2]),
            },
        ];
}
