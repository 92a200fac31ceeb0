using System.Globalization;

namespace Fps.Interactive.Tests;

public class CultureTests
{
    // Swedish has a decimal comma and its own minus sign, Turkish a dotless i, and Arabic marks of direction.
    [Test]
    public void EveryExampleShowsTheSameInAnyCulture()
    {
        var expected = ShownIn("");
        foreach (var culture in new[] { "sv-SE", "tr-TR", "ar-SA" })
        {
            Assert.That(ShownIn(culture), Is.EqualTo(expected), culture);
        }
    }

    private static List<string> ShownIn(string culture)
    {
        // NUnit puts the culture back after the test.
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
        var session = new Session();
        string[] others =
        [
            "SERIES SIN(x)/x^3 IN x",
            "-1.5 I + 7^400",
            "plot series 1/(1 + x) terms 2",
            "fourier tanh t on [-1, 1]",
        ];
        return
        [
            .. session
                .Verbs.Select(verb => verb.Example!)
                .Concat(others)
                .Select(statement => session.Run(statement))
                .Select(result =>
                    result
                    + result.Value switch
                    {
                        MathObject value => value.ToHtml(),
                        Plot plot => ChartHtml.Of(plot.ToChart()),
                        _ => "",
                    }
                ),
        ];
    }
}
