using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Asymptotics;

/// <summary>The growth of a sum of hypergeometric terms, by Stirling's series for each Gamma factor.</summary>
internal sealed class ClosedFormGrowth(ConstantField field, IReadOnlyList<HypergeometricTerm> terms)
{
    private const int MaxModulus = 720;

    public static GrowthFinding? Of(GrowthSubject subject)
    {
        if (subject.FindClosedForm() is not { } formula)
        {
            return null;
        }

        var growth = new ClosedFormGrowth(subject.Field, formula.Terms);
        var modulus = formula.Terms.Aggregate(System.Numerics.BigInteger.One, (lcm, term) =>
            Integers.Lcm(lcm, term.Modulus)
        );
        var regular = formula.Exceptions.Append(formula.Start).Append(0).Max() + 1;
        void Tell(IStepPage page)
        {
            var writer = new ClosedFormWriter(subject.Field);
            var written = writer.WriteTerms(formula.Terms, subject.Index, regular);
            writer.Show(
                page.Next("At all large indices the sequence has the closed form"),
                RelationExpr.Equal(subject.Term, written)
            );
            if (formula.Terms.Any(term => !term.Products.IsEmpty))
            {
                var n = subject.Index;
                var a = SymbolExpr.Fresh([n, .. subject.Field.Parameters], "a", "b", "s");
                var series = 1 + (a * (a - 1) / (2 * n)) + LargeArguments.Bound(n.Pow(-2));
                page.Next("Stirling's series turns each Gamma factor into a factorial, a power and a series:")
                    .Show(
                        RelationExpr.Equal(Expr.Call("gamma", n + a), Expr.Call("factorial", n) * n.Pow(a - 1) * series)
                    );
            }
        }

        return modulus > MaxModulus
            ? null
            : new(depth => growth.Expand((int)modulus, depth), new("Stirling's series", Tell))
            {
                Enclose = growth.Enclose,
                Regular = regular,
            };
    }

    /// <summary>The first term of one hypergeometric term of modulus 1.</summary>
    public static GrowthTerm LeadOf(ConstantField field, HypergeometricTerm term) =>
        new ClosedFormGrowth(field, []).Expand(term, 1).Terms[0];

    private List<GrowthClass> Expand(int modulus, int depth)
    {
        var parts = terms.SelectMany(term => Expand(term, depth).Refine(modulus)).ToLookup(part => part.Residue);
        return
        [
            .. Enumerable
                .Range(0, modulus)
                .Select(residue => new GrowthClass(
                    modulus,
                    residue,
                    GrowthTerm.Collect(parts[residue].SelectMany(part => part.Terms))
                )),
        ];
    }

    private GrowthClass Expand(HypergeometricTerm term, int depth)
    {
        var rate = new GrowthRate(term.Products.Sum(part => part.Factor.Degree * part.Exponent), term.Base);
        var isFactorial = term.Modulus == 1 && term.Products.All(part => part.Factor.Equals(Poly.X + 1));
        if (term.Products.IsEmpty || isFactorial)
        {
            var inIndex = term.Multiplier.ScaleArgument(new Rational(1, term.Modulus)).Shift(-term.Residue);
            var isFinite = inIndex.Denominator.IsMonomial;
            var count = isFinite ? inIndex.Numerator.Degree + 1 : depth;
            var plain = Terms(rate, 0, TruncatedSeries.Of(inIndex.Reciprocate(), 0, count), 1);
            return new(term.Modulus, term.Residue, isFinite ? plain[..^1] : plain);
        }

        // A product over the roots −a of its factor is ∏ Γ(k + a)/Γ(a), and sums over those roots are traces.
        Scalar Trace(Poly value) =>
            Scalar.Sum(term.Products.Select(part => part.Exponent * part.Factor.ScaleArgument(-1).Trace(value)));
        var stirling = Enumerable.Range(1, depth).Select(GammaSeries.Stirling).Select(p => Trace(p - p.Evaluate(1)));
        var series =
            new TruncatedSeries(1, stirling).UnitExp(depth)
            * TruncatedSeries.Of(term.Multiplier.Reciprocate(), 0, depth);
        var inCounter = Terms(rate, Trace(Poly.X - 1), series, Gammas(term).Inverse());
        return new Reindexing(field, term.Modulus, term.Residue, depth).Of(inCounter);
    }

