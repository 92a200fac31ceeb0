using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Operators;

namespace Fps.Applications;

/// <summary>
/// Names solutions of a homogeneous equation at a regular point. Functions that solve the equation are expanded and fitted to each series, as far as the
/// last coefficient that the equation leaves free. A series whose recurrence has two terms is a hypergeometric function.
/// </summary>
internal sealed class KnownSolutions(LocalEquation equation, IReadOnlyList<SeriesSolution> homogeneous)
{
    private const int SpareTerms = 2;
    private const int MaxOrder = 6;
    private const int MaxParameters = 2;
    private const int MaxSpread = 24;
    private const double MaxLength = 90;

    // The names of the classical polynomials, by the function that writes them.
    private static readonly string[] Families = ["legendrep", "chebyshevt", "chebyshevu", "hermiteh", "laguerrel"];

    private ConstantField Field => equation.Field;

    private EquationPoint At => equation.At;

    private SymbolExpr X => At.Variable;

    /// <summary>Gives each solution its closed form, if Fps finds one.</summary>
    public void Name()
    {
        Budget.Stage = "naming the solutions";
        foreach (var polynomial in homogeneous.Where(solution => solution.IsPolynomial))
        {
            polynomial.ClosedForm = NoResultException.Attempt(() => Classical(polynomial));
        }

        var open = homogeneous.Where(solution => !solution.IsFinite && !solution.IsFormal).ToList();
        if (open.Count > 0 && !equation.Operator.IsIrregular)
        {
            NoResultException.Attempt(() => Fit(open));
        }

        foreach (var solution in open)
        {
            if (NoResultException.Attempt(() => RatioOf(solution)) is not { } ratio)
            {
                continue;
            }

            Expr[] elementary = [.. new[] { Wave(ratio), solution.ClosedForm }.OfType<Expr>()];
            solution.ClosedForm =
                elementary.Length > 0
                    ? ConstantWriter.Shortest(elementary)
                    : NoResultException.Attempt(() => Hypergeometric(ratio));
        }
    }

    private Expr? Classical(SeriesSolution solution)
    {
        var formal = solution.Main.Formal;
        var powers = solution
            .Main.Rows[0]
            .Formula!.Exceptions.Select(n => At.Direction * (formal.Exponent + n).AsInt32!.Value)
            .ToList();
        if (powers.Count < 2 || powers.Max() > MaxSpread)
        {
            return null;
        }

        var own = RationalReader.TryRead(Field, solution.Sum!, X)!.Numerator;
        foreach (var family in Families)
        {
            var call = family == "laguerrel" ? Expr.Call(family, own.Degree, 0, X) : Expr.Call(family, own.Degree, X);
            var expansion = new LocalExpansion(Field, call, X);
            var known = Poly.Tabulate(own.Degree, k => expansion[k]);
            if (own.Degree > 1 && own.Monic().Equals(known.Monic()))
            {
                return QuotientLayout.DivisorsLast(Field.Write(own.Leading / known.Leading) * call);
            }
        }

        return null;
    }

    /// <summary>Returns the solutions, some of which now have a closed form.</summary>
    private List<SeriesSolution> Fit(List<SeriesSolution> solutions)
    {
        var heights = ExponentRoots
            .Of(Field.Tower, equation.Operator.Indicial)
            .Select(zero => FunctionValues.RationalPart(zero.Root / equation.Operator.Ramification))
            .ToList();
        if (
            equation.Order > MaxOrder
            || Field.Parameters.Count() > MaxParameters
            || heights.Max() - heights.Min() > MaxSpread
        )
        {
            return solutions;
        }

        if (ExactEquation.Of(Field, equation.Posed with { RightSide = 0 }) is not { } exact)
        {
            return solutions;
        }

        var height = heights.Max() + SpareTerms;
        List<ClosedSolution> functions = [];
        List<LocalTerms> columns = [];
        var special = Airy()
            .Concat(Cylinders(solutions))
            .Select(function => new ClosedSolution([(1, function)], "a table"));
        foreach (var function in Elementary(exact).Concat(special))
        {
            var written = ClosedSolution.Write(exact, [(function, 1)]);
            var terms = written.Equals(0) ? null : NoResultException.Attempt(() => LocalTerms.Of(At, written, height));
            if (terms is not null && IsIndependent([.. columns, terms]))
            {
                functions.Add(function);
                columns.Add(terms);
            }

            if (columns.Count == equation.Order)
            {
                break;
            }
        }

        foreach (var solution in columns.Count == 0 ? [] : solutions)
        {
            var target = solution.TermsTo(height);
            var monomials = LocalTerms.Ordered([target, .. columns]);
            var rows = monomials.Select(monomial => columns.Select(column => column[monomial]));
            if (LinearSystem.Solve(rows, monomials.Select(monomial => target[monomial]), columns.Count) is { } weights)
            {
                var closed = Combination(exact, functions, weights);
                solution.ClosedForm = ConstantWriter.Length(closed) <= MaxLength ? closed : null;
            }
        }

        return solutions;
    }

