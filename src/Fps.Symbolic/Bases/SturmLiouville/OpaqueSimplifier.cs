using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>
/// Simplifies a formula as a rational function of its symbols and of the functions that it calls. Those keep the form
/// that they were given, so sinh(πn) does not turn into exponentials.
/// </summary>
internal sealed class OpaqueSimplifier
{
    private readonly ConstantField field = new();
    private readonly Dictionary<Expr, SymbolExpr> names = [];
    private readonly Dictionary<Expr, Expr> meanings = [];

    public Expr Simplify(Expr formula) =>
        Rewriting.Replace(field.Write(field.Read(Hide(formula))), meanings.GetValueOrDefault);

    /// <summary>The same as one product, from which a sum can take out its constant factors.</summary>
    public Expr Factor(Expr formula) =>
        field.Read(Hide(formula)) is { IsRational: false } value
            ? Rewriting.Replace(field.Writer.WriteFactored(value), meanings.GetValueOrDefault)
            : Simplify(formula);

    public bool IsZero(Expr formula) => field.Read(Hide(formula)).IsZero;

    private static Expr WithPositiveArgument(Expr part) =>
        part switch
        {
            CallExpr { Name: "sin" or "sinh", Children: [var u] } call when Presentation.Signs.IsNegative(u) =>
                -call.With([-u]),
            CallExpr { Name: "cos" or "cosh", Children: [var u] } call when Presentation.Signs.IsNegative(u) =>
                call.With([-u]),
            _ => part,
        };

    private Expr Hide(Expr part)
    {
        Budget.Check();
        switch (part)
        {
            case SumExpr or ProductExpr:
                return part.Map(Hide);
            case PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } } power:
                return Hide(power.Base).Pow(power.Exponent);
            case CallExpr
            or PowerExpr when !KnownFunctions.IsRoot(part) && !part.Children.Any(child => child is ListExpr):
                return HideValue(WithPositiveArgument(part.Map(Simplify)));
            default:
                return part.Children.IsEmpty ? part : NameOf(part);
        }
    }

    private Expr HideValue(Expr part)
    {
        if (part is not (CallExpr or PowerExpr) || part is PowerExpr { Exponent: NumberExpr { Value.IsInteger: true } })
        {
            return Hide(part);
        }

        var isConstant = !part.Symbols().Any() && !part.Has(KnownFunctions.IsRoot);
        var value = isConstant ? NoResultException.Attempt(() => field.Read(part)) : null;
        var isPlain = value is not null && value.Generators.All(IsPlain);
        return isPlain ? field.Write(value!) : NameOf(part);
    }

    private bool IsPlain(Generator generator) =>
        generator == Generator.Pi || (generator.IsAlgebraic && field.Exponentials.ExponentOf(generator) is null);

    private SymbolExpr NameOf(Expr part)
    {
        if (!names.TryGetValue(part, out var name))
        {
            names[part] = name = new SymbolExpr(FormattableString.Invariant($"~{names.Count:D3}"));
            meanings[name] = part;
        }

        return name;
    }
}
