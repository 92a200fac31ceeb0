namespace Fps.Algebra;

internal static class Powers
{
    /// <summary>A non-negative power, by repeated squaring.</summary>
    public static T Raise<T>(T value, int exponent, T one, Func<T, T, T> multiply)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(exponent);
        var result = exponent % 2 == 1 ? value : one;
        while ((exponent /= 2) > 0)
        {
            Budget.Check();
            value = multiply(value, value);
            result = exponent % 2 == 1 ? multiply(result, value) : result;
        }

        return result;
    }
}
