using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>The direction in which an argument tends to infinity.</summary>
internal enum Heading
{
    Positive,
    Negative,
    Imaginary,

    /// <summary>Into the right half-plane, off the real axis.</summary>
    Right,
    Left,
}

/// <summary>
/// The classical expansions of special functions of a large argument, in exponentials, powers and formal series. On a Stokes
/// line, where the series misses an exponentially smaller term, a bound stands for that term.
/// </summary>
/// <param name="constants">The constants.</param>
/// <param name="depth">How far to go in an expansion that is no series in 1/X.</param>
internal sealed class LargeArguments(ConstantField constants, int depth)
{
    public const string BoundName = "O";

    private static Expr Half => (Expr)1 / 2;

    private static Expr Pi => ConstantExpr.Pi;

    private static Expr I => ConstantExpr.I;

    /// <summary>O(size).</summary>
    public static Expr Bound(Expr size) => new DerivativeExpr(BoundName, 0, size);

    /// <summary>The argument that may be large; null if the call has no expansion in it.</summary>
    public static Expr? Inner(CallExpr call) =>
        call switch
        {
            { Name: "ln", Children: [CallExpr { Name: "gamma" or "factorial" } inner] } => inner.Children[0],
            { Name: "harmonic" } => call.Children[0],
            {
                Name: "gamma"
                    or "factorial"
                    or "polygamma"
                    or "zeta"
                    or "uppergamma"
                    or "erf"
                    or "erfc"
                    or "erfi"
                    or "Ei"
                    or "Si"
                    or "Ci"
                    or "Shi"
                    or "Chi"
                    or "fresnels"
                    or "fresnelc"
                    or "airyai"
                    or "airybi"
                    or "besselj"
                    or "bessely"
                    or "besseli"
                    or "besselk"
                    or "hyper"
                    or "lambertw"
                    or "atan"
                    or "asinh"
                    or "acosh"
                    or "polylog"
                    or "ellipk"
                    or "ellipe"
            } => call.Children[^1],
            _ => null,
        };

    /// <summary>Null where no expansion is known.</summary>
    public Expr? Of(CallExpr call, Heading heading)
    {
        var u = Inner(call)!;
        var parameters =
            call.Children.Length == 1
                ? []
                : call.Children.RemoveAt(call.Name == "harmonic" ? 0 : call.Children.Length - 1);
        var variables = u.Symbols().Except(constants.Parameters).ToList();
        if (
            parameters.Any(parameter => variables.Exists(parameter.DependsOn))
            || (call.Name == "hyper" && KnownFunctions.Of(call).Definition!(call.Children) is not null)
        )
        {
            return null;
        }

        var v = parameters.FirstOrDefault() ?? 1;
        return heading switch
        {
            Heading.Positive => OnPositiveAxis(call, v, u) ?? InRightHalfPlane(call, v, u),
            Heading.Negative => OnNegativeAxis(call, v, u),
            Heading.Right => InRightHalfPlane(call, v, u),
            Heading.Imaginary when call.Name is "gamma" or "factorial" or "polygamma" or "uppergamma" or "besselk" =>
                InRightHalfPlane(call, v, u),
            Heading.Imaginary when call.Name == "erf" => I * Expr.Call("erfi", -I * u),
            _ => null,
        };
    }

    private static Expr Exp(Expr u) => Expr.Call("exp", u);

    private static Expr Ln(Expr u) => Expr.Call("ln", u);

    private static Expr Cos(Expr u) => Expr.Call("cos", u);

    private static Expr Sin(Expr u) => Expr.Call("sin", u);

    /// <summary>Stirling's series for ln Γ(u + shift) − ln √(2π), where the shift is 0 or 1 (DLMF 5.11.1).</summary>
    private static Expr Stirling(Expr u, int shift) =>
        ((u + shift - Half) * Ln(u)) - u + (u * Expr.Call(KnownFunctions.StirlingSeries, u.Pow(-2)));

    /// <summary>What the Euler–Maclaurin formula adds to the integral of t^(−s) from u on (DLMF 25.11.43).</summary>
    private static Expr Corrections(Expr s, Expr u) =>
        (u.Pow(-s) / 2) + (u.Pow(1 - s) * Expr.Call(KnownFunctions.EulerMaclaurinSeries, s, u.Pow(-2)));

    private static Expr Hurwitz(Expr s, Expr u) => (u.Pow(1 - s) / (s - 1)) + Corrections(s, u);

