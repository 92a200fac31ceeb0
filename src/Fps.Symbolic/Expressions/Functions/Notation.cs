namespace Fps.Expressions;

internal enum NotationStyle
{
    /// <summary>The symbol, then the arguments in brackets: Γ(x).</summary>
    Plain,

    /// <summary>Takes its power before its argument, and needs no brackets around a letter: sin² t.</summary>
    Operator,

    /// <summary>The first argument is a subscript, a middle one a superscript, and the last is in brackets: J_ν(x).</summary>
    Family,

    /// <summary>The first argument is a subscript and a second one a superscript: H_n.</summary>
    Sequence,

    /// <summary>All arguments are subscripts: j_(v,n).</summary>
    Subscripts,

    /// <summary>The first argument is a superscript in brackets: ψ^(m)(x).</summary>
    Order,

    /// <summary>The symbol follows the argument: n!.</summary>
    Postfix,

    /// <summary>The two characters of the symbol enclose the argument: |x|.</summary>
    Fence,

    /// <summary>The symbol stands between the arguments: n mod 2.</summary>
    Infix,

    Exponential,
    Binomial,
    Pochhammer,
    Hypergeometric,
    Conjugate,
}

/// <summary>How a function is typeset.</summary>
internal sealed record Notation(string Symbol, NotationStyle Style = NotationStyle.Plain);
