using CsCheck;

namespace Fps.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same pseudo-random inputs in every run, and names the input that fails.</summary>
    public static void ForAll<T>(this Gen<T> generator, Action<T> property, int count = 100, ulong seed = 2026)
    {
        var random = new PCG(1, seed);
        for (var k = 0; k < count; k++)
        {
            var input = generator.Generate(random, null, out _);
            try
            {
                property(input);
            }
            catch (Exception)
            {
                TestContext.Out.WriteLine($"Input {k}: {Check.Print(input)}");
                throw;
            }
        }
    }
}
