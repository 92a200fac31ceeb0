using Fps.Numbers;
using static Fps.Expressions.Singularities;
using static Fps.Numbers.ElementaryFunctions;

namespace Fps.Expressions;

internal static partial class KnownFunctions
{
    private static KnownFunction[] Elementary() =>
        [
            Unary("exp", None, x => Call("exp", x)).Valued(z => z.Exp(), Math.Exp, Complex.Exp) with
            {
                Notation = new("exp", NotationStyle.Exponential),
            },
            Operator("ln", CutBelow(0), x => 1 / x).Valued(z => z.Log(), Math.Log, DoubleFunctions.Log) with
            {
                Aliases = ["log"],
            },
            Operator("sin", None, x => Call("cos", x)).Valued(Sin, Math.Sin, Complex.Sin),
            Operator("cos", None, x => -Call("sin", x)).Valued(Cos, Math.Cos, Complex.Cos),
            Operator(
                    "tan",
                    PolesEvery(Pi, Pi / 2),
                    x => 1 / Call("cos", x).Pow(2),
                    x => Call("sin", x) / Call("cos", x)
                )
                .Valued(Tan, Math.Tan, Complex.Tan),
            Operator("cot", PolesEvery(Pi, 0), x => -1 / Call("sin", x).Pow(2), x => Call("cos", x) / Call("sin", x))
                .Valued(Cot, x => 1 / Math.Tan(x)) with
            {
                Aliases = ["cotan"],
            },
            Operator(
                    "sec",
                    PolesEvery(Pi, Pi / 2),
                    x => Call("sin", x) / Call("cos", x).Pow(2),
                    x => 1 / Call("cos", x)
                )
                .Valued(z => 1 / Cos(z), x => 1 / Math.Cos(x)),
            Operator("csc", PolesEvery(Pi, 0), x => -Call("cos", x) / Call("sin", x).Pow(2), x => 1 / Call("sin", x))
                .Valued(z => 1 / Sin(z), x => 1 / Math.Sin(x)) with
            {
                Aliases = ["cosec"],
            },
            Operator("sinh", None, x => Call("cosh", x)).Valued(Sinh, Math.Sinh, Complex.Sinh),
            Operator("cosh", None, x => Call("sinh", x)).Valued(Cosh, Math.Cosh, Complex.Cosh),
            Operator("tanh", ZerosOfCosh, x => 1 / Call("cosh", x).Pow(2), x => Call("sinh", x) / Call("cosh", x))
                .Valued(Tanh, Math.Tanh, Complex.Tanh),
            Operator("coth", ZerosOfSinh, x => -1 / Call("sinh", x).Pow(2), x => Call("cosh", x) / Call("sinh", x))
                .Valued(Coth, x => 1 / Math.Tanh(x)) with
            {
                Aliases = ["cotanh"],
            },
            Operator("sech", ZerosOfCosh, x => -Call("sinh", x) / Call("cosh", x).Pow(2), x => 1 / Call("cosh", x))
                .Valued(z => 1 / Cosh(z), x => 1 / Math.Cosh(x)),
            Operator("csch", ZerosOfSinh, x => -Call("cosh", x) / Call("sinh", x).Pow(2), x => 1 / Call("sinh", x))
                .Valued(z => 1 / Sinh(z), x => 1 / Math.Sinh(x)) with
            {
                Aliases = ["cosech"],
            },
        ];

    // The square roots stay apart where joining them would change the sign on part of the plane.
    private static KnownFunction[] InverseTrigonometric() =>
        [
            Inverse("sin", CutOutsideUnit(), x => 1 / (1 - x.Pow(2)).Sqrt()).Valued(Asin, Math.Asin),
            Inverse("cos", CutOutsideUnit(), x => -1 / (1 - x.Pow(2)).Sqrt()).Valued(Acos, Math.Acos),
            Inverse("tan", CutOutsideUnit(isImaginary: true), x => 1 / (1 + x.Pow(2))).Valued(Atan, Math.Atan),
            Inverse("cot", CutInsideUnit(isImaginary: true), x => -1 / (1 + x.Pow(2)), x => Call("atan", 1 / x))
                .Valued(Acot, x => Math.Atan(1 / (x == 0 ? 0 : x))) with
            {
                Aliases = ["arccot", "arccotan"],
            },
            Inverse("sec", CutInsideUnit(), x => 1 / (x.Pow(2) * (1 - x.Pow(-2)).Sqrt()), x => Call("acos", 1 / x))
                .Valued(z => Acos(1 / z), x => Math.Acos(1 / x)),
            Inverse("csc", CutInsideUnit(), x => -1 / (x.Pow(2) * (1 - x.Pow(-2)).Sqrt()), x => Call("asin", 1 / x))
                .Valued(z => Asin(1 / z), x => Math.Asin(1 / x)) with
            {
                Aliases = ["arccsc", "arccosec"],
            },
            InverseHyperbolic("sinh", CutOutsideUnit(isImaginary: true), x => 1 / (1 + x.Pow(2)).Sqrt())
                .Valued(Asinh, Math.Asinh),
            InverseHyperbolic("cosh", CutBelow(1), x => 1 / ((x - 1).Sqrt() * (x + 1).Sqrt()))
                .Valued(Acosh, Math.Acosh),
            InverseHyperbolic("tanh", CutOutsideUnit(), x => 1 / (1 - x.Pow(2))).Valued(Atanh, Math.Atanh),
            InverseHyperbolic(
                    "sech",
                    new([new BranchCut(null, 0), new BranchCut(1, null)]),
                    x => -1 / (x.Pow(2) * (1 / x - 1).Sqrt() * (1 / x + 1).Sqrt()),
                    x => Call("acosh", 1 / x)
                )
                .Valued(z => Acosh(1 / z), x => Math.Acosh(1 / x)),
        ];

