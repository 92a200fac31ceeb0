using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Operators;
using Fps.Sequences;

namespace Fps.Summation;

/// <summary>
/// From a formula in a whole index n ≥ 0 to a proved recurrence. The formula may add and multiply hypergeometric terms, harmonic and
/// Fibonacci numbers, orthogonal polynomials, Bessel functions, sines, floors, and finite sums and products of these.
/// </summary>
internal static class SequenceReader
{
    /// <summary>Null if Fps finds no recurrence. <see cref="SequenceRecurrence.ToHolonomic"/> gives what the solver takes.</summary>
    public static SequenceRecurrence? TryRead(ConstantField field, Expr formula, SymbolExpr index) =>
        NoResultException.Attempt(() => Read(field, formula, index));

    /// <param name="field">The constants.</param>
    /// <param name="formula">The sequence.</param>
    /// <param name="index">Its index.</param>
    /// <param name="adjoinsHarmonic">Whether a sum may be closed by harmonic numbers that its term lacks.</param>
    /// <exception cref="NoResultException">Fps finds no recurrence; the message names the part at fault.</exception>
    /// <exception cref="InvalidInputException">The formula is undefined at infinitely many indices.</exception>
    public static SequenceRecurrence Read(
        ConstantField field,
        Expr formula,
        SymbolExpr index,
        bool adjoinsHarmonic = false
    )
    {
        Budget.Stage = "deriving the recurrence";
        var values = new SequenceValues(field, formula, index);
        var plane = IndexPlane.Of(field);
        if (
            formula is IndexedExpr term
            && term.Index == index
            && plane.GivenSequences.GetValueOrDefault(term.Name).Family is { } given
        )
        {
            var rightSide = given.RightSide.Replace(given.Index, index);
            return new(values, term.Name, given.Coefficients, [rightSide], Math.Max(given.From ?? 0, 0), given.Step!);
        }

        var name = plane.NewLetter(formula);
        var period = ShiftReader.Period(field, formula, index);
        if (formula is BinderExpr { Kind: Binder.Sum or Binder.Product } binder && period == 1)
        {
            if (binder.Kind == Binder.Product)
            {
                return OfProduct(values, name, binder);
            }

            if (ShiftReader.Period(field, binder.Body, binder.Variable) == 1)
            {
                return new SumTelescoping(values, binder, adjoinsHarmonic).ToRecurrence(values, name);
            }
        }

        var split = SplitCounters(field, formula);
        ImmutableArray<Expr> sections =
            period == 1
                ? [split]
                : [.. Enumerable.Range(0, period).Select(r => Section(field, split, index, period, r))];
        var (coefficients, from, premises) = Annihilator(field, sections, index);
        void Tell(IStepPage page) =>
            page.Next("Let")
                .Show(RelationExpr.Equal(new IndexedExpr(name, index), formula))
                .Say(
                    "The recurrences of its parts write each shift of it in the same few terms, with rational functions as coefficients. "
                        + "So some shifts are linearly dependent."
                );
        var step = new Step("closure", Tell) { Premises = premises, Evidence = Evidence.Proved };
        return new(values, name, coefficients, [0], from, step);
    }

    /// <summary>The formula at period · n + residue, without the floors that this makes polynomials.</summary>
    public static Expr Section(ConstantField field, Expr formula, SymbolExpr index, int period, int residue) =>
        WithoutFloors(field, formula.Replace(index, (period * index) + residue), index);

    /// <summary>An inner sum or product as a sequence of its own, found once for each field.</summary>
    public static SequenceFamily FamilyOf(ConstantField field, BinderExpr binder, SymbolExpr index) =>
        field.Remember(new Key(binder, index), _ =>
            SequenceFamily.Of(Read(field, binder, index, adjoinsHarmonic: true))
        );

    /// <summary>A homogeneous recurrence, with its first index, for the sequence s with s(mn + r) = sections[r].</summary>
    public static (ImmutableArray<Poly> Coefficients, int From, ImmutableArray<Step> Premises) Annihilator(
        ConstantField field,
        ImmutableArray<Expr> sections,
        SymbolExpr index
    )
    {
        var algebra = new ShiftAlgebra(IndexPlane.Of(field));
        var element = sections is [var whole]
            ? new ShiftReader(algebra, (index, IndexForm.Index)).Read(whole)
            : ShiftElement.Sum(sections.Select((_, residue) => Spread(algebra, sections, residue, index)));
        var basis = algebra.Span(element.Monomials, algebra.Plane.N);
        var dependence = new Dependence(basis.Count);
        for (; ; element = algebra.Shift(element, algebra.Plane.N))
        {
            if (dependence.Add([.. basis.Select(monomial => algebra.Plane.InIndex(element[monomial]))]) is { } relation)
            {
                return ([.. PolyVector.Primitive(relation)], algebra.Lines.From, [.. algebra.Premises]);
            }
        }
    }

