using Fps.Numbers;
using static Fps.Expressions.Singularities;

namespace Fps.Expressions;

internal static partial class KnownFunctions
{
    private static KnownFunction[] Combinatorial() =>
        [
            Unary("gamma", PolesFrom(0, -1), x => Call("gamma", x) * Digamma(x)).Valued(GammaFunctions.Gamma) with
            {
                Notation = new("Γ"),
            },
            Unary("factorial", PolesFrom(-1, -1), x => Call("factorial", x) * Digamma(x + 1), x => Call("gamma", x + 1))
                .Valued(z => GammaFunctions.Gamma(z + 1)) with
            {
                Notation = new("!", NotationStyle.Postfix),
            },
            new KnownFunction("binomial")
            {
                ArgumentCount = (2, 2),
                MainArgument = 0,
                Notation = new("C", NotationStyle.Binomial),
                Singularities = a => IsInteger(a[1]) ? None : PolesFrom(-1, -1),
                Definition = a =>
                    Rising(a[0] - a[1] + 1, a[1]) is { } product ? product / Call("factorial", a[1]) : null,
                Derivative = a => Call("binomial", a[0], a[1]) * (Digamma(a[0] + 1) - Digamma(a[0] - a[1] + 1)),
            }.Valued(GammaFunctions.Binomial),
            new KnownFunction("pochhammer")
            {
                ArgumentCount = (2, 2),
                MainArgument = 0,
                Notation = new("()", NotationStyle.Pochhammer),
                Singularities = a => IsNonPositiveInteger(-a[1]) ? None : PolesFrom(-a[1], -1),
                Definition = a => Rising(a[0], a[1]),
                Derivative = a => Call("pochhammer", a[0], a[1]) * (Digamma(a[0] + a[1]) - Digamma(a[0])),
            }.Valued(GammaFunctions.Pochhammer),
            new("polygamma")
            {
                ArgumentCount = (2, 2),
                Notation = new("ψ", NotationStyle.Order),
                Singularities = _ => PolesFrom(0, -1),
                Derivative = a => Call("polygamma", a[0] + 1, a[1]),
                Value = a => a.WithWholeNumber(0, order => ZetaFunctions.Polygamma(order, a[1])),
            },
            new("harmonic")
            {
                ArgumentCount = (1, 2),
                MainArgument = 0,
                Notation = new("H", NotationStyle.Sequence),
                Singularities = a => a.Length == 1 || IsInteger(a[1]) ? PolesFrom(-1, -1) : CutBelow(-1),
                Derivative = a =>
                    a.Length == 1
                        ? Call("polygamma", 1, a[0] + 1)
                        : a[1] * (Call("zeta", a[1] + 1) - Call("harmonic", a[0], a[1] + 1)),
                Value = a => ZetaFunctions.Harmonic(a[0], a.Count > 1 ? a[1] : 1),
            },
            // These are functions of an integer.
            new KnownFunction("factorial2") { Notation = new("!!", NotationStyle.Postfix) }.Valued(
                GammaFunctions.DoubleFactorial
            ),
            new KnownFunction("fibonacci") { Notation = new("F", NotationStyle.Sequence) }.Valued(
                ClassicalSequences.Fibonacci
            ),
            Stirling("stirling1", "s", StirlingNumbers.First),
            Stirling("stirling2", "S", StirlingNumbers.Second),
            new("bernoulli")
            {
                Notation = new("B", NotationStyle.Sequence),
                Value = a => a.WithWholeNumber(0, n => ComplexBall.From(ZigzagNumbers.Bernoulli(n), a[0].Precision)),
            },
            new("euler")
            {
                Notation = new("E", NotationStyle.Sequence),
                Value = a => a.WithWholeNumber(0, n => ComplexBall.From(ZigzagNumbers.Euler(n), a[0].Precision)),
            },
        ];

    private static KnownFunction Stirling(string name, string symbol, Func<int, int, BigInteger> number) =>
        new(name)
        {
            ArgumentCount = (2, 2),
            Notation = new(symbol),
            IsLater = true,
            Value = a =>
                a[1].AsInt32 is int k
                    ? a.WithWholeNumber(0, n => ComplexBall.From(number(n, k), a[0].Precision))
                    : ComplexBall.Undefined(a[0].Precision),
        };

    private static Expr? Rising(Expr x, Expr count) =>
        count is NumberExpr { Value.AsInt32: >= 0 and <= MaxDegree and int n }
            ? Expr.Product(Enumerable.Range(0, n).Select(k => x + k))
            : null;

    private static Expr Digamma(Expr x) => Call("polygamma", 0, x);
}
