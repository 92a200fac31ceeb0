using Fps.Numbers;

namespace Fps.Expressions;

/// <summary>An entry in the table of functions. The order of arguments and the branches are those of mpmath.</summary>
internal sealed record KnownFunction(string Name)
{
    public ImmutableArray<string> Aliases { get; init; } = [];

    /// <summary>Whether it came after the first release. Its name is then free for any other use, and means the function only where it is called.</summary>
    public bool IsLater { get; init; }

    public (int Least, int Most) ArgumentCount { get; init; } = (1, 1);

    /// <summary>The argument to which <see cref="Derivative"/> and <see cref="Singularities"/> refer; the others are parameters.</summary>
    public Index MainArgument { get; init; } = ^1;

    public Notation Notation { get; init; } = new(Name);

    /// <summary>The derivative in the main argument, right wherever the function is analytic. Null if it has none.</summary>
    public Func<ImmutableArray<Expr>, Expr>? Derivative { get; init; }

    /// <summary>An equal expression in more basic functions, if there is one. It may be undefined at isolated points, as atan(1/x) is at 0.</summary>
    public Func<ImmutableArray<Expr>, Expr?>? Definition { get; init; }

    /// <summary>
    /// The coefficients, lowest order first, of a differential equation in the main argument, where <see cref="Derivative"/> alone never
    /// closes.
    /// </summary>
    public Func<ImmutableArray<Expr>, Expr[]>? Equation { get; init; }

    /// <summary>
    /// An equal expression in powers, logarithms and hypergeometric series, which shows the function near 0; null if there is none.
    /// </summary>
    public Func<ImmutableArray<Expr>, Expr?>? NearZero { get; init; }

    /// <summary>The first power of the series at 0 and its n-th coefficient, where that need not be a hypergeometric term.</summary>
    public (int First, Func<ImmutableArray<Expr>, Expr, Expr> Coefficient)? Taylor { get; init; }

    /// <summary>Where the function fails to be analytic in its main argument. This may depend on the parameters.</summary>
    public Func<ImmutableArray<Expr>, Singularities> Singularities { get; init; } =
        _ => Expressions.Singularities.Everywhere;

    /// <summary>An enclosure of the value at finite arguments.</summary>
    public Func<BallArguments, ComplexBall>? Value { get; init; }

    /// <summary>A shortcut in doubles for one real argument. It gives NaN where the value is not real.</summary>
    public Func<double, double>? RealValue { get; init; }

    /// <summary>A shortcut in doubles for an integer order and a real argument. It gives NaN where it would lose digits.</summary>
    public Func<int, double, double>? RealValueOfOrder { get; init; }

    /// <summary>A shortcut in doubles for one complex argument.</summary>
    public Func<Complex, Complex>? ComplexValue { get; init; }

    /// <summary>This function of one argument, with its numerical values.</summary>
    public KnownFunction Valued(
        Func<ComplexBall, ComplexBall> ball,
        Func<double, double>? real = null,
        Func<Complex, Complex>? complex = null
    ) => this with { Value = arguments => ball(arguments[0]), RealValue = real, ComplexValue = complex };

    /// <summary>This function of two arguments, with its numerical value.</summary>
    public KnownFunction Valued(Func<ComplexBall, ComplexBall, ComplexBall> ball) =>
        this with
        {
            Value = arguments => ball(arguments[0], arguments[1]),
        };
}
