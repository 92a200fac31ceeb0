using Fps.Applications;
using Fps.Expressions;

namespace Fps.Language;

/// <summary>What the verbs do with a differential equation whose series is more than that of a rational equation with all its values.</summary>
internal static class SolutionVerbs
{
    /// <summary>The series of a typed or named equation; null if the body is none, or the usual way gives its series.</summary>
    public static MathObject? Series(Statement statement, Expr? index)
    {
        var body = statement.Body;
        var isOpenValue =
            body.Tokens is [var name]
            && body.Scope.Has(name.Text)
            && body.Scope.Variables[name.Text] is DifferentialEquation { IsOpen: true };
        if (!isOpenValue && !(EquationBody.Is(body) && EquationBody.IsTyped(body)))
        {
            return null;
        }

        var usual = new PowerKind().Variables;
        if (!isOpenValue && EquationBody.ReaderOf(body).ReadNonlinear(statement.Variable, usual) is { } nonlinear)
        {
            return TaylorSeries.OfNonlinear(EquationBody.WithClauses(statement, nonlinear), index);
        }

        var (equation, _) = EquationBody.Read(statement, usual);
        return statement.Scope.WantsRecurrence && equation.Conditions.IsEmpty
            ? null
            : EquationSeries.Find(equation, index);
    }

    /// <summary>Marks a general solution, one solution by its name, or one row of coefficients by its letter.</summary>
    /// <param name="statement">The statement.</param>
    /// <param name="general">The result.</param>
    /// <param name="words">The left side, the equals sign and the answer.</param>
    /// <param name="sign">The place of the equals sign.</param>
    public static CheckResult Check(Statement statement, GeneralSeries general, Slice words, int sign)
    {
        var unknown = general.Equation.Posed.Name;
        var subscripts = words[..sign]
            .Tokens.Where(token => token.Kind == TokenKind.Name)
            .SelectMany(CheckVerb.SubscriptLetters);
        words = words.WithSymbols([general.Index.Name, general.Equation.Posed.Variable.Name, .. subscripts]);
        var left = words[..sign];
        var answer = new AnswerText(words[(sign + 1)..]);
        statement.Locate(left, "subscript");
        statement.Locate(answer.FormulaWords, "formula");
        statement.Locate(answer.RangeWords, "from");
        var marker = new SolutionMarker(general, answer.Proposal.Formula);
        var letter = left.IsEmpty ? unknown : left.Tokens[0].Text.Split('_')[0];
        var rows = general.Rows;
        if ((rows is [var only] && letter == "c" ? only : rows.Find(row => row.Letter == letter)) is { } named)
        {
            var key = marker.KeyOf(named);
            return Marker.Mark(key, CheckVerb.WithTerm(answer.Proposal, left, letter, key));
        }

        if (answer.RangeWords is { } range)
        {
            throw range.Error("A whole solution is compared term by term, so it takes no range.");
        }

        static string Bare(string text) => string.Concat(text.Where(char.IsLetterOrDigit));
        var written = Bare(string.Concat(left.Tokens.Select(token => token.Text)));
        bool IsNamed(string name) => written == Bare(name) || written == Bare($"{name}{general.Variable}");
        if (left.IsEmpty || IsNamed(unknown))
        {
            return general.Check(answer.Proposal.Formula);
        }

        var names = general
            .All.Select(solution => solution.Name)
            .Concat(general.Rows.Select(row => $"{row.Letter}_{general.Index}"));
        var solution = general.All.Find(solution => IsNamed(solution.Name))
            ?? throw left.Error(
                $"The left side is {unknown} for the general solution, or one of {string.Join(", ", names)}."
            );
        return general.Equation.Field.Run(() => marker.MarkOne(solution, answer.Proposal.Formula));
    }
}
