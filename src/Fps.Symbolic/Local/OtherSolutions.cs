using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Local;

/// <summary>What must be said of a typed differential equation whose solutions are not all power series.</summary>
internal static class OtherSolutions
{
    /// <summary>The warning for its one power series solution; null if the initial values admit no other solution of any kind.</summary>
    /// <exception cref="NoResultException">That series is 0, and so tells nothing about the solutions.</exception>
    public static Warning? Caveat(ConstantField field, InitialValueProblem problem)
    {
        if (LocalSolutions.IfSingular(field, problem) is not { } solutions || !solutions.MayEscapeInitialValues())
        {
            return null;
        }

        var isHomogeneous = RationalReader.TryRead(field, problem.RightSide, problem.Variable)?.IsZero == true;
        if (isHomogeneous && problem.Values.Values.All(value => field.Read(value).IsZero))
        {
            var scope = problem.Values.IsEmpty ? "" : " with these initial values";
            throw new NoResultException(
                $"Of the solutions that are Taylor series, the only one{scope} is 0. {Text(solutions.Describe())}"
            );
        }

        var others = problem.Values.IsEmpty
            ? "the equation has other solutions"
            : "other solutions may have the same initial values";
        return new([$"This is the only Taylor series that solves the problem, but {others}.", .. solutions.Describe()]);
    }

    /// <summary>The failure for a right side that no Taylor series gives, whatever the initial values.</summary>
    public static NoResultException NoSeries(ConstantField field, InitialValueProblem problem) =>
        new(
            $"No Taylor series at {problem.Point} satisfies the equation. For solutions with poles, "
                + $"logarithms or other exponents, ask for the general solution.{Remark(field, problem)}"
        );

    /// <summary>Sentences to put after a message; nothing if all solutions are power series.</summary>
    public static string Remark(ConstantField field, InitialValueProblem problem) =>
        LocalSolutions.IfSingular(field, problem) is { } solutions ? $" {Text(solutions.Describe())}" : "";

    private static string Text(ImmutableArray<object> parts) => PlainText.Of(new Page().Say([.. parts]));
}
