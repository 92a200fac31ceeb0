using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Pieces;

/// <summary>
/// The complex conjugate of a function of a real variable, for all admitted values of the parameters. Off its branch cuts, a known
/// function takes conjugate arguments to conjugate values (Schwarz). No argument may cross a cut inside the piece.
/// </summary>
internal sealed class Conjugation(ConstantField field, SymbolExpr variable, Piece piece)
{
    private const int Bits = 128;

    /// <summary>Whether a function is proved real on each of its pieces.</summary>
    public static bool IsReal(ConstantField field, SymbolExpr variable, Expr function, IEnumerable<Piece> pieces)
    {
        foreach (var piece in pieces)
        {
            var conjugation = new Conjugation(field, variable, piece);
            if (!conjugation.IsReal(function) && !conjugation.IsReal(piece.Function))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether it is a real rational function of the variable, or of an exponential.</summary>
    public static bool IsRealRational(ConstantField field, SymbolExpr variable, Expr function) =>
        ExponentialRational.TryRead(field, function, variable) is { } rational
        && rational.Value.Equals(rational.Conjugate());

    /// <summary>Whether the conjugate may have another formula on another piece.</summary>
    public static bool HasCuts(Expr function, SymbolExpr variable) =>
        function.Has(node => !CutsOf(node, variable).Cuts.IsEmpty);

    /// <exception cref="NoResultException">An assumption is needed, or an argument runs along a cut that Fps does not follow.</exception>
    public Expr Of(Expr function) => Of(function, isFactor: true);

    private static (Expr Argument, ImmutableArray<BranchCut> Cuts) CutsOf(Expr node, SymbolExpr variable)
    {
        if (
            node is PowerExpr { Exponent: not NumberExpr { Value.IsInteger: true } } power
            && power.Base.DependsOn(variable)
        )
        {
            return (power.Base, Singularities.CutBelow(0).Cuts);
        }

        if (node is CallExpr call && call.DependsOn(variable))
        {
            var function = KnownFunctions.Of(call);
            return (call.Children[function.MainArgument], function.Singularities(call.Children).Cuts);
        }

        return (node, []);
    }

    private bool IsReal(Expr function) =>
        function.Equals(NoResultException.Attempt(() => Of(function))) || IsRealRational(field, variable, function);

    /// <summary>An unknown conjugate may stand as a factor of a term. Further in, its hidden relation to the constant would matter.</summary>
    private Expr Of(Expr node, bool isFactor)
    {
        Budget.Check();
        return node switch
        {
            NumberExpr or SymbolExpr => node,
            ListExpr => node.Map(Inner),
            _ when !node.DependsOn(variable) => OfConstant(node, isFactor),
            SumExpr or ProductExpr => node.Map(part => Of(part, isFactor)),
            PiecewiseExpr piecewise => new PiecewiseExpr(
                piecewise.Cases.Select(option => (Of(option.Value, isFactor), option.Condition))
            ),
            PowerExpr { Exponent: NumberExpr { Value: { IsInteger: true, Sign: var sign } } } power => Of(
                    power.Base,
                    isFactor && sign > 0
                )
                .Pow(power.Exponent),
            PowerExpr power => OfPower(power),
            CallExpr { Name: "abs" or "re" or "im" or "floor" or "ceil" or "mod" or "min" or "max" or "heaviside" } =>
                node,
            CallExpr call => OfCall(call),
            _ => throw new NoResultException($"Fps cannot form the complex conjugate of {node}."),
        };
    }

    private Expr Inner(Expr node) => Of(node, isFactor: false);

    private Expr OfConstant(Expr constant, bool isFactor)
    {
        var value = field.Read(constant);
        if (value.Conjugate() is { } conjugate)
        {
            return conjugate == value ? constant : field.Write(conjugate);
        }

        if (constant is SumExpr or ProductExpr)
        {
            return constant.Map(part => Of(part, isFactor));
        }

        if (value.IsParametric && !isFactor)
        {
            throw ConstantField.MayBeComplex(constant);
        }

        return Expr.Call("conj", constant);
    }

    private Expr OfPower(PowerExpr power)
    {
        var exponent = Inner(power.Exponent);
        if (!power.Base.DependsOn(variable))
        {
            Expr logarithm = Expr.Call("ln", power.Base);
            var mirrored = Inner(logarithm);
            return mirrored.Equals(logarithm) ? power.Base.Pow(exponent) : Expr.Call("exp", exponent * mirrored);
        }

        // On the cut the angle of the base is π, and that of the conjugate must be −π.
        return RunsAlongCut(power)
            ? power.Base.Pow(exponent) * Expr.Call("exp", -2 * ConstantExpr.Pi * ConstantExpr.I * exponent)
            : Inner(power.Base).Pow(exponent);
    }

    private Expr OfCall(CallExpr call)
    {
        if (!RunsAlongCut(call))
        {
            return call.Map(Inner);
        }

        return call.Name switch
        {
            "Ei" => call,
            "ln" or "Ci" or "Chi" => call - (2 * ConstantExpr.Pi * ConstantExpr.I),
            _ => throw new NoResultException($"Fps does not follow {call} along a branch cut."),
        };
    }

    private bool RunsAlongCut(Expr node)
    {
        var (argument, cuts) = CutsOf(node, variable);
        foreach (var cut in cuts)
        {
            var path = cut.IsImaginary ? -ConstantExpr.I * argument : argument;

            // The middle is a second chance, as its sines and cosines may be simpler.
            var middle = piece.From + (piece.Length / 2);
            if (LiesOn(cut, path, piece.Inside) ?? LiesOn(cut, path, middle) ?? throw ConstantField.MayBeComplex(node))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Null if the assumptions leave it open.</summary>
    private bool? LiesOn(BranchCut cut, Expr path, Scalar point)
    {
        var value = path.Replace(variable, field.Write(point));
        if (!value.Symbols().Any())
        {
            return LiesOn(cut, value);
        }

        if (field.Read(value).Parts() is not var (re, im))
        {
            return null;
        }

        var afterStart = cut.From is null ? 1 : field.TrySign(re - field.Read(cut.From));
        var beforeEnd = cut.To is null ? 1 : field.TrySign(field.Read(cut.To) - re);
        if (afterStart < 0 || beforeEnd < 0 || (!im.IsZero && field.TrySign(im) is not null))
        {
            return false;
        }

        return im.IsZero && afterStart > 0 && beforeEnd > 0 ? true : null;
    }

    private static bool? LiesOn(BranchCut cut, Expr number)
    {
        static ComplexBall Value(Expr constant) => BallEvaluator.Evaluate(constant, Bits);
        var value = Value(number);
        if (!value.IsFinite)
        {
            return null;
        }

        var isBefore = cut.From is not null && (value - Value(cut.From)).Re.IsNegative;
        var isBeyond = cut.To is not null && (value - Value(cut.To)).Re.IsPositive;
        return value.Im.ContainsZero && !isBefore && !isBeyond;
    }
}
