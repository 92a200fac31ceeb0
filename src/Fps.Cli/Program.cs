using System.Text;
using Fps;
using Fps.Cli;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.OutputEncoding = utf8;
using var input = Console.IsInputRedirected
    ? new StreamReader(Console.OpenStandardInput(), utf8, detectEncodingFromByteOrderMarks: true)
    : Console.In;
var terminal = new Terminal(input, Console.Out, Console.Error)
{
    BeforeInput = Console.IsInputRedirected ? null : WarmUp,
};
return new FpsCommand(new Session(), terminal).Run(args);

// While the user types, another thread compiles the engine by running the examples, and drops their results.
static void WarmUp() =>
    new Thread(() =>
    {
        var session = new Session();
        foreach (var verb in session.Verbs)
        {
            _ = session.Run(verb.Example!);
        }
    })
    {
        IsBackground = true,
    }.Start();
