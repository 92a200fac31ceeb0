namespace Fps.Expressions;

/// <summary>What the caller knows about names.</summary>
internal sealed record ParseOptions
{
    public static ParseOptions Default { get; } = new();

    /// <summary>The expression bound to a name, or null. It is put in the name's place, and hides a constant of that name.</summary>
    public Func<string, Expr?> Lookup { get; init; } = _ => null;

    /// <summary>Is told of each reading that may surprise.</summary>
    public Action<Warning> Warn { get; init; } = _ => { };

    /// <summary>The names for which a(n+1), a[n], a_{n+1} and a_n are terms of a sequence.</summary>
    public IReadOnlySet<string> Sequences { get; init; } = ImmutableHashSet<string>.Empty;

    /// <summary>The names for which f(t), f''(t) and f^(4)(t) are an unknown function and its derivatives.</summary>
    public IReadOnlySet<string> Functions { get; init; } = ImmutableHashSet<string>.Empty;

    /// <summary>The argument of an unknown function that is written without one, as in y'' + y; null if one is required.</summary>
    public Expr? ImpliedArgument { get; init; }

    /// <summary>The unknown function of a partial differential equation, whose derivatives are then read.</summary>
    public Partials? Partials { get; init; }
}
