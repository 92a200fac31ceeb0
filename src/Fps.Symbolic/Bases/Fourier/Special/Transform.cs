using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Local;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// ∫ g(t) exp(λt) dt over one piece, for a rate λ of degree at most 1 in the index, and g rational, a power, a logarithm or
/// Gaussian in t itself. Terms that diverge at an end give their finite parts, whose sum is right since the whole converges.
/// </summary>
internal sealed partial class Transform(OrdinaryAlgebra algebra, Partition partition, Piece piece)
{
    private readonly ConstantField field = algebra.Field;

    /// <summary>The indices at which a rate vanishes, so that the formula fails.</summary>
    public HashSet<int> Resonances { get; } = [];

    private IEnumerable<(Scalar Point, int Sign)> Ends => [(piece.To, 1), (piece.From, -1)];

    /// <summary>The coefficients of a function on the pieces of one period.</summary>
    /// <exception cref="NoResultException">A term is of no kind that is covered.</exception>
    public static Formula Of(FourierProblem problem, IReadOnlyList<Expr> functions)
    {
        var (field, pieces) = (problem.Constants, problem.Partition.Pieces);
        var algebra = new OrdinaryAlgebra(field, problem.Variable);
        var parts = pieces
            .Zip(functions, (piece, function) =>
                (Transform: new Transform(algebra, problem.Partition, piece), Element: algebra.Read(function))
            )
            .ToList();
        ImmutableArray<SpecialTerm> Integrate(Poly index) =>
            SpecialTerm.Collect(
                parts
                    .SelectMany(part =>
                        part.Transform.Of(part.Element, index * (-Scalar.I * problem.Algebra.Frequency))
                    )
                    .Select(term => term.Times(problem.Whole.Length.Inverse()))
            );
        var upper = Integrate(Poly.X);
        ImmutableSortedSet<int> resonances = [.. parts.SelectMany(part => part.Transform.Resonances)];
        return Formula.Of(upper, Integrate(-Poly.X), resonances, n =>
            Scalar.Sum(Integrate(n).Select(term => term.At(field, 0)!))
        );
    }

    private static NoResultException Unsupported() => new("Fps has no formula for the Fourier integral of this term.");

    private static IEnumerable<SpecialTerm> Scale(IEnumerable<SpecialTerm> terms, RationalFunction factor) =>
        terms.Select(term => term.Times(factor));

    private static bool IsOscillating(Poly rate) => !rate.IsZero && rate.Coefficients.All(c => (c * Scalar.I).IsReal);

    /// <summary>A polynomial as ± one whose leading coefficient looks positive, so that equal kernels are written alike.</summary>
    private static (int Sign, Poly Value) Orient(Poly p) =>
        p.Leading.ToComplex() is var leading && leading.Real + (leading.Imaginary / 1024) < 0 ? (-1, -p) : (1, p);

    private List<SpecialTerm> Of(Element element, Poly rate) =>
        [.. element.Terms.SelectMany(term => Of(term.Monomial, term.Coefficient, rate))];

    private IEnumerable<SpecialTerm> Of(Monomial monomial, RationalFunction factor, Poly outerRate)
    {
        Budget.Check();
        var exponentials = monomial.Powers.ToLookup(power =>
            power.Function is ExponentialFunction { Argument.AsRational: { IsPolynomial: true } shape }
                ? shape.Degree
                : 0
        );
        var rate = outerRate + Scalar.Sum(exponentials[1].Select(power => power.Exponent));
        var (curvature, rest) = (Scalar.Sum(exponentials[2].Select(power => power.Exponent)), exponentials[0].ToList());
        Resonances.UnionWith(rate.Degree == 1 ? RationalRoots.Integers(rate) : []);
        return (exponentials.Any(group => group.Key > 2), curvature.IsZero, rest) switch
        {
            (false, true, []) => OfRational(factor, rate),
            (false, false, []) when factor.IsPolynomial => OfGaussian(factor.Numerator, curvature, rate),
            (false, true, [(AppliedFunction function, { IsOne: true })]) when factor.IsPolynomial => ByParts(
                factor.Numerator,
                function,
                rate
            ),
            (false, true, _)
                when rest.TrueForAll(power => power.Function is PowerFunction { Argument.AsRational: not null }) =>
                OfRadicals(factor, rest, rate),
            _ => throw Unsupported(),
        };
    }

