using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Presentation;
using Fps.Sequences;

namespace Fps.Asymptotics;

/// <summary>Writes the terms of a transseries in the user's variable, and finds the general terms of their series.</summary>
internal sealed class AsymptoticWriter(TransAlgebra algebra, AsymptoticScale scale, SymbolExpr index)
{
    // Longer amplitudes have no general term that a person would read.
    private const int MaxNodesForFormula = 400;
    private const double MaxFormulaLength = 110;

    private readonly FamiliarConstants familiar = new(algebra.Field);
    private bool diverges;

    private ConstantField Field => algebra.Field;

    /// <summary>A formula with the shorter form of its Pochhammer symbols.</summary>
    public Expr Joined(Expr formula) => Duplication.Apply(Field, formula);

    public AsymptoticPart Part(ShownTerm shown)
    {
        var term = shown.Term;
        var (constant, power) = Extracted(shown);
        var amplitude = algebra.Tidy(
            Field.Write(constant.Inverse()) * algebra.PowerOf(term.Power - power) * term.Amplitude
        );
        var series = algebra.SeriesOf(term.Amplitude);
        var general = GeneralTerm(amplitude);
        var ramification = general?.Ramification
            ?? (int)Integers.Lcm(series.Ramification, (term.Power - power).AsRational!.Value.Denominator);
        var offset = (term.Power - power).AsRational!.Value;

        // The index n of the part stands for X^(−n/ramification), which is X^offset times a power of the amplitude.
        Scalar Value(int n) =>
            ((new Rational(n, ramification) + offset) * series.Ramification).AsInt32 is int own and >= 0
                ? series[own] / constant
                : 0;
        var end = (int)((-series.PowerAt(shown.End) - offset) * ramification).Ceiling();
        var factor = QuotientLayout.DivisorsLast(Factor(constant, term.Exponent, power) * InVariable(shown.Wave ?? 1));
        return new(factor, n => InVariable(Coefficient(Value(n))), end)
        {
            First = (int)(-offset * ramification).Ceiling(),
            Ramification = ramification,
            IsExact = shown.IsExact,
            Formula = general is null ? null : InVariable(general.Value.Formula),
            Sum = general is null ? null : InVariable(Duplication.Checked(Field, general.Value.Sum, algebra.Variable)),
        };
    }

    /// <summary>The terms of a part in X, for the check: those that are shown, and some that follow.</summary>
    public AsymptoticCheck.Sample Sample(ShownTerm shown)
    {
        var term = shown.Term;
        var series = algebra.SeriesOf(term.Amplitude);
        Expr InLarge(Expr formula) => formula.Replace(algebra.Logarithm, Expr.Call("ln", algebra.Variable));
        List<Expr> Terms(int from, int to) =>
            [
                .. Indices
                    .Between(from, to)
                    .Where(n => !series[n].IsZero)
                    .Select(n => InLarge(Field.Write(series[n])) * algebra.PowerOf(series.PowerAt(n))),
            ];
        var factor = InLarge(
            Expr.Call("exp", algebra.Write(term.Exponent)) * algebra.PowerOf(term.Power) * (shown.Wave ?? 1)
        );
        return new(factor, Terms(0, shown.End), Terms(shown.End, shown.End + (2 * series.Ramification)));
    }

    public Expr Size(TransTerm bound) =>
        Unsigned(QuotientLayout.DivisorsLast(InVariable(bound.Amplitude) * Factor(1, bound.Exponent, bound.Power)));

    /// <summary>The size of an error within the bracket of a part.</summary>
    public Expr RelativeSize(ShownTerm shown, TransTerm bound) =>
        Unsigned(scale.Times(InVariable(bound.Amplitude), Field.Write(bound.Power - Extracted(shown).Power)));

    public Page Remarks(List<AsymptoticPart> parts, bool isWhole)
    {
        var page = new Page();
        if (diverges && isWhole && parts.TrueForAll(part => part.Sum is not null))
        {
            page.Say(
                "The series diverges: its first terms approximate the function near the point, but more terms are not always better."
            );
        }
        else if (parts.Exists(part => part is { IsExact: false, Sum: null }))
        {
            page.Say("Fps finds no general term, but it gives the expansion to any order.");
        }

        return page;
    }