    // DLMF 5.11, 7.12, 8.11, 9.7.5, 10.40.2.
    private Expr? InRightHalfPlane(CallExpr call, Expr v, Expr u)
    {
        switch (call.Name)
        {
            case "gamma" or "factorial":
                return (2 * Pi).Sqrt() * Exp(Stirling(u, call.Name == "gamma" ? 0 : 1));
            case "polygamma" when constants.Read(v).AsInt32 is int order and >= 0:
                return order == 0
                    ? Ln(u) - Corrections(1, u)
                    : constants.Write((order % 2 == 0 ? -1 : 1) * FunctionValues.Rising(1, order))
                        * Hurwitz(order + 1, u);
            case "harmonic":
                return constants.Read(v).IsOne
                    ? Ln(u) + ConstantExpr.EulerGamma + (1 / u) - Corrections(1, u)
                    : Expr.Call("zeta", v) + u.Pow(-v) - Hurwitz(v, u);
            case "zeta" when call.Children.Length == 2:
                return Hurwitz(v, u);
            case "uppergamma":
                return u.Pow(v - 1) * Exp(-u) * Formal([1, 1 - v], [], -1 / u);
            case "erfc":
                return Exp(-u.Pow(2)) / (Pi.Sqrt() * u) * Formal([1, Half], [], -u.Pow(-2));
            case "erf":
                return 1 - Expr.Call("erfc", u);
            case "besselk":
                return (Pi / 2).Sqrt() * Exp(-u) / u.Sqrt() * Formal([Half - v, Half + v], [], -1 / (2 * u));
            case "airyai":
                return Airy(u, -1) / 2;
            case "atan":
                return (Pi / 2) - Expr.Call("atan", 1 / u);
            case "asinh" or "acosh":
                return Ln(u) + Ln(1 + (1 + ((call.Name == "asinh" ? 1 : -1) * u.Pow(-2))).Sqrt());
            default:
                return null;
        }
    }

    // DLMF 6.12, 7.12, 9.7.7, 10.17.3, 10.17.4, 10.40.1.
    private Expr? OnPositiveAxis(CallExpr call, Expr v, Expr u)
    {
        switch (call.Name)
        {
            case "ln" when !u.Nodes().Contains(ConstantExpr.I):
                return Stirling(u, call.Children[0] is CallExpr { Name: "gamma" } ? 0 : 1) + (Ln(2 * Pi) / 2);
            case "erfi":
                return (Exp(u.Pow(2)) / (Pi.Sqrt() * u) * Formal([1, Half], [], u.Pow(-2))) + Bound(1);
            case "Ei":
                return (Exp(u) / u * Formal([1, 1], [], 1 / u)) + Bound(1);
            case "Shi" or "Chi":
                return (Expr.Call("Ei", u) + ((call.Name == "Chi" ? 1 : -1) * Expr.Call("Ei", -u))) / 2;
            case "Si":
                return (Pi / 2) - (Wave(1, 1, 1 / u, u, isCosine: true) / u);
            case "Ci":
                return Wave(1, 1, 1 / u, u, isCosine: false) / u;
            case "fresnels" or "fresnelc":
                var isSine = call.Name == "fresnels";
                return Half
                    + (
                        (isSine ? -1 : 1)
                        * Wave(1, Half, 2 / Pi * u.Pow(-2), Pi * u.Pow(2) / 2, isCosine: isSine)
                        / (Pi * u)
                    );
            case "besselj" or "bessely":
                var phase = u - (v * Pi / 2) - (Pi / 4);
                return (2 / Pi).Sqrt()
                    / u.Sqrt()
                    * Wave(Half - v, Half + v, 1 / (2 * u), phase, isCosine: call.Name == "besselj");
            case "besseli":
                return (Exp(u) / ((2 * Pi).Sqrt() * u.Sqrt()) * Formal([Half - v, Half + v], [], 1 / (2 * u)))
                    + Bound(Exp(-u));
            case "airybi":
                return Airy(u, 1) + Bound(Exp(-2 * u.Pow(3 * Half) / 3));
            case "zeta" when call.Children.Length == 1:
                return Expr.Sum(Enumerable.Range(1, depth).Select(k => ((Expr)k).Pow(-u)))
                    + Bound(((Expr)(depth + 1)).Pow(-u));
            case "lambertw":
                // Each round of w = ln u − ln w gains a factor of ln u.
                return Enumerable.Range(0, depth).Aggregate(Ln(u), (w, _) => Ln(u) - Ln(w))
                    + Bound(Ln(u).Pow(1 - depth));
            case "hyper" when call.Children[0].Children is [var a] && call.Children[1].Children is [var b]:
                // DLMF 13.7.2.
                return (
                        Expr.Call("gamma", b)
                        / Expr.Call("gamma", a)
                        * Exp(u)
                        * u.Pow(a - b)
                        * Formal([1 - a, b - a], [], 1 / u)
                    ) + Bound(u.Pow(-a));
            case "hyper" when call.Children[0].Children is [] && call.Children[1].Children is [var b]:
                return Expr.Call("gamma", b) * u.Pow((1 - b) / 2) * Expr.Call("besseli", b - 1, 2 * u.Sqrt());
            default:
                return u.Nodes().Contains(ConstantExpr.I) ? null : Connections.AtInfinity(constants, call, 1);
        }
    }

