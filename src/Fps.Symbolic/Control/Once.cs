namespace Fps;

/// <summary>The result of a stage that is worked out once. A stage that failed, as when time ran out, may be tried again.</summary>
internal sealed class Once<T>
{
    private T? value;
    private bool isKnown;

    public T Get(Func<T> compute)
    {
        if (!isKnown)
        {
            value = compute();
            isKnown = true;
        }

        return value!;
    }
}
