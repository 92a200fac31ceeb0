using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>Polynomials in x and y, as their rows: the coefficients of the powers of y, ascending.</summary>
internal static class PlaneCurves
{
    private const int MaxDegree = 200;

    /// <summary>The numerator of F, which has no rows if F is 0; null unless F is rational in both symbols.</summary>
    public static ImmutableArray<Poly>? Read(ConstantField field, Expr function, SymbolExpr x, SymbolExpr y)
    {
        var spare = Spare(field);
        return ReadOver(field, function, x, y, Scalar.Of(spare)) is { } quotient
            ? RowsOf(quotient.Numerator, spare)
            : null;
    }

    /// <summary>The distinct irreducible factors that hold y.</summary>
    public static List<ImmutableArray<Poly>> Factors(ConstantField field, ImmutableArray<Poly> rows)
    {
        var spare = Spare(field);
        var whole = new Poly(rows.Select(row => row.Evaluate(Scalar.Of(spare))));
        return [.. PolyFactoring.Factor(whole).Select(part => RowsOf(part.Factor, spare))];
    }

    /// <summary>The rows in the distance t from a point, which is ±1/x at infinity.</summary>
    public static ImmutableArray<Poly> At(ConstantField field, ImmutableArray<Poly> rows, Expr point)
    {
        var infinity = ImplicitBranch.SignOfInfinity(point);
        if (infinity == 0)
        {
            var offset = field.Read(point);
            return [.. rows.Select(row => row.Shift(offset))];
        }

        var degree = rows.Max(row => row.Degree);
        return
        [
            .. rows.Select(row =>
                row.IsZero ? row : row.ScaleArgument(infinity).Reverse().TimesPower(degree - row.Degree)
            ),
        ];
    }

    public static ImmutableArray<Poly> RowsOf(ConstantField field, ImplicitBranch branch) =>
        [.. branch.Coefficients.Select(row => RationalReader.TryRead(field, row, branch.Variable)!.Numerator)];

    /// <summary>The transcendental that stands for a second variable.</summary>
    public static Generator Spare(ConstantField field) => field.Parameter(ConstantField.Auxiliary).Generators.Single();

    /// <summary>A constant as a polynomial in the spare generator; null if it is none.</summary>
    public static Poly? InPowersOf(Scalar value, Generator spare) =>
        value.Denominator.DegreeIn(spare) > 0
            ? null
            : new Poly(value.Numerator.CoefficientsIn(spare).Select(part => Scalar.Fraction(part, value.Denominator)));

    private static ImmutableArray<Poly> RowsOf(Poly polynomial, Generator spare)
    {
        if (polynomial.IsZero)
        {
            return [];
        }

        var common = Scalar.Of(Scalar.CommonDenominator(polynomial.Coefficients));
        return [.. polynomial.Coefficients.Select(c => InPowersOf(c * common, spare)!)];
    }

    private static RationalFunction? ReadOver(ConstantField field, Expr part, SymbolExpr x, SymbolExpr y, Scalar spare)
    {
        if (!part.DependsOn(x) && !part.DependsOn(y))
        {
            return field.Read(part);
        }

        switch (part)
        {
            case SymbolExpr:
                return part.Equals(y) ? RationalFunction.X : spare;
            case SumExpr or ProductExpr:
                var operands = part
                    .Children.Select(child => ReadOver(field, child, x, y, spare))
                    .OfType<RationalFunction>()
                    .ToList();
                if (operands.Count < part.Children.Length)
                {
                    return null;
                }

                return part is SumExpr ? RationalFunction.Sum(operands) : RationalFunction.Product(operands);
            case PowerExpr
            {
                Exponent: NumberExpr { Value.AsInt32: int exponent and >= -MaxDegree and <= MaxDegree }
            } power:
                var value = ReadOver(field, power.Base, x, y, spare);
                return value is { IsZero: true } && exponent < 0
                    ? throw new InvalidInputException($"Division by zero: {power.Base} is 0.")
                    : value?.Pow(exponent);
            default:
                return null;
        }
    }
}
