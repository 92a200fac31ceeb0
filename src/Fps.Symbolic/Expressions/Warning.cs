namespace Fps.Expressions;

/// <summary>Sentences about a reading or a result that may surprise.</summary>
/// <param name="parts">Strings, and formulas that are set between them.</param>
internal sealed class Warning(params ImmutableArray<object> parts) : IEquatable<Warning>
{
    /// <summary>Marks a conjecture. It travels as any warning does, and whatever carries it has that evidence.</summary>
    public static Warning Conjecture { get; } =
        new("This is a conjecture. It rests on a pattern in finitely many terms, which is not proved to go on.");

    public ImmutableArray<object> Parts => parts;

    /// <summary>The name whose reading as a symbol is in doubt, if that is what the warning is about.</summary>
    public string? Symbol { get; init; }

    public bool Equals(Warning? other) => other is not null && Parts.SequenceEqual(other.Parts);

    public override bool Equals(object? obj) => Equals(obj as Warning);

    public override int GetHashCode() => Parts[0].GetHashCode();
}
