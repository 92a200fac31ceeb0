using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Pieces;

namespace Fps.Applications;

/// <summary>
/// The mean of a polynomial in t, powers of u and ln u, for one linear function u of t on each piece. Such a function
/// has an elementary antiderivative, although its Fourier coefficients need Si and Ci, or worse.
/// </summary>
internal sealed class LogarithmicIntegral(ConstantField field, SymbolExpr variable, Poly line)
{
    /// <summary>Null for a function of another kind.</summary>
    public static Scalar? Mean(FourierProblem problem)
    {
        var (field, t, total) = (problem.Constants, problem.Variable, Scalar.Zero);
        foreach (var piece in problem.Partition.Pieces)
        {
            var line = piece
                .Function.Nodes()
                .Where(node =>
                    node
                        is CallExpr { Name: "ln" }
                            or PowerExpr { Exponent: not NumberExpr { Value: { IsInteger: true, Sign: > 0 } } }
                )
                .Select(node => RationalReader.TryRead(field, node.Children[0], t))
                .FirstOrDefault(argument => argument is { IsPolynomial: true, Degree: 1 })
                ?.Numerator;
            if (line is null || new LogarithmicIntegral(field, t, line).Over(piece) is not { } value)
            {
                return null;
            }

            total += value;
        }

        return total / problem.Whole.Length;
    }

    private static List<Term> Collect(IEnumerable<Term> terms) =>
        [
            .. terms
                .GroupBy(term => (term.Power, term.Logarithms), term => term.Weight)
                .Select(group => new Term(Scalar.Sum(group), group.Key.Power, group.Key.Logarithms))
                .Where(term => !term.Weight.IsZero),
        ];

    private static List<Term>? Product(List<Term>? a, List<Term>? b)
    {
        Budget.Check();
        return a is null || b is null
            ? null
            : Collect(
                from x in a
                from y in b
                select new Term(x.Weight * y.Weight, x.Power + y.Power, x.Logarithms + y.Logarithms)
            );
    }

    private Scalar? Over(Piece piece) =>
        line.Coefficients.All(c => c.IsReal) && Read(piece.Function) is { } terms
            ? Scalar.Sum(
                terms.Select(term =>
                    Antiderivative(term, line.Evaluate(piece.To)) - Antiderivative(term, line.Evaluate(piece.From))
                )
            ) / line[1]
            : null;

    private List<Term>? Read(Expr part) =>
        part switch
        {
            _ when !part.DependsOn(variable) => [new(field.Read(part), 0, 0)],
            SymbolExpr => Collect([new(line[1].Inverse(), 1, 0), new(-line[0] / line[1], 0, 0)]),
            SumExpr => part
                .Children.Select(Read)
                .Aggregate((a, b) => a is null || b is null ? null : Collect([.. a, .. b])),
            ProductExpr => part.Children.Select(Read).Aggregate(Product),
            PowerExpr { Exponent: NumberExpr { Value.AsInt32: > 0 and int count } } power => Enumerable
                .Repeat(Read(power.Base), count)
                .Aggregate(Product),
            PowerExpr power
                when !power.Exponent.DependsOn(variable)
                    && Multiple(power.Base) is { } scale
                    && field.Read(power.Exponent) is var exponent => [new(field.Power(scale, exponent), exponent, 0)],
            CallExpr { Name: "ln" } when Multiple(part.Children[0]) is { } scale =>
            [
                new(field.Log(scale), 0, 0),
                new(1, 0, 1),
            ],
            _ => null,
        };

    /// <summary>c, if the expression is c · u with c > 0.</summary>
    private Scalar? Multiple(Expr part) =>
        Read(part) is [{ Power.IsOne: true, Logarithms: 0 } term] && field.TrySign(term.Weight) > 0
            ? term.Weight
            : null;

    /// <summary>By parts, once for each logarithm.</summary>
    private Scalar Antiderivative(Term term, Scalar u)
    {
        var (rise, m) = (term.Power + 1, term.Logarithms);
        if (u.IsZero)
        {
            return rise.Parts() is var (re, _) && field.Sign(re) > 0
                ? 0
                : throw new NoResultException("The terms of the function have poles that cancel.");
        }

        return term.Weight
            * (
                rise.IsZero
                    ? field.Log(u).Pow(m + 1) / (m + 1)
                    : field.Power(u, rise)
                        / rise
                        * Scalar.Sum(
                            Enumerable
                                .Range(0, m + 1)
                                .Select(j =>
                                    (-rise).Pow(-j)
                                    * (Integers.Factorial(m) / Integers.Factorial(m - j))
                                    * field.Log(u).Pow(m - j)
                                )
                        )
            );
    }

    /// <summary>Weight · u^Power · (ln u)^Logarithms.</summary>
    private sealed record Term(Scalar Weight, Scalar Power, int Logarithms);
}
