using System.Text.RegularExpressions;

namespace Fps.Hunt;

/// <summary>A statement, with the numerics that judge an answer to it.</summary>
internal abstract partial record Problem(string Verb)
{
    protected static readonly SymbolExpr X = new("x");

    public string? Assumption { get; init; }

    public virtual string Statement => Assumption is null ? Body : $"{Body} assuming {Assumption}";

    public List<string> Parameters =>
        [.. Parameter().Matches(Body).Select(match => match.Value).Distinct().Order(StringComparer.Ordinal)];

    public abstract string Body { get; }

    /// <summary>Whether the series or sequence exists at these values of the parameters; null if the numerics cannot tell.</summary>
    public abstract bool? Exists(Sample sample);

    public abstract Claim Read(MathObject result);

    [GeneratedRegex(@"\b[ab]\b")]
    private static partial Regex Parameter();
}
