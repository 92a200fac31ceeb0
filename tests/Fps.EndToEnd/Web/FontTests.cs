using System.Text.RegularExpressions;

namespace Fps.EndToEnd.Web;

/// <summary>The page of <c>fps --html</c> on a machine without a maths font.</summary>
public class FontTests
{
    [Test]
    public async Task ThePageBringsItsFont()
    {
        var page = await PlainHost.Browser.ShowAsync(Host.Fps("--html", Legibility.Formula));
        Assert.That(await Legibility.FaultsAsync(page), Is.Empty);
        Assert.That(
            await page.EvaluateAsync<bool>(
                "[...document.fonts].some(font => font.family.includes('Fps Math') && font.status === 'loaded')"
            ),
            Is.True
        );
    }

    [Test]
    public async Task WithoutTheFontsTheFaultsAreSeen()
    {
        var spoiled = Regex.Replace(Host.Fps("--html", Legibility.Formula), "@font-face[^}]*}", "");
        var faults = await Legibility.FaultsAsync(await PlainHost.Browser.ShowAsync(spoiled));
        Assert.That(faults, Is.SupersetOf(["pi", "theta", "subscript"]));
    }
}