    /// <summary>factor(n) · exp(λ · point) · kernel.</summary>
    private SpecialTerm Wave(Poly rate, Scalar point, RationalFunction factor, Expr? kernel = null) =>
        SpecialTerm.Of(
            field,
            new HypergeometricTerm(factor * field.Exp(rate[0] * point), field.Exp(rate[1] * point)),
            kernel ?? 1
        );

    private Expr Write(Poly argument) => field.Writer.Write(argument, SpecialTerm.Index);

    /// <summary>An antiderivative of p(t) exp(λt) is exp(λt) times the sum of these weights in n times polynomials in t.</summary>
    private static List<(RationalFunction Weight, Poly Part)> Antiderivative(Poly p, Poly rate)
    {
        if (rate.IsZero)
        {
            return [(1, Poly.Tabulate(p.Degree + 1, k => k == 0 ? 0 : p[k - 1] / k))];
        }

        var (parts, inverse) = (new List<(RationalFunction, Poly)>(), RationalFunction.Of(1, rate));
        for (var weight = inverse; !p.IsZero; (p, weight) = (p.Derivative(), -weight * inverse))
        {
            parts.Add((weight, p));
        }

        return parts;
    }

    /// <summary>Nana Chiadjeu's Algorithm 1.1: the function is traded for its derivative.</summary>
    private IEnumerable<SpecialTerm> ByParts(Poly factor, AppliedFunction function, Poly rate) =>
        function
            .Derivative!.Monomials.SelectMany(monomial => monomial.Powers)
            .Any(power => power.Function is AppliedFunction)
            ? throw Unsupported()
            : Antiderivative(factor, rate)
                .SelectMany(part =>
                    Ends.Select(end =>
                            Wave(
                                rate,
                                end.Point,
                                part.Weight
                                    * (end.Sign * part.Part.Evaluate(end.Point) * FinitePart(function.Source, end))
                            )
                        )
                        .Concat(Scale(Of(function.Derivative * (RationalFunction)part.Part, rate), -part.Weight))
                );

    private Scalar FinitePart(Expr function, (Scalar Point, int Sign) end) =>
        partition.Limit(piece with { Function = function }, -end.Sign)
        ?? (
            function is CallExpr { Name: "ln", Children: [var argument] }
            && Growth.SeriesOf(field, argument, algebra.Variable, end.Point, -end.Sign) is { Length: > 0 } series
                ? new SeriesExpander(field, algebra.Variable, series, series.Length).Log(
                    series.TimesPower(-series.Valuation)
                )[0]
                : field.Read(function.Replace(algebra.Variable, field.Write(end.Point)))
        );

    private List<SpecialTerm> OfRational(RationalFunction function, Poly rate)
    {
        var terms = Antiderivative(function.Numerator / function.Denominator, rate)
            .SelectMany(part =>
                Ends.Select(end => Wave(rate, end.Point, part.Weight * (end.Sign * part.Part.Evaluate(end.Point))))
            )
            .ToList();
        foreach (var (root, multiplicity) in field.Tower.Roots.Of(function.Denominator))
        {
            var (principal, weight) = (
                TruncatedSeries.PrincipalPart(function.Numerator, function.Denominator, root, multiplicity),
                Poly.Zero
            );
            for (var k = multiplicity - 1; k >= 1; k--)
            {
                weight = (weight + principal[-k - 1]) * (Scalar.One / k);
                terms.AddRange(
                    Ends.Select(end =>
                        Wave(
                            rate,
                            end.Point,
                            weight
                                * -end.Sign
                                * (
                                    end.Point == root
                                        ? rate.Pow(k) * ((Scalar)Integers.Factorial(k)).Inverse()
                                        : (end.Point - root).Pow(-k)
                                )
                        )
                    )
                );
                weight *= rate;
            }

            terms.AddRange(
                Ends.SelectMany(end => Scale(OfPole(root, end.Point - root, rate), (weight + principal[-1]) * end.Sign))
            );
        }

        return terms;
    }

