using System.Diagnostics.CodeAnalysis;
using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>
/// The coefficients of g(h(s)) by Faà di Bruno's formula, Σ g_k [s^n] h^k, wherever the powers of h have a <see cref="PowerTable"/>.
/// </summary>
internal sealed class Compositions(LocalFunctions functions, FormulaFinder finder)
{
    private const int MaxInnerFunctions = 4;
    private const int MaxSubseries = 4;

    private readonly PowerTableReader tables = new(functions);

    private ConstantField Field => functions.Field;

    private SymbolExpr Variable => functions.Variable;

    private static SymbolExpr Counter => SpecialTerm.Counter;

    /// <summary>One power of a function, which is one row of its table.</summary>
    public Formula? OfPower(Expr function, Scale scale)
    {
        if (function is not PowerExpr power || power.Exponent.DependsOn(Variable) || scale.Logarithms > 0)
        {
            return null;
        }

        var exponent = Field.Read(power.Exponent);
        if (
            tables.Read(power.Base) is not { Stride: > 0 } table
            || ((exponent * table.Valuation) - scale.Exponent).AsInt32 is not int first
            || table.Pow(Field, exponent) is not { Depth: <= PowerTableReader.MaxDepth } raised
        )
        {
            return null;
        }

        var weight = functions.Expansion(function)[scale, first] / raised.First;
        const string Predicate = "is a power of a function whose powers all have known series";
        return finder.Steps.By(Row(raised, 1, first, weight), function, scale, "table of powers", Predicate);
    }

    /// <summary>A way for each inner function through which alone the function depends on the variable.</summary>
    public IEnumerable<Func<Formula?>> Candidates(Expr function, Scale scale)
    {
        var whole =
            function is PowerExpr power && power.Exponent.DependsOn(Variable)
                ? Expr.Call("exp", power.Exponent * Expr.Call("ln", power.Base))
                : function;
        var slot = new SymbolExpr("#inner");
        var found = 0;
        foreach (var inner in whole.Nodes().Skip(1).Where(IsInnerFunction).Distinct())
        {
            var outer = Rewriting.Replace(whole, node => node.Equals(inner) ? slot : null);
            if (!outer.DependsOn(Variable) && found++ < MaxInnerFunctions)
            {
                yield return () => Compose(function, value => outer.Replace(slot, value), inner, scale);
            }
        }
    }

    /// <summary>For an equation F(h(x), y) = 0 with a simple root, the solution of F(x, y) = 0 at h(x).</summary>
    public Formula? OfImplicit(DerivativeExpr solution)
    {
        if (solution is not { Order: 0, Implicit: { Separation: 0 } branch })
        {
            return null;
        }

        var slot = new SymbolExpr("#inner");
        foreach (
            var node in branch
                .Left.Nodes()
                .Where(node => node.DependsOn(branch.Variable) && !node.DependsOn(branch.Unknown))
        )
        {
            var left = Rewriting.Replace(branch.Left, part => part.Equals(node) ? slot : null);
            var inner = node.Replace(branch.Variable, solution.Argument);
            if (
                node is SymbolExpr
                || left.DependsOn(branch.Variable)
                || functions.Expansion(inner) is not { IsPlain: true, Start: >= 0 } local
            )
            {
                continue;
            }

            var plain = functions.Read(inner)?.AsRational is { } rational
                ? Field.Writer.Write(rational, Variable)
                : inner;
            var start = Field.Write(local[0]);
            if (tables.Read(plain - start) is not { Valuation: > 0 } table)
            {
                continue;
            }

            var outer = new ImplicitBranch
            {
                Left = left.Replace(slot, start + (Field.Write(table.Constant) * Variable)),
                Variable = Variable,
                Unknown = branch.Unknown,
                Point = 0,
                Ramification = 1,
                Head = branch.Head,
                Separation = 0,
                Slope = branch.Slope,
            };
            var small = (plain - start) / Field.Write(table.Constant);
            var series = LagrangeInversion
                .Find(functions, outer.Function, finder.Steps)
                ?.Following(finder.Steps.OfInnerEquation(small, outer));
            if (table.Stride == 0)
            {
                return series?.Interlace(table.Valuation);
            }

            var formula = Substitute(series, table);
            return IsReadable(formula)
                ? formula.By(finder.Steps.OfComposition(solution, Scale.One, small, table, formula))
                : null;
        }

        return null;
    }

    private static bool IsReadable([NotNullWhen(true)] Formula? formula) =>
        formula is not null
        && formula.SpecialTerms.All(term => Subseries.DepthOf(term.Kernel) <= PowerTableReader.MaxDepth);

    /// <summary>A constant factor or summand belongs to the outer function.</summary>
    private bool IsInnerFunction(Expr node) =>
        node switch
        {
            SumExpr or ProductExpr => node.Children.Count(child => child.DependsOn(Variable)) > 1,
            PowerExpr { Base: SymbolExpr, Exponent: NumberExpr } => false,
            _ => node is PowerExpr or CallExpr && node.DependsOn(Variable),
        };

