using Microsoft.Playwright;

namespace Fps.EndToEnd;

internal static class Looks
{
    /// <summary>Finds a numerator centred above its denominator, whether the browser sets the MathML or Jupyter hands it to MathJax.</summary>
    public static async Task HasAFractionAsync(ILocator within)
    {
        var fraction = within.Locator(".fps-typeset :is(mfrac:not(.MJX_Assistive_MathML *), .mfrac):visible").First;
        var boxes = await fraction.EvaluateAsync<double[][]>(
            """
            fraction => (fraction.localName === "mfrac" ? [...fraction.children] : [...fraction.querySelectorAll(":scope > span > span > [id]")])
              .map(part => part.getBoundingClientRect()).map(box => [box.x + box.width / 2, box.y + box.height / 2, box.height])
            """
        );
        var (above, below) = (boxes[0], boxes[1]);
        Assert.That(above[2], Is.Positive);
        Assert.That(below[1] - above[1], Is.GreaterThan(above[2] / 2));
        Assert.That(below[0], Is.EqualTo(above[0]).Within(2));
    }
}