    private static KnownFunction[] NonAnalytic() =>
        [
            new KnownFunction("abs") { Notation = new("||", NotationStyle.Fence) }.Valued(
                z => z.Abs(),
                Math.Abs,
                z => z.Magnitude
            ),
            new KnownFunction("sign")
            {
                Aliases = ["sgn", "signum"],
                Notation = new("sgn", NotationStyle.Operator),
            }.Valued(Sign, DoubleFunctions.Sign),
            new KnownFunction("floor") { Notation = new("⌊⌋", NotationStyle.Fence) }.Valued(Floor, Math.Floor),
            new KnownFunction("ceil")
            {
                Aliases = ["ceiling"],
                Notation = new("⌈⌉", NotationStyle.Fence),
                Definition = a => -Call("floor", -a[0]),
            }.Valued(z => -Floor(-z), Math.Ceiling),
            new KnownFunction("heaviside")
            {
                Aliases = ["heavisidetheta"],
                Notation = new("θ"),
                Definition = a => (1 + Call("sign", a[0])) / 2,
            }.Valued(z => (1 + Sign(z)).Scale(-1), x => (1 + DoubleFunctions.Sign(x)) / 2),
            new KnownFunction("dirac")
            {
                Aliases = ["diracdelta"],
                IsLater = true,
                Notation = new("δ"),
                Value = a => a[0].ContainsZero ? ComplexBall.Undefined(a[0].Precision) : 0,
            },
            new KnownFunction("mod")
            {
                ArgumentCount = (2, 2),
                MainArgument = 0,
                Notation = new("mod", NotationStyle.Infix),
                Definition = a => a[0] - a[1] * Call("floor", a[0] / a[1]),
            }.Valued(Mod),
            new("min") { ArgumentCount = (2, int.MaxValue), Value = a => -a.All.Select(z => -z).Aggregate(Max) },
            new("max") { ArgumentCount = (2, int.MaxValue), Value = a => a.All.Aggregate(Max) },
            new KnownFunction("re") { Notation = new("Re", NotationStyle.Operator) }.Valued(
                z => z.Re,
                complex: z => z.Real
            ),
            new KnownFunction("im") { Notation = new("Im", NotationStyle.Operator) }.Valued(
                z => z.Im.WithPrecision(z.Precision),
                complex: z => z.Imaginary
            ),
            new KnownFunction("conj") { Aliases = ["conjugate"], Notation = new("‾", NotationStyle.Conjugate) }.Valued(
                z => z.Conjugate(),
                complex: Complex.Conjugate
            ),
        ];

    private static Singularities ZerosOfSinh => PolesEvery(Pi * ConstantExpr.I, 0);

    private static Singularities ZerosOfCosh => PolesEvery(Pi * ConstantExpr.I, Pi * ConstantExpr.I / 2);

    private static KnownFunction Operator(
        string name,
        Singularities singularities,
        Func<Expr, Expr> derivative,
        Func<Expr, Expr>? definition = null
    ) => Unary(name, singularities, derivative, definition) with { Notation = new(name, NotationStyle.Operator) };

    private static KnownFunction Inverse(
        string of,
        Singularities singularities,
        Func<Expr, Expr> derivative,
        Func<Expr, Expr>? definition = null
    ) =>
        Unary($"a{of}", singularities, derivative, definition) with
        {
            Aliases = [$"arc{of}"],
            Notation = new($"arc{of}", NotationStyle.Operator),
        };

    private static KnownFunction InverseHyperbolic(
        string of,
        Singularities cuts,
        Func<Expr, Expr> derivative,
        Func<Expr, Expr>? definition = null
    ) =>
        Inverse(of, cuts, derivative, definition) with
        {
            Aliases = [$"arc{of}", $"ar{of}"],
            Notation = new($"ar{of}", NotationStyle.Operator),
        };
}
