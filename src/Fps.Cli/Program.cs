using System.Text;
using Fps;
using Fps.Cli;

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.OutputEncoding = utf8;
using var input = Console.IsInputRedirected
    ? new StreamReader(Console.OpenStandardInput(), utf8, detectEncodingFromByteOrderMarks: true)
    : Console.In;
return new FpsCommand(new Session(), new Terminal(input, Console.Out, Console.Error)).Run(args);
