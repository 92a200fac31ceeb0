using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Applications;

/// <summary>The names that the steps of a separation bring in, and the formulas that are written in them.</summary>
internal sealed class StepNames(SeparatedSolution solution)
{
    private readonly List<Expr> taken = [.. solution.Separator.Taken, .. solution.Legend.Names];
    private readonly Dictionary<string, string> names = [];

    private Separator Separator => solution.Separator;

    public static RelationExpr Condition(Side side, string name, Expr value)
    {
        var function = new DerivativeExpr(name, 0, side.Point);
        return RelationExpr.Equal((side.Slope * function.Next) + (side.Value * function), value);
    }

    /// <summary>One name for each role, the first of the usual ones that is free.</summary>
    public string Of(string role, params string[] usual)
    {
        if (!names.TryGetValue(role, out var name))
        {
            var symbol = SymbolExpr.Fresh([.. taken, .. Separator.Taken], usual);
            taken.Add(symbol);
            names[role] = name = symbol.Name;
        }

        return name;
    }

    /// <summary>X for x.</summary>
    public string FactorOf(PdeAxis axis)
    {
        var letter = axis.Variable.Name;
        return Of(letter, char.ToUpperInvariant(letter[0]) + letter[1..], "F", "G", "H", "K");
    }

    public SymbolExpr EigenvalueOf(PdeAxis axis) =>
        new(Of("eigenvalue of " + axis.Variable.Name, "lambda", "mu", "sigma"));

    public Expr Tidy(Expr formula) => solution.Legend.Rename(Separator.Order.Tidy(formula));

    public void Show(Page page, params object[] parts) =>
        page.Show([.. parts.Select(part => part is Expr formula ? Tidy(formula) : part)]);

    /// <summary>The equation for the factor of an axis, in which that factor has this multiple.</summary>
    public RelationExpr Equation(PdeAxis axis, Expr multiple) =>
        RelationExpr.Equal(new ModeEquation(Separator.Field, axis, 0, 0).LeftSide(FactorOf(axis), multiple), 0);

    /// <summary>The multiple of the radial factor that the angle, or the equation itself, brings in.</summary>
    public Expr Angular(Load load, PdeAxis axis)
    {
        if (axis.Kind != AxisKind.Radius)
        {
            return 0;
        }

        var angles = load.Axes.Where(own => own.IsAngle).Select(own => own.Factor * EigenvalueOf(own));
        return Separator.Simplifier.Factor((solution.Problem.Centrifugal - Expr.Sum(angles)) / axis.Factor)
            / axis.Variable.Pow(2);
    }
}
