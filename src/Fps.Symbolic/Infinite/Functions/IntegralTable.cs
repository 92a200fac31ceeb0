using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Recurrences;

namespace Fps.Infinite;

/// <summary>
/// The familiar functions that an integrand calls for, each with its derivative. All vanish at 0, and their principal branches are
/// analytic in the disc that reaches to the nearest singularity.
/// </summary>
internal sealed class IntegralTable(ConstantField field, SymbolExpr x)
{
    private readonly OrderedDictionary<Expr, NamedIntegral> integrals = [];

    // A root that an earlier integrand held lives on inside its integrals.
    private readonly List<Hyperexponential> squareRoots = [];

    private static RationalFunction Reciprocal => RationalFunction.Power(-1);

    /// <summary>All that are known once those for an integrand have joined, in the order of their ranks.</summary>
    public List<NamedIntegral> For(Liouvillian integrand, int weight)
    {
        List<Poly> poles = [];
        var fronts = integrand.Terms.Select(term => term.Front).ToList();
        foreach (var front in fronts)
        {
            var factors = PolyFactoring.Factor(front.Factor.Denominator).Select(part => part.Factor);
            poles.AddRange(factors.Where(pole => !pole[0].IsZero).Select(pole => pole * pole[0].Inverse()));
            if (front is { Powers.IsEmpty: true, Exponent: { IsPolynomial: true, Numerator.IsMonomial: true } })
            {
                OfExponential(
                    front.Exponent.Numerator,
                    isPaired: fronts.Exists(other => other.Exponent.Equals(-front.Exponent))
                );
            }
            else if (
                front.Exponent.IsZero
                && !front.Powers.IsEmpty
                && front.Powers.All(power => power.Exponent == -Rational.Half)
            )
            {
                squareRoots.Add(front with { Factor = 1 });
            }
        }

        squareRoots.ForEach(inverse => OfSquareRoot(inverse, weight));

        // The logarithms that are already there have poles too.
        var logarithms = integrals.Keys.OfType<CallExpr>().Where(call => call.Name == "ln").ToList();
        poles.AddRange(logarithms.Select(call => TermShape.Polynomial(field, call.Children[0], x)).OfType<Poly>());
        poles = [.. poles.Distinct()];
        poles.ForEach(OfPole);
        var lines = poles.FindAll(pole => pole.Degree == 1);
        lines.ForEach(line => Polylogarithms(line, weight));
        if (weight >= 2 && lines is [var first, var second])
        {
            // 1 − u is the quotient of the two lines.
            var u = RationalFunction.Of(second - first, second);
            var logarithm = Liouvillian.Of(Logarithm(first)) - Liouvillian.Of(Logarithm(second));
            Add(Polylog(2, u), logarithm.Times(-u.Derivative() / u));
        }

        return [.. integrals.Values];
    }

    private NamedIntegral Add(Expr function, Liouvillian derivative)
    {
        if (!integrals.TryGetValue(function, out var integral))
        {
            integrals[function] = integral = new(integrals.Count, function, derivative);
        }

        return integral;
    }

    private Expr Write(Poly polynomial) => Hyperexponential.Ascending(field, polynomial, x);

    private Expr Multiple(Scalar scale) => QuotientLayout.DivisorsLast(field.Write(scale) * x);

    private Expr Polylog(int order, RationalFunction u) => Expr.Call("polylog", order, field.Writer.Write(u, x));

    private NamedIntegral Logarithm(Poly pole) =>
        Add(Expr.Log(Write(pole)), Liouvillian.Of(RationalFunction.Of(pole.Derivative(), pole)));

    private void OfPole(Poly pole)
    {
        Logarithm(pole);
        if (pole.Degree == 2 && field.WeakSign(pole.QuadraticDiscriminant) is int sign and not 0)
        {
            var root = field.Power(sign * pole.QuadraticDiscriminant, Rational.Half);
            var argument = field.Writer.Write(RationalFunction.Of(Poly.X * root, new Poly([2, pole[1]])), x);
            Add(Expr.Call(sign < 0 ? "atan" : "atanh", argument), Liouvillian.Of(RationalFunction.Of(root / 2, pole)));
        }
    }

    private void Polylogarithms(Poly line, int weight)
    {
        RationalFunction u = 1 - line;
        var logarithm = Liouvillian.Of(Logarithm(line));
        var lower = logarithm.Times(-1);
        for (var order = 2; order <= weight; order++)
        {
            lower = Liouvillian.Of(Add(Polylog(order, u), lower.Times(Reciprocal)));
            if (order == 2 && weight > 2)
            {
                // Landen's identity gives the dilogarithm at u/(u − 1).
                var image = u / (u - 1);
                var landen = lower + (logarithm * logarithm).Times((Scalar)Rational.Half);
                Add(Polylog(3, image), landen.Times(-image.Derivative() / image));
            }
        }
    }

