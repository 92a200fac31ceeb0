using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>
/// A function that repeats m times on its interval, as |sin 5t| does on [−π, π], has only every m-th harmonic. Expanding one
/// period avoids sums of roots of unity that cancel unseen.
/// </summary>
internal sealed class Repetition(FourierProblem shorter, int repeats)
{
    // With fewer pieces, the phases at the break points are simple enough to cancel by themselves.
    private const int MinPieces = 5;

    public Formula Coefficients =>
        shorter
            .ClosedForm!.Following(Opening)
            .Interlace(repeats)
            .By(
                "repetition",
                FormattableString.Invariant(
                    $"On the whole interval these belong to the multiples of {repeats}, and the other coefficients are 0:"
                )
            );

    private Step Opening =>
        field ??= new("shorter period", page =>
            page.Next(
                "The function repeats, so first expand it on one period",
                new ListExpr([shorter.From, shorter.To]),
                "."
            )
        );

    /// <summary>Null unless the function has many pieces, a shorter period, and a closed form on that.</summary>
    public static Repetition? Of(FourierProblem problem)
    {
        if (
            problem.Function.Has(node => node is DerivativeExpr)
            || !problem.Impulses.IsEmpty
            || problem.Branches.Count < MinPieces
        )
        {
            return null;
        }

        Repetition? found = null;
        Formula? OnOnePeriod()
        {
            var period = problem.Constants.Read(Period.Of(Unfolded(problem), problem.Variable, assuming: null));
            if ((problem.Whole.Length / period).AsInt32 is not (int count and > 1))
            {
                return null;
            }

            var part = problem.OnPart(count);
            found = new(part, count);
            return part.ClosedForm;
        }

        return new Method(OnOnePeriod, isForPart: true).Try().Formula is null ? null : found;
    }

    /// <summary>The extension of a half-range series has one formula, if the function had that symmetry already.</summary>
    private static Expr Unfolded(FourierProblem problem)
    {
        if (
            problem.Function is not PiecewiseExpr { Children: [var right, RelationExpr, var left, var rest] }
            || rest != ConstantExpr.True
        )
        {
            return problem.Function;
        }

        var branches = new Branches(problem.Constants, problem.Variable).Of(
            problem.Whole with
            {
                Function = right - left,
            }
        );
        return branches.All(branch => problem.Algebra.TryRead(branch.Function) is { IsZero: true })
            ? right
            : problem.Function;
    }

    /// <summary>The recurrence on one period, with its index stretched.</summary>
    public Derived<LinearRecurrence>? FindRecurrence()
    {
        if (shorter.Complex.FindLinearRecurrence() is not { } own)
        {
            return null;
        }

        var coefficients = Enumerable
            .Range(0, (own.Value.Order * repeats) + 1)
            .Select(k =>
                k % repeats == 0 ? own.Value.Coefficients[k / repeats].ScaleArgument(new Rational(1, repeats)) : 0
            );
        var recurrence = new LinearRecurrence([.. coefficients], own.Value.RightSide.Interlace(repeats));
        var sentence = FormattableString.Invariant(
            $"On the whole interval the indices are {repeats} times as large, so"
        );
        var step = new Step("repetition", page => page.ShowRecurrence(shorter.Constants, recurrence, sentence));
        return new(recurrence, step.After(Opening, own.Step));
    }
}
