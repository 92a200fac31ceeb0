using Fps.Algebra;
using Fps.Expressions;

namespace Fps.Constants;

/// <summary>Turns an expression into an exact constant.</summary>
internal sealed class ConstantReader(ConstantField field)
{
    private readonly Dictionary<Expr, Scalar> known = [];

    public Scalar Read(Expr expression)
    {
        if (expression is NumberExpr number)
        {
            return number.Value;
        }

        Budget.Check();
        return known.TryGetValue(expression, out var value) ? value : known[expression] = Compute(expression);
    }

    private Scalar Compute(Expr expression) =>
        expression switch
        {
            SymbolExpr symbol => field.Parameter(symbol),
            ConstantExpr { Name: "pi" } => Scalar.Pi,
            ConstantExpr { Name: "i" } => Scalar.I,
            ConstantExpr { Name: "e" } => field.Exp(1),
            ConstantExpr { Name: "eulergamma" or "catalan" } => field.Atom(expression),
            SumExpr => Scalar.Sum(expression.Children.Select(Read)),
            ProductExpr => Scalar.Product(expression.Children.Select(Read)),
            PowerExpr power => field.Power(Read(power.Base), Read(power.Exponent)),
            CallExpr call when call.Children.Any(argument => argument is ListExpr) => ReadHypergeometric(call),
            CallExpr call => field.Call(call.Name, [.. call.Children.Select(Read)]),
            PiecewiseExpr piecewise => piecewise
                .Cases.Where(piece => Holds(piece.Condition))
                .Select(piece => Read(piece.Value))
                .FirstOrDefault(Scalar.Zero),
            BinderExpr binder => ReadBinder(binder),
            _ => throw new InvalidInputException($"{expression} is not a number."),
        };

    private Scalar ReadHypergeometric(CallExpr call)
    {
        var simple = (CallExpr)call.Map(argument => argument is ListExpr ? argument.Map(Simplify) : Simplify(argument));
        return Read(call.Children[^1]).IsZero ? 1
            : KnownFunctions.Of(simple).Definition?.Invoke(simple.Children) is { } polynomial ? Read(polynomial)
            : simple.Children[1].Children.Any(lower => Read(lower).AsInt32 <= 0)
                ? throw new InvalidInputException($"{simple} is undefined.")
            : field.Atom(simple);
    }

    private Expr Simplify(Expr constant) => field.Write(Read(constant));

    private bool Holds(Expr condition) =>
        condition switch
        {
            ConstantExpr { Name: "true" } => true,
            LogicExpr logic => logic.IsAnd ? logic.Children.All(Holds) : logic.Children.Any(Holds),
            RelationExpr relation => Holds(relation),
            _ => throw new InvalidInputException($"{condition} is not a condition."),
        };

    /// <summary>A weak inequality that holds inside a range holds at its end too, and a strict one that fails inside fails there.</summary>
    private bool Holds(RelationExpr relation)
    {
        var difference = Read(relation.Left) - Read(relation.Right);
        var isSameAtZero = field.WeakSign(difference) is int sign && relation.HoldsFor(sign) == relation.HoldsFor(0);
        return relation.HoldsFor(isSameAtZero ? 0 : field.Sign(difference));
    }

    private Scalar ReadRoot(BinderExpr binder)
    {
        var roots = field
            .Tower.Roots.Of(ReadPolynomial(binder.Body, binder.Variable))
            .Select(part => part.Root)
            .ToList();
        var point = binder.Children[2];
        if (roots.Count > 1 && (point.Symbols().Any() || roots.Exists(root => root.IsParametric)))
        {
            throw new NoResultException($"Which root is meant by {binder} depends on the parameters.");
        }

        var near = BallEvaluator.ToAccuracy(field.AtSample(point), 53).ToComplex();
        return roots.MinBy(root => (root.ToComplex() - near).Magnitude)!;
    }

    private Scalar ReadBinder(BinderExpr binder)
    {
        switch (binder.Kind)
        {
            case Binder.Sum
            or Binder.Product
                when Read(binder.Children[2]).AsInt32 is int low && Read(binder.Children[3]).AsInt32 is int high:
                var terms = Enumerable
                    .Range(low, Math.Max(high - low + 1, 0))
                    .Select(k => TermAt(binder.Body, binder.Variable, k));
                return binder.Kind == Binder.Sum ? Scalar.Sum(terms) : Scalar.Product(terms);
            case Binder.RootOf:
                return ReadRoot(binder);

            case Binder.RootSum:
                return Scalar.Sum(
                    PolyFactoring
                        .Factor(ReadPolynomial(binder.Children[2], binder.Variable))
                        .Select(part => part.Multiplicity * SumOverRoots(binder, part.Factor))
                );
            default:
                return field.Atom(binder);
        }
    }

    /// <summary>Chooses among cases before it substitutes, since a case that does not apply may divide by zero.</summary>
    private Scalar TermAt(Expr term, SymbolExpr counter, int k) =>
        term switch
        {
            PiecewiseExpr piecewise => TermAt(
                piecewise.Cases.FirstOrDefault(piece => Holds(piece.Condition.Replace(counter, k))).Value ?? 0,
                counter,
                k
            ),
            SumExpr => Scalar.Sum(term.Children.Select(part => TermAt(part, counter, k))),
            ProductExpr => Scalar.Product(term.Children.Select(part => TermAt(part, counter, k))),
            _ => Read(term.Replace(counter, k)),
        };

    /// <summary>The trace of the term at one root if it is rational in that root, else the plain sum.</summary>
    private Scalar SumOverRoots(BinderExpr binder, Poly irreducible) =>
        RationalReader.TryRead(field, binder.Body, binder.Variable) is { } term
            ? irreducible.Trace(
                term.Numerator
                    * (
                        term.Denominator.InverseModulo(irreducible)
                        ?? throw new InvalidInputException("Division by zero.")
                    )
            )
            : Scalar.Sum(
                field
                    .Tower.Roots.OfIrreducible(irreducible)
                    .Select(root => Read(binder.Body.Replace(binder.Variable, field.Write(root))))
            );

    private Poly ReadPolynomial(Expr expression, SymbolExpr variable) =>
        RationalReader.TryRead(field, expression, variable) is { IsPolynomial: true, Degree: > 0 } polynomial
            ? polynomial.Numerator
            : throw new InvalidInputException($"{expression} is not a polynomial in {variable}.");
}
