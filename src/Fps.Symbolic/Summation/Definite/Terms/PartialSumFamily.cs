using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>
/// The inner sums T(x, y) = Σ f(x, j) over j from a fixed number to y. A step in y adds a term. The telescoper of f gives the steps in x,
/// as long as no singular line of f crosses the range.
/// </summary>
internal sealed class PartialSumFamily
{
    private readonly Expr body;
    private readonly SymbolExpr index;
    private readonly SymbolExpr counter;
    private readonly int low;
    private readonly ShiftAlgebra source;

    // The first j past the singular lines that do not move with x.
    private readonly int regular;

    private PartialSumFamily(ConstantField field, Key key)
    {
        (body, index, counter, low) = key;
        source = new(IndexPlane.Of(field));
        var summand = new ShiftReader(source, (index, IndexForm.Index), (counter, IndexForm.Counter)).Read(body);
        Telescoper = new CreativeTelescoping(source).Find(summand, adjoinsHarmonic: false);
        foreach (var (_, coefficient) in Telescoper.Antidifference.Terms)
        {
            source.Lines.Avoid(coefficient.Denominator);
        }

        regular = source.Lines.Bands.TryGetValue(0, out var band) ? Math.Max(low, (int)band.High.Floor() + 1) : low;
        var slope = source.Lines.Bands.Keys.Where(own => own.Sign > 0).Append(1).Min() * Rational.Half;
        if (source.Lines.HalfPlanes.Any(form => (form.N + (form.K * slope)).AsRational!.Value.Sign < 0))
        {
            throw SingularLines.OutsideRange();
        }

        Step = new Step("inner telescoping", Tell) { Premises = [.. source.Premises], Evidence = Evidence.Proved };
    }

    public Telescoper Telescoper { get; }

    public Step Step { get; }

    public static PartialSumFamily Of(ConstantField field, Expr body, SymbolExpr index, SymbolExpr counter, int low) =>
        field.Remember(new Key(body, index, counter, low), key => new PartialSumFamily(field, key));

    public Expr Write(Expr x, Expr y) =>
        new BinderExpr(Binder.Sum, [body, counter, low, SequenceFamily.Place])
            .Replace(index, x)
            .Replace(SequenceFamily.Place, y);

    /// <summary>T(x, to) − T(x, from), for bounds that differ by a whole number.</summary>
    public ShiftElement Between(ShiftAlgebra algebra, IndexForm x, IndexForm from, IndexForm to)
    {
        var steps = (to - from).AsInt32!.Value;
        var first = steps < 0 ? to : from;
        if (!first.IsConstant)
        {
            algebra.Lines.Require(first - low + 1);
        }

        var terms = Indices.Between(1, Math.Abs(steps) + 1).Select(step => Term(algebra, x, first + step));
        return ShiftElement.Sum(terms) * Math.Sign(steps);
    }

    /// <summary>T(x, y) on a line, through the sequence T(x, sx) of its slope s.</summary>
    public ShiftElement OnLine(ShiftAlgebra algebra, IndexForm x, IndexForm y)
    {
        if (y.IsConstant)
        {
            return Between(algebra, x, IndexForm.Of(low - 1), y);
        }

        if (x.IsConstant || (y.N / x.N).AsInt32 is not (int slope and > 0))
        {
            throw SingularLines.OutsideRange();
        }

        var diagonal = new BinderExpr(Binder.Sum, [body, counter, low, slope * index]);
        var family = Auxiliary.Try(() => SequenceReader.FamilyOf(algebra.Field, diagonal, index))
            ?? throw SingularLines.OutsideRange();
        return algebra.Member(family, x) + Between(algebra, x, x * slope, y);
    }

    /// <summary>Σ p_i(x) T(x + i, y), by telescoping.</summary>
    public ShiftElement RightSide(ShiftAlgebra algebra, IndexForm x, IndexForm y)
    {
        algebra.Lines.Require(x - source.Lines.From);
        algebra.Lines.Require(y - regular + 1);
        foreach (var (slope, (first, last)) in source.Lines.Bands.Where(band => !band.Key.IsZero))
        {
            algebra.Lines.Require(
                slope.Sign > 0
                    ? (x * slope) + IndexForm.Of(first) - y - 2
                    : IndexForm.Of(regular - last) - (x * slope) - 1
            );
        }

        var ends =
            algebra.Restrict(Telescoper.Antidifference, x, y + 1)
            - algebra.Restrict(Telescoper.Antidifference, x, IndexForm.Of(regular));
        var early = Telescoper.Coefficients.Select(
            (p, i) =>
                Between(algebra, x + i, IndexForm.Of(low - 1), IndexForm.Of(regular - 1))
                * p.Evaluate(algebra.Plane.ValueOf(x))
        );
        return ends + ShiftElement.Sum(early);
    }

    private ShiftElement Term(ShiftAlgebra algebra, IndexForm x, IndexForm j) =>
        new ShiftReader(algebra, (index, x), (counter, j)).Read(body);

    private void Tell(IStepPage page)
    {
        var coefficients = Telescoper.Coefficients.Select(p => source.Field.Writer.Write(p, index));
        var antidifference = new ShiftWriter(source.Plane, index, counter).Write(Telescoper.Antidifference);
        page.Next(
                "The term",
                RelationExpr.Equal(SumTelescoping.Named("F", index, counter), body),
                "of an inner sum satisfies"
            )
            .Show(SumTelescoping.Equation(coefficients, index, counter))
            .Show("with", RelationExpr.Equal(SumTelescoping.Named("G", index, counter), antidifference))
            .Say("Summing this gives a recurrence of the inner sum in", index, ".");
    }

    private sealed record Key(Expr Body, SymbolExpr Index, SymbolExpr Counter, int Low);
}