    /// <summary>Puts the user's variable for X and ln X.</summary>
    public Expr InVariable(Expr formula) =>
        formula switch
        {
            SumExpr
            or ProductExpr
                when formula.Symbols().All(Field.Parameters.Contains)
                    && !formula.DependsOn(index)
                    && familiar.JoinLogarithms(formula) is var joined
                    && joined != formula => InVariable(joined),
            CallExpr { Name: "exp", Children: [var u] } when u == algebra.Variable && scale.IsLogarithmic =>
                scale.Variable,
            SymbolExpr when formula == algebra.Logarithm => scale.Logarithm,
            SymbolExpr when formula == algebra.Variable => scale.Power(1),
            CallExpr { Name: "ln", Children: [var u] } when u == algebra.Variable => scale.Logarithm,
            PowerExpr power when power.Base == algebra.Variable => scale.Power(InVariable(power.Exponent)),
            _ => formula.Map(InVariable),
        };

    private static Expr Unsigned(Expr size) =>
        size is ProductExpr { Children: [NumberExpr { Value.Sign: < 0 }, ..] } ? -size : size;

    /// <summary>The highest power of the logarithm comes first.</summary>
    private Expr Coefficient(Scalar value)
    {
        var written = familiar.Write(value);
        if (
            !written.DependsOn(algebra.Logarithm)
            || RationalReader.TryRead(Field, written, algebra.Logarithm) is not { IsPolynomial: true, Degree: 1 } line
        )
        {
            return written;
        }

        return (Field.Write(line.Numerator[1]) * algebra.Logarithm)
            + familiar.JoinLogarithms(Field.Write(line.Numerator[0]));
    }

    /// <summary>The constant and the power that stand in front of the series. A plain series in whole powers has neither.</summary>
    private (Scalar Constant, Scalar Power) Extracted(ShownTerm shown)
    {
        var term = shown.Term;
        var series = algebra.SeriesOf(term.Amplitude);
        var lead = algebra.Lead(term);
        var ratios = Indices.Between(1, shown.End).Select(n => series[n] / lead).ToList();
        var isCommon = !algebra.HoldsLogarithm(lead) && ratios.TrueForAll(ratio => ratio.Denominator.IsConstant);
        var isPlain =
            term.Exponent.IsZero && shown.Wave is null && (term.Power * series.Ramification).AsInt32 is not null;
        if (
            isPlain
            && (
                lead.IsRational
                || !isCommon
                || ratios.TrueForAll(ratio => ratio.IsZero)
                || lead.Denominator.IsConstant && lead.Numerator.Terms().Skip(1).Any()
            )
        )
        {
            return (1, 0);
        }

        var isPowerOfPi = !algebra.HoldsLogarithm(lead) && !lead.IsParametric && !lead.Numerator.Terms().Skip(1).Any();
        return (isCommon || (isPowerOfPi && !isPlain) ? lead : 1, term.Power);
    }

    /// <summary>constant · exp(exponent) · X^power, with X^X and 4^X for the logarithms in the exponent.</summary>
    private Expr Factor(Scalar constant, LargeExponent exponent, Scalar power)
    {
        List<Expr> ofVariable = [];
        List<Expr> ofE = [];
        List<Expr> factors = [familiar.Write(constant)];
        foreach (var (degree, coefficient) in exponent.Terms)
        {
            var monomial = algebra.PowerOf(degree);
            var rest = coefficient;
            if (
                RationalReader.TryRead(Field, Field.Write(coefficient), algebra.Logarithm) is
                { IsPolynomial: true, Degree: 1 } line
            )
            {
                ofVariable.Add(Field.Write(line.Numerator[1]) * monomial);
                rest = line.Numerator[0];
            }

            var logarithms = rest.IsZero
                ? 0
                : Scalar.Sum(
                    Exponentials
                        .Monomials(rest)
                        .Where(part => IsLogarithm(part.Multiple, part.Monomial))
                        .Select(part => part.Multiple * part.Monomial)
                );
            if (!logarithms.IsZero && (logarithms.IsReal || LargeExponent.ImaginaryPart(logarithms) == Scalar.Pi))
            {
                var radix = Field.Exp(logarithms);
                factors.Add(
                    radix.Inverse().AsInt32 > 1
                        ? Field.Write(radix.Inverse()).Pow(-monomial)
                        : Field.Write(radix).Pow(monomial)
                );
                rest -= logarithms;
            }

            ofE.Add(QuotientLayout.DivisorsLast(Field.Write(rest) * monomial));
        }

        factors.Add(algebra.Variable.Pow(Expr.Sum(ofVariable) + Field.Write(power)));
        factors.Add(Expr.Sum(ofE) is var sum && sum.Equals(0) ? 1 : Expr.Call("exp", sum));
        return QuotientLayout.DivisorsLast(InVariable(Expr.Product(factors)));
    }

