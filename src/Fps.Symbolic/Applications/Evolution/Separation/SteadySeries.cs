namespace Fps.Applications;

/// <summary>
/// The steady state of boundary values in several dimensions, which is a series itself and must be taken off the initial
/// values. A mode Y of it solves (W L + T) Y = 0 along one axis. If L φ = γ with the same conditions, Green's identity gives
/// Y the coefficients −W (λ φₘ + γₘ)/(T − Wλ) in the eigenfunctions of that axis.
/// </summary>
internal sealed class SteadySeries(Separator separator)
{
    private PdeProblem Problem => separator.Problem;

    /// <summary>The sums of the steady state, and those that take it off the initial values. None if the lifting can take it over.</summary>
    public List<ModeSum> Find(Lifting lifting)
    {
        var time = Problem.Time!;
        List<ModeSum> sums = [];
        foreach (var axis in Problem.Space.Where(lifting.HasData))
        {
            ImmutableArray<PdeAxis> axes =
            [
                .. Problem.Space.Where(other => other != axis).OrderBy(other => !other.IsAngle),
            ];
            if (axis.IsAngle || axis.Sides.Any(side => side.Data.DependsOn(time.Variable)))
            {
                throw new NoResultException(
                    "In several dimensions Fps needs boundary values that are constant in time, and zero on the sides of a sector."
                );
            }

            foreach (var side in axis.Sides)
            {
                var products = new ProductSplit([.. axes.Select(own => own.Variable)]).Of(side.Data);
                sums.AddRange(
                    products.Select(factors => new ModeSum(separator, new(axes, factors, axis, side, 0), []))
                );
            }
        }

        var inner = sums.SelectMany(sum => sum.All).ToList();
        if (inner.Exists(sum => sum.Response is { } response && !response.Defect.Equals(0)))
        {
            throw new NoResultException(
                "A part of these boundary values has no steady state by itself, and in several dimensions Fps needs one."
            );
        }

        if (inner.TrueForAll(sum => sum.Strands.All(strand => strand.General is null)))
        {
            var modes = sums.SelectMany(sum => sum.Modes(strand => strand.Singles.Keys));
            lifting.TakeSteadyState(Expr.Sum(modes.Select(mode => mode.Amplitude * mode.Function)));
            return [];
        }

        return
        [
            .. sums,
            .. sums.SelectMany(sum => Corrections(sum.Load)).Select(load => new ModeSum(separator, load, [])),
        ];
    }

    private IEnumerable<Load> Corrections(Load steady)
    {
        var axis = steady.Solving!;
        if (!Problem.Centrifugal.Equals(0) || Problem.Axes.Any(own => own.IsAngle))
        {
            throw Separator.ManyOrders();
        }

        var bare = new ModeEquation(separator.Field, axis, 0, 0).Solve(side => side == steady.Side ? 1 : 0, 0)!;
        var load = new Load(
            [.. steady.Axes, axis],
            [.. steady.Factors, bare.Solution],
            Problem.Time,
            Problem.Time!.Low,
            0
        );
        var lowest = load.Axes.Select((own, depth) => separator.LowestLevel(own, [], depth));
        if (!separator.Field.IsPositive(separator.Field.Read(separator.Total([.. lowest], isAngular: false))))
        {
            throw new NoResultException(
                "In several dimensions Fps needs a steady state that is stable, and cannot show that this one is."
            );
        }

        yield return load with
        {
            Steady = steady,
            Scale = (eigenvalue, total) => axis.Factor * eigenvalue / total,
        };
        if (!bare.Defect.Equals(0))
        {
            yield return load with
            {
                Factors = [.. steady.Factors, bare.Defect],
                Steady = steady,
                Scale = (_, total) => axis.Factor / total,
            };
        }
    }
}