    /// <summary>The terms of a series in 1/n, and last its remainder.</summary>
    private static List<GrowthTerm> Terms(GrowthRate rate, Scalar power, TruncatedSeries series, Scalar constant) =>
        [
            .. Enumerable
                .Range(series.Valuation, series.Length)
                .Select(j => new GrowthTerm(rate, power - j, 0, series[j] * constant)),
            GrowthTerm.Remainder(rate, power - series.Precision),
        ];

    /// <summary>∏ Γ(a) over the factors, with Gauss's multiplication formula where all fractions of a denominator occur.</summary>
    private Scalar Gammas(HypergeometricTerm term)
    {
        Dictionary<Rational, int> fractions = [];
        var product = Scalar.One;
        foreach (var (factor, exponent) in term.Products)
        {
            if (factor.Degree == 1 && factor[0].AsRational is { } fraction)
            {
                fractions[fraction] = exponent;
            }
            else
            {
                product *= GammasAtRoots(factor).Pow(exponent);
            }
        }

        for (
            var d = Math.Min((int)fractions.Keys.Select(a => (double)a.Denominator).Append(1).Max(), MaxModulus);
            d > 1;
            d--
        )
        {
            var all = Enumerable.Range(1, d - 1).Select(j => new Rational(j, d)).ToList();
            var times = fractions.GetValueOrDefault(all[0]);
            if (times != 0 && all.TrueForAll(a => a.Denominator < d || fractions.GetValueOrDefault(a) == times))
            {
                all.ForEach(a => fractions[a] = fractions.GetValueOrDefault(a) - times);
                product *= field.Power((2 * Scalar.Pi).Pow(d - 1) / d, new Rational(times, 2));
            }
        }

        return product
            * Scalar.Product(fractions.Where(a => a.Value != 0).Select(a => field.Call("gamma", a.Key).Pow(a.Value)));
    }

    private Scalar GammasAtRoots(Poly factor)
    {
        var roots = field.Tower.Roots.OfIrreducible(factor);
        if (factor.Degree == 2 && factor[1].AsInt32 is 1 or 2)
        {
            // The reflection formula, for Γ(a) Γ(1 − a) or Γ(a) Γ(2 − a).
            var a = -roots[0];
            return (factor[1].IsOne ? 1 : 1 - a) * Scalar.Pi / field.Call("sin", Scalar.Pi * a);
        }

        return Scalar.Product(roots.Select(root => field.Call("gamma", -root)));
    }

    /// <summary>One term, with each product multiplied out in balls.</summary>
    private ComplexBall Enclose(int n, int bits) =>
        BallEvaluator.ToAccuracy(
            precision => terms.Aggregate(default(ComplexBall), (sum, term) => sum + Enclose(term, n, precision)),
            bits,
            patience: 4 * bits
        );

    private static ComplexBall Enclose(HypergeometricTerm term, int n, int precision)
    {
        if ((n - term.Residue) % term.Modulus != 0)
        {
            return 0;
        }

        var k = (n - term.Residue) / term.Modulus;
        ComplexBall At(Poly p) => PolynomialRoots.Evaluate(p.Enclose(precision), ComplexBall.From(k, precision));
        var value =
            At(term.Multiplier.Numerator) / At(term.Multiplier.Denominator) * term.Base.Evaluate(precision).Pow(k);
        foreach (var (factor, exponent) in term.Products)
        {
            var coefficients = factor.Enclose(precision);
            var product = ComplexBall.From(1, precision);
            for (var j = 0; j < k; j++)
            {
                Budget.Check();
                product *= FarTerms.Horner(coefficients, j);
            }

            value *= product.Pow(exponent);
        }

        return value;
    }
}
