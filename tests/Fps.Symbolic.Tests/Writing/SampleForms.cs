using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Tests.Writing;

/// <summary>Builds closed forms from text.</summary>
internal sealed class SampleForms(string assumption = "true")
{
    public static SymbolExpr N { get; } = new("n");

    public ConstantField Field { get; } = new(Expr.Parse(assumption));

    public ClosedFormWriter Writer => new(Field);

    public static Expr Power(Expr n) => new SymbolExpr("x").Pow(n);

    public static Func<Expr, Expr> Wave(string name) =>
        n => n.Equals(0) ? (name == "cos" ? 1 : 0) : Expr.Call(name, n * new SymbolExpr("t"));

    /// <summary>
    /// Terms are separated by semicolons. "r | q | 2 1" is r(k) q(0) … q(k − 1) at n = 2k + 1, and "r | q" the same at n = k.
    /// "roots p" is the sum of ρ^k/p′(ρ) over the roots of p.
    /// </summary>
    public List<HypergeometricTerm> Terms(string text) =>
        [.. text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).SelectMany(Term)];

    /// <summary>Exceptions are written "0: 1/2, 3: pi"; the value at any other pole is 0.</summary>
    public Formula Form(int start, string terms, string exceptions = "") =>
        Form(start, Terms(terms), Values(exceptions));

    public static Formula Form(int start, List<HypergeometricTerm> terms, Dictionary<int, Scalar> values) =>
        new(start, terms, values.Keys, n =>
            values.GetValueOrDefault(n)
            ?? (terms.ConvertAll(term => term.At(n)) is var parts && parts.Contains(null) ? 0 : Scalar.Sum(parts!))
        );

    /// <summary>The lower terms give c(−n).</summary>
    public Formula TwoSided(string upper, string lower, string exceptions = "") =>
        new(
            Form(0, upper, exceptions),
            Form(1, Terms(lower), Values(exceptions).ToDictionary(entry => -entry.Key, entry => entry.Value))
        );

    private Dictionary<int, Scalar> Values(string text) =>
        text.Split(',', StringSplitOptions.RemoveEmptyEntries)
            .Select(entry => entry.Split(':'))
            .ToDictionary(entry => Field.Read(entry[0]).AsInt32!.Value, entry => Field.Read(entry[1]));

    private RationalFunction Function(string text) =>
        RationalReader.TryRead(Field, Expr.Parse(text), new SymbolExpr("k"))!;

    private IEnumerable<HypergeometricTerm> Term(string text)
    {
        if (text.StartsWith("roots", StringComparison.Ordinal))
        {
            var polynomial = Function(text[5..]).Numerator;
            return Field
                .Tower.Roots.Of(polynomial)
                .Select(part => new HypergeometricTerm(
                    polynomial.Derivative().Evaluate(part.Root).Inverse(),
                    part.Root
                ));
        }

        var parts = text.Split('|');
        var place = (parts.Length > 2 ? parts[2] : "1 0")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(number => Field.Read(number).AsInt32!.Value)
            .ToList();
        var kernel = HypergeometricTerm.FromRatio(Function(parts[1]), place[0], place[1]);
        return [kernel with { Multiplier = kernel.Multiplier * Function(parts[0]) / kernel.Multiplier.Evaluate(0)! }];
    }
}
