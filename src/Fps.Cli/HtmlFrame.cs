using System.Net;

namespace Fps.Cli;

/// <summary>What stands around the body of a page. The notebook tool compiles this file too, so that its pages look the same.</summary>
internal static class HtmlFrame
{
    public const string End = "</body>\n</html>";

    public static string Start(string title, string styles) =>
        $$"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{{WebUtility.HtmlEncode(title)}}</title>
            <style>
            /* Cut from Latin Modern Math by B. Jackowski, P. Strzelczyk and P. Pianowski, under the GUST Font License. */
            @font-face { font-family: 'Fps Math'; src: url(data:font/woff2;base64,{{MathFont()}}); }
            :root { color-scheme: light dark; }
            body { max-width: 54rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 Georgia, serif; }
            {{styles}}
            </style>
            </head>
            <body>
            """;

    private static string MathFont()
    {
        using var font = typeof(HtmlFrame).Assembly.GetManifestResourceStream("fps-math.woff2")!;
        var bytes = new byte[font.Length];
        font.ReadExactly(bytes);
        return Convert.ToBase64String(bytes);
    }
}
