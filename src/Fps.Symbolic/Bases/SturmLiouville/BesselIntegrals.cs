using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>
/// Fourier–Bessel coefficients by Green's identity. With B = D² + D/x − v²/x², if Bg + λg = f then x(g′X − gX′) is an
/// antiderivative of xfX. There is such a g where a power of B annihilates f, and where f solves Bessel's equation itself.
/// </summary>
internal sealed class BesselIntegrals(FourierBesselFunctions family, EigenBasis basis)
{
    private const int MaxSteps = 100;

    private readonly OpaqueSimplifier simplifier = new();
    private readonly QuasiPolynomials powers = new(basis.Field, basis.Variable, isLogarithmic: true);
    private readonly Expr root = family.BareMode(SpecialTerm.Index).Root;

    // The integrals of the parts against the general mode, and against that of the eigenvalue 0.
    private readonly List<Expr> general = [];
    private readonly List<Expr> means = [];
    private readonly Dictionary<int, Scalar> singles = [];
    private readonly List<(Expr Part, Expr Solution)> work = [];

    private ConstantField Field => basis.Field;

    private SymbolExpr X => basis.Variable;

    private Scalar Order => Field.Read(family.Order);

    private Expr Eigenvalue => (root / family.Radius).Pow(2);

    public Formula? Find()
    {
        foreach (var piece in basis.Pieces)
        {
            var terms = (piece.Function is SumExpr ? piece.Function.Children : [piece.Function]).ToLookup(term =>
                powers.Read(term) is null
            );
            if (
                !AddPowers(piece, Expr.Sum(terms[false]))
                || !terms[true].All(term => AddBessel(piece, term) || AddSonine(piece, term))
            )
            {
                return null;
            }
        }

        var kernel = new ProductOrder().Tidy(simplifier.Factor(Expr.Sum(general) / family.Norm(SpecialTerm.Index)));
        if (family.First == 0)
        {
            singles[0] = Field.Read(Expr.Sum(means) / family.Norm(0));
        }

        Scalar Value(int n) =>
            singles.GetValueOrDefault(n, 0) + (n == 0 ? 0 : Field.Read(kernel.Replace(SpecialTerm.Index, n)));
        var term = SpecialTerm.Of(Field, new HypergeometricTerm(RationalFunction.One, 1), kernel);
        var formula = Formula.Of(family.First, [term], singles.Keys, Value);
        return formula.By("Green's identity", page => Explain(page, formula));
    }

    /// <summary>g = Σ (−B)ᵏf/λᵏ⁺¹, which ends for the powers x^(2k ± v).</summary>
    private bool AddPowers(Piece piece, Expr part)
    {
        var function = powers.Read(part)!;
        var bessel = new Poly([-Order * Order, 0, 1]);
        List<Expr> solution = [];
        List<Expr> atOrigin = [];
        for (var rest = function; !rest.Terms.IsEmpty; )
        {
            if (solution.Count == MaxSteps || !rest.Terms.All(term => Terminates(term.Rate)))
            {
                return false;
            }

            var scale = Eigenvalue.Pow(-solution.Count - 1);
            solution.Add(scale * powers.Write(rest));
            atOrigin.AddRange(
                rest.Terms.Where(term => term.Rate == -Order).Select(term => scale * LimitAtOrigin(term.Amplitude))
            );
            rest = QuasiPolynomials.Times(QuasiPolynomials.Term(-2, -1), QuasiPolynomials.Apply(bessel, rest));
        }

        Add(piece, part, Expr.Sum(solution), Expr.Sum(atOrigin));
        if (family.First == 0)
        {
            var primitive = powers.Write(
                powers.Solve(Poly.X, QuasiPolynomials.Times(QuasiPolynomials.Term(Order + 2, 1), function))
            );
            means.Add(Between(piece, point => primitive.Replace(X, point), 0) / family.Radius.Pow(family.Order));
        }

        return true;
    }

    private bool Terminates(Scalar power) => ((power - Order) / 2).AsInt32 >= 0 || ((power + Order) / 2).AsInt32 >= 0;

    /// <summary>The limit of x(g′X − gX′) at 0 for g = x⁻ᵛ, or for a multiple of ln x where v = 0.</summary>
    private Expr LimitAtOrigin(Poly amplitude)
    {
        var v = family.Order;
        var leading = (root / (2 * family.Radius)).Pow(v) / Field.Write(Field.Call("gamma", Order + 1));
        return Field.Write(amplitude[1] - (2 * Order * amplitude[0])) * leading;
    }

