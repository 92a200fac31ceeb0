using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Operators;
using Fps.Sequences;
using Fps.Summation;

namespace Fps;

public sealed partial class Recurrence
{
    /// <summary>
    /// The differential equation of Σ c(n) x^n, from the first index of the sequence on, or from 0 if it has none. The
    /// right-hand side of the recurrence must be a sum of hypergeometric terms. The variable is x unless another is given.
    /// </summary>
    public GeneratingFunction ToGeneratingFunction(
        Expr? variable = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        using var budget = Budget.Start(options, cancellationToken);
        Budget.Stage = "deriving the equation of the generating function";
        var kind = OperatorKind.Named(isShift: false, SymbolExpr.Required(variable ?? "x", nameof(variable)).Name);
        if (
            Coefficients
                .Concat(InitialValues.Values)
                .Append(RightSide)
                .Append(Index)
                .Any(part => part.DependsOn(kind.Variable))
        )
        {
            throw new InvalidInputException(
                $"The recurrence uses {kind.Variable} already; name another variable for its generating function."
            );
        }

        var field = new ConstantField();
        var left = new OperatorRing(new OperatorKind(IsShift: true, Index), [], field).Read(ToOperator());
        var (terms, termsFrom) = TermReader.TryRead(field, RightSide, Index)
            ?? throw new NoResultException($"The right side {RightSide} is not a sum of hypergeometric terms.");
        var (start, holdsFrom) = Extent();
        var sequence = new Lazy<Sequence>(() => Solve());
        Scalar Value(int n) =>
            n < start
                ? 0
                : field.Read(
                    InitialValues.TryGetValue(n, out var given) ? given
                    : InitialValues.Count == 0 ? new SymbolExpr(FormattableString.Invariant($"{Name}_{n}"))
                    : sequence.Value[n]
                );
        Scalar Image(int n) => n >= holdsFrom ? field.Read(RightSide.Replace(Index, n)) : ApplyAt(left, Value, n);

        // Only near the start does the homogeneous recurrence fail for the sequence that is 0 before it. That is the right side.
        var annihilator = Annihilator(terms);
        var whole = annihilator * left;
        var defects = Enumerable.Range(
            start - whole.Highest,
            Math.Max(holdsFrom, RightSide.Equals(0) ? holdsFrom : termsFrom) - start + whole.Highest
        );
        var right = new Poly(defects.Select(n => ApplyAt(annihilator, Image, n))) * RationalFunction.Power(start);
        var equation = MellinTransform.ToDifferential(whole);
        var (ring, primitive) = (new OperatorRing(kind, [], field), equation.Primitive());
        var function = new GeneratingFunction(
            this,
            start,
            ring.Write(primitive),
            ring.Write(equation.UnitTo(primitive).Leading * right)
        );
        return PassingConjecture(function);
    }

    /// <summary>A left multiple whose right side is 0, with the index from which it holds.</summary>
    /// <exception cref="NoResultException">The right side has no recurrence of its own.</exception>
    internal LinearRecurrence Homogeneous(ConstantField field)
    {
        var left = new OperatorRing(new OperatorKind(IsShift: true, Index), [], field).Read(ToOperator());
        var from = Extent().HoldsFrom;
        if (TermReader.TryRead(field, RightSide, Index) is var (terms, termsFrom))
        {
            left = Annihilator(terms) * left;
            from = RightSide.Equals(0) ? from : Math.Max(from, termsFrom);
        }
        else
        {
            var own = SequenceReader.Read(field, RightSide, Index).Homogeneous();
            left = OreAlgebra.Shift.Of(own.Coefficients) * left;
            from = Math.Max(from, own.From);
        }

        return new([.. left.Polynomials.Select(p => p.Shift(-left.Lowest))], Formula.ZeroFrom(from + left.Lowest));
    }

    private static Scalar ApplyAt(OrePoly recurrence, Func<int, Scalar> sequence, int n) =>
        Scalar.Sum(
            recurrence.Polynomials.Select(
                (p, k) =>
                    p.Evaluate(n) is { IsZero: false } weight
                        ? weight * sequence(n + recurrence.Lowest + k)
                        : Scalar.Zero
            )
        );

    /// <summary>A product of two-term operators that annihilates terms of one modulus wherever they are defined.</summary>
    private static OrePoly Annihilator(ImmutableArray<HypergeometricTerm> terms)
    {
        var product = OreAlgebra.Shift.Term(1);
        while ((terms = HypergeometricTerm.Merge(terms)) is [var first, ..])
        {
            // Constant coefficients lower the degree of a polynomial, and leave the order of the differential equation as it is.
            var ratio =
                first.Products.IsEmpty && first.Multiplier.IsPolynomial
                    ? first.Base
                    : first.Ratio.ScaleArgument(((Scalar)first.Modulus).Inverse()).Shift(-first.Residue);
            terms =
            [
                .. terms.SelectMany(term =>
                    new[] { term.Shift(first.Modulus).Times(ratio.Denominator), term.Times(-ratio.Numerator) }
                ),
            ];
            product =
                (OreAlgebra.Shift.Term(ratio.Denominator, first.Modulus) - OreAlgebra.Shift.Term(ratio.Numerator))
                * product;
        }

        return product;
    }

    /// <summary>The first index of the sequence, and the index from which the recurrence holds without a gap.</summary>
    internal (int Start, int HoldsFrom) Extent()
    {
        var bounds = Range
            .Nodes()
            .OfType<RelationExpr>()
            .Select(bound =>
                (bound.Relation, bound.Right) switch
                {
                    (Relation.GreaterOrEqual, NumberExpr { Value.AsInt32: int first }) => first,
                    (Relation.Greater or Relation.NotEqual, NumberExpr { Value.AsInt32: int last }) => last + 1,
                    _ => throw new NoResultException(
                        $"The recurrence holds only for {Range}, which is not all large {Index}."
                    ),
                }
            )
            .ToList();
        return bounds.Count == 0 ? (0, 0) : (InitialValues.Keys.Concat(bounds).Min(), bounds.Max());
    }
}
