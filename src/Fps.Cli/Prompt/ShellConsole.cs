using PrettyPrompt.Consoles;

namespace Fps.Cli;

/// <summary>
/// Gives the line editor its keys so that it behaves as a shell does. It takes keys that arrive together for pasted text, which
/// it would not run; so Enter, Tab and other control keys are handed over alone, and lines that are pasted or typed ahead run one by one.
/// </summary>
internal sealed class ShellConsole : SystemConsole, IConsole
{
    private ConsoleKeyInfo? waiting;
    private bool isAfterLoneKey;

    bool IConsole.KeyAvailable
    {
        get
        {
            if (isAfterLoneKey)
            {
                return false;
            }

            if (waiting is null && Console.KeyAvailable)
            {
                waiting = NextKey();
            }

            return waiting is { } key && !ComesAlone(key);
        }
    }

    ConsoleKeyInfo IConsole.ReadKey(bool intercept)
    {
        var key = waiting ?? NextKey();
        waiting = null;
        isAfterLoneKey = ComesAlone(key);
        return key;
    }

    // Escape starts a sequence that the editor reads itself.
    private static bool ComesAlone(ConsoleKeyInfo key) => char.IsControl(key.KeyChar) && key.KeyChar != '\e';

    private static ConsoleKeyInfo NextKey()
    {
        const char CtrlA = '\u0001';
        const char CtrlE = '\u0005';
        var key = Console.ReadKey(intercept: true);
        return key.KeyChar switch
        {
            '\r' or '\n' => Plain('\r', ConsoleKey.Enter),
            CtrlA => Plain('\0', ConsoleKey.Home),
            CtrlE => Plain('\0', ConsoleKey.End),

            // A tab with more text behind it was pasted, and is white space.
            '\t' when Console.KeyAvailable => Plain(' ', ConsoleKey.Spacebar),
            _ => key,
        };
    }

    private static ConsoleKeyInfo Plain(char character, ConsoleKey key) =>
        new(character, key, shift: false, alt: false, control: false);
}
