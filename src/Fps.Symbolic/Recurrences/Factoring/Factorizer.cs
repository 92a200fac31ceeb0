using Fps.Algebra;
using Fps.Constants;
using Fps.Numbers;
using Fps.Operators;
using Fps.Solving;

namespace Fps.Recurrences;

/// <summary>Searches for factors of an operator. What it has found stays valid if time runs out.</summary>
internal sealed class Factorizer(ConstantField constants, Func<OrePoly, OrePoly>? simplest = null)
{
    // What a method has said of a search without reach.
    private string? gap;

    /// <summary>The factors so far, each confirmed by division.</summary>
    public List<OrePoly> Factors { get; } = [];

    /// <summary>The constants over which the search is complete.</summary>
    public Reach Reach { get; private set; } = Reach.ComplexNumbers;

    /// <summary>Why the search is unfinished; null if it is not.</summary>
    public string? Obstacle { get; private set; }

    public bool IsInfinite { get; private set; }

    /// <summary>Whether a factor that is left whole is known to split over algebraic numbers.</summary>
    public bool SplitsFurther { get; private set; }

    /// <summary>Finds irreducible factors whose product, from left to right, is the operator.</summary>
    public void Factor(OrePoly recurrence)
    {
        Factors.Add(recurrence);
        Search(() =>
        {
            for (var place = 0; place >= 0; )
            {
                if (ProperRightFactor(Factors[place].Primitive()) is { } right)
                {
                    Factors[place] = Confirm(Factors[place], right);
                    Factors.Insert(++place, right);
                }
                else
                {
                    place--;
                }
            }
        });

        // Denominators and common divisors move to the far left.
        for (var place = Factors.Count - 1; place > 0; place--)
        {
            var primitive = simplest?.Invoke(Factors[place]) ?? Factors[place].Primitive();
            (Factors[place - 1], Factors[place]) = (Factors[place - 1] * primitive.UnitTo(Factors[place]), primitive);
        }
    }

    /// <summary>Finds the right factors of an order between 0 and that of a primitive operator.</summary>
    public void FindRightFactors(OrePoly recurrence, int order) =>
        Search(() =>
        {
            void Keep(IEnumerable<OrePoly> candidates)
            {
                foreach (var factor in candidates.Where(factor => factor.Order == order && !Factors.Contains(factor)))
                {
                    _ = Confirm(recurrence, factor);
                    Factors.Add(factor);
                }
            }

            // The quick method leaves something to show if the complete one runs out of time.
            Keep(order > 1 && order < recurrence.Order - 1 ? QuickFactors(recurrence) : []);
            var complete = Complete(recurrence, order);
            Keep(complete.Factors);
            (IsInfinite, Reach) = (complete.IsInfinite, complete.Reach);
        });

    /// <summary>The quotient by a right factor.</summary>
    private static OrePoly Confirm(OrePoly multiple, OrePoly factor) =>
        multiple.DivideRight(factor) is (var quotient, { IsZero: true })
            ? quotient
            : throw NoResultException.Fault("a factor left a remainder");

    private static bool IsAlgebraic(OrePoly value) => value.Generators.Any(generator => generator.IsAlgebraic);

    /// <summary>The edges of Newton's polygon are shared out among the factors, and one of slope p/q only in multiples of q.</summary>
    private static bool SlopesAllow(OrePoly recurrence, int order) =>
        NewtonEdge
            .Of(recurrence.Polynomials)
            .Aggregate<NewtonEdge, HashSet<int>>([0], (sums, edge) =>
                [
                    .. sums.SelectMany(
                        _ =>
                            Enumerable
                                .Range(0, edge.Characteristic.Degree + 1)
                                .Where(share => (edge.Slope * share).IsInteger),
                        (sum, share) => sum + share
                    ),
                ]
            )
            .Contains(order);