    private Formula Row(PowerTable table, Expr exponent, int first, Scalar weight)
    {
        var body = Products.Tidy(table.Term(exponent, Counter));
        return Formula.Of(Field, SeriesArithmetic.Zero, [SpecialTerm.Subseries(table.Stride, first, body, weight)]);
    }

    private Formula? Compose(Expr function, Func<Expr, Expr> outerAt, Expr inner, Scale scale)
    {
        if (!scale.Exponent.IsZero || functions.Expansion(inner) is not { IsPlain: true, Start: >= 0 } local)
        {
            return null;
        }

        var start = Field.Write(local[0]);
        if (tables.Read(inner - start) is not { Valuation: > 0, Stride: > 0 } table)
        {
            return null;
        }

        // With the constant in the outer function, what is left to put into it is s^Valuation G.
        var outer = outerAt(start + (Field.Write(table.Constant) * Variable));
        var small = (inner - start) / Field.Write(table.Constant);
        var model = functions.Expansion(outer);
        var own = functions.Expansion(function);

        // The first term of the inner function may not tell the side to which it leaves a cut.
        if (model.IsPlain && own.IsOneSided && own[0] != model[0])
        {
            return null;
        }

        var formula = model.IsPlain
            ? Substitute(finder.Find(outer, scale), table)
            : WithLogarithm(outer, small, table, scale);
        if (!IsReadable(formula))
        {
            return null;
        }

        return formula.By(finder.Steps.OfComposition(function, scale, small, table, formula));
    }

    /// <summary>For an outer function A(s) + B(s) ln s, where ln(s^v G) = v ln s + ln G.</summary>
    private Formula? WithLogarithm(Expr outer, Expr small, PowerTable table, Scale scale)
    {
        var logarithm = Scale.One with { Logarithms = 1 };
        var model = functions.Expansion(outer);
        var isReal =
            functions.Expansion(small).To(table.Valuation + (2 * table.Stride) + 1).AsPlain is { IsReal: true };
        if (!isReal || !table.First.IsOne || model.Scales.Any(other => other != Scale.One && other != logarithm))
        {
            return null;
        }

        var factor = Substitute(finder.Find(outer, logarithm), table);
        if (factor is null || scale == logarithm)
        {
            return factor?.Times(table.Valuation);
        }

        var unit = small / Variable.Pow(table.Valuation);
        var rational = RationalReader.TryRead(Field, unit, Variable);
        var shift = finder.Find(
            Expr.Call("ln", rational is null ? unit : Field.Writer.Write(rational, Variable)),
            Scale.One
        );
        var product = shift is null ? null : SeriesArithmetic.CauchyProduct(Field, shift, factor);
        return product is null ? null : Formula.SumIfKnown([Substitute(finder.Find(outer, Scale.One), table), product]);
    }

    private Formula? Substitute(Formula? outer, PowerTable table)
    {
        if (outer?.Unravel(Field) is not { SpecialTerms.Length: <= MaxSubseries } series)
        {
            return null;
        }

        // The powers below the first for which the table holds are taken one by one.
        var least = table.NeedsPositive ? 1 : 0;
        var singles = series.Exceptions.Select(m => (Power: m, Weight: series.ClosedPart[m])).ToList();
        List<SpecialTerm> sums = [];
        foreach (var whole in series.SpecialTerms)
        {
            var skipped = Math.Max(whole.StepsTo(least), 0);
            var powers = Enumerable.Range(0, skipped).Select(k => whole.First!.Value + (k * whole.Stride));
            singles.AddRange(powers.Select(m => (m, whole.At(Field, m)!)));
            sums.AddRange(DoubleSeries(whole.Advance(skipped), table));
        }

        if (singles.Count > MaxSubseries)
        {
            return null;
        }

        var tail = Formula.Of(Field, SeriesArithmetic.Zero, sums);
        var parts = singles
            .Where(single => !single.Weight.IsZero)
            .Select(single => Single(table, single.Power, single.Weight));
        return Formula.SumIfKnown([.. parts, tail])?.Restating(tail).After(series);
    }

    private Formula? Single(PowerTable table, int power, Scalar weight)
    {
        if (power == 0)
        {
            return Formula.Finite([0], _ => weight);
        }

        var raised = (table with { Constant = 1 }).Pow(Field, power);
        return raised is null ? null : Row(raised, 1, raised.Valuation, weight * raised.Constant);
    }

    private static IEnumerable<SpecialTerm> DoubleSeries(SpecialTerm outer, PowerTable table)
    {
        var first = outer.First!.Value;

        // The counter of the sum that is formed has the depth of the term for its name.
        Expr Term(Expr l, Expr r)
        {
            var power = LinearForms.Collect((outer.Stride * l) + first);
            return Products.Tidy(outer.BodyAt(l) * table.Term(power, LinearForms.Collect(r)));
        }

        return Subseries.OfDoubleSeries(
            table.Valuation * outer.Stride,
            table.Stride,
            table.Valuation * first,
            outer.Weight,
            Term
        );
    }
}
