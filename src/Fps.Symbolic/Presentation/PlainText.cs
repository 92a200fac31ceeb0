using System.Globalization;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Presentation;

/// <summary>Writes formulas so that the parser reads back the same tree. With ** for ^ they are also Python expressions.</summary>
internal static class PlainText
{
    public static string Of(Expr expression) => Budget.Checked(expression) switch
    {
        NumberExpr number => number.Value.ToString(),
        DecimalExpr rounded => rounded.Digits,
        SymbolExpr symbol => symbol.Name,
        ConstantExpr constant => constant.Name,
        SumExpr => string.Concat(expression.Children.Select((term, k) => Sign(term, isFirst: k == 0) + Unsigned(term))),
        ProductExpr or PowerExpr { Exponent: NumberExpr { Value.Sign: < 0 } } => Sign(expression, isFirst: true) + Unsigned(expression),
        PowerExpr power when IsSquareRoot(power) => $"sqrt({Of(power.Base)})",
        PowerExpr power => $"{Tight(power.Base)}^{Tight(power.Exponent)}",
        CallExpr call => $"{call.Name}({Listed(call.Children)})",
        BinderExpr binder => $"{FunctionNames.Of(binder.Kind)}({Listed(binder.Children)})",
        IndexedExpr term => $"{term.Name}({Of(term.Index)})",
        DerivativeExpr { Order: <= 3 } unknown => $"{unknown.Name}{new string('\'', unknown.Order)}({Of(unknown.Argument)})",
        DerivativeExpr unknown => string.Create(CultureInfo.InvariantCulture, $"{unknown.Name}^({unknown.Order})({Of(unknown.Argument)})"),
        ListExpr => $"[{Listed(expression.Children)}]",
        RelationExpr relation => $"{Of(relation.Left)} {Sign(relation.Relation)} {Of(relation.Right)}",
        LogicExpr logic => Joined(logic, Of),
        PiecewiseExpr piecewise => $"piecewise({string.Join(", ", piecewise.Cases.Select(piece => $"({Of(piece.Value)}, {Of(piece.Condition)})"))})",
        _ => throw new ArgumentException($"{expression.GetType().Name} has no plain-text form.", nameof(expression)),
    };

    /// <summary>One line to a block; displayed formulas are indented if there are sentences around them.</summary>
    public static string Of(Page page)
    {
        var indent = page.HasSentences ? "    " : "";
        return string.Join('\n', page.Blocks.Select(block => block.Code is { } code
            ? $"  {code,-28}  {Line(block)}".TrimEnd()
            : (block.IsDisplayed ? indent : "") + Line(block)));
    }

    private static string Line(Page.Block block) =>
        string.Concat(block.Spaced().Select(part => part is Expr formula ? Statement(formula) : (string)part));

    private static string Statement(Expr formula) => formula switch
    {
        _ when Signs.AsNonInteger(formula) is { } value => $"{Of(value)} not an integer",
        RelationExpr relation => $"{Statement(relation.Left)} {Sign(relation.Relation).Replace("==", "=", StringComparison.Ordinal)} {Of(relation.Right)}",
        LogicExpr logic => Joined(logic, Statement),
        _ => Of(formula),
    };

    private static string Joined(LogicExpr logic, Func<Expr, string> write) =>
        string.Join(logic.IsAnd ? " and " : " or ", logic.Children.Select(part => part is LogicExpr ? $"({write(part)})" : write(part)));

    private static string Listed(IEnumerable<Expr> items) => string.Join(", ", items.Select(Of));

    private static string Sign(Expr term, bool isFirst) => Signs.IsNegative(term) ? (isFirst ? "-" : " - ") : (isFirst ? "" : " + ");

    private static string Sign(Relation relation) => relation switch
    {
        Relation.Equal => "==",
        Relation.NotEqual => "!=",
        Relation.Less => "<",
        Relation.LessOrEqual => "<=",
        Relation.Greater => ">",
        Relation.GreaterOrEqual => ">=",
        _ => "≈",
    };

    // Factors keep their order. Neighbouring divisors share a slash, and the first of them takes the coefficient's denominator.
    private static string Unsigned(Expr term)
    {
        var factors = Signs.UnsignedFactors(term);
        var (coefficient, k) = factors[0] is NumberExpr number ? (number.Value, 1) : (Rational.One, 0);
        List<string> above = coefficient.Numerator.IsOne ? [] : [LongArithmetic.ToText(coefficient.Numerator)];
        List<string> below = coefficient.IsInteger ? [] : [LongArithmetic.ToText(coefficient.Denominator)];
        var quotients = new List<string>();
        do
        {
            for (; k < factors.Length && Signs.AsDivisor(factors[k]) is null; k++)
            {
                above.Add(Factor(factors[k]));
            }

            for (; k < factors.Length && Signs.AsDivisor(factors[k]) is { } divisor; k++)
            {
                below.Add(Factor(divisor));
            }

            var numerator = above.Count == 0 ? "1" : string.Join('*', above);
            quotients.Add(below.Count switch { 0 => numerator, 1 => $"{numerator}/{below[0]}", _ => $"{numerator}/({string.Join('*', below)})" });
            (above, below) = ([], []);
        }
        while (k < factors.Length);

        return string.Join('*', quotients);
    }

    private static string Factor(Expr factor) => factor is PowerExpr ? Of(factor) : Tight(factor);

    /// <summary>The expression as the base or exponent of a power.</summary>
    private static string Tight(Expr operand) => operand switch
    {
        PowerExpr power when IsSquareRoot(power) => Of(operand),
        SumExpr or ProductExpr or PowerExpr or RelationExpr or LogicExpr or NumberExpr { Value.IsInteger: false } => $"({Of(operand)})",
        _ => Signs.IsNegative(operand) ? $"({Of(operand)})" : Of(operand),
    };

    private static bool IsSquareRoot(PowerExpr power) => power.Exponent is NumberExpr { Value: var exponent } && exponent == Rational.Half;
}
