using static Fps.Expressions.Singularities;

namespace Fps.Expressions;

internal static partial class KnownFunctions
{
    private static KnownFunction[] Elementary() =>
    [
        Unary("exp", None, x => Call("exp", x)) with { Notation = new("exp", NotationStyle.Exponential) },
        Operator("ln", CutBelow(0), x => 1 / x) with { Aliases = ["log"] },
        Operator("sin", None, x => Call("cos", x)),
        Operator("cos", None, x => -Call("sin", x)),
        Operator("tan", PolesEvery(Pi, Pi / 2), x => 1 / Call("cos", x).Pow(2), x => Call("sin", x) / Call("cos", x)),
        Operator("cot", PolesEvery(Pi, 0), x => -1 / Call("sin", x).Pow(2), x => Call("cos", x) / Call("sin", x)) with { Aliases = ["cotan"] },
        Operator("sec", PolesEvery(Pi, Pi / 2), x => Call("sin", x) / Call("cos", x).Pow(2), x => 1 / Call("cos", x)),
        Operator("csc", PolesEvery(Pi, 0), x => -Call("cos", x) / Call("sin", x).Pow(2), x => 1 / Call("sin", x)) with { Aliases = ["cosec"] },
        Operator("sinh", None, x => Call("cosh", x)),
        Operator("cosh", None, x => Call("sinh", x)),
        Operator("tanh", ZerosOfCosh, x => 1 / Call("cosh", x).Pow(2), x => Call("sinh", x) / Call("cosh", x)),
        Operator("coth", ZerosOfSinh, x => -1 / Call("sinh", x).Pow(2), x => Call("cosh", x) / Call("sinh", x)) with { Aliases = ["cotanh"] },
        Operator("sech", ZerosOfCosh, x => -Call("sinh", x) / Call("cosh", x).Pow(2), x => 1 / Call("cosh", x)),
        Operator("csch", ZerosOfSinh, x => -Call("cosh", x) / Call("sinh", x).Pow(2), x => 1 / Call("sinh", x)) with { Aliases = ["cosech"] },
    ];

    // The square roots stay apart where joining them would change the sign on part of the plane.
    private static KnownFunction[] InverseTrigonometric() =>
    [
        Inverse("sin", CutOutsideUnit(), x => 1 / (1 - x.Pow(2)).Sqrt()),
        Inverse("cos", CutOutsideUnit(), x => -1 / (1 - x.Pow(2)).Sqrt()),
        Inverse("tan", CutOutsideUnit(isImaginary: true), x => 1 / (1 + x.Pow(2))),
        Inverse("cot", CutInsideUnit(isImaginary: true), x => -1 / (1 + x.Pow(2)), x => Call("atan", 1 / x)) with { Aliases = ["arccot", "arccotan"] },
        Inverse("sec", CutInsideUnit(), x => 1 / (x.Pow(2) * (1 - x.Pow(-2)).Sqrt()), x => Call("acos", 1 / x)),
        Inverse("csc", CutInsideUnit(), x => -1 / (x.Pow(2) * (1 - x.Pow(-2)).Sqrt()), x => Call("asin", 1 / x)) with { Aliases = ["arccsc", "arccosec"] },
        InverseHyperbolic("sinh", CutOutsideUnit(isImaginary: true), x => 1 / (1 + x.Pow(2)).Sqrt()),
        InverseHyperbolic("cosh", CutBelow(1), x => 1 / ((x - 1).Sqrt() * (x + 1).Sqrt())),
        InverseHyperbolic("tanh", CutOutsideUnit(), x => 1 / (1 - x.Pow(2))),
        InverseHyperbolic(
            "sech",
            new([new BranchCut(null, 0), new BranchCut(1, null)]),
            x => -1 / (x.Pow(2) * (1 / x - 1).Sqrt() * (1 / x + 1).Sqrt()),
            x => Call("acosh", 1 / x)),
    ];

    private static KnownFunction[] NonAnalytic() =>
    [
        new("abs") { Notation = new("||", NotationStyle.Fence) },
        new("sign") { Aliases = ["sgn", "signum"], Notation = new("sgn", NotationStyle.Operator) },
        new("floor") { Notation = new("⌊⌋", NotationStyle.Fence) },
        new("ceil") { Aliases = ["ceiling"], Notation = new("⌈⌉", NotationStyle.Fence), Definition = a => -Call("floor", -a[0]) },
        new("heaviside") { Aliases = ["heavisidetheta"], Notation = new("θ"), Definition = a => (1 + Call("sign", a[0])) / 2 },
        new("mod")
        {
            ArgumentCount = (2, 2),
            MainArgument = 0,
            Notation = new("mod", NotationStyle.Infix),
            Definition = a => a[0] - a[1] * Call("floor", a[0] / a[1]),
        },
        new("min") { ArgumentCount = (2, int.MaxValue) },
        new("max") { ArgumentCount = (2, int.MaxValue) },
        new("re") { Notation = new("Re", NotationStyle.Operator) },
        new("im") { Notation = new("Im", NotationStyle.Operator) },
        new("conj") { Aliases = ["conjugate"], Notation = new("‾", NotationStyle.Conjugate) },
    ];

    private static Singularities ZerosOfSinh => PolesEvery(Pi * ConstantExpr.I, 0);

    private static Singularities ZerosOfCosh => PolesEvery(Pi * ConstantExpr.I, Pi * ConstantExpr.I / 2);

    private static KnownFunction Operator(string name, Singularities singularities, Func<Expr, Expr> derivative, Func<Expr, Expr>? definition = null) =>
        Unary(name, singularities, derivative, definition) with { Notation = new(name, NotationStyle.Operator) };

    private static KnownFunction Inverse(string of, Singularities singularities, Func<Expr, Expr> derivative, Func<Expr, Expr>? definition = null) =>
        Unary($"a{of}", singularities, derivative, definition) with { Aliases = [$"arc{of}"], Notation = new($"arc{of}", NotationStyle.Operator) };

    private static KnownFunction InverseHyperbolic(string of, Singularities cuts, Func<Expr, Expr> derivative, Func<Expr, Expr>? definition = null) =>
        Inverse(of, cuts, derivative, definition) with { Aliases = [$"arc{of}", $"ar{of}"], Notation = new($"ar{of}", NotationStyle.Operator) };
}