    /// <summary>An antiderivative of exp(λt)/(t − ρ) at t = ρ + s. A path parallel to the real axis crosses no cut of it.</summary>
    private IEnumerable<SpecialTerm> OfPole(Scalar root, Scalar s, Poly rate)
    {
        var side = s.IsReal && !s.IsZero ? field.Sign(s) : 1;
        if (!IsOscillating(rate))
        {
            var series = Expr.Call("hyper", new ListExpr([1, 1]), new ListExpr([2, 2]), Write(rate * s));
            return s.IsZero ? [] : [Wave(rate, root, field.Log(side * s)), Wave(rate, root, rate * s, series)];
        }

        var (sign, frequency) = Orient(rate * -Scalar.I);
        if (s.IsZero)
        {
            return [Wave(rate, root, 1, ConstantExpr.EulerGamma + Expr.Call("ln", Write(frequency)))];
        }

        // Ci(w) = Ci(−w) ± iπ brings w to the right half-plane, where it cancels against its mirror image.
        var turn =
            frequency.IsMonomial && !s.IsReal && s.Parts() is var (re, im) && field.TrySign(re) < 0
                ? field.TrySign(im * frequency.Leading) ?? 0
                : 0;
        side = turn == 0 ? side : -1;
        var argument = Write(frequency * (side * s));
        return
        [
            Wave(rate, root, 1, Expr.Call("Ci", argument)),
            Wave(rate, root, sign * side * Scalar.I, Expr.Call("Si", argument)),
            Wave(rate, root, turn * Exponentials.HalfTurn),
        ];
    }

    /// <summary>Completes the square; each further power of t follows from the two before it by parts.</summary>
    private List<SpecialTerm> OfGaussian(Poly factor, Scalar curvature, Poly rate)
    {
        var (inverse, pi) = ((2 * curvature).Inverse(), Scalar.Pi);
        var envelope = Expr.Call("exp", Write(rate * rate * (-inverse / 2)));
        SpecialTerm Odd(string name, Poly argument, Scalar weight) =>
            Wave(0, 0, Orient(argument).Sign * weight, envelope * Expr.Call(name, Write(Orient(argument).Value)));
        IEnumerable<SpecialTerm> Primitive(Poly u)
        {
            if (field.TrySign(curvature / Scalar.I) is int turn && (rate.IsZero || IsOscillating(rate)))
            {
                var scale = field.Power(2 * turn * curvature / (Scalar.I * pi), Rational.Half);
                return
                [
                    Odd("fresnelc", u * scale, scale.Inverse()),
                    Odd("fresnels", u * scale, turn * Scalar.I / scale),
                ];
            }

            var root = field.Tower.Radicals.AnySquareRoot(-curvature);
            return [Odd("erf", u * root, field.Power(pi, Rational.Half) / (2 * root))];
        }

        var (earlier, current) = (
            ImmutableArray<SpecialTerm>.Empty,
            SpecialTerm.Collect(Ends.SelectMany(end => Scale(Primitive((rate * inverse) + end.Point), end.Sign)))
        );
        var terms = new List<SpecialTerm>();
        for (var k = 0; k <= factor.Degree; k++)
        {
            terms.AddRange(Scale(current, factor[k]));
            var boundary = Ends.Select(end =>
                Wave(rate, end.Point, end.Sign * end.Point.Pow(k) * field.Exp(curvature * end.Point * end.Point))
            );
            (earlier, current) = (
                current,
                SpecialTerm.Collect(Scale([.. boundary, .. Scale(earlier, -k), .. Scale(current, -rate)], inverse))
            );
        }

        return terms;
    }
}