    /// <summary>A multiple of J_v(kx) or I_v(kx), for which Bf = ∓k²f.</summary>
    private bool AddBessel(Piece piece, Expr term)
    {
        var (factor, call) = FactorOrder.Split(term, X);
        if (
            call is not CallExpr { Name: "besselj" or "besseli", Children: [var order, var argument] } bessel
            || order.DependsOn(X)
            || Field.Read(order) != Order
            || RationalReader.TryRead(Field, argument, X) is not { IsPolynomial: true, Degree: 1, Valuation: 1 } line
        )
        {
            return false;
        }

        var k = line.Numerator[1];
        var own = bessel.Name == "besselj" ? k * k : -k * k;
        if (family.IndexOf(Field, own) is int n)
        {
            singles[n] = singles.GetValueOrDefault(n, 0) + Field.Read(factor);
            return basis.Pieces.Length == 1 && bessel.Name == "besselj" && Field.IsPositive(k);
        }

        if (bessel.Name == "besselj")
        {
            basis.ExcludeEigenvalue(Field, own);
        }

        // The derivative is written with the next order alone (DLMF 10.6.2 and 10.29.2).
        var next = Expr.Call(bessel.Name, simplifier.Simplify(order + 1), argument);
        var slope = (order * call / X) - (Field.Write(own / k) * next);
        var scale = factor / (Eigenvalue - Field.Write(own));
        Add(piece, term, scale * call, 0, scale * slope);
        if (family.First == 0)
        {
            basis.Exclude(Field, [k]);
            var primitive = factor * X.Pow(order + 1) * next / Field.Write(k) / family.Radius.Pow(order);
            means.Add(Between(piece, point => primitive.Replace(X, point), 0));
        }

        return true;
    }

    /// <summary>Sonine's integral of x^v (b² − x²)^p from 0 to b (DLMF 10.22.19).</summary>
    private bool AddSonine(Piece piece, Expr term)
    {
        var factors = Summand.FactorsOf(term).ToLookup(factor => powers.Read(factor) is null);
        if (
            !piece.From.IsZero
            || factors[true].ToList() is not [PowerExpr power]
            || power.Exponent.DependsOn(X)
            || powers.Read(Expr.Product(factors[false]))!.Terms is not [{ Amplitude.Degree: 0 } monomial]
            || monomial.Rate != Order
            || RationalReader.TryRead(Field, power.Base, X)
                is not { IsPolynomial: true, Numerator: { Degree: 2 } parabola }
            || !parabola[1].IsZero
            || !parabola.Evaluate(piece.To).IsZero
            || !Field.IsPositive(parabola[0])
        )
        {
            return false;
        }

        var p = Field.Read(power.Exponent);
        var b = piece.To;
        var size =
            monomial.Amplitude[0]
            * Field.Power(parabola[0], p)
            * Field.Power(b, Order + 2)
            * Field.Call("gamma", p + 1);
        var argument = root * Field.Write(b) / family.Radius;
        general.Add(
            Field.Write(size * Field.Power(2, p))
                * family.J(power.Exponent + 1, argument)
                * argument.Pow(Field.Write(-p - 1))
        );
        var ratio = Field.Call("gamma", Order + 1) / Field.Call("gamma", Order + p + 2);
        means.Add(
            family.First == 0 ? Field.Write(size * ratio / 2) * (Field.Write(b) / family.Radius).Pow(family.Order) : 0
        );
        return true;
    }

    private void Add(Piece piece, Expr part, Expr g, Expr atOrigin, Expr? knownSlope = null)
    {
        var slope = knownSlope ?? Derivative.Of(g, X);
        Expr Antiderivative(Expr point)
        {
            var mode = family.ValuesAt(root, point);
            return point * ((slope.Replace(X, point) * mode.Value) - (g.Replace(X, point) * mode.Slope));
        }

        general.Add(Between(piece, Antiderivative, atOrigin));
        if (!part.Equals(0))
        {
            work.Add((part, g));
        }
    }

    private Expr Between(Piece piece, Func<Expr, Expr> primitive, Expr atOrigin) =>
        primitive(Field.Write(piece.To)) - (piece.From.IsZero ? atOrigin : primitive(Field.Write(piece.From)));

    private void Explain(IStepPage page, Formula formula)
    {
        Expr Shown(Expr part) =>
            new ProductOrder(X).Tidy(simplifier.Simplify(part).Replace(SpecialTerm.Index, page.Index));
        if (work.Count > 0)
        {
            var g = new DerivativeExpr("g", 0, X);
            var mode = new DerivativeExpr("X", 0, X);
            var f = new DerivativeExpr("f", 0, X);
            var left = g.Next.Next + (g.Next / X) + ((Shown(Eigenvalue) - (family.Order.Pow(2) / X.Pow(2))) * g);
            var paragraph = page.Next(
                "The function",
                RelationExpr.Equal(mode, basis.Function(page.Index)),
                "solves Bessel's equation. So if",
                RelationExpr.Equal(left, f),
                ", two integrations by parts show that",
                X * ((g.Next * mode) - (g * mode.Next)),
                "is an antiderivative of",
                X * f * mode,
                ". Here"
            );
            foreach (var (part, solution) in work)
            {
                paragraph.Show(RelationExpr.Equal(g, Shown(solution)), "for", RelationExpr.Equal(f, part));
            }
        }

        if (general.Count > 0 && !simplifier.IsZero(Expr.Sum(general)) && singles.Keys.All(n => n == 0))
        {
            var integrand = X * basis.Given * basis.Function(page.Index);
            var integral = new BinderExpr(Binder.Integral, [integrand, X, 0, family.Radius]);
            var sentence =
                work.Count > 0 ? "Put in the limits, and use the condition at the rim:" : "This is Sonine's integral:";
            page.Next(sentence).Show(RelationExpr.Equal(integral, Shown(Expr.Sum(general))));
        }

        page.Next("So the coefficients are");
        page.Show(formula);
    }
}
