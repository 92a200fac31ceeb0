using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Numerics;

/// <summary>What is known of a one-sided sequence of coefficients, and the best way from there to numbers.</summary>
/// <param name="constants">The constants.</param>
/// <param name="form">The closed form, if there is one.</param>
/// <param name="findRecurrence">The recurrence, if there is one. It is not asked for beside a closed form.</param>
/// <param name="exact">The exact values, if they are known.</param>
internal sealed class CoefficientSource(
    ConstantField constants,
    Formula? form,
    Func<LinearRecurrence?> findRecurrence,
    Func<int, Scalar>? exact
)
{
    private const int InspectedTerms = 4;

    private readonly LinearRecurrence? recurrence = form is null ? findRecurrence() : null;

    public int First { get; init; }

    /// <summary>So many first terms to about so many bits, from their integrals.</summary>
    public Func<int, int, ComplexBall[]>? Integrate { get; init; }

    /// <summary>Whether <see cref="Enclose"/> gives true bounds, at any precision. No value that holds an integral has those.</summary>
    public bool IsBounded =>
        exact is not null
        && !Enumerable
            .Range(First, InspectedTerms)
            .Any(n =>
                exact(n) is { IsRational: false } value
                && constants.Write(value).Has(node => node is BinderExpr { Kind: Binder.Integral })
            );

    /// <summary>The guard bits beyond which <see cref="Estimate"/> is the quicker way.</summary>
    public int GuardLimit =>
        form is not null || Integrate is null ? 1 << 26
        : recurrence is not null ? 1 << 14
        : 1 << 9;

    /// <summary>An exact term of a bounded source.</summary>
    public Scalar Exact(int n) => exact!(n);

    public ComplexBall[] Enclose(int count, int precision)
    {
        if (form is not null)
        {
            return BallSequences.Of(form, First, count, precision);
        }

        if (recurrence is null)
        {
            return EachExact(count, precision);
        }

        var values = BallSequences.Forwards(recurrence, First, count, exact!, precision);
        var unrolledFrom = Math.Max(recurrence.RightSide.Start - First, 0) + recurrence.Order;
        return values
            .Index()
            .Skip(unrolledFrom)
            .Take(2)
            .All(entry => entry.Item.Overlaps(exact!(First + entry.Index).Evaluate(128)))
            ? values
            : throw NoResultException.Fault("a recurrence disagrees with the coefficients");
    }

    public ComplexBall[] Estimate(int count, int bits)
    {
        ComplexBall[] Head(int length) => IsBounded ? EachExact(length, (2 * bits) + 64) : Integrate!(length, bits);
        return form is not null || Integrate is null ? Enclose(count, bits + 16)
            : recurrence is null ? Integrate(count, bits)
            : OlverMethod.Continue(recurrence, count, Head, bits);
    }

    private ComplexBall[] EachExact(int count, int precision) =>
        [
            .. Enumerable
                .Range(First, count)
                .Select(n =>
                {
                    Budget.Check();
                    return exact!(n).Evaluate(precision);
                }),
        ];
}
