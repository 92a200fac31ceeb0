using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;
using Fps.Recurrences;
using Fps.Sequences;
using Fps.Writing;

namespace Fps;

/// <summary>A linear recurrence Σ p_k(n) c(n + k) = g(n), with the range where it holds and its initial values.</summary>
public sealed partial class Recurrence : MathObject
{
    private readonly IRecurrenceProblem? problem;

    /// <summary>Without a problem, it is the recurrence of every solution of an equation.</summary>
    internal Recurrence(WrittenRecurrence written, IRecurrenceProblem? problem)
    {
        Written = written;
        this.problem = problem;
        LastStep = new("given", page => written.ShowEquation(page.Next("The recurrence is")))
        {
            Evidence = Evidence.Proved,
        };
    }

    /// <summary>The polynomials p_0 to p_r in the index.</summary>
    public IReadOnlyList<Expr> Coefficients => Written.Coefficients;

    /// <summary>The highest shift, r.</summary>
    public int Order => Coefficients.Count - 1;

    /// <summary>The right-hand side g.</summary>
    public Expr RightSide => Written.RightSide;

    /// <summary>The condition on the index under which the recurrence holds.</summary>
    public Expr Range => Written.Range;

    /// <summary>The terms that fix the sequence, by index. One that has no closed form is given as its integral.</summary>
    public IReadOnlyDictionary<int, Expr> InitialValues => Written.InitialValues;

    /// <summary>What the parameters must satisfy, the given assumptions included.</summary>
    public IReadOnlyList<Expr> Conditions { get; internal init; } = [];

    /// <summary>How it was derived, within the default time budget.</summary>
    public Derivation Steps => PassingConjecture(Derivation.Of(LastStep, Field, Index));

    internal WrittenRecurrence Written { get; }

    internal string Name => Written.Name;

    internal SymbolExpr Index => Written.Index;

    internal Step LastStep { get; init; }

    /// <summary>The constants that its steps were worked in.</summary>
    internal ConstantField? Field { get; init; }

    internal override Evidence OwnEvidence => LastStep.Established;

    /// <summary>Looks for a formula. Without one, the sequence still yields any term.</summary>
    public Sequence Solve(FpsOptions? options = null, CancellationToken cancellationToken = default)
    {
        using var budget = Budget.Start(options, cancellationToken);
        Budget.Stage = "solving the recurrence";
        if (problem is null)
        {
            throw new InvalidInputException(
                "This recurrence belongs to every solution of its equation, so it has no initial values to solve from. "
                    + "Give some, as in: solve r, c(0) = 1"
            );
        }

        return Warned(problem.Solve(this), AllWarnings);
    }

    internal override Page Describe()
    {
        var page = WithCertificate(Written.Show(Opening())).SayDoubts(LastStep).SayConditions(Conditions);
        return Remark is null ? page : page.Say(Remark);
    }
}
