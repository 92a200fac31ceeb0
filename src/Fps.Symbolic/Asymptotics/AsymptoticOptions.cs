namespace Fps;

/// <summary>What may be chosen about an <see cref="AsymptoticExpansion"/>.</summary>
public sealed record AsymptoticOptions
{
    /// <summary>The point: inf by default, else -inf or a constant, which is neared from the right.</summary>
    public Expr? At { get; init; }

    /// <summary>The m for which the relative error is O(x^(−m)).</summary>
    public int? Order { get; init; }

    /// <summary>The variable, if it is neither the only symbol nor x, t, z or n.</summary>
    public Expr? Variable { get; init; }

    /// <summary>Inequalities that the real parameters satisfy. With x &lt; p, a point p is neared from the left.</summary>
    public Expr? Assuming { get; init; }

    /// <summary>The number of digits of decimal constants.</summary>
    public int? Digits { get; init; }

    /// <summary>The time budget.</summary>
    public FpsOptions? Budget { get; init; }

    /// <summary>Refuses an order or a number of digits that is out of range.</summary>
    internal void Validate()
    {
        const int MaxOrder = 500;
        if (Order is < 1 or > MaxOrder)
        {
            throw new InvalidInputException($"The order of an asymptotic expansion lies between 1 and {MaxOrder}.")
            {
                Argument = "order",
            };
        }

        TermTable.BitsFor(1, Digits);
    }
}
