using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Applications;

/// <summary>
/// Finds the modes along one axis that the general formula does not cover: those that are overdamped, or do not decay,
/// or are in resonance. Each has a margin that grows with the eigenvalue, so the search ends where all are positive.
/// </summary>
/// <param name="separator">The problem.</param>
/// <param name="load">The part of the solution.</param>
/// <param name="outer">The modes along the axes before this one.</param>
/// <param name="family">The eigenfunctions along this one.</param>
internal sealed class SpecialModes(Separator separator, Load load, ImmutableList<Level> outer, Eigenfunctions family)
{
    private const int MaxSearched = 500;
    private const int MaxSpecial = 40;
    private const int ScannedBits = 128;

    private PdeAxis Axis => load.Axes[outer.Count];

    private ConstantField Field => separator.Field;

    private bool IsInnermost => outer.Count == load.Axes.Length - 1;

    public SortedSet<int> Find()
    {
        SortedSet<int> special = [.. Indices.Between(family.First, family.FirstRegular)];

        // An outer sum runs only where all the modes inside it are regular.
        for (var n = family.FirstRegular; !outer.Exists(level => level.IsGeneral); n++)
        {
            Budget.Check();
            var signs = Margins(n)
                .Select((margin, k) => (margin.IsResonance, Sign: SignOf(margin.Value, k, n)))
                .ToList();
            if (signs.TrueForAll(entry => entry.Sign > 0))
            {
                AddSingular(special, n);
                break;
            }

            if (!IsInnermost || signs.Exists(entry => entry.Sign == 0 || (entry.Sign < 0 && !entry.IsResonance)))
            {
                special.Add(n);
            }

            if (n > MaxSearched || special.Count > MaxSpecial)
            {
                throw new NoResultException(
                    $"Fps treats at most {MaxSpecial} modes apart from the general one, and seeks a resonance among the first {MaxSearched}."
                );
            }
        }

        return special;
    }

    /// <summary>The levels with a mode here, and the lowest along each axis inside.</summary>
    private ImmutableList<Level> Lowest(Expr index)
    {
        var levels = outer.Add(Separator.LevelOf(Axis, family, index, outer.Count));
        foreach (var axis in load.Axes.Skip(levels.Count))
        {
            levels = levels.Add(separator.LowestLevel(axis, levels, levels.Count));
        }

        return levels;
    }

    private List<(Scalar Value, bool IsResonance)> Margins(Expr index) => Margins(Lowest(index));

    private List<(Scalar Value, bool IsResonance)> Margins(ImmutableList<Level> levels)
    {
        if (load.Solving is not { } solving)
        {
            return [(Field.Read(-separator.Total(levels, isAngular: false) / Axis.Factor), true)];
        }

        var equation = separator.EquationOf(solving, levels);
        var slope = Field.Read(-Axis.Factor / solving.Factor);
        List<(Scalar, bool)> margins = solving.Order == 2 ? [(-equation.System.Discriminant / slope, false)] : [];
        if (solving.Kind != AxisKind.Time && !equation.System.IsBessel)
        {
            margins.Add((equation.System.Characteristic[0] / slope, false));
        }

        var rates = equation.System.IsBessel ? [] : equation.Read(load.Forcing)?.Terms.Select(term => term.Rate) ?? [];
        foreach (var margin in rates.Select(rate => equation.System.Characteristic.Evaluate(rate) / slope))
        {
            // The imaginary part is the same for all modes.
            var (re, im) = margin.Parts() ?? (margin, 0);
            if (im.IsZero || Field.TrySign(im) is null)
            {
                margins.Add((re, true));
            }
        }

        return margins;
    }

    /// <summary>Where the parameters decide, the result is stated for those at which the mode is regular.</summary>
    private int SignOf(Scalar margin, int place, int n)
    {
        if (Field.TrySign(margin) is int sign)
        {
            return sign;
        }

        if (!margin.IsParametric)
        {
            return Field.Sign(margin);
        }

        var levels = Lowest(n);
        if (!Margins(levels)[place].IsResonance)
        {
            separator.Require(separator.EquationOf(load.Solving!, levels).Positive(margin), levels);
            return 1;
        }

        var general = outer;
        foreach (var level in levels.Skip(outer.Count))
        {
            general = general.Add(
                Separator.LevelOf(level.Axis, level.Family, separator.Indices[general.Count], general.Count)
            );
        }

        var top = Scalar.Of(Margins(general)[place].Value.Numerator);
        separator.Require(ParameterConditions.NonZero(Field.Write(top)), general);
        return 1;
    }

    /// <summary>An end that gains heat can make the problem of a mode singular, until the mode decays faster than the end feeds it.</summary>
    private void AddSingular(SortedSet<int> special, int first)
    {
        if (load.Solving is not { } solving || !separator.EquationOf(solving, Lowest(first)).HasGainingEnd)
        {
            return;
        }

        if (load.Axes.Length > 1)
        {
            throw new NoResultException("In three dimensions Fps needs Robin conditions with the sign of cooling.");
        }

        var general = Lowest(separator.Indices[0]);
        var equation = separator.EquationOf(solving, general);
        var determinant = Separator.WithRoots(equation.Determinant, general);
        if (determinant.Symbols().Count() > 1)
        {
            separator.Require(ParameterConditions.NonZero(determinant), []);
            return;
        }

        var ends = solving.Sides.Select(side =>
            Expr.Abs(solving.RateAt(side) ?? 0) * (equation.System.IsEuler ? side.Point : 1)
        );
        var bound = Expr.Sum(ends) + Expr.Abs(solving.Drift) + 2;
        var slack = Separator.WithRoots(Field.Write(equation.System.Discriminant), general) - (4 * bound.Pow(2));
        ComplexBall At(Expr formula, int n) =>
            BallEvaluator.Evaluate(Field.AtSample(formula.Replace(separator.Indices[0], n)), ScannedBits);
        var width = solving.Sides.Count() == 2 ? 1 / (solving.To - solving.From).Pow(2) : 0;
        for (var n = first; !At(slack - (4 * width), n).Re.IsPositive; n++)
        {
            Budget.Check();
            special.UnionWith(At(determinant, n).ContainsZero ? [n] : []);
        }
    }
}
