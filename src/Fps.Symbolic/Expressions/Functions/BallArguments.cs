using Fps.Numbers;

namespace Fps.Expressions;

/// <summary>The numerical arguments of a call. Each is one number, except for the parameter lists of a hypergeometric function.</summary>
internal readonly struct BallArguments(ComplexBall[][] arguments)
{
    public int Count => arguments.Length;

    public IEnumerable<ComplexBall> All => arguments.SelectMany(argument => argument);

    public ComplexBall this[int index] =>
        arguments[index] is [var only]
            ? only
            : throw new InvalidInputException("A list stands where a number is needed.");

    public ComplexBall[] List(int index) => arguments[index];

    /// <summary>A function that takes a whole number in this place is undefined for any other.</summary>
    public ComplexBall WithWholeNumber(int index, Func<int, ComplexBall> value) =>
        this[index].AsInt32 is int n and >= 0
            ? value(n).WithPrecision(this[index].Precision)
            : ComplexBall.Undefined(this[index].Precision);
}
