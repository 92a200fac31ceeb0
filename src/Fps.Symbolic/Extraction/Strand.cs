using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>The series Σ Weight · Body s^(Stride · k + Offset) over k ≥ 0, where the body is any formula in <see cref="Counter"/>.</summary>
internal sealed record Strand(int Stride, int Offset, Expr Body)
{
    /// <summary>k. No input can spell it.</summary>
    public static SymbolExpr Counter { get; } = new("#k");

    public Scalar Weight { get; init; } = 1;

    /// <summary>How deeply sums are nested in the body.</summary>
    public int Depth => DepthOf(Body);

    /// <summary>Stride · k + Offset.</summary>
    public Expr Power => (Stride * Counter) + Offset;

    /// <summary>Terms of one residue class, from their own index <paramref name="first"/> on, written to read well in k + origin.</summary>
    public static Strand Of(ConstantField field, IReadOnlyList<HypergeometricTerm> terms, int first, int origin = 0)
    {
        var sections = terms.Select(term => (term with { Modulus = 1, Residue = 0 }).Shift(first - origin));
        var body = LinearForms.Substitute(
            new ClosedFormWriter(field).WriteTerms(sections, Counter, origin),
            Counter,
            Counter + origin
        );
        return new(terms[0].Modulus, (terms[0].Modulus * first) + terms[0].Residue, body);
    }

    /// <summary>
    /// The double series Σ term(j, l) s^(a j + b l + offset), as strands of finite sums. The sum runs over the index with the
    /// longer step, within residue classes of that index where the shorter step does not divide it.
    /// </summary>
    public static IEnumerable<Strand> OfDoubleSeries(int a, int b, int offset, Func<Expr, Expr, Expr> term)
    {
        if (a < b)
        {
            return OfDoubleSeries(b, a, offset, (l, j) => term(j, l));
        }

        var classes = (int)Integers.Lcm(a, b) / a;
        var (ratio, variable) = (
            classes * a / b,
            new SymbolExpr(FormattableString.Invariant($"#{DepthOf(term(Counter, Counter))}"))
        );
        return Enumerable
            .Range(0, classes)
            .Select(residue => new Strand(
                b,
                offset + (a * residue),
                Sigma(
                    LinearForms.JoinPowers(
                        LinearForms.Collect(term((classes * variable) + residue, Counter - (ratio * variable))),
                        variable
                    ),
                    variable,
                    ratio == 1 ? Counter : Expr.Call("floor", Counter / ratio)
                )
            ));
    }

    /// <summary>The sum from 0, with the factors that do not depend on its variable in front.</summary>
    public static Expr Sigma(Expr body, SymbolExpr variable, Expr high, int low = 0)
    {
        var (free, dependent) = FactorOrder.Split(QuotientLayout.DivisorsLast(body), variable);
        return free * new BinderExpr(Binder.Sum, [dependent, variable, low, high]);
    }

    public Expr At(Expr counter) => LinearForms.Substitute(Body, Counter, counter);

    /// <summary>The constants of the strand whose denominators must not vanish.</summary>
    public IEnumerable<Scalar> Constants(ConstantField field) =>
        Body.Nodes()
            .OfType<PowerExpr>()
            .Where(power => power.Base.Symbols().Any() && !power.Base.Symbols().Except(field.Parameters).Any())
            .Select(power => field.Read(power.Exponent is NumberExpr ? power : power.Base))
            .Append(Weight);

    /// <summary>The strand without its first so many terms.</summary>
    public Strand Advance(int steps) =>
        steps == 0 ? this : this with { Offset = Offset + (steps * Stride), Body = At(Counter + steps) };

    /// <summary>The counter at which this strand reaches a power, if it does.</summary>
    public int? CounterAt(int power) =>
        power >= Offset && (power - Offset) % Stride == 0 ? (power - Offset) / Stride : null;

    private static int DepthOf(Expr formula) =>
        (formula is BinderExpr { Kind: Binder.Sum } ? 1 : 0) + formula.Children.Select(DepthOf).Append(0).Max();
}