    /// <summary>The operator at some values of its parameters; null if it has none, or they are not free, or the order falls.</summary>
    private static OrePoly? AtSample(OrePoly recurrence)
    {
        var parameters = Generator.Closure(recurrence.Generators).Where(generator => generator.IsParametric).ToList();
        if (parameters.Count == 0 || parameters.Exists(parameter => parameter.IsAlgebraic || !parameter.IsCertain))
        {
            return null;
        }

        Scalar? Value(Generator generator) =>
            parameters.IndexOf(generator) is var place and >= 0
                ? (Scalar)new Rational(3 + (2 * place * place), 7)
                : null;
        var sample = recurrence.Map(c => c.Numerator.Map(weight => weight.Substitute(Value)));
        return sample.Order == recurrence.Order ? sample.Primitive() : null;
    }

    private void Search(Action search)
    {
        try
        {
            using var budget = Budget.StartSearch();
            search();
            Obstacle =
                Reach == Reach.None ? gap ?? "Fps cannot tell apart the roots of a coefficient over this field." : null;
        }
        catch (NoResultException failure)
        {
            Obstacle = failure.Message;
        }
    }

    /// <summary>The Fourier method finds right factors, and left ones through the adjoint.</summary>
    private IEnumerable<OrePoly> QuickFactors(OrePoly recurrence)
    {
        if (!recurrence.Algebra.IsShift)
        {
            yield break;
        }

        Budget.Stage = "searching for factors by the Fourier method";
        foreach (var right in FourierMethod.RightFactors(constants.Tower, recurrence))
        {
            yield return right;
        }

        foreach (var left in FourierMethod.RightFactors(constants.Tower, recurrence.Adjoint().Primitive()))
        {
            yield return recurrence.DivideLeft(left.Adjoint()).Quotient.Primitive();
        }
    }

    private FactorList Complete(OrePoly recurrence, int order)
    {
        Budget.Stage = FormattableString.Invariant($"searching for right factors of order {order}");
        if (!recurrence.Algebra.IsShift)
        {
            var list = DifferentialFactors.RightFactors(constants.Tower, recurrence, order);
            gap ??= list.Obstacle;
            return list;
        }

        var none = new FactorList([], IsInfinite: false, Reach.ComplexNumbers);
        if (!SlopesAllow(recurrence, order))
        {
            return none;
        }

        // A factor stays one when the parameters take values, and numbers are far quicker to work with.
        var isCostly = order > 1 && order < recurrence.Order - 1;
        return
            isCostly
            && AtSample(recurrence) is { } sample
            && Complete(sample, order) is { Factors: [], Reach: Reach.ComplexNumbers }
            ? none
            : ExteriorMethod.RightFactors(constants, recurrence, order);
    }

    /// <summary>Cheap orders come first. Algebraic numbers are brought in only where the proof of irreducibility needs them.</summary>
    private OrePoly? ProperRightFactor(OrePoly recurrence)
    {
        var (reach, splits) = (Reach.ComplexNumbers, false);
        foreach (
            var order in Enumerable
                .Range(1, Math.Max(recurrence.Order - 1, 0))
                .OrderBy(order => Math.Min(order, recurrence.Order - order))
        )
        {
            // Exterior powers start at order 2, so the quick method goes before them.
            if (order == 2 && recurrence.Order > 3 && QuickFactors(recurrence).FirstOrDefault() is { } quick)
            {
                return quick;
            }

            var list = Complete(recurrence, order);
            var usable = list.Factors.Where(factor =>
                !IsAlgebraic(factor) || IsAlgebraic(recurrence) || list.IsInfinite
            );
            if (
                usable.OrderBy(IsAlgebraic).ThenBy(factor => factor.Coefficients.Sum(c => c.Size)).FirstOrDefault() is
                { } found
            )
            {
                return found;
            }

            splits |= !list.Factors.IsEmpty;
            reach = new[] { reach, list.Reach, splits ? Reach.CoefficientField : reach }.Min();
        }

        (Reach, SplitsFurther) = (reach < Reach ? reach : Reach, SplitsFurther || splits);
        return null;
    }
}
