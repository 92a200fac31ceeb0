using Microsoft.Playwright;

namespace Fps.EndToEnd.Web;

/// <summary>Measures what goes wrong in MathML when there is no maths font.</summary>
internal static class Legibility
{
    /// <summary>A formula with π, another Greek letter, a subscript and brackets that must grow.</summary>
    public const string Formula = "pi theta besselj(0, 1) (1/2)^q";

    public static async Task<List<string>> FaultsAsync(IPage page) =>
        [
            .. await page.Locator("math:has(msub):has(mfrac):visible")
                .Last.EvaluateAsync<string[]>(
                    """
                    async formula => {
                      const box = part => part.getBoundingClientRect();
                      const { fontFamily, fontSize } = getComputedStyle(formula);
                      await document.fonts.load(`40px ${fontFamily}`);

                      // A missing glyph is drawn as the same box as a character that no font has.
                      const drawn = letter => {
                        const canvas = document.createElement("canvas");
                        Object.assign(canvas.getContext("2d"), { font: `40px ${fontFamily}` }).fillText(letter, 10, 60);
                        return canvas.toDataURL();
                      };
                      const [letter, subscript] = formula.querySelector("msub").children;
                      const fraction = formula.querySelector("mfrac");
                      const growth = box(formula.querySelector("mo[stretchy=true]")).height / box(fraction).height;
                      return [
                        drawn("𝜋") === drawn("\u{10FFFD}") && "pi",
                        drawn("𝜃") === drawn("\u{10FFFD}") && "theta",
                        box(subscript).bottom - box(letter).bottom < 0.1 * parseFloat(fontSize) && "subscript",
                        (growth < 0.9 || growth > 1.35) && `brackets: ${growth}`,
                      ].filter(Boolean);
                    }
                    """
                ),
        ];
}