    /// <summary>For 1/√q, where q has the degree 1 or 2.</summary>
    private void OfSquareRoot(Hyperexponential inverse, int weight)
    {
        var q = Poly.Product(inverse.Powers.Select(power => power.Base));
        if (q.Degree > 2)
        {
            return;
        }

        var (b, c) = (q[1], q[2]);
        var root = Write(q).Sqrt();
        if (field.WeakSign(c) is int sign and not 0 && (b.IsZero || sign > 0))
        {
            var scale = field.Power(sign * c, Rational.Half);
            var function = b.IsZero
                ? Expr.Call(sign < 0 ? "asin" : "asinh", Multiple(scale))
                : Expr.Log((Write(q.Derivative()) + (field.Write(2 * scale) * root)) / field.Write(b + (2 * scale)));
            Add(function, Liouvillian.Of(inverse).Times(scale));
        }

        var slope = (Liouvillian.Of(1) - Liouvillian.Of(inverse)).Times(Reciprocal);
        if (!b.IsZero && !c.IsZero)
        {
            Add(Expr.Log((Write(new Poly([1, b / 2])) + root) / 2), slope);
            return;
        }

        var logarithm = Add(Expr.Log((1 + root) / 2), slope.Times((Scalar)new Rational(q.Degree, 2)));
        if (weight >= 2)
        {
            // (1 − √q)/2 times (1 + √q)/2 is a multiple of a power of x.
            var rate = Liouvillian.Of(Reciprocal * q.Degree) - logarithm.Derivative;
            Add(Expr.Call("polylog", 2, (1 - root) / 2), (Liouvillian.Of(logarithm) * rate).Times(-1));

            // For the quotient u of those two, 1 − u is 2√q/(1 + √q).
            var logarithms = inverse.Powers.Select(power => Liouvillian.Of(Logarithm(power.Base)));
            var complement =
                logarithms.Aggregate((sum, part) => sum + part).Times((Scalar)Rational.Half)
                - Liouvillian.Of(logarithm);
            Add(Expr.Call("polylog", 2, (1 - root) / (1 + root)), complement * (logarithm.Derivative - rate));
        }
    }

    /// <summary>For exp(cx) and exp(cx²), with c on an axis.</summary>
    private void OfExponential(Poly exponent, bool isPaired)
    {
        var isReal = exponent.Leading.IsReal;
        var unit = isReal ? Scalar.One : Scalar.I;
        if (exponent.Degree > 2 || field.WeakSign(exponent.Leading / unit) is not (int sign and not 0))
        {
            return;
        }

        var size = sign * exponent.Leading / unit;
        var own = Liouvillian.Of(new Hyperexponential(1, [], exponent));
        var mirror = Liouvillian.Of(new Hyperexponential(1, [], -exponent));
        var even = (own + mirror).Times((Scalar)Rational.Half);
        var odd = (own - mirror).Times(sign / (2 * unit));
        if (exponent.Degree == 2 && isReal)
        {
            var scale = field.Power(size, Rational.Half);
            Add(
                Expr.Call(sign < 0 ? "erf" : "erfi", Multiple(scale)),
                own.Times(2 * scale / field.Power(Scalar.Pi, Rational.Half))
            );
        }
        else if (exponent.Degree == 2)
        {
            var scale = field.Power(2 * size / Scalar.Pi, Rational.Half);
            Add(Expr.Call("fresnelc", Multiple(scale)), even.Times(scale));
            Add(Expr.Call("fresnels", Multiple(scale)), odd.Times(scale));
        }
        else if (isPaired || !isReal)
        {
            var argument = Multiple(size);
            Add(Expr.Call(isReal ? "Shi" : "Si", argument), odd.Times(Reciprocal));
            Add(
                Expr.Call(isReal ? "Chi" : "Ci", argument) - Expr.Log(argument) - ConstantExpr.EulerGamma,
                (even - Liouvillian.Of(1)).Times(Reciprocal)
            );
        }
        else
        {
            var argument = Multiple(exponent.Leading);
            Add(
                Expr.Call("Ei", argument) - Expr.Log(Expr.Abs(argument)) - ConstantExpr.EulerGamma,
                (own - Liouvillian.Of(1)).Times(Reciprocal)
            );
        }
    }
}
