using Fps.Algebra;
using Fps.Constants;
using Fps.Expansions;
using Fps.Expressions;
using Fps.Local;
using Fps.Numbers;
using Fps.Sequences;
using Fps.Verification;
using Fps.Writing;

namespace Fps.Bases;

/// <summary>Residues with an integer parameter: at a pole of order n, or at the n-th pole of a row.</summary>
internal static class SymbolicResidues
{
    private static readonly int[] Trials = [1, 2, 3, 4];

    /// <summary>Of (z − p)^e g(z) with a symbolic whole e, from the formula for the Taylor coefficients of g; null if there is none.</summary>
    public static PointResidue? OfOrder(ConstantField field, Expr function, SymbolExpr variable, Expr point)
    {
        var local = LocalExpansion.Ramified(field, function, variable, Poly.X + field.Read(point));
        if (
            local.Ramification > 1
            || local.Scales.Select(scale => (scale.Exponent, scale.Logarithms)).Distinct().ToList()
                is not [(var exponent, 0)]
        )
        {
            return null;
        }

        var symbols = field.Write(exponent).Symbols().ToList();
        if (symbols.Count == 0 || !symbols.TrueForAll(IsIndex) || !Scalar.Of(exponent.Denominator).IsOne)
        {
            return null;
        }

        var k = SymbolExpr.Fresh([function, point, variable], "j", "l");
        var isPole = local.Scales.All(scale => scale.Growth.IsZero);
        var expansion = isPole
            ? new PuiseuxSeries(new PowerProblem(field, function, variable, point), k).Parts[0]
            : WithoutPower(field, function, variable, point, exponent, k);
        if (expansion?.FindCoefficient() is not { } coefficient)
        {
            return null;
        }

        var wanted = field.Write(-1 - exponent);
        var value = JoinPowers(field, LinearForms.Substitute(coefficient.Value, k, wanted));
        var general = RelationExpr.Equal(new IndexedExpr("c", k), coefficient.Value);
        var step = new Step("coefficient", page =>
        {
            page.Next(
                    "In the series of the function, the coefficient of",
                    (variable - point).Pow(k + field.Write(exponent)),
                    "is"
                )
                .Show(general);
            page.Next("The residue is the one with", RelationExpr.Equal(k, wanted), ":").Show(value);
        });
        var check = Check(field, function, variable, point, symbols, value);
        return new(point, value, isPole ? "at most a pole" : "an essential singularity", check.After(step))
        {
            Conditions = [.. symbols.Select(IsWhole)],
        };
    }

    /// <summary>At exp(iπ/n) and the like, where z = pu turns z^n into −u^n. Null for any other point.</summary>
    public static PointResidue? AtRootOfUnity(ConstantField field, Expr function, SymbolExpr variable, Expr point)
    {
        if (
            point is not CallExpr { Name: "exp", Children: [var turn] }
            || turn.Symbols().ToList() is not [var n]
            || !function.DependsOn(n)
            || !(field.Read(turn) / Scalar.I).IsReal
        )
        {
            return null;
        }

        Expr Turned(Expr part) =>
            part is PowerExpr power && power.Base == variable && !power.Exponent.DependsOn(variable)
                ? field.Write(field.Exp(field.Read(turn * power.Exponent))) * part
            : part == variable ? point * part
            : part.Map(Turned);
        var inU = point * Turned(function);
        if (
            !function.Has(node => node is PowerExpr power && power.Base == variable && power.Exponent.DependsOn(n))
            || SingularPoint.Of(field, inU, variable, 1) is not { Kind: PointKind.Pole } pole
        )
        {
            return null;
        }

        var value = field.Write(pole[-1]);
        var u = SymbolExpr.Fresh([function, point, variable], "u", "w");
        var step = new Step("local series", page =>
            page.Next(
                    "Put",
                    RelationExpr.Equal(variable, point * u),
                    ", and take the residue of",
                    inU.Replace(variable, u),
                    "at",
                    RelationExpr.Equal(u, 1),
                    ":"
                )
                .Show(value)
        );
        var angle = Expr.Call("abs", field.Write(field.Read(turn) / Exponentials.HalfTurn));
        Expr isPrincipal = new RelationExpr(angle, Relation.Less, 1);
        return new(
            point,
            value,
            pole.Name,
            Check(field, function, variable, point, [n], value, isPrincipal).After(step)
        )
        {
            Conditions = [isPrincipal],
        };
    }