    private static bool IsIndependent(List<LocalTerms> columns)
    {
        var rows = LocalTerms.Ordered(columns).Select(monomial => columns.Select(column => column[monomial]));
        return LinearSystem.NullSpace(rows, columns.Count).Count == 0;
    }

    /// <summary>A pair (e^u ± e^(−u)) w is written with cosh or sinh.</summary>
    private Expr Combination(ExactEquation exact, List<ClosedSolution> functions, Scalar[] weights)
    {
        var used = functions
            .Select(function => ClosedSolution.Write(exact, [(function, 1)]))
            .Zip(weights)
            .Where(pair => !pair.Second.IsZero)
            .ToList();
        if (
            used is [(CallExpr { Name: "exp" } first, var a), (CallExpr { Name: "exp" } second, var b)]
            && RationalReader.TryRead(Field, first.Children[0] + second.Children[0], X) is { IsZero: true }
            && (a == b || a == -b)
        )
        {
            var (argument, weight) = Presentation.Signs.IsNegative(first.Children[0])
                ? (second.Children[0], b)
                : (first.Children[0], a);
            return QuotientLayout.DivisorsLast(Field.Write(2 * weight) * Expr.Call(a == b ? "cosh" : "sinh", argument));
        }

        var common = used[0].Second;
        var gathered = ClosedSolution.Write(exact, functions.Zip(weights));
        var factored =
            Field.Write(common) * ClosedSolution.Write(exact, functions.Zip(weights.Select(weight => weight / common)));
        return common.IsRational || common.IsParametric ? gathered : ConstantWriter.Shortest(gathered, factored);
    }

    private List<ClosedSolution> Elementary(ExactEquation exact)
    {
        // Roots and logarithms are to be real just beside the point.
        const int Near = 1021;
        var beside =
            At.Infinity == 0
                ? At.Centre + (equation.Kind == EquationPointKind.Ordinary ? 0 : new Rational(1, Near))
                : At.Infinity * Near;
        var inZ = exact.Operator.Substitute(a => a, OreAlgebra.Derivation.Term(exact.Slope, 1)).Primitive();
        return NoResultException.Attempt(() => new ClosedSolutions(exact, inZ, beside).Find([]).ToList()) ?? [];
    }

    /// <summary>For y″ = κ³ s y.</summary>
    private IEnumerable<Expr> Airy()
    {
        var local = equation.Operator;
        if (
            equation is not { Order: 2, Kind: EquationPointKind.Ordinary, At.Infinity: 0 }
            || local.Span != 3
            || local.Stride != 3
            || local[3].Degree != 0
        )
        {
            return [];
        }

        var cube = -local[3][0] / local.Indicial.Leading;
        if (Field.WeakSign(cube) is not int sign)
        {
            return [];
        }

        var argument = At.Term(sign * Field.Power(sign * cube, Scalar.One / 3), 1);
        return [Expr.Call("airyai", argument), Expr.Call("airybi", argument)];
    }

    /// <summary>Both Bessel functions of a whole order, for a solution with a logarithm.</summary>
    private IEnumerable<Expr> Cylinders(List<SeriesSolution> solutions)
    {
        if (
            equation.Order != 2
            || solutions.Count != 2
            || solutions[1].Main.Formal.Logarithms == 0
            || !(equation.Operator.Span is int span && equation.Operator[span].Degree == 0)
        )
        {
            return [];
        }

        if (RatioOf(solutions[0]) is not { } ratio || Bessel(ratio) is not { } bessel)
        {
            return [];
        }

        var names = bessel.IsModified ? new[] { "besseli", "besselk" } : ["besselj", "bessely"];
        return names.Select(name => bessel.Power * Expr.Call(name, Field.Write(bessel.Order), bessel.Argument));
    }

    /// <summary>Null unless the solution is s^Exponent Σ Π (upper)_k/(k! Π (lower)_k) (Factor s^Stride)^k.</summary>
    private TermRatio? RatioOf(SeriesSolution solution)
    {
        var formal = solution.Main.Formal;
        var local = formal.Operator;
        if (
            solution.Parts is not [(_, ComplexPart.Whole)]
            || !formal.Growth.IsZero
            || formal.Logarithms > 0
            || !(local.Span > 0)
            || local.Shifts.Count() != 2
        )
        {
            return null;
        }

        var stride = local.Span.Value;
        var first = formal.Series.Exponent + formal.First;
        var top = local[stride].Shift(first).ScaleArgument(stride);
        var bottom = local.Indicial.Shift(first + stride).ScaleArgument(stride);
        var hasOneStart =
            formal.Series[formal.First].IsOne
            && formal.Resonances.All(root => root.Index == formal.First || formal.Series[root.Index].IsZero);
        if (!hasOneStart || RationalRoots.Integers(bottom).Any(k => k >= 0))
        {
            return null;
        }

        if (!formal.Series.IsHomogeneous || first.Generators.Any(generator => generator.Degree > 2))
        {
            return null;
        }

        var common = Poly.Gcd(top, bottom / (Poly.X + 1));
        if (
            ParametersOf(top / common) is not { } upper
            || ParametersOf(bottom / (Poly.X + 1) / common) is not { } lower
        )
        {
            return null;
        }

        var q = formal.Ramification;
        return new(first / q, upper, lower, -top.Leading / bottom.Leading, new Rational(stride, q));
    }

