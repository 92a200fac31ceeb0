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
            :root { color-scheme: light dark; }
            body { max-width: 54rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 Georgia, serif; }
            {{styles}}
            </style>
            </head>
            <body>
            """;
}