    /// <summary>
    /// At a point such as nπ or −n, which is a pole for whole n. Sines and exponentials then depend on the parity of n alone, and
    /// the reflection formula turns the poles of Γ into those of a sine. Null if the point is no such pole.
    /// </summary>
    public static PointResidue? OfRow(ConstantField field, Expr function, SymbolExpr variable, Expr point)
    {
        if (point.Symbols().Where(IsIndex).ToList() is not [var n] || function.DependsOn(n))
        {
            return null;
        }

        var w = SymbolExpr.Fresh([function, point, variable], "w", "u");
        var moved = function.Replace(variable, point + w);
        var needsSign = false;
        Expr AtParity(Expr part, int parity)
        {
            if (
                part is not CallExpr { Children: [var u] } call
                || RationalReader.TryRead(field, u.Replace(w, 0), n)
                    is not { IsPolynomial: true, Degree: 1, Numerator: var line }
            )
            {
                return part.Map(child => AtParity(child, parity));
            }

            if (call.Name is "gamma" or "factorial" && line[1].AsInt32 < 0)
            {
                needsSign = true;
                var v = call.Name == "gamma" ? u : u + 1;
                return ConstantExpr.Pi
                    / (AtParity(Expr.Call("sin", ConstantExpr.Pi * v), parity) * Expr.Call("gamma", 1 - v));
            }

            var halfPeriod = call.Name switch
            {
                "sin" or "cos" or "tan" or "cot" or "sec" or "csc" => Scalar.Pi,
                "exp" or "sinh" or "cosh" or "tanh" or "coth" or "sech" or "csch" => Exponentials.HalfTurn,
                _ => null,
            };
            var isLinear =
                RationalReader.TryRead(field, u, w) is { IsPolynomial: true, Degree: 1 } inW
                && !field.Write(inW.Numerator[1]).DependsOn(n);
            return halfPeriod is not null && isLinear && (line[1] / halfPeriod).AsInt32 is not null
                ? call.With([u.Replace(n, parity)])
                : part;
        }

        var (atEven, atOdd) = (AtParity(moved, 0), AtParity(moved, 1));
        var even = SingularPoint.Of(field, atEven, w, 0);
        var odd = SingularPoint.Of(field, atOdd, w, 0);
        if (atEven == moved || !even.IsMeromorphic || !odd.IsMeromorphic || even.Order + odd.Order == 0)
        {
            return null;
        }

        var value =
            InFactorials(field, (even[-1] + odd[-1]) / 2, n)
            + QuotientLayout.DivisorsLast(((Expr)(-1)).Pow(n) * InFactorials(field, (even[-1] - odd[-1]) / 2, n));
        var step = new Step("local series", page =>
            page.Next(
                    "Put",
                    RelationExpr.Equal(variable, point + w),
                    ", reduce the periodic functions by their periods, and take the coefficient of",
                    1 / w,
                    ":"
                )
                .Show(value)
        );

        // A part that has a pole at some n, as 1/z has at n = 0, raises the order there.
        return new(point, value, "at most a pole", Check(field, function, variable, point, [n], value).After(step))
        {
            Ingredients =
            [
                .. new[] { even, odd }.SelectMany(side =>
                    Indices.Between(-side.Order, 0).Select(k => InFactorials(field, side[k], n))
                ),
            ],
            Conditions = needsSign ? [IsWhole(n), new RelationExpr(n, Relation.GreaterOrEqual, 0)] : [IsWhole(n)],
        };
    }

    /// <summary>The Laurent series of what multiplies an explicit power of z − p; null if that is not how the exponent comes in.</summary>
    private static Expansion? WithoutPower(
        ConstantField field,
        Expr function,
        SymbolExpr variable,
        Expr point,
        Scalar exponent,
        SymbolExpr index
    )
    {
        var isPower = Summand
            .FactorsOf(function)
            .ToLookup(factor =>
                factor is PowerExpr power && power.Base == variable - point && !power.Exponent.DependsOn(variable)
            );
        var whole = (Scalar.Sum(isPower[true].Select(factor => field.Read(factor.Children[1]))) - exponent).AsInt32;
        return whole is int shift
            ? new(
                new LaurentBasis(
                    new(field, (variable - point).Pow(shift) * Expr.Product(isPower[false]), variable, point, null),
                    index
                )
            )
            : null;
    }

