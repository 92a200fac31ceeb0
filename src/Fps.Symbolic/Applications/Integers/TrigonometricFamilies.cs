using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;

namespace Fps.Applications;

/// <summary>Fourier series that have a formula only because a parameter is an integer: powers, dilations and summation kernels.</summary>
internal sealed class TrigonometricFamilies(IntegerProblem problem, FourierSeries specimen)
{
    private readonly ConstantField field = new(problem.OtherAssumptions ?? ConstantExpr.True);
    private readonly SymbolExpr variable = (SymbolExpr)specimen.Variable;
    private readonly SymbolExpr index = (SymbolExpr)specimen.Index;

    private SymbolExpr Parameter => problem.Parameter;

    public static FamilyFormulas? Of(IntegerProblem problem, FourierSeries specimen)
    {
        var families = new TrigonometricFamilies(problem, specimen);
        return families.ByBinomialTheorem() ?? new SummationKernels(problem, specimen).Find() ?? families.ByDilation();
    }

    private FourierSeries Expand(Expr function) =>
        Series.Fourier(function, specimen.Problem.From, specimen.Problem.To, variable, problem.OtherAssumptions);

    /// <summary>A power of c₀ z^s (1 + ρ z^d)^e, such as cos t or 1 + cos t, where z is the first wave.</summary>
    private FamilyFormulas? ByBinomialTheorem()
    {
        var factors = (problem.Function is ProductExpr ? problem.Function.Children : [problem.Function]).ToLookup(
            factor => factor.DependsOn(variable)
        );
        if (
            factors[true].ToList() is not [PowerExpr power]
            || power.Base.DependsOn(Parameter)
            || TermIndex.Of(power.Exponent, Parameter)
                is not { Slope.AsInt32: int slope and > 0, Offset.AsInt32: int offset and >= 0 }
            || Expand(power.Base) is not { Problem.ClosedForm: { IsFinite: true } waves } series
        )
        {
            return null;
        }

        var places = waves.Exceptions.Where(n => !waves[n].IsZero).ToList();
        var values = places.ConvertAll(n => field.Read(series[n]));
        var degree = places.Count - 1;
        if (degree < 1)
        {
            return null;
        }

        var (stride, ratio) = (places[1] - places[0], values[1] / (degree * values[0]));
        bool Fits(int k) =>
            places[k] == places[0] + (k * stride)
            && values[k] == values[0] * Numbers.Integers.Binomial(degree, k) * ratio.Pow(k);
        if (!Enumerable.Range(0, places.Count).All(Fits))
        {
            return null;
        }

        Expr Times(int factor, int divisor = 1) =>
            new TermIndex(new(factor * slope, divisor), new(factor * offset, divisor)).Write(Parameter);
        var counter = Times(-places[0], stride) + (index / stride);
        var scale = field.Write(values[0].Pow(offset)) * field.Write(values[0].Pow(slope)).Pow(Parameter);
        var value =
            Expr.Product(factors[false])
            * scale
            * field.Write(ratio).Pow(counter)
            * Expr.Call("binomial", Times(degree), counter);
        var phase = new TermIndex(-places[0] * slope % stride, -places[0] * offset % stride).Write(Parameter);
        Expr inClass = stride == 1 ? ConstantExpr.True : RelationExpr.Equal(Expr.Call("mod", index + phase, stride), 0);
        var formula = new PiecewiseExpr([
            (value, LogicExpr.And([SummationKernels.Between(index, Times(places[0]), Times(places[^1])), inClass])),
            (0, ConstantExpr.True),
        ]);

        var wave = specimen.Main.Basis.Function;
        var factored = field.Write(values[0]) * wave(places[0]) * (1 + (field.Write(ratio) * wave(stride))).Pow(degree);
        return new(
            formula,
            new Step("binomial theorem", page =>
                page.Next("Write the base with exponentials, and expand its power by the binomial theorem:")
                    .Show(RelationExpr.Equal(power.Base, factored))
            )
        );
    }

    /// <summary>g(mt) has the coefficients of g at the multiples of m, if the interval is a period of g.</summary>
    private FamilyFormulas? ByDilation()
    {
        var isDilation = true;
        Expr Undilated(Expr part)
        {
            if (
                part is CallExpr { Name: "sin" or "cos" or "exp" }
                && part.DependsOn(variable)
                && RationalReader.TryRead(field, part.Children[0], variable)
                    is { IsPolynomial: true, Numerator: { Degree: 1 } line }
            )
            {
                var unit =
                    field.Read(Parameter)
                    * field.Read(specimen.Problem.Constants.Write(specimen.Problem.Algebra.Frequency))
                    * (part is CallExpr { Name: "exp" } ? Scalar.I : 1);
                isDilation &= (line[1] / unit).AsInt32 is not null && !field.Write(line[0]).DependsOn(Parameter);
                return part.Replace(Parameter, 1);
            }

            isDilation &= part != variable && part != Parameter;
            return part.Map(Undilated);
        }

        var plain = Undilated(problem.Function);
        if (
            !isDilation
            || Expand(plain) is not { Coefficient: { } coefficient, Problem.ClosedForm: not { IsFinite: true } } series
        )
        {
            return null;
        }

        var isMultiple = RelationExpr.Equal(Expr.Call("mod", index, Parameter), 0);
        Expr? Dilated(Expr? formula)
        {
            var cases = formula is null ? null : IntegerForms.CasesOf(formula.Replace(index, index / Parameter));
            return cases is null
                ? null
                : IntegerForms.Joined([
                    .. cases.Select(piece => (piece.Value, LogicExpr.And([isMultiple, piece.Condition]))),
                    (0, ConstantExpr.True),
                ]);
        }

        void Tell(IStepPage page) =>
            Writing.WrittenCases.ShowCases(
                page.Next(
                    "The function repeats",
                    Parameter,
                    "times in the interval, so only the multiples of",
                    Parameter,
                    "occur. They have the coefficients of",
                    plain,
                    ":"
                ),
                new IndexedExpr("c", index),
                coefficient
            );
        var isReal = Bases.FourierLayout.LooksReal(series.Problem);
        return new(Dilated(coefficient)!, new Step("dilation", Tell))
        {
            Cosine = isReal ? Dilated(series.Cosine) : null,
            Sine = isReal ? Dilated(series.Sine) : null,
            Conditions = series.Conditions,
        };
    }
}
