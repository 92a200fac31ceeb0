using Fps.Algebra;
using Fps.Constants;
using Fps.Sequences;

namespace Fps.Solving;

/// <summary>Σ p_k(n) c(n + k) = g(n) for every integer n. The first and last p_k are not 0.</summary>
internal sealed record TwoSidedRecurrence(ImmutableArray<Poly> Coefficients, TwoSidedForm RightSide)
{
    public int Order => Coefficients.Length - 1;

    /// <summary>The recurrence of c(n), from n = 0.</summary>
    public LinearRecurrence Upper => new(Coefficients, RightSide.Upper);

    /// <summary>The recurrence of c(−n), from n = 1.</summary>
    public LinearRecurrence Lower =>
        new(
            [.. Coefficients.Reverse().Select(p => p.Shift(-Order).ScaleArgument(-1))],
            RightSide.Convolve([(Order, 1)]).Lower
        );

    /// <summary>The indices whose values fix all others: a window around 0, and those at which a step outwards would divide by 0.</summary>
    public IEnumerable<int> InitialIndices
    {
        get
        {
            var first = -((Order - 1) / 2);
            return RationalRoots
                .Integers(Coefficients[0])
                .Where(n => n < first)
                .Concat(Enumerable.Range(first, Order))
                .Concat(RationalRoots.Integers(Coefficients[^1]).Where(n => n >= first).Select(n => n + Order));
        }
    }

    /// <summary>The closed form of the solution with the given values, or null if it has none.</summary>
    public TwoSidedForm? Solve(ConstantField field, Func<int, Scalar> value)
    {
        Budget.Stage = "solving the recurrence";
        if (
            ClosedFormSolver.Solve(field, Upper, 0, value) is not { } upper
            || ClosedFormSolver.Solve(field, Lower, 1, n => value(-n)) is not { } lower
        )
        {
            return null;
        }

        var form = new TwoSidedForm(upper, lower);
        Confirm(form);
        return form;
    }

    /// <summary>Substitutes a formula, term by term and at each index where the terms do not tell.</summary>
    public void Confirm(TwoSidedForm form)
    {
        IEnumerable<HypergeometricTerm> Residual(ClosedForm side, ClosedForm right, int direction)
        {
            var left = side.Terms.RemoveAll(term => IsCharacteristic(term, direction));
            return right
                .Terms.Select(term => term.Times(-1))
                .Concat(
                    Coefficients.SelectMany(
                        (p, k) =>
                            p.IsZero
                                ? []
                                : left.Select(term => term.Shift(direction * k).Times(p.ScaleArgument(direction)))
                    )
                );
        }

        var values = new Dictionary<int, Scalar>();
        Scalar Value(int n) => values.TryGetValue(n, out var known) ? known : values[n] = form[n];
        bool HoldsAt(int n)
        {
            Budget.Check();
            var left = new ProductSum();
            foreach (var (k, p) in Coefficients.Index().Where(entry => !entry.Item.IsZero))
            {
                left.Add(p.Evaluate(n), Value(n + k));
            }

            var residual = left.Total - RightSide[n];
            return residual.IsZero || (!residual.IsCertain && residual.Evaluate(256).ContainsZero);
        }

        var special = form
            .Exceptions.Append(0)
            .SelectMany(n => Enumerable.Range(n - Order, Order + 1))
            .Concat(RightSide.Exceptions)
            .Distinct();
        if (
            !HypergeometricTerm.OverCommonModulus(Residual(form.Upper, RightSide.Upper, 1)).IsEmpty
            || !HypergeometricTerm.OverCommonModulus(Residual(form.Lower, RightSide.Lower, -1)).IsEmpty
            || !special.All(HoldsAt)
        )
        {
            throw NoResultException.Fault("a formula does not satisfy its recurrence");
        }
    }

    /// <summary>With constant coefficients, q(n) ρⁿ is a homogeneous solution just if ρ is a characteristic root of multiplicity above deg q.</summary>
    private bool IsCharacteristic(HypergeometricTerm term, int direction) =>
        term is { Modulus: 1, Products.IsEmpty: true, Multiplier.IsPolynomial: true, Base.IsZero: false }
        && Coefficients.All(p => p.Degree <= 0)
        && new Poly(Coefficients.Select(p => p[0]))
            .Shift(term.Base.Pow(direction), terms: term.Multiplier.Degree + 1)
            .IsZero;
}
