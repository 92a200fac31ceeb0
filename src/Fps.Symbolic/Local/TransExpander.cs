using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Local;

/// <summary>
/// Takes the exponentials out of a function of X as X tends to infinity, and leaves amplitudes that the
/// <see cref="LocalExpander"/> can expand.
/// </summary>
/// <param name="algebra">The arithmetic.</param>
/// <param name="depth">How many terms of Taylor's formula are taken in a small quantity that has no Puiseux series.</param>
internal sealed partial class TransExpander(TransAlgebra algebra, int depth)
{
    private static readonly TransTerm One = TransTerm.Of(1);

    private readonly Dictionary<Expr, List<TransTerm>> known = [];

    /// <summary>The calls with a large argument, and the classical expansions that were put in their place.</summary>
    public OrderedDictionary<Expr, Expr> Used { get; } = [];

    /// <summary>Whether a greater depth would tell more.</summary>
    public bool IsCut { get; private set; }

    private ConstantField Field => algebra.Field;

    private SymbolExpr Variable => algebra.Variable;

    public List<TransTerm> Expand(Expr function)
    {
        Budget.Check();
        if (!known.TryGetValue(function, out var terms))
        {
            known[function] = terms = Compute(function);
        }

        return terms;
    }

    private NoResultException Unsupported(Expr part) =>
        new($"Fps finds no asymptotic expansion for {algebra.Shown(part)} at this point.");

    private List<TransTerm> Compute(Expr function) =>
        function switch
        {
            DerivativeExpr { Name: LargeArguments.BoundName, Problem: null } bound => algebra.Sum(
                Expand(bound.Argument).Select(algebra.Bound)
            ),
            _ when !function.DependsOn(Variable) => Field.Read(function).IsZero ? [] : [TransTerm.Of(function)],
            SymbolExpr => [new(LargeExponent.Zero, 1, 1)],
            SumExpr => algebra.Sum(function.Children.SelectMany(Expand)),
            ProductExpr => function.Children.Select(Expand).Aggregate(algebra.Product),
            PowerExpr power when power.Exponent.DependsOn(Variable) => Exp(
                Expand(power.Exponent * Expr.Call("ln", power.Base)),
                power
            ),
            PowerExpr power => Power(power),
            PiecewiseExpr or CallExpr { Name: "min" or "max" or "heaviside" } => Expand(
                new OneSided(Field, Variable, RationalFunction.Power(-1)).Resolve(function)
            ),
            CallExpr call => Apply(call),
            _ => throw Unsupported(function),
        };

    private List<TransTerm> Power(PowerExpr power)
    {
        var exponent = Field.Read(power.Exponent);
        if (exponent.AsInt32 is int whole and >= 0)
        {
            return Powers.Raise(Expand(power.Base), whole, [One], algebra.Product);
        }

        // The reflection formula puts the sine, which has zeros, below the line.
        if (exponent.AsInt32 is int negative && power.Base is CallExpr { Name: "gamma" or "factorial" } call)
        {
            var u = call.Children[0] + (call.Name == "gamma" ? 0 : 1);
            if (Direction(u) == Heading.Negative)
            {
                return Expand(
                    (Expr.Call("sin", ConstantExpr.Pi * u) * Expr.Call("gamma", 1 - u) / ConstantExpr.Pi).Pow(-negative)
                );
            }
        }

        var (lead, ratio) = Dominant(power.Base, power, isSingleValued: exponent.AsInt32 is not null);
        var main = new TransTerm(
            lead.Exponent.Times(exponent),
            lead.Power * exponent,
            lead.Amplitude.Pow(power.Exponent)
        )
        {
            Phase = lead.Phase * exponent,
        };
        return algebra.Product(
            [main],
            Taylor(ratio, k => [TransTerm.Of(Field.Write(Field.Call("binomial", exponent, k)))])
        );
    }

    private List<TransTerm> Log(CallExpr call)
    {
        var (lead, ratio) = Dominant(call.Children[0], call, isSingleValued: false);
        var main = algebra.Write(lead.Exponent) + (Field.Write(lead.Power) * algebra.Logarithm) + LogOfAmplitude(lead);
        var rest = Taylor(ratio, k => k == 0 ? [] : [TransTerm.Of((Expr)(k % 2 == 0 ? -1 : 1) / k)]);
        return algebra.Sum([TransTerm.Of(algebra.Tidy(main)), .. rest]);
    }

    /// <summary>The logarithm of a constant such as 1/√π is taken apart, so that it cancels against ln π.</summary>
    private Expr LogOfAmplitude(TransTerm term)
    {
        var lead = algebra.Lead(term);
        if (
            lead.IsParametric
            || lead.IsRational
            || Field.WeakSign(lead) is not > 0
            || lead.Pow(2) is not { TopAlgebraic: null } square
            || Field.WeakSign(Scalar.Of(square.Numerator)) is not > 0
        )
        {
            return Expr.Call("ln", term.Amplitude);
        }

        var constant = (Field.Log(Scalar.Of(square.Numerator)) - Field.Log(Scalar.Of(square.Denominator))) / 2;
        return Field.Write(constant) + Expr.Call("ln", algebra.Tidy(term.Amplitude / Field.Write(lead)));
    }

    private static Expr Conjugate(Expr part) => part == ConstantExpr.I ? -part : part.Map(Conjugate);

