using Fps.Sequences;

namespace Fps.Summation;

/// <summary>A sum that Fps made up on the way may be undefined though the given one is not, which is no error in the input.</summary>
internal static class Auxiliary
{
    /// <summary>Null if the work finds nothing, or meets an undefined term.</summary>
    public static T? Try<T>(Func<T?> work)
        where T : class
    {
        T? result = null;
        Formula? Run()
        {
            result = work();
            return null;
        }

        _ = new Method(Run, isForPart: true).Try();
        return result;
    }
}
