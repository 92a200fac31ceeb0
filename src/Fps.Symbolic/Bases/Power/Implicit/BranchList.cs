using Fps.Expressions;
using Fps.Presentation;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>The solutions of an equation at a point, when nothing singles one out.</summary>
internal sealed class BranchList(
    ImplicitEquation equation,
    List<Expr> beginnings,
    List<bool> areWhole,
    IReadOnlyList<Expr> conditions,
    string scope,
    Step check
) : MathObject
{
    /// <summary>The first terms of each solution.</summary>
    public IReadOnlyList<Expr> Beginnings => beginnings;

    public IReadOnlyList<Expr> Conditions => conditions;

    internal override Evidence OwnEvidence => check.Established;

    internal override Page Describe()
    {
        var page = new Page();
        var name = new DerivativeExpr(equation.Unknown.Name, 0, equation.Variable);
        var point = RelationExpr.Equal(equation.Variable, equation.Point);
        page.Say("At", point, "the equation", equation.Typed, "has", beginnings.Count, $"solutions{scope}:");
        foreach (var (place, beginning) in beginnings.Index())
        {
            page.Show(
                FormattableString.Invariant($"branch {place + 1}:"),
                RelationExpr.Equal(name, beginning),
                areWhole[place] ? "" : "+ …"
            );
        }

        var unknown = equation.Unknown.Name;
        return page.Say(
                $"For the whole series of one, add its value at the point, an inequality such as '{unknown} > 0', "
                    + "or its number, as in ', branch 1'."
            )
            .SayDoubts(check)
            .SayConditions(conditions);
    }
}
