using Fps.Expressions;

namespace Fps.Operators;

/// <summary>What an operator acts on: sequences in an index, through S, or functions of a variable, through D.</summary>
internal sealed record OperatorKind(bool IsShift, SymbolExpr Variable)
{
    public static SymbolExpr S { get; } = new("S");

    public static SymbolExpr D { get; } = new("D");

    public SymbolExpr Generator => IsShift ? S : D;

    public static OperatorKind Named(bool isShift, string variable) =>
        Expr.Parse(variable) is SymbolExpr symbol && !symbol.Equals(isShift ? S : D)
            ? new(isShift, symbol)
            : throw new InvalidInputException(
                $"'{variable}' cannot be the variable of an operator; choose a name such as {(isShift ? "n" : "x")}."
            );

    /// <summary>A power that is shown with its exponent even if that is negative, since a fraction would hide the order of factors.</summary>
    public static Expr Raised(Expr @base, int exponent) =>
        exponent >= 0
            ? @base.Pow(exponent)
            : new PowerExpr(@base, new DecimalExpr(FormattableString.Invariant($"{exponent}")));

    /// <summary>A product for display, in which each operator keeps its place and its brackets.</summary>
    public static Expr Product(ImmutableArray<Expr> factors) =>
        factors.Length == 1 ? factors[0] : new ProductExpr(factors);

    public override string ToString() => $"{(IsShift ? "a recurrence" : "a differential")} operator in {Variable}";
}
