namespace Fps.Expressions;

// The forms of DLMF 6.6, 8.4, 8.5, 9.4, 10.2, 10.25 and 10.27.
internal static partial class KnownFunctions
{
    private static Expr Half => (Expr)1 / 2;

    private static PowerExpr Reciprocal(Expr power) => new(power, -1);

    private static Expr Hyper(ImmutableArray<Expr> upper, ImmutableArray<Expr> lower, Expr x) =>
        Call("hyper", new ListExpr(upper), new ListExpr(lower), x);

    private static Expr CosineIntegral(Expr x, int sign) =>
        ConstantExpr.EulerGamma
        + Call("ln", x)
        + (sign * x.Pow(2) / 4 * Hyper([1, 1], [2, 2, 3 * Half], sign * x.Pow(2) / 4));

    // The two logarithms keep Ei real on the negative axis.
    private static Expr EiNearZero(Expr x) =>
        ConstantExpr.EulerGamma + ((Call("ln", x) - Call("ln", 1 / x)) / 2) + (x * Hyper([1, 1], [2, 2], x));

    private static Expr UpperGammaNearZero(Expr a, Expr x) =>
        a switch
        {
            NumberExpr { Value.IsZero: true } => (x * Hyper([1, 1], [2, 2], -x))
                - ConstantExpr.EulerGamma
                - Call("ln", x),
            _ when IsNonPositiveInteger(a) => (Call("uppergamma", a + 1, x) - (x.Pow(a) * Call("exp", -x))) / a,
            _ => Call("gamma", a) - (x.Pow(a) * Hyper([a], [a + 1], -x) / a),
        };

    private static Func<ImmutableArray<Expr>, Expr?> FirstKind(string name, int sign) =>
        a =>
            IsNonPositiveInteger(a[0] + 1)
                ? ((Expr)sign).Pow(a[0]) * Call(name, -a[0], a[1])
                : (a[1] / 2).Pow(a[0]) * Hyper([], [a[0] + 1], sign * a[1].Pow(2) / 4) / Call("gamma", a[0] + 1);

    private static Expr? YNearZero(ImmutableArray<Expr> a) =>
        IsInteger(a[0])
            ? null
            : ((Call("besselj", a[0], a[1]) * Call("cos", Pi * a[0])) - Call("besselj", -a[0], a[1]))
                / Call("sin", Pi * a[0]);

    private static Expr? KNearZero(ImmutableArray<Expr> a) =>
        IsInteger(a[0])
            ? null
            : Pi * (Call("besseli", -a[0], a[1]) - Call("besseli", a[0], a[1])) / (2 * Call("sin", Pi * a[0]));

    private static Expr Airy(Expr x, Expr value, Expr slope) =>
        (value * Hyper([], [2 * Third], x.Pow(3) / 9) / (((Expr)3).Pow(2 * Third) * Call("gamma", 2 * Third)))
        + (slope * x * Hyper([], [4 * Third], x.Pow(3) / 9) / (((Expr)3).Pow(Third) * Call("gamma", Third)));
}
