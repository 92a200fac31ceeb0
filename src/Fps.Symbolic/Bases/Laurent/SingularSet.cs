using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;

namespace Fps.Bases;

/// <summary>
/// The points of the plane at which a function may be singular, read off its form. Rows of points, such as the zeros of sin(1/z),
/// are listed as far as they matter near some circles about 0.
/// </summary>
internal sealed class SingularSet
{
    private const int MaxDegree = 64;
    private const int MaxRow = 150;
    private const int Bits = 256;

    // Circles of integration are chosen in doubles.
    private const int MaxExponent = 1000;

    // So many points of a row are listed beyond the circles.
    private const int Spare = 4;

    private readonly ConstantField constants;
    private readonly SymbolExpr variable;
    private readonly IReadOnlyList<double> radii;
    private readonly List<Scalar> points = [];

    /// <exception cref="InvalidInputException">The function is built from one that is nowhere analytic.</exception>
    public SingularSet(ConstantField constants, Expr function, SymbolExpr variable, IReadOnlyList<double> radii)
    {
        this.constants = constants;
        this.variable = variable;
        this.radii = radii;
        AddSingularities(function);
        var norms = points.Distinct().ToDictionary(point => point, point => point.Approximate(Bits).Norm());
        if (norms.Any(entry => !entry.Key.IsZero && Math.Abs(entry.Value.MaxAbs.Exponent) > MaxExponent))
        {
            throw new NoResultException("A singularity lies too near to the center, or too far from it, to work with.");
        }

        var byNorm = Comparer<RealBall>.Create(
            (a, b) =>
                a.Overlaps(b) ? 0
                : (a - b).IsPositive ? 1
                : -1
        );
        Points = [.. norms.Keys.OrderBy(point => norms[point], byNorm).ThenBy(Angle)];
    }

    /// <summary>By their distance from 0, at the sample values of the parameters.</summary>
    public IReadOnlyList<Scalar> Points { get; }

    /// <summary>The points at which rows gather, each with a far member of its row. Null stands for infinity.</summary>
    public List<(Scalar? Limit, Scalar Member)> Clusters { get; } = [];

    /// <summary>A part whose zeros or singularities Fps cannot list; null if the list is complete.</summary>
    public Expr? Unlisted { get; private set; }

    /// <summary>Whether a node takes a value from one of several branches.</summary>
    public static bool IsMultivalued(Expr node, SymbolExpr variable) =>
        node switch
        {
            PowerExpr power => power.Exponent is not NumberExpr { Value.IsInteger: true }
                && power.Base.DependsOn(variable),
            CallExpr call => call.DependsOn(variable)
                && !KnownFunctions.Of(call).Singularities(call.Children).Cuts.IsEmpty,
            _ => false,
        };

    private static double Angle(Scalar point) =>
        point.ToComplex().Phase is var phase && phase < -1e-12 ? phase + Math.Tau : phase;

    private void AddSingularities(Expr function)
    {
        Budget.Check();
        if (!function.DependsOn(variable))
        {
            return;
        }

        if (RationalReader.TryRead(constants, function, variable) is { } rational)
        {
            points.AddRange(RootsOf(rational.Denominator, function));
        }
        else if (Periodic(function) is var (periodic, inner))
        {
            points.AddRange(RootsOf(inner.Denominator, function));
            AddLogarithms(periodic.Value.Denominator, periodic.Rate, inner, function);
        }
        else if (function is CallExpr call)
        {
            AddSingularities(call);
        }
        else if (function is SumExpr or ProductExpr or PowerExpr)
        {
            foreach (var child in function.Children)
            {
                AddSingularities(child);
            }

            if (function is PowerExpr { Exponent: not NumberExpr { Value: { IsInteger: true, Sign: > 0 } } } power)
            {
                AddZeros(power.Base);
            }
        }
        else if (function is PiecewiseExpr)
        {
            throw NotAnalytic(function);
        }
        else
        {
            Unlisted ??= function;
        }
    }

