using Fps.Bases;
using Fps.Expressions;

namespace Fps.Applications;

/// <summary>
/// Fredholm's alternative for a problem without a time. Where the homogeneous problem has solutions, the data must be
/// compatible with each, and any multiple of it can be added.
/// </summary>
internal sealed class Solvability(SeparatedSolution solution)
{
    private const int Bits = 64;

    public List<SymbolExpr> Constants { get; } = [];

    private Separator Separator => solution.Separator;

    private PdeProblem Problem => solution.Problem;

    private PdeAxis Principal => solution.Principal;

    private IEnumerable<Mode> Singles => solution.Sums.SelectMany(sum => sum.Modes(strand => strand.Singles.Keys));

    /// <summary>The solutions of the homogeneous problem that are to be added.</summary>
    /// <exception cref="InvalidInputException">The problem has no solution.</exception>
    public Expr Settle()
    {
        if (Problem.Time is not null)
        {
            return 0;
        }

        var kernel = Kernel([]).ToList();
        var defects = Singles
            .Where(mode => !mode.Response.Defect.Equals(0))
            .Select(mode => mode.Amplitude * mode.Shape * mode.Response.Defect);
        var isNeumann = kernel is [var only] && !Problem.Variables.Any(only.DependsOn);
        RequireZero(
            Expr.Sum(defects),
            isNeumann
                ? "The data are incompatible. Where only the flux is given, the flux through the whole boundary must equal the integral of the source, and here it does not."
                : $"The data are incompatible: they are in resonance with {string.Join(" and ", kernel.Select(Separator.Order.Tidy))}, for which the equation and all conditions hold with zero data."
        );

        var remainder = Principal.Sides.Count() == 1 ? RemainderAtOpenEnd() : 0;
        if (Principal.Limit is not null && isNeumann && !Problem.Variables.Any(remainder.DependsOn))
        {
            return remainder;
        }

        RequireZero(
            remainder,
            $"No solution has the given limit as {Principal.Variable} tends to infinity: the other conditions force another."
        );
        var free = Principal.Limit is null ? kernel : kernel.FindAll(function => LimitOf(function).Equals(0));
        Constants.AddRange(free.Select(_ => Separator.Fresh("C")));

        return Expr.Sum(Constants.Zip(free, (constant, function) => constant * function));
    }

    private List<Expr> Kernel(ImmutableList<Level> levels)
    {
        var axes = solution.AxesBeside(Principal);
        if (levels.Count == axes.Length)
        {
            var equation = Separator.EquationOf(Principal, levels);
            var kernel = equation.Kernel;
            equation.RequireRegular();
            return kernel is null
                ? []
                : [Separator.WithRoots(kernel, levels) * Expr.Product(levels.Select(level => level.Mode.Shape))];
        }

        var axis = axes[levels.Count];
        var load = new Load(axes, [], Principal, null, 0);
        return Separator
            .FamiliesOf(axis, levels)
            .SelectMany(family =>
                new SpecialModes(Separator, load, levels, family)
                    .Find()
                    .Select(n => Separator.LevelOf(axis, family, n, levels.Count))
            )
            .SelectMany(level => Kernel(levels.Add(level)))
            .ToList();
    }

    /// <summary>The given limit less that of the solution so far. The general modes decay, so only the others count.</summary>
    private Expr RemainderAtOpenEnd()
    {
        var lifted = LimitOf(solution.Lifting.Function);
        if (Principal.Limit is not { } limit)
        {
            return 0;
        }

        var singles = Singles.Select(mode => mode.Amplitude * mode.Shape * LimitOf(mode.Response.Solution));
        return Separator.Simplifier.Simplify(limit - lifted - Expr.Sum(singles));
    }

    private Expr LimitOf(Expr function)
    {
        var v = Principal.Variable;
        var reader = new QuasiPolynomials(Separator.Field, v, Principal.Kind == AxisKind.Radius);
        var equation = Separator.EquationOf(Principal, []);
        var others = Problem.Variables.Remove(v);
        List<Expr> limits = [];
        foreach (
            var product in new ProductSplit([.. others, v])
                .Of(function)
                .Where(product => !product[^1].Has(node => node is CallExpr { Name: "besselk" }))
        )
        {
            var read = reader.Read(product[^1]);
            var lasting = read?.Terms.Where(term => term.Rate.Parts()?.Re.IsZero != false).ToList();
            if (
                read is null
                || !equation.IsBounded(read)
                || (Principal.Limit is not null && lasting!.Exists(term => !term.Rate.IsZero))
            )
            {
                throw new NoResultException(
                    $"Fps needs data that settle at the open end of the range of {v}, and cannot show that of {product[^1]}."
                );
            }

            limits.AddRange(
                lasting!.Select(term => Expr.Product(product[..^1]) * Separator.Field.Write(term.Amplitude[0]))
            );
        }

        return Expr.Sum(limits);
    }

    /// <summary>A function that must vanish: if it does for some parameters only, that becomes a condition.</summary>
    private void RequireZero(Expr function, string refusal)
    {
        var variables = Problem.Variables;
        var terms = new ProductSplit([new SymbolExpr("#constant"), .. variables]).Of(
            Separator.Simplifier.Simplify(function)
        );
        foreach (var amount in terms.Select(term => term[0]))
        {
            var hasIntegral = amount.Has(node => node is BinderExpr or DerivativeExpr);
            var exact = hasIntegral ? null : Separator.Field.Read(amount);
            if (exact is { IsZero: true })
            {
                continue;
            }

            var isOpen =
                PdeProblem.IsGeneral(amount)
                || (amount.Symbols().Any() && (exact is null || Separator.Field.TrySign(exact) is null));
            if (isOpen)
            {
                var factors = Writing.Summand.FactorsOf(Separator.Simplifier.Factor(amount));
                bool MayVanish(Expr factor) =>
                    !Presentation.Signs.IsDivisor(factor)
                    && (
                        factor.Has(node => node is BinderExpr)
                        || Separator.Field.TrySign(Separator.Field.Read(factor)) is null
                    );
                Separator.Conditions.Add(RelationExpr.Equal(Expr.Product(factors.Where(MayVanish)), 0));
            }
            else if (!BallEvaluator.Evaluate(Separator.Field.AtSample(amount), Bits).ContainsZero)
            {
                throw new InvalidInputException(refusal);
            }
            else
            {
                // Digits cannot prove that it vanishes.
                Separator.Conditions.Add(RelationExpr.Equal(amount, 0));
            }
        }
    }
}
