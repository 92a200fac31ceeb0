using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps;

public abstract partial class Expr
{
    // The 53 bits of a double, and some to round from.
    private const int DoubleBits = 64;

    /// <summary>
    /// Puts a value for a symbol, as in <c>formula.Substitute("n", 0)</c>. The case of a piecewise formula is chosen first,
    /// and parts that become constant are simplified exactly.
    /// </summary>
    /// <param name="symbol">The symbol to replace. The counter of a sum or the variable of an integral is not replaced.</param>
    /// <param name="value">A number or any other formula.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The formula is undefined at that value.</exception>
    public Expr Substitute(
        Expr symbol,
        Expr value,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(symbol);
        ArgumentNullException.ThrowIfNull(value);
        using var budget = Budget.Start(options, cancellationToken);
        Budget.Stage = "substituting a value";
        return new Substitution(SymbolExpr.Required(symbol, nameof(symbol)), value).Into(this);
    }

    /// <summary>The value of a real formula without symbols. One that cannot be told from 0 is 0.</summary>
    /// <exception cref="InvalidInputException">The formula has a symbol, or is not real.</exception>
    /// <exception cref="NoResultException">No value was found; the formula may be undefined.</exception>
    public double ToDouble(FpsOptions? options = null, CancellationToken cancellationToken = default) =>
        Enclosure(options, cancellationToken) is { Im.ContainsZero: true } value
            ? Nearest(value.Re)
            : throw new InvalidInputException($"{this} is not real; ToComplex gives its value.");

    /// <summary>The value of a formula without symbols. A part that cannot be told from 0 is 0.</summary>
    /// <exception cref="InvalidInputException">The formula has a symbol.</exception>
    /// <exception cref="NoResultException">No value was found; the formula may be undefined.</exception>
    public Complex ToComplex(FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        var value = Enclosure(options, cancellationToken);
        return new(Nearest(value.Re), Nearest(value.Im));
    }

    /// <summary>The value of a formula without symbols in decimals, to so many significant digits. Only known digits are given.</summary>
    /// <exception cref="InvalidInputException">The formula has a symbol.</exception>
    /// <exception cref="NoResultException">No value was found; the formula may be undefined.</exception>
    public Expr Approximate(int digits, FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (digits < 1 || digits > Limits.Precision.Most)
        {
            throw new InvalidInputException(digits < 1 ? "A number has at least one digit." : Limits.Precision.Message)
            {
                Argument = nameof(digits),
            };
        }

        using var budget = Budget.Start(options, cancellationToken);
        Budget.Stage = "computing a numerical value";
        return BallEvaluator.ToDecimal(this, digits);
    }

    private static double Nearest(RealBall part) => part.ContainsZero ? 0 : part.ToDouble();

    private ComplexBall Enclosure(FpsOptions? options, CancellationToken cancellationToken)
    {
        using var budget = Budget.Start(options, cancellationToken);
        Budget.Stage = "computing a numerical value";
        var value = BallEvaluator.ToAccuracy(this, DoubleBits);
        return value.AccurateBits >= 53 || BallEvaluator.IsNegligible(value, DoubleBits)
            ? value
            : throw new NoResultException($"No numerical value was found for {this}; it may be undefined.");
    }
}
