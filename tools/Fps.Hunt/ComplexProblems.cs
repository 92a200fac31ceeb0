using System.Text.RegularExpressions;

namespace Fps.Hunt;

/// <summary>Draws Laurent series and residues of functions whose singularities are known by construction, and asymptotic expansions.</summary>
internal static class ComplexProblems
{
    // Each factor comes with the distance of its singularities from the center w = 0.
    private static readonly (string Text, double Radius)[] Factors =
    [
        ("1/(w - 1)", 1),
        ("1/(w + 2)^2", 2),
        ("w/(w^2 + 1)", 1),
        ("1/(2w - 1)", 0.5),
        ("1/(w^2 + 2w + 4)", 2),
        ("1/(w - 3i)", 3),
        ("1/(w^3 - 8)", 2),
        ("(w + 5)/(w + 1)^3", 1),
        ("1/w", 0),
        ("w^2", 0),
        ("1/w^3", 0),
        ("exp(w)", 0),
        ("sin(2w)", 0),
        ("cosh(w)", 0),
        ("exp(1/w)", 0),
        ("sin(1/w)", 0),
        ("cos(2/w^2)", 0),
        ("exp(w - 1/w)", 0),
        ("exp(a/w)", 0),
        ("(w + a)", 0),
        ("exp(1/(w - 1))", 1),
        ("1/sin(pi w)", -1),
        ("cot(pi w)", -1),
        ("1/(exp(2 pi w) - 1)", -1),
    ];

    private static readonly string[] InnerBranches =
    [
        "ln(1 + 1/(2w))",
        "sqrt(1 - 1/(4w^2))",
        "ln((2w + 1)/(2w - 1))",
        "atan(1/(2w))",
    ];
    private static readonly string[] OuterBranches = ["ln(4 + w)", "1/sqrt(4 - w)", "asin(w/4)"];
    private static readonly string[] Centers = ["0", "0", "0", "1", "-2", "i", "1/2 - i"];
    private static readonly double[] Radii = [0, 0.5, 1, 2, 3, 4];

    private static readonly string[] Decaying =
    [
        "erfc(u)",
        "Ei(u)",
        "Ei(-u)",
        "besselk(0, u)",
        "besselk(1/3, u)",
        "besseli(1, u)",
        "besseli(a, u)",
        "airyai(u)",
        "airybi(u)",
        "gamma(u)",
        "uppergamma(1/3, u)",
        "uppergamma(a, u)",
        "hyper([1/3], [3/2], u)",
        "hyper([1/2], [5/4], -u)",
        "binomial(2u, u)",
        "gamma(u + a)/gamma(u)",
        "polygamma(1, u)",
        "(1 + 1/u)^u",
        "exp(-u)",
        "sqrt(u + 1)",
        "erfi(sqrt(u))",
        "(u + 2)/(u^2 + 1)",
    ];

    private static readonly string[] Others =
    [
        "Si(u)",
        "Ci(u)",
        "besselj(1, u)",
        "bessely(a, u)",
        "airyai(-u)",
        "airybi(-u)",
        "fresnels(sqrt(u))",
        "fresnelc(sqrt(u))",
        "harmonic(u)",
        "ln(gamma(u))",
        "polygamma(0, u)",
        "atan(u)",
        "asinh(u)",
        "ln(u + 1)",
        "cos(u)/u",
        "harmonic(u, 3)",
    ];

    private static readonly string[] Arguments = ["x", "x", "x", "(2x)", "(x + 1)", "(x/2)", "(x + 1/x)", "(x - 1/2)"];

    public static Problem Of(int seed, Random random) =>
        seed % 2 == 0 ? InAnnulus(random, isResidue: seed % 6 == 0) : Asymptotic(random);

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private static AnnulusProblem InAnnulus(Random random, bool isResidue)
    {
        var place = isResidue ? 0 : random.Next(Radii.Length - 1);
        var inner = Radii[place];
        var outer = Radii[Math.Min(place + (!isResidue && random.Next(6) == 0 ? 2 : 1), Radii.Length - 1)];
        List<(string Text, double Radius)> factors =
        [
            .. Enumerable.Range(0, 1 + random.Next(3)).Select(_ => Pick(random, Factors)),
        ];
        if (random.Next(4) == 0)
        {
            factors.Add((Pick(random, inner > 0 && random.Next(2) == 0 ? InnerBranches : OuterBranches), 0));
        }

        var center = Pick(random, Centers);
        var function = factors
            .Select(factor => factor.Text)
            .Aggregate((left, right) => random.Next(3) == 0 ? $"{left} + {right}" : $"({left}) * {right}");

        // A radius of −1 stands for a singularity at every whole distance.
        var isClear = !factors.Exists(factor =>
            factor.Radius < 0 ? Math.Floor(inner) + 1 < outer : factor.Radius > inner && factor.Radius < outer
        );
        return new(isResidue ? "residue" : "laurent", function, center, inner, outer, isClear);
    }

    private static AsymptoticProblem Asymptotic(Random random)
    {
        string Draw(string[] choices) =>
            Regex.Replace(Pick(random, choices), @"(?<![a-z])u(?![a-z])", Pick(random, Arguments));
        var function = random.Next(7) switch
        {
            0 => Draw(Decaying),
            1 => Draw(Others),
            2 => $"{Draw(Decaying)} * {Draw(Others)}",
            3 => $"{Draw(Decaying)}/({Draw(Decaying)})",
            4 => $"{Draw(Others)} - {Draw(Others)}",
            5 => $"({Draw(Decaying)})^({Pick(random, ["2", "-1", "1/2"])})",
            _ => $"ln(({Draw(Decaying)})^2)",
        };
        return new(function, 1 + random.Next(4));
    }
}
