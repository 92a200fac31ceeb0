using PrettyPrompt;
using PrettyPrompt.Completion;
using PrettyPrompt.Consoles;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace Fps.Cli;

/// <summary>What Tab and Ctrl+D do at the prompt.</summary>
internal sealed class PromptKeys(Session session) : PromptCallbacks
{
    // The editor's own keys for these two actions.
    private static readonly ConsoleKeyInfo Paste = new(
        '\0',
        ConsoleKey.Insert,
        shift: true,
        alt: false,
        control: false
    );

    private static readonly ConsoleKeyInfo OpenList = new(
        '\0',
        ConsoleKey.Spacebar,
        shift: false,
        alt: false,
        control: true
    );

    private bool isListOpen;

    protected override IEnumerable<(KeyPressPattern Pattern, KeyPressCallbackAsync Callback)> GetKeyPressCallbacks() =>
        [(new KeyPressPattern(ConsoleModifiers.Control, ConsoleKey.D), LeaveIfEmpty)];

    // Only Tab opens the list. One that opened by itself would take Enter for a choice.
    protected override Task<bool> ShouldOpenCompletionWindowAsync(
        string text,
        int caret,
        KeyPress keyPress,
        CancellationToken cancellationToken
    ) => Task.FromResult(false);

    protected override Task CompletionWindowOpenedAsync(string text, int caret, CancellationToken cancellationToken)
    {
        isListOpen = true;
        return Task.CompletedTask;
    }

    protected override Task CompletionWindowClosedAsync(string text, int caret, CancellationToken cancellationToken)
    {
        isListOpen = false;
        return Task.CompletedTask;
    }

    /// <summary>Tab finishes a word that only one choice fits, and else opens the list. In the list it takes the choice.</summary>
    protected override Task<KeyPress> TransformKeyPressAsync(
        string text,
        int caret,
        KeyPress keyPress,
        CancellationToken cancellationToken
    )
    {
        isListOpen &= text.Length > 0;
        if (keyPress.ConsoleKeyInfo.Key != ConsoleKey.Tab || isListOpen)
        {
            return Task.FromResult(keyPress);
        }

        var (typed, topics) = Complete(text, caret);
        if (topics is [var only] && only.Name.StartsWith(typed, StringComparison.Ordinal))
        {
            return Task.FromResult(new KeyPress(Paste, only.Name[typed.Length..]));
        }

        return Task.FromResult(new KeyPress(OpenList));
    }

    protected override Task<TextSpan> GetSpanToReplaceByCompletionAsync(
        string text,
        int caret,
        CancellationToken cancellationToken
    )
    {
        var length = Complete(text, caret).Typed.Length;
        return Task.FromResult(new TextSpan(caret - length, length));
    }

    protected override Task<IReadOnlyList<CompletionItem>> GetCompletionItemsAsync(
        string text,
        int caret,
        TextSpan spanToBeReplaced,
        CancellationToken cancellationToken
    ) => Task.FromResult<IReadOnlyList<CompletionItem>>([.. Complete(text, caret).Topics.Select(ItemOf)]);

    private static CompletionItem ItemOf(HelpTopic topic) =>
        new(topic.Name, getExtendedDescription: _ =>
            Task.FromResult(new FormattedString($"{topic.Usage}\n{topic.Summary}"))
        );

    private static Task<KeyPressCallbackResult?> LeaveIfEmpty(
        string text,
        int caret,
        CancellationToken cancellationToken
    ) => Task.FromResult(text.Length == 0 ? new KeyPressCallbackResult("", output: null) : null);

    private (string Typed, IReadOnlyList<HelpTopic> Topics) Complete(string text, int caret)
    {
        var line = text[..caret].Split('\n')[^1];
        var completion = session.Complete(line, line.Length);
        return (line[completion.Start..], completion.Topics);
    }
}