    /// <summary>A condition such as k − 1 ≥ −1 as k ≥ 0.</summary>
    private static Expr Solved(ConstantField field, Expr condition)
    {
        if (condition is not RelationExpr relation || condition.Symbols().ToList() is not [var n])
        {
            return condition.Map(part => Solved(field, part));
        }

        if (
            RationalReader.TryRead(field, relation.Left - relation.Right, n)
                is not { IsPolynomial: true, Degree: 1, Numerator: var line }
            || line[1].AsRational is not { } slope
        )
        {
            return condition;
        }

        var root = field.Write(-line[0] / line[1]);
        return slope.Sign > 0
            ? new RelationExpr(n, relation.Relation, root)
            : new RelationExpr(root, relation.Relation, n);
    }

    /// <summary>The field writes n! as n Γ(n), which is undefined at 0.</summary>
    private static Expr InFactorials(ConstantField field, Scalar value, SymbolExpr n)
    {
        var written = field.Write(value);
        var gamma = Expr.Call("gamma", n);
        if (!written.Nodes().Contains(gamma))
        {
            return written;
        }

        var scratch = new ConstantField(field.Assumptions);
        var factorial = new SymbolExpr("#");
        var changed = Rewriting.Replace(written, node => node == gamma ? factorial / n : null);
        return scratch.Write(scratch.Read(changed)).Replace(factorial, Expr.Call("factorial", n));
    }

    /// <summary>Multiplies out the powers of constants in each case of a formula, and writes exp(iπn) as a sign.</summary>
    private static Expr JoinPowers(ConstantField field, Expr formula)
    {
        if (formula is PiecewiseExpr cases)
        {
            return new PiecewiseExpr(
                cases.Cases.Select(one => (JoinPowers(field, one.Value), Solved(field, one.Condition)))
            );
        }

        var isPower = Summand
            .FactorsOf(formula)
            .ToLookup(factor =>
                !factor.Has(node => node is CallExpr { Name: not "exp" } or BinderExpr or PiecewiseExpr)
            );
        var joined = Rewriting.Replace(field.Write(field.Read(Expr.Product(isPower[true]))), node =>
            node is CallExpr { Name: "exp" }
            && field.Write(field.Read(node.Children[0]) / Exponentials.HalfTurn) is var turns
            && (turns is SymbolExpr ? turns : -turns) is SymbolExpr n
            && IsIndex(n)
                ? ((Expr)(-1)).Pow(n)
                : null
        );
        return ConstantWriter.Shortest(formula, QuotientLayout.DivisorsLast(joined * Expr.Product(isPower[false])));
    }

    private static bool IsIndex(SymbolExpr symbol) => symbol.Name is "n" or "m" or "k" or "N";

    private static Expr IsWhole(SymbolExpr symbol) => RelationExpr.Equal(Expr.Call("mod", symbol, 1), 0);

    /// <summary>Compares the formula with the integrals for some values of the integers, where they meet a condition.</summary>
    private static Step Check(
        ConstantField field,
        Expr function,
        SymbolExpr variable,
        Expr point,
        List<SymbolExpr> integers,
        Expr value,
        Expr? condition = null
    )
    {
        List<Step> checks = [];
        foreach (var trial in Trials)
        {
            Expr At(Expr formula) =>
                field.AtSample(
                    integers.Index().Aggregate(formula, (known, n) => known.Replace(n.Item, trial + n.Index)),
                    variable
                );
            var cases = value is PiecewiseExpr piecewise ? piecewise.Cases : [(value, ConstantExpr.True)];
            var chosen = cases
                .Where(one => WrittenConditions.Holds(At(one.Condition)))
                .Select(one => one.Value)
                .FirstOrDefault((Expr)0);
            var symbols = integers.Index().ToDictionary(n => n.Item.Name, n => ComplexBall.From(trial + n.Index, 64));
            var isAdmitted =
                BallEvaluator.Evaluate(field.AtSample(chosen, [.. integers]), symbols, 64).IsFinite
                && (condition is null || WrittenConditions.Holds(At(condition)));
            if (
                isAdmitted
                && new ResidueFinder(field, At(function), variable).Check(At(chosen), field.Read(At(point)))
                    is { } check
            )
            {
                checks.Add(check);
            }
        }

        return checks.Count > 0 ? checks[0] : Verdicts.Undecided("no numerical integral could be compared with it");
    }
}
