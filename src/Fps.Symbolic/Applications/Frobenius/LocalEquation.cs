using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;

namespace Fps.Applications;

/// <summary>A linear differential equation as it is near one point.</summary>
internal sealed class LocalEquation
{
    // So many parts stand for all of an operator whose parts do not end.
    private const int InspectedParts = 12;

    private EquationPointKind? kind;

    public LocalEquation(PosedEquation posed)
    {
        Budget.Stage = "expanding the equation";
        Posed = posed;
        Field = posed.NewField();
        At = new EquationPoint(Field, posed.Variable, PowerKind.PointOf(posed));
        var quotients = posed.Coefficients.Select(p => RationalReader.TryRead(Field, p, posed.Variable)).ToList();
        IsRational = !quotients.Contains(null);
        if (!IsRational)
        {
            Cleared = posed;
            Operator = OfSeries();
            return;
        }

        var common = Poly.Lcm(quotients.Select(quotient => quotient!.Denominator));
        var polynomials = quotients.ConvertAll(quotient => (quotient! * common).Numerator);
        if (polynomials[^1].IsZero)
        {
            throw VanishingLead();
        }

        var isHomogeneous = RationalReader.TryRead(Field, posed.RightSide, posed.Variable) is { IsZero: true };
        Cleared = posed with
        {
            Coefficients = [.. polynomials.Select(p => Field.Writer.Write(p, posed.Variable))],
            RightSide = isHomogeneous ? 0 : Field.Writer.Write(common, posed.Variable) * posed.RightSide,
        };
        Operator =
            At.Infinity == 0
                ? LocalOperator.At(polynomials, At.Centre)
                : LocalOperator.AtInfinity(polynomials, At.Infinity);
    }

    public PosedEquation Posed { get; }

    /// <summary>The equation of <see cref="Operator"/>, in which rational coefficients have lost their denominators.</summary>
    public PosedEquation Cleared { get; }

    public ConstantField Field { get; }

    public EquationPoint At { get; }

    public LocalOperator Operator { get; }

    /// <summary>Whether the coefficients are rational functions.</summary>
    public bool IsRational { get; }

    public int Order => Posed.Order;

    public EquationPointKind Kind => kind ??= Classify();

    private EquationPointKind Classify()
    {
        if (Operator.Ramification > 1)
        {
            return EquationPointKind.Branch;
        }

        if (Operator.IsIrregular)
        {
            return EquationPointKind.IrregularSingular;
        }

        return Operator.Poles.Any() ? EquationPointKind.RegularSingular : EquationPointKind.Ordinary;
    }

    /// <summary>Whether special values of the parameters may make the point a milder one.</summary>
    public bool MayBeMilder => Kind == EquationPointKind.RegularSingular && Operator.Poles.All(c => c.IsParametric);

    /// <summary>Whether the conjugate of a solution of the homogeneous equation is one too.</summary>
    public bool IsReal =>
        FirstParts.All(part => part.Coefficients.All(c => c.IsReal))
        && (IsRational || Posed.Coefficients.All(HasRealConstants));

    private IEnumerable<Poly> FirstParts =>
        Enumerable.Range(0, (Operator.Span ?? (InspectedParts * Operator.Ramification)) + 1).Select(j => Operator[j]);

    public bool HasRealConstants(Expr function)
    {
        if (function.DependsOn(Posed.Variable) || function is ListExpr)
        {
            return function is not BinderExpr && function.Children.All(HasRealConstants);
        }

        return Field.Read(function).IsReal;
    }

    private InvalidInputException VanishingLead() =>
        new($"The coefficient {Posed.Coefficients[^1]} of the highest derivative is 0.");

    /// <summary>The highest power of t in a coefficient such as 1 + √x; null if its series does not end.</summary>
    private int? DegreeIn(Expr coefficient, int ramification)
    {
        RationalFunction? Leaf(Expr part)
        {
            if (part == Posed.Variable)
            {
                return At.ValueIn(ramification);
            }

            var isRoot = part is PowerExpr { Exponent: NumberExpr } && part.Children[0] == At.Base;
            return isRoot && (Field.Read(part.Children[1]) * ramification).AsInt32 is int power
                ? RationalFunction.Power(At.Direction * power)
                : null;
        }

        return RationalReader.TryRead(Field, coefficient, Posed.Variable, Leaf) is { Denominator.IsMonomial: true } read
            ? read.Degree
            : null;
    }

    private LocalOperator OfSeries()
    {
        var series = Posed.Coefficients.Select(p => At.Expand(p)).ToList();
        var ramification = series.Aggregate(1, (lcm, p) => (int)Integers.Lcm(lcm, p.Ramification));
        if (ramification > 1)
        {
            series = [.. Posed.Coefficients.Select(p => At.Expand(p, ramification))];
        }

        foreach (var (p, expansion) in Posed.Coefficients.Zip(series))
        {
            if (!expansion.IsPlain || (expansion.IsOneSided && ramification == 1))
            {
                throw new NoResultException(
                    $"Fps needs coefficients that are series in powers of {At.Power(1)}, and finds none for {p} at {At.Point}. "
                        + "Name another point with 'at'."
                );
            }
        }

        if (series[^1].WithLead() is null)
        {
            throw new NoResultException(
                $"Fps cannot tell the coefficient {Posed.Coefficients[^1]} of the highest derivative from 0."
            );
        }

        var low = series.Min(p => p.Start);
        var high = Posed
            .Coefficients.Select(p => DegreeIn(p, ramification))
            .Aggregate((a, b) => a is null || b is null ? null : Math.Max(a.Value, b.Value));
        var local = LocalOperator.Of(
            Order,
            (k, power) => power > high ? 0 : series[k][power],
            low,
            high,
            At.Infinity,
            ramification
        );
        var fractional = Enumerable.Range(0, InspectedParts * ramification).Where(j => j % ramification != 0);
        return ramification == 1 || fractional.Any(j => !local[j].IsZero)
            ? local
            : throw new NoResultException($"Fps cannot decide whether the equation has a branch point at {At.Point}.");
    }
}