    /// <summary>The function as lead · (1 + ratio), where the ratio tends to 0.</summary>
    private (TransTerm Lead, List<TransTerm> Ratio) Dominant(Expr function, Expr source, bool isSingleValued)
    {
        var terms = algebra.Normalize(Expand(function));
        if (terms.Count == 0)
        {
            throw new InvalidInputException($"{source} is undefined: {function} is 0.");
        }

        var lead = Largest(terms) ?? throw Unsupported(source);

        // A branch must not depend on the small terms, nor be left again and again.
        var mayMeetCut =
            lead.Oscillates
            || (
                terms.Count > 1
                && algebra.TrySign(algebra.Lead(lead)) is not > 0
                && function.Nodes().Contains(ConstantExpr.I)
            );
        if (!isSingleValued && mayMeetCut)
        {
            throw Unsupported(source);
        }

        var inverse = new TransTerm(lead.Exponent.Times(-1), -lead.Power, lead.Amplitude.Pow(-1))
        {
            Phase = -lead.Phase,
        };
        return (lead, algebra.Product(terms.FindAll(term => !ReferenceEquals(term, lead)), [inverse]));
    }

    /// <summary>The normalized term that outgrows all the others; null if none does, as in 2 + cos X.</summary>
    private TransTerm? Largest(List<TransTerm> terms) =>
        terms.Find(term =>
            !term.IsBound && terms.TrueForAll(other => ReferenceEquals(term, other) || algebra.Compare(term, other) > 0)
        );

    /// <summary>Σ coefficient(k) · small^k, with a bound for the terms from the depth on.</summary>
    private List<TransTerm> Taylor(List<TransTerm> small, Func<int, List<TransTerm>> coefficient)
    {
        var sum = coefficient(0);
        if (small.Count == 0)
        {
            return sum;
        }

        IsCut = true;
        List<TransTerm> power = [One];
        for (var k = 1; k < depth; k++)
        {
            power = algebra.Product(power, small);
            sum = algebra.Sum([.. sum, .. algebra.Product(coefficient(k), power)]);
        }

        var rest = algebra.Product(algebra.Sum(power.Select(algebra.Bound)), small);
        return algebra.Sum([.. sum, .. rest]);
    }

    /// <summary>A part with a Puiseux series, and a rest that tends to 0; null if the rest does not.</summary>
    private (TransTerm Plain, List<TransTerm> Small)? Separate(List<TransTerm> terms)
    {
        var small = algebra.Normalize(terms.Where(term => !term.IsPlain));
        return small.TrueForAll(term => algebra.Compare(term, One) < 0)
            ? (terms.Find(term => term.IsPlain) ?? TransTerm.Of(0), small)
            : null;
    }

    private List<TransTerm> Exp(List<TransTerm> argument, Expr source)
    {
        var (plain, small) = Separate(argument) ?? throw Unsupported(source);
        var series = algebra.SeriesOf(plain.Amplitude);
        var shift = plain.Power.AsRational!.Value;
        List<(Rational Power, Scalar Coefficient)> large = [];
        for (var n = series.Start; (shift + series.PowerAt(n)).Sign >= 0; n++)
        {
            Budget.Check();
            large.Add((shift + series.PowerAt(n), series[n]));
        }

        var head = Expr.Sum(large.Select(term => Field.Write(term.Coefficient) * algebra.PowerOf(term.Power - shift)));
        var rest = algebra.Flat(plain with { Amplitude = algebra.Tidy(plain.Amplitude - head) });
        var (polynomial, constant) = InLogarithm(
            Scalar.Sum(large.Where(term => term.Power.IsZero).Select(term => term.Coefficient)),
            source
        );
        var beyondPowers =
            polynomial.Evaluate(Field.Read(algebra.Logarithm))
            - polynomial[0]
            - (polynomial[1] * Field.Read(algebra.Logarithm));
        var main = new TransTerm(
            new(large.Where(term => !term.Power.IsZero).Append((0, beyondPowers))),
            polynomial[1],
            1
        );
        var phase = main.Oscillates ? LargeExponent.ImaginaryPart(polynomial[0]) : 0;
        var factor = Field.Write(constant * Field.Exp(polynomial[0] - (Scalar.I * phase)));
        main = main with { Amplitude = rest.Equals(0) ? factor : factor * Expr.Call("exp", rest), Phase = phase };
        return algebra.Product(
            [main],
            Taylor(small, k => [TransTerm.Of(Field.Write(FunctionValues.Rising(1, k).Inverse()))])
        );
    }

    /// <summary>Writes exp(value) as exp(p(ln X)) times a factor that grows more slowly than any power of X.</summary>
    private (Poly Polynomial, Scalar Factor) InLogarithm(Scalar value, Expr source)
    {
        var rational = RationalFunction.Zero;
        var factor = Scalar.One;
        foreach (var (multiple, monomial) in value.IsZero ? [] : Exponentials.Monomials(value))
        {
            if (RationalReader.TryRead(Field, Field.Write(multiple * monomial), algebra.Logarithm) is { } part)
            {
                rational += part;
            }
            else if (
                FactorsOf(monomial).Count(piece => piece.DependsOn(algebra.Logarithm)) == 1
                && FactorsOf(monomial)
                    .Any(piece => piece is CallExpr { Name: "ln" } && piece.DependsOn(algebra.Logarithm))
            )
            {
                factor *= Field.Exp(multiple * monomial);
            }
            else
            {
                throw Unsupported(source);
            }
        }

        var polynomial = rational.Numerator / rational.Denominator;
        return (polynomial, factor * Field.Exp((rational - polynomial).Evaluate(Field.Read(algebra.Logarithm))!));

        Expr[] FactorsOf(Scalar product) =>
            Field.Write(product) is var written && written is ProductExpr ? [.. written.Children] : [written];
    }
}