    /// <summary>The sequence that is one section on its residue class, and 0 on the others.</summary>
    private static ShiftElement Spread(
        ShiftAlgebra algebra,
        ImmutableArray<Expr> sections,
        int residue,
        SymbolExpr index
    )
    {
        var period = sections.Length;
        var (own, from, premises) = Annihilator(algebra.Field, [sections[residue]], index);
        var coefficients = Enumerable
            .Range(0, ((own.Length - 1) * period) + 1)
            .Select(j =>
                j % period == 0 ? own[j / period].ScaleArgument(new Rational(1, period)).Shift(-residue) : Poly.Zero
            );
        var isInClass = RelationExpr.Equal(Expr.Call("mod", index, period), residue);
        var term = new PiecewiseExpr([(sections[residue].Replace(index, (index - residue) / period), isInClass)]);
        var family = new SequenceFamily(term, index, [.. coefficients], 0)
        {
            From = period * from,
            Step = Step.Joining(premises),
        };
        return algebra.Member(family, IndexForm.Index);
    }

    /// <summary>A sum with a floor of its counter, as one sum for each residue class of the counter.</summary>
    private static Expr SplitCounters(ConstantField field, Expr formula)
    {
        if (formula is not BinderExpr { Kind: Binder.Sum, Children: [var body, SymbolExpr k, var low, var high] } sum)
        {
            return formula is BinderExpr ? formula : formula.Map(part => SplitCounters(field, part));
        }

        var period = ShiftReader.Period(field, body, k);
        Expr OnClass(int r) =>
            sum.With([
                WithoutFloors(field, body.Replace(k, (period * k) + r), k),
                k,
                Expr.Call("ceil", (low - r) / period),
                Expr.Call("floor", (high - r) / period),
            ]);
        return period == 1 ? sum : Expr.Sum(Enumerable.Range(0, period).Select(OnClass));
    }

    /// <summary>Writes the floors and remainders that are polynomials in one whole symbol as such.</summary>
    private static Expr WithoutFloors(ConstantField field, Expr formula, SymbolExpr symbol)
    {
        if (!formula.DependsOn(symbol))
        {
            return formula;
        }

        var inner = formula.Map(part => WithoutFloors(field, part, symbol));
        if (inner is not CallExpr { Name: "floor" or "ceil" or "mod" } call || !inner.Symbols().All(symbol.Equals))
        {
            return inner;
        }

        var argument = call.Name == "mod" ? call.Children[0] / call.Children[1] : call.Children[0];
        if (
            RationalReader.TryRead(field, argument, symbol)
                is not { IsPolynomial: true, Numerator: { IsRational: true } polynomial }
            || !polynomial.Coefficients.Skip(1).All(weight => weight.AsRational!.Value.IsInteger)
        )
        {
            return inner;
        }

        var rounded = polynomial - polynomial[0] + field.Call(call.Name == "ceil" ? "ceil" : "floor", polynomial[0]);
        return call.Name == "mod"
            ? call.Children[1] * field.Write((polynomial - rounded)[0])
            : field.Writer.WriteExpanded(rounded, symbol);
    }

    /// <summary>P(n + 1)/P(n) is the quotient of the factors that join and leave, if those are rational in the counter alone.</summary>
    private static SequenceRecurrence OfProduct(SequenceValues values, string name, BinderExpr product)
    {
        var (field, index) = (values.Field, values.Index);
        var algebra = new ShiftAlgebra(IndexPlane.Of(field));
        var reader = new ShiftReader(algebra, (index, IndexForm.Index));
        if (
            product.Body.DependsOn(index) && product.Variable != index
            || RationalReader.TryRead(field, product.Body, product.Variable) is not { IsZero: false } factor
            || reader.ReadForm(product.Children[2]) is not { IsWhole: true, N.AsInt32: >= 0 } low
            || reader.ReadForm(product.Children[3]) is not { IsWhole: true, N.AsInt32: > 0 } high
            || !algebra.Lines.IsNonNegative(high - low + 1)
        )
        {
            throw new NoResultException($"Fps finds no linear recurrence with polynomial coefficients for {product}.");
        }

        RationalFunction Run(IndexForm first) =>
            RationalFunction.Product(
                Indices
                    .Between(0, first.N.AsInt32!.Value)
                    .Select(j => factor.Shift(first.Constant + j).ScaleArgument(first.N))
            );
        foreach (var root in RationalRoots.Integers(factor.Numerator * factor.Denominator))
        {
            _ = algebra.Lines.IsNonNegative(high - root);
            _ = algebra.Lines.IsNonNegative(low - root - 1);
        }

        var ratio = Run(high + 1) / Run(low);
        void Tell(IStepPage page) =>
            page.Next("Let")
                .Show(RelationExpr.Equal(new IndexedExpr(name, index), product))
                .Say("From one index to the next, the product changes only by the factors at its ends.");
        var step = new Step("quotient", Tell) { Evidence = Evidence.Proved };
        var coefficients = PolyVector.Primitive([-ratio, RationalFunction.One]);
        return new(values, name, [.. coefficients], [0], algebra.Lines.From, step);
    }

    private sealed record Key(Expr Formula, SymbolExpr Index);
}
