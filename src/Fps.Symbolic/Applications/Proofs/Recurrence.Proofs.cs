using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Summation;

namespace Fps;

public sealed partial class Recurrence
{
    /// <summary>The term a(n) of the sequence that it defines, which the formulas of a field may then hold.</summary>
    internal Expr AsTerm(ConstantField field, SymbolExpr index)
    {
        var given = IndexPlane.Of(field).GivenSequences;
        var name = Name;
        while (given.ContainsKey(name))
        {
            name += "'";
        }

        Poly Coefficient(Expr p) =>
            RationalReader.TryRead(field, p, Index) is { IsPolynomial: true } read
                ? read.Numerator
                : throw new NoResultException($"Fps needs polynomial coefficients in a recurrence, but one is {p}.");
        var (start, holdsFrom) = Extent();
        var sequence = Solve();
        var step = new Step("definition", page => (Written with { Name = name }).Show(page.Next("By its definition,")))
        {
            Evidence = Evidence.Proved,
        };
        var family = new SequenceFamily(
            new IndexedExpr(name, Index),
            Index,
            [.. Coefficients.Select(Coefficient)],
            RightSide
        )
        {
            From = holdsFrom,
            Step = step,
        };
        given[name] = (family, n =>
            n < start ? throw new InvalidInputException($"The sequence {name} starts later.") : field.Read(sequence[n])
        );
        return new IndexedExpr(name, index);
    }
}