    private bool IsLogarithm(Rational multiple, Scalar monomial) =>
        monomial == Exponentials.HalfTurn ? multiple.IsOne : Field.Write(monomial) is CallExpr { Name: "ln" };

    /// <summary>
    /// A formal series at a shifted argument has no closed form, nor has its product with half of a wave. The equations that would
    /// show that are slow to find.
    /// </summary>
    private bool IsTangled(Expr amplitude)
    {
        static bool IsSeries(Expr node) => node is CallExpr { Name: "hyper" };
        static bool IsHalfWave(Expr node) => IsSeries(node) && node.Children[0].Children.Length > 2;
        bool IsShifted(Expr node) =>
            IsSeries(node)
            && RationalReader.TryRead(Field, node.Children[2], algebra.Variable)
                is not { IsPolynomial: true, Numerator.IsMonomial: true };
        var hasProduct = amplitude.Has(node =>
            (node is ProductExpr && node.Children.Count(factor => factor.Has(IsSeries)) > 1)
            || (node is PowerExpr && node.Has(IsSeries))
        );
        return amplitude.Has(IsShifted) || (hasProduct && amplitude.Has(IsHalfWave));
    }

    /// <summary>The formula for the coefficients of an amplitude, verified as that of any power series is; null if there is no short one.</summary>
    private (int Ramification, Expr Formula, Expr Sum)? GeneralTerm(Expr amplitude)
    {
        static bool IsBernoulli(Expr node) =>
            node is CallExpr { Name: KnownFunctions.StirlingSeries or KnownFunctions.EulerMaclaurinSeries };
        var isNested = amplitude.Has(node =>
            node is CallExpr or PowerExpr && node.Children.Any(child => child.Has(IsBernoulli))
        );
        if (isNested || amplitude.Nodes().Skip(MaxNodesForFormula).Any())
        {
            return null;
        }

        var problem = new PowerProblem(Field, amplitude, algebra.Variable, ConstantExpr.Infinity);
        if (IsTangled(problem.Moved) || (problem.Element is null && !amplitude.Has(IsBernoulli)))
        {
            return null;
        }

        var series = new PuiseuxSeries(problem, index);
        if (
            series.Formulas is not { } formulas
            || formulas
                .SelectMany(part => part.Formula.SpecialTerms)
                .Any(term => term.Kernel.Has(node => node is BinderExpr))
        )
        {
            return null;
        }

        var sum = Headline.Of(series.Parts);
        if (sum.Evidence < Evidence.Checked || ConstantWriter.Length(sum.Value) > MaxFormulaLength)
        {
            return null;
        }

        // With parameters, a series may end for some of their values.
        var hasParameters = sum
            .Value.Symbols()
            .Any(symbol => symbol != algebra.Variable && symbol != algebra.Logarithm);
        diverges |=
            !hasParameters
            && formulas.Any(part =>
                part.Formula.IsClosed && part.Formula.Terms.Any(term => ExceptionalRadius.Growth(term) > 0)
            );
        diverges |=
            !hasParameters
            && formulas is [var (_, only)]
            && only.SpecialTerms.Length == 1
            && amplitude.Has(IsBernoulli)
            && only.Terms.IsEmpty
            && only.SpecialTerms[0].Kernel.Has(node => node is CallExpr { Name: "bernoulli" });
        return (series.Ramification, series.FindCoefficient()!, sum.Value);
    }
}
