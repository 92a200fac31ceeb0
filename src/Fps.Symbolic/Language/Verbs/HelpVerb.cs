using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Language;

internal static class HelpVerb
{
    private const string Functions = "functions";

    public static Verb Verb { get; } =
        new(
            "help",
            "help word",
            "Explains a statement, a clause, a function or a constant.",
            "help fourier",
            statement => new HelpPage(Write(statement))
        )
        {
            IsAboutWords = true,
        };

    private static Page Write(Statement statement)
    {
        var (scope, page) = (statement.Scope, new Page());
        if (!statement.HasBody)
        {
            List(
                page.Say("Each line is one statement, and may start with a name and an equals sign."),
                Vocabulary.Verbs(scope)
            );
            return page.Entry($"help {Functions}", "Lists the functions and constants of formulas.");
        }

        var word = statement.Body.Tokens is [var only]
            ? only.Text
            : throw statement.Body.Error("Give one word, as in: help fourier");
        if (word.Equals(Functions, StringComparison.OrdinalIgnoreCase))
        {
            return List(page.Say("Branches are principal."), [.. Glossary.Functions, .. Glossary.Constants]);
        }

        foreach (var topic in Vocabulary.All(scope).Named(word))
        {
            Explain(page.Entry(topic.Usage, topic.Summary), topic, scope);
        }

        return page.Blocks.Count > 0
            ? page
            : throw statement.Body.Error(
                $"There is no help on '{word}'.{Spelling.Advice(word, Vocabulary.All(scope).Select(topic => topic.Name).Append(Functions))}"
            );
    }

    private static void Explain(Page page, HelpTopic topic, Scope scope)
    {
        if (topic.Kind == WordKind.Clause)
        {
            var takers = scope.Verbs.Where(verb => verb.Clauses.Any(clause => clause.Word == topic.Name));
            page.Say($"It belongs to: {string.Join(", ", takers.Select(verb => verb.Name))}.");
        }
        else if (topic.Kind == WordKind.Verb && scope.Verbs.First(verb => verb.Name == topic.Name) is var verb)
        {
            List(verb.Clauses.IsEmpty ? page : page.Say("Its clauses, in any order:"), Vocabulary.Clauses([verb]));
            page.Say("Example:").Entry(verb.Example, "");
        }
    }

    private static Page List(Page page, IEnumerable<HelpTopic> topics) =>
        topics.Aggregate(page, (list, topic) => list.Entry(topic.Usage, topic.Summary));

    private sealed class HelpPage(Page page) : MathObject
    {
        internal override Evidence OwnEvidence => Evidence.Proved;

        internal override Page Describe() => page;
    }
}
