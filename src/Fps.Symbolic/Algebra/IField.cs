namespace Fps.Algebra;

/// <summary>An exact field, for algorithms that are written once for all of them.</summary>
internal interface IField<T> : IEquatable<T>
    where T : IField<T>
{
    static abstract T Zero { get; }

    static abstract T One { get; }

    bool IsZero { get; }

    /// <summary>A rough measure of the cost of computing with this element; pivots are chosen by it.</summary>
    long Size { get; }

    static abstract T operator -(T a);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);
}