    private List<Scalar>? ParametersOf(Poly polynomial)
    {
        var isExplicit =
            polynomial.Degree == 0 || PolyFactoring.Factor(polynomial).All(part => part.Factor.Degree <= 2);
        var roots = polynomial.Degree == 0 || !isExplicit ? [] : Field.Tower.Roots.Of(polynomial);
        return isExplicit ? [.. roots.SelectMany(zero => Enumerable.Repeat(-zero.Root, zero.Multiplicity))] : null;
    }

    /// <summary>₀F₁(; ν + 1; ∓z²/4) = Γ(ν + 1) (z/2)^(−ν) J_ν(z), or with I_ν (DLMF 10.16.9, 10.39.9).</summary>
    private BesselForm? Bessel(TermRatio ratio)
    {
        if (
            ratio is not { Upper: [], Lower: [var lower] }
            || Field.WeakSign(ratio.Factor) is not int sign
            || !Field.IsPositive(sign * ratio.Factor)
        )
        {
            return null;
        }

        var order = lower - 1;
        var half = Field.Power(sign * ratio.Factor, Scalar.One / 2);
        var scale = half.IsRational
            ? Field.Write(half.Inverse()).Pow(Field.Write(order))
            : Field.Write(sign / ratio.Factor).Pow(Field.Write(order / 2));
        var constant = order.AsInt32 is int whole
            ? Field.Write(Field.Call("gamma", lower) * half.Pow(-whole))
            : scale * Expr.Call("gamma", Field.Write(lower));
        var power = At.Power(ratio.Exponent - (order * ratio.Stride / 2));
        return new(sign > 0, order, At.Term(2 * half, ratio.Stride / 2), power, constant);
    }

    /// <summary>The Bessel functions of the orders ±1/2, as sin z/z and cos z. They are even in z, so either root of z² serves.</summary>
    private Expr? Wave(TermRatio ratio)
    {
        if (ratio is not { Upper: [], Lower: [var lower] } || (2 * lower).AsInt32 is not (int twice and (1 or 3)))
        {
            return null;
        }

        var sign = Field.WeakSign(ratio.Factor) ?? ratio.Factor.Numerator.LeadingInteger.Sign;
        var square = 4 * sign * ratio.Factor;
        var rate = square.IsRational ? Field.Write(Field.Power(square, Scalar.One / 2)) : Field.Write(square).Sqrt();
        var argument = QuotientLayout.DivisorsLast(rate * At.Power(ratio.Stride / 2));
        var suffix = sign > 0 ? "h" : "";
        var function =
            twice == 1
                ? At.Power(ratio.Exponent) * Expr.Call("cos" + suffix, argument)
                : At.Power(ratio.Exponent - (ratio.Stride / 2)) * Expr.Call("sin" + suffix, argument) / rate;
        return QuotientLayout.DivisorsLast(function);
    }

    private Expr Hypergeometric(TermRatio ratio)
    {
        if (Bessel(ratio) is { } bessel)
        {
            var call = Expr.Call(bessel.IsModified ? "besseli" : "besselj", Field.Write(bessel.Order), bessel.Argument);
            return QuotientLayout.DivisorsLast(bessel.Constant * bessel.Power * call);
        }

        ListExpr List(List<Scalar> values) => new([.. values.Select(Field.Write)]);
        var argument = At.Term(ratio.Factor, ratio.Stride);
        var sum = ratio switch
        {
            { Upper: [], Lower: [] } => Expr.Exp(argument),
            { Upper: [var only], Lower: [] } => (1 - argument).Pow(Field.Write(-only)),
            _ => Expr.Call("hyper", List(ratio.Upper), List(ratio.Lower), argument),
        };
        return At.Power(ratio.Exponent) * sum;
    }

    private sealed record TermRatio(
        Scalar Exponent,
        List<Scalar> Upper,
        List<Scalar> Lower,
        Scalar Factor,
        Rational Stride
    );

    private sealed record BesselForm(bool IsModified, Scalar Order, Expr Argument, Expr Power, Expr Constant);
}
