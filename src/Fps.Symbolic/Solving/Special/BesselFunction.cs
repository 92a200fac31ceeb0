using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;

namespace Fps.Solving;

/// <summary>J, Y, I or K of the order n + v or 2n + v.</summary>
internal sealed class BesselFunction : SpecialFunction
{
    // Values are written in the two lowest orders, unless that is more than so many steps away.
    private const int MaxSteps = 40;

    private readonly ConstantField field;
    private readonly Scalar baseOrder;
    private readonly Dictionary<int, Scalar> values = [];

    private BesselFunction(ConstantField field, SpecialCall call)
        : base(call, RecurrenceOf(call))
    {
        this.field = field;
        var order = call.Upper[0][0];
        var whole = FunctionValues.RationalPart(order).Floor();
        baseOrder = BigInteger.Abs(whole) <= MaxSteps ? order - whole : order;
    }

    public override int RegularFrom => Recurrence.RegularFrom;

    private Scalar Z => Call.Argument;

    /// <summary>J and Y, or I and K, with the order and the argument of a call.</summary>
    public static SpecialFunction[] Pair(ConstantField field, SpecialCall call)
    {
        string[] names = call.Name is "besselj" or "bessely" ? ["besselj", "bessely"] : ["besseli", "besselk"];
        return [.. names.Select(name => new BesselFunction(field, call with { Name = name }))];
    }

    public override Scalar? At(int n) => AtOffset((Call.Upper[0].Evaluate(n) - baseOrder).AsInt32!.Value);

    public override Scalar? Reduce(SpecialCall constant) =>
        constant.IsLike(Call)
        && (constant.Upper[0][0] - baseOrder).AsInt32 is int offset and > -4 * MaxSteps and < 4 * MaxSteps
            ? AtOffset(offset)
            : null;

    // DLMF 10.5.2 and 10.28.2.
    public override Scalar CasoratianFactor(SpecialFunction other)
    {
        var second = (BesselFunction)other;
        var forwards = AtOffset(0) * second.AtOffset(1);
        var backwards = AtOffset(1) * second.AtOffset(0);
        return Call.Name == "besselj" ? 2 / (Scalar.Pi * Z * (backwards - forwards)) : 1 / (Z * (backwards + forwards));
    }

    /// <summary>Z(v + 1) = Middle · (2v/z) Z(v) + Last · Z(v − 1), by DLMF 10.6.1 and 10.29.1.</summary>
    private static (int Middle, int Last) SignsOf(string name) =>
        name switch
        {
            "besseli" => (-1, 1),
            "besselk" => (1, 1),
            _ => (1, -1),
        };

    private static ThreeTerm RecurrenceOf(SpecialCall call)
    {
        var (middle, last) = SignsOf(call.Name);
        var order = call.Upper[0];
        RationalFunction Weight(int offset) => (order + offset) * (2 * middle / call.Argument);
        if (order[1].IsOne)
        {
            return new(Weight(1), last);
        }

        // The orders between are eliminated from three consecutive relations.
        var quotient = Weight(3) / Weight(1);
        return new((Weight(3) * Weight(2)) + (last * (1 + quotient)), -quotient);
    }

    /// <summary>The value at the base order plus an integer.</summary>
    private Scalar AtOffset(int offset)
    {
        if (!values.TryGetValue(offset, out var value))
        {
            Budget.Check();
            values[offset] = value = Seed(offset) ?? ByRecurrence(offset);
        }

        return value;
    }

    private Scalar ByRecurrence(int offset)
    {
        var (middle, last) = SignsOf(Call.Name);
        var neighbour = offset > 0 ? offset - 1 : offset + 1;
        var term = 2 * middle * (baseOrder + neighbour) / Z * AtOffset(neighbour);
        return offset > 0 ? term + (last * AtOffset(offset - 2)) : last * (AtOffset(offset + 2) - term);
    }

    /// <summary>The two values that the others are written in. Those of the orders ±1/2 are elementary (DLMF 10.16.1, 10.39.1).</summary>
    private Scalar? Seed(int offset)
    {
        if (baseOrder != Rational.Half)
        {
            return offset is 0 or 1 ? field.Call(Call.Name, baseOrder + offset, Z) : null;
        }

        if (offset is not (0 or -1))
        {
            return null;
        }

        var wave = (Call.Name, offset) switch
        {
            ("besselj", 0) or ("bessely", -1) => field.Call("sin", Z),
            ("besselj", _) => field.Call("cos", Z),
            ("bessely", _) => -field.Call("cos", Z),
            ("besseli", 0) => field.Call("sinh", Z),
            ("besseli", _) => field.Call("cosh", Z),
            _ => Scalar.Pi * field.Exp(-Z) / 2,
        };
        return wave * field.Power(2 / Scalar.Pi, Rational.Half) / field.Power(Z, Rational.Half);
    }
}
