using System.Collections;
using System.Globalization;
using Fps.Expressions;
using Fps.Numbers;

namespace Fps.Language;

/// <summary>Reads the terms of a sequence from what people have: pasted text, a table of terms, or a collection of C#.</summary>
internal static class GivenTermsReader
{
    // A double is exact up to here.
    private const double ExactIntegers = 1L << 53;

    /// <summary>A list, a name or a statement, with any first index before or after it.</summary>
    public static ListedTerms Read(Slice body)
    {
        var (list, first) = WithoutFirstIndex(body);
        if (list.IsEmpty)
        {
            throw body.Error("The terms are missing.");
        }

        return (OfValue(list) ?? PastedList.Read(list)).StartingAt(first);
    }

    /// <summary>Text of any number of lines, with comments.</summary>
    public static ListedTerms OfText(string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n').Select(line => Script.Trim(line.TrimStart('\uFEFF')));
        var joined = ListLines.Join(lines.Where(line => line.Length > 0));
        var words = Slice.Of(joined, new Scope([], new Dictionary<string, object>()));
        return words.IsEmpty ? new([], First: null) : Read(words);
    }

    public static List<Expr> OfObjects(IEnumerable items)
    {
        List<Expr> terms = [];
        foreach (var item in items)
        {
            // The collection may have no end.
            Limits.GivenTerms.Require(terms.Count + 1);
            terms.Add(OfObject(item, terms.Count));
        }

        return terms;
    }

    private static Expr OfObject(object? item, int place)
    {
        InvalidInputException Error(string fault) =>
            new(FormattableString.Invariant($"Element {place} of the terms {fault}."));
        var term = item switch
        {
            Expr formula => formula,
            BigInteger whole => Expr.Number(whole),
            string text => Expr.Parse(text),
            double or float when IsRounded(item) => throw Error(
                "is not finite, or too large to be exact in floating point"
            ),
            IFormattable number when Scope.IsNumber(number) => Expr.Parse(
                number.ToString(null, CultureInfo.InvariantCulture)
            ),
            _ => throw Error("is no number or formula"),
        };
        return term is ListExpr or RelationExpr or LogicExpr or DecimalExpr
            ? throw Error("is no exact number or formula")
            : term;
    }

    private static bool IsRounded(object number) =>
        number is float single ? !(Math.Abs(single) <= 1 << 24) : !(Math.Abs((double)number) <= ExactIntegers);

    /// <summary>The terms that a name or a statement stands for; null if the words are neither.</summary>
    private static ListedTerms? OfValue(Slice list)
    {
        object? value = null;
        if (list.Tokens is [{ Kind: TokenKind.Name } name] && !Scope.IsBuiltIn(name.Text))
        {
            value = list.Scope.Variables.GetValueOrDefault(name.Text)
                ?? throw name.Error($"'{name.Text}' has no value; a list of terms is needed here.");
            list.Scope.Readings?.Inherit(value);
        }
        else if (list.StatementVerb is not null)
        {
            value = list.AsValue();
        }

        return value switch
        {
            null => null,
            string text => OfNamedText(text, list),
            ListExpr items => new([.. items.Children], First: null),
            TermTable { Digits: null, Names.Count: 1 } table => new(
                [.. table.Entries.Select(entry => entry.Value)],
                table.Entries[0].Index
            ),
            IEnumerable items => new(OfObjects(items), First: null),
            _ => throw list.Error(
                "A list of exact terms is needed here. For those of a series s, write: guess (terms s 30)"
            ),
        };
    }

    /// <summary>A position in the text means nothing in the statement, so an error points at the name.</summary>
    private static ListedTerms OfNamedText(string text, Slice name)
    {
        try
        {
            return OfText(text);
        }
        catch (InvalidInputException error)
        {
            throw name.Error($"The text in '{name.Tokens[0].Text}' is not a list of terms. {error.Message}");
        }
    }

    /// <summary>Takes off "from 1", "from n = 1" or "offset 1", at either end.</summary>
    private static (Slice List, int? First) WithoutFirstIndex(Slice body)
    {
        var place = body.Outermost(token => token.Is("from") || token.Is("offset")).FirstOrDefault(-1);
        if (place < 0 || (place > 0 && body.LeadingVerb() is not null))
        {
            return (body, null);
        }

        var rest = body[(place + 1)..];
        if (rest.Tokens is [{ Kind: TokenKind.Name }, { Text: "=" }, _, ..])
        {
            rest = rest[2..];
        }

        var length = rest.Tokens is [{ Text: "-" }, _, ..] ? 2 : 1;
        if (
            rest.IsEmpty
            || (place > 0 && rest.Tokens.Length > length)
            || rest[..length].AsSyntax() is not NumberExpr { Value: { IsInteger: true } first }
        )
        {
            throw body[place..].Error("The first index is a whole number, as in: guess 1, 4, 9, 16, 25 from 1");
        }

        var list = place > 0 ? body[..place] : rest[length..];
        if (list.Tokens is [{ Text: ":" or "," or ";" }, ..])
        {
            list = list[1..];
        }

        return (list, IndexOf(first));
    }

    public static int IndexOf(Rational whole) => Limits.CheckedIndex(whole.AsInt32 ?? int.MaxValue);
}
