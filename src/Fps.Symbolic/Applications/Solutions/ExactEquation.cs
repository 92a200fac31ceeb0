using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Operators;

namespace Fps.Applications;

/// <summary>An operator whose coefficients are rational in z, which is the variable itself or an exponential of it.</summary>
internal sealed class ExactEquation
{
    private ExactEquation(
        ConstantField field,
        SymbolExpr variable,
        WaveBasis? waves,
        List<RationalFunction> coefficients
    )
    {
        Field = field;
        Variable = variable;
        Waves = waves;
        Operator = new OrePoly(
            waves is null ? OreAlgebra.Derivation : OreAlgebra.Exponential(waves.Rate),
            coefficients
        );
    }

    public ConstantField Field { get; }

    public SymbolExpr Variable { get; }

    /// <summary>Null if z is the variable.</summary>
    public WaveBasis? Waves { get; }

    /// <summary>The left side, with the derivative in the variable.</summary>
    public OrePoly Operator { get; }

    /// <summary>dz/dx.</summary>
    public RationalFunction Slope => Operator.Algebra.Delta(RationalFunction.X);

    /// <summary>Null if the coefficients are of another kind.</summary>
    public static ExactEquation? Of(ConstantField field, PosedEquation equation)
    {
        var x = equation.Variable;
        var rational = equation.Coefficients.Select(p => RationalReader.TryRead(field, p, x)).ToList();
        if (!rational.Contains(null))
        {
            return new(field, x, waves: null, rational!);
        }

        if (WaveBasis.TryOf(field, x, equation.Parts) is not { } waves)
        {
            return null;
        }

        var periodic = equation.Coefficients.Select(waves.TryRead).ToList();
        return periodic.Contains(null) ? null : new(field, x, waves, periodic!);
    }

    /// <summary>An operator of the same kind that takes a function to 0; null if Fps has none.</summary>
    public OrePoly? AnnihilatorOf(Expr function)
    {
        var algebra = Operator.Algebra;
        if (Waves is null)
        {
            var functions = new OrdinaryAlgebra(Field, Variable);
            return functions.TryRead(function) is { } element
                ? algebra.Of(OrdinaryEquation.Of(functions, element))
                : null;
        }

        return Waves.TryRead(function) switch
        {
            null => null,
            { IsZero: true } => algebra.Term(1),
            var rational => new OrePoly(algebra, [-algebra.Delta(rational), rational]).Primitive(),
        };
    }

    /// <summary>The value of z at a point.</summary>
    public Scalar Image(Scalar point) => Waves is null ? point : Field.Exp(Waves.Rate * point);

    public Expr Write(RationalFunction function)
    {
        if (function.AsConstant is { } constant)
        {
            return Field.Write(constant);
        }

        return Waves is null ? Field.Writer.Write(function, Variable) : Waves.Write(function);
    }
}