    private static InvalidInputException NotAnalytic(Expr part) =>
        new($"Laurent series and residues are for analytic functions of a complex variable, which {part} is not.");

    private void AddSingularities(CallExpr call)
    {
        var known = KnownFunctions.Of(call);
        var singular = known.Singularities(call.Children);
        if (singular.IsEverywhere)
        {
            throw NotAnalytic(call);
        }

        if ((known.Definition?.Invoke(call.Children) ?? SpecialSeries.InGammas(call)) is { } definition)
        {
            AddSingularities(definition);
            return;
        }

        var main = known.MainArgument.GetOffset(call.Children.Length);
        var argument = call.Children[main];
        Unlisted ??= call.Children.RemoveAt(main).Any(parameter => parameter.DependsOn(variable)) ? call : null;
        AddSingularities(argument);
        foreach (var cut in singular.Cuts)
        {
            foreach (var end in new[] { cut.From, cut.To }.OfType<Expr>())
            {
                AddZeros(argument - (cut.IsImaginary ? ConstantExpr.I * end : end));
            }
        }

        if (singular.Poles is not { } row)
        {
            return;
        }

        if (row.Step.Equals(0))
        {
            AddZeros(argument - row.First);
        }
        else if (RationalReader.TryRead(constants, argument, variable) is { } inner)
        {
            AddRow(inner, constants.Read(row.First), constants.Read(row.Step), row.RunsBothWays, call);
        }
        else
        {
            Unlisted ??= call;
        }
    }

    private void AddZeros(Expr function)
    {
        if (!function.DependsOn(variable) || function is CallExpr { Name: "exp" or "gamma" or "factorial" })
        {
            return;
        }

        if (RationalReader.TryRead(constants, function, variable) is { } rational)
        {
            points.AddRange(RootsOf(rational.Numerator, function));
        }
        else if (Periodic(function) is var (periodic, inner))
        {
            AddLogarithms(periodic.Value.Numerator, periodic.Rate, inner, function);
        }
        else if (function is ProductExpr)
        {
            foreach (var factor in function.Children)
            {
                AddZeros(factor);
            }
        }
        else if (function is PowerExpr { Exponent: NumberExpr { Value.Sign: < 0 } })
        {
            // Its zeros are singularities of its base, which are listed.
        }
        else if (function is PowerExpr or CallExpr { Name: "asin" or "atan" or "asinh" or "atanh" })
        {
            AddZeros(function.Children[0]);
        }
        else if (function is CallExpr { Name: "ln" })
        {
            AddZeros(function.Children[0] - 1);
        }
        else
        {
            Unlisted ??= function;
        }
    }

    /// <summary>The function as a rational function of exp(rate · v), for one rational function v; null if it is none.</summary>
    private (ExponentialRational Periodic, RationalFunction Inner)? Periodic(Expr function)
    {
        var t = new SymbolExpr("#");
        RationalFunction? inner = null;
        Expr InT(Expr part)
        {
            if (part is PowerExpr power && !power.Base.DependsOn(variable) && power.Exponent.DependsOn(variable))
            {
                return InT(Expr.Call("exp", power.Exponent * Expr.Call("ln", power.Base)));
            }

            if (
                part is not CallExpr { Children: [var u] }
                || RationalReader.TryRead(constants, u, variable) is not { AsConstant: null } argument
            )
            {
                return part.Map(InT);
            }

            inner ??= argument;
            return (argument.Derivative() / inner.Derivative()).AsConstant is { } slope
                ? part.With([(constants.Write(slope) * t) + constants.Write((argument - (inner * slope)).AsConstant!)])
                : part;
        }

        var changed = InT(function);
        return
            !changed.DependsOn(variable)
            && ExponentialRational.TryRead(constants, changed, t) is { Rate.IsZero: false } periodic
            ? (periodic, inner!)
            : null;
    }

