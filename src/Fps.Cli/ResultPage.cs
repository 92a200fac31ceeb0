using System.Net;

namespace Fps.Cli;

/// <summary>The parts of a page that shows each statement with its result. It loads nothing from elsewhere.</summary>
internal static class ResultPage
{
    public const string End = "</body>\n</html>";

    public static string Start(string title) => $$"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>{{WebUtility.HtmlEncode(title)}}</title>
        <style>
        :root { color-scheme: light dark; }
        body { max-width: 54rem; margin: 2rem auto; padding: 0 1rem; font: 16px/1.5 Georgia, serif; }
        section { margin-bottom: 1.6rem; }
        section > pre { padding: .6rem .9rem; border-left: 3px solid #0072B2; background: #8881; white-space: pre-wrap; font-size: 14px; }
        section > .failure { border-color: #D55E00; white-space: pre; overflow-x: auto; }
        section > svg { max-width: 100%; height: auto; }
        @media print { section > pre { break-after: avoid; } .fps summary { visibility: hidden; } .fps-long { max-height: none !important; mask: none !important; } }
        </style>
        </head>
        <body>
        """;

    public static string Section(StatementResult result) =>
        $"<section>\n<pre>{WebUtility.HtmlEncode(result.Statement.Trim())}</pre>\n{ValueOf(result)}\n</section>";

    private static string ValueOf(StatementResult result) => result.Value switch
    {
        MathObject value => value.ToHtml(),
        IEnumerable<MathObject> values => string.Join('\n', values.Select(value => value.ToHtml())),
        Plot plot => plot.ToSvg(),
        _ => $"<pre{(result.Status == StatementStatus.Ok ? "" : " class=\"failure\"")}>{WebUtility.HtmlEncode(result.ToString())}</pre>",
    };
}