    // DLMF 9.7.9, 9.7.11, 10.11, 10.34, 13.2.39.
    private Expr? OnNegativeAxis(CallExpr call, Expr v, Expr u)
    {
        var mirrored = call.With(call.Children.SetItem(call.Children.Length - 1, -u));
        switch (call.Name)
        {
            case "erf" or "erfi" or "Si" or "Shi" or "fresnels" or "fresnelc" or "atan" or "asinh":
                return -mirrored;
            case "erfc":
                return 2 - mirrored;
            case "Ci" or "Chi":
                return mirrored + (I * Pi);
            case "Ei":
                return Exp(u) / u * Formal([1, 1], [], 1 / u);
            case "uppergamma":
                return InRightHalfPlane(call, v, u)! + Bound(1);
            case "airyai" or "airybi":
                var zeta = 2 * (-u).Pow(3 * Half) / 3;
                var isFirst = call.Name == "airyai";
                return (isFirst ? 1 : -1)
                    * Wave((Expr)1 / 6, (Expr)5 / 6, 1 / (2 * zeta), zeta - (Pi / 4), isCosine: isFirst)
                    / (Pi.Sqrt() * (-u).Pow(Half / 2));
            case "besselj" or "besseli":
                return Exp(I * Pi * v) * mirrored;
            case "bessely":
                return (Exp(-I * Pi * v) * mirrored) + (2 * I * Cos(Pi * v) * Expr.Call("besselj", v, -u));
            case "besselk":
                return (Exp(-I * Pi * v) * mirrored) - (I * Pi * Expr.Call("besseli", v, -u));
            case "hyper" when call.Children[0].Children is [var a] && call.Children[1].Children is [var b]:
                return Exp(u) * Formal([b - a], [b], -u);
            case "hyper" when call.Children[0].Children is [] && call.Children[1].Children is [var b]:
                return Expr.Call("gamma", b) * (-u).Pow((1 - b) / 2) * Expr.Call("besselj", b - 1, 2 * (-u).Sqrt());
            default:
                return Connections.AtInfinity(constants, call, -1);
        }
    }

    private Expr Airy(Expr u, int sign)
    {
        var zeta = 2 * u.Pow(3 * Half) / 3;
        return Exp(sign * zeta)
            / (Pi.Sqrt() * u.Pow(Half / 2))
            * Formal([(Expr)1 / 6, (Expr)5 / 6], [], sign / (2 * zeta));
    }

    /// <summary>P cos + Q sin, or else P sin − Q cos, where P + iQ is the series 2F0(a, b; iw).</summary>
    private Expr Wave(Expr a, Expr b, Expr w, Expr phase, bool isCosine)
    {
        Expr Section(int k) =>
            Formal([(a + k) / 2, (a + k + 1) / 2, (b + k) / 2, (b + k + 1) / 2], [k + Half], -4 * w.Pow(2));
        var even = Section(0);
        var odd = a * b * w * Section(1);
        return isCosine ? (even * Cos(phase)) + (odd * Sin(phase)) : (even * Sin(phase)) - (odd * Cos(phase));
    }

    /// <summary>A hypergeometric series, without the parameters that cancel.</summary>
    private Expr Formal(ImmutableArray<Expr> upper, ImmutableArray<Expr> lower, Expr argument)
    {
        var above = upper.Select(a => constants.Write(constants.Read(a))).ToList();
        var below = lower.Select(b => constants.Write(constants.Read(b))).ToList();
        below.RemoveAll(above.Remove);
        return Expr.Call("hyper", new ListExpr([.. above]), new ListExpr([.. below]), argument);
    }
}