    /// <summary>The points at which exp(rate · inner) is a root of a polynomial.</summary>
    private void AddLogarithms(Poly polynomial, Scalar rate, RationalFunction inner, Expr source)
    {
        var reduced = polynomial.IsZero
            ? throw new InvalidInputException($"Division by zero: {source} is 0.")
            : polynomial.TimesPower(-polynomial.Valuation);
        var stride = Math.Max(reduced.Stride, 1);
        foreach (var root in RootsOf(reduced.Deflate(stride), source))
        {
            AddRow(
                inner,
                constants.Log(root) / (rate * stride),
                2 * Exponentials.HalfTurn / (rate * stride),
                runsBothWays: true,
                source
            );
        }
    }

    /// <summary>By the maximum principle, a member that is larger than the function on a circle lies on the side of one of its poles.</summary>
    private void AddRow(RationalFunction inner, Scalar first, Scalar step, bool runsBothWays, Expr source)
    {
        const int Angles = 64;
        var top = inner.Numerator.Coefficients.Select(c => c.ToComplex()).Reverse().ToList();
        var bottom = inner.Denominator.Coefficients.Select(c => c.ToComplex()).Reverse().ToList();
        double Size(Complex w) =>
            (top.Aggregate((sum, c) => (sum * w) + c) / bottom.Aggregate((sum, c) => (sum * w) + c)).Magnitude;
        var sizes = radii.SelectMany(radius =>
            Enumerable
                .Range(0, Angles)
                .Select(k => Size(Complex.FromPolarCoordinates(radius, Math.Tau * (k + 0.5) / Angles)))
        );
        var largest = sizes.Append(Size(0)).Where(double.IsFinite).Append(0).Max();
        var reach = ((1.25 * largest) + first.ToComplex().Magnitude) / step.ToComplex().Magnitude;
        if (!(reach < MaxRow))
        {
            throw new NoResultException($"{source} has too many singularities near the region to work with.");
        }

        var last = (int)reach + Spare;
        List<Scalar> members = [];
        foreach (var k in Indices.Between(runsBothWays ? -last : 0, last + 1))
        {
            members = RootsOf((inner - (first + (step * k))).Numerator, source);
            points.AddRange(members);
        }

        foreach (var limit in RootsOf(inner.Denominator, source).Take(members.Count == 0 ? 0 : MaxDegree))
        {
            Clusters.Add((limit, members.MinBy(member => (member.ToComplex() - limit.ToComplex()).Magnitude)!));
        }

        if (inner.Degree > 0)
        {
            Clusters.Add((null, members.MaxBy(member => member.ToComplex().Magnitude)!));
        }
    }

    private List<Scalar> RootsOf(Poly polynomial, Expr source)
    {
        if (polynomial.IsZero)
        {
            throw new InvalidInputException($"The function is undefined: {source} is 0.");
        }

        List<Scalar> roots = [];
        foreach (var (factor, _) in polynomial.Degree < 1 ? [] : PolyFactoring.Factor(polynomial))
        {
            if (factor is { IsParametric: true, Degree: 3 or 6 } && factor.Stride == factor.Degree)
            {
                var power = -factor[0] / factor.Leading;
                var sign = constants.Sign(power);
                var modulus = constants.Power(sign * power, new Rational(1, factor.Degree));
                var turns = Enumerable
                    .Range(0, factor.Degree)
                    .Select(k => new Rational((2 * k) + (sign < 0 ? 1 : 0), factor.Degree));
                roots.AddRange(turns.Select(turn => modulus * constants.Exp(turn * Exponentials.HalfTurn)));
                continue;
            }

            if (
                factor.Degree > (factor.IsParametric ? 2 : MaxDegree)
                && !(factor.IsParametric && factor.Degree == 4 && factor.Stride >= 2)
            )
            {
                Unlisted ??= source;
                continue;
            }

            roots.AddRange(constants.Tower.Roots.OfIrreducible(factor));
        }

        return roots;
    }
}
