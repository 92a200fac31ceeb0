using Fps.Algebra;
using Fps.Expressions;
using Fps.Holonomic;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Extraction;

/// <summary>
/// Functions H(W(z)) of Lambert's function. By the formula of Lagrange and Bürmann, their coefficient of z^n is that of u^n in
/// (1 + u) H(u) e^(−nu), which needs no sum if (1 + u) H(u) is a polynomial times an exponential.
/// </summary>
internal static class LambertFormulas
{
    private const int MaxDegree = 12;

    /// <summary>Null unless the function is of that kind, at a z that is a multiple of the variable.</summary>
    public static Formula? Of(LocalFunctions functions, Expr function)
    {
        var field = functions.Field;
        var s = functions.Variable;
        var lambert = function
            .Nodes()
            .FirstOrDefault(node => node is CallExpr { Name: "lambertw" } && node.DependsOn(s));
        if (
            lambert is null
            || functions.Read(lambert.Children[0])?.AsRational
                is not { IsPolynomial: true, Degree: 1, Valuation: 1 } line
        )
        {
            return null;
        }

        // The variable itself is a function of W, since z = W e^W.
        var slope = line.Numerator[1];
        var variable = s * Expr.Call("exp", s) / field.Write(slope);
        var outer = Rewriting.Replace(function, node => node.Equals(lambert) ? s
            : node.Equals(s) ? variable
            : null);
        if (
            functions.Read((1 + s) * outer) is not { Terms: [var (monomial, coefficient)] }
            || coefficient is not { IsPolynomial: true, Degree: <= MaxDegree }
        )
        {
            return null;
        }

        Element exponential = monomial;
        if (
            exponential.TryInvert() is not { } inverse
            || (functions.Algebra.Derive(monomial) * inverse).AsRational?.AsConstant is not { } rate
        )
        {
            return null;
        }

        // Over n!, the term u^j gives n (n − 1) … (n − j + 1) (rate − n)^(n − j).
        var degree = coefficient.Degree;
        var shifted = new Poly([rate, -1]);
        var factor = Poly.Zero;
        var falling = Poly.One;
        for (var j = 0; j <= degree; j++)
        {
            factor += falling * shifted.Pow(degree - j) * coefficient.Numerator[j];
            falling *= Poly.X - j;
        }

        while (degree > 0 && (factor % shifted).IsZero)
        {
            factor /= shifted;
            degree--;
        }

        var n = SpecialTerm.Counter + degree;
        var body =
            field.Write(-slope).Pow(n)
            * field.Writer.Write(factor * (degree % 2 == 0 ? 1 : -1), n)
            * (n - field.Write(rate)).Pow(n - degree)
            / Products.Factorial(n);
        var local = functions.Expansion(function);
        var head = Formula.Finite([.. Indices.Between(0, degree)], k => local[k]);
        return Formula.Of(field, head, [SpecialTerm.Subseries(1, degree, Products.Tidy(body))]);
    }
}
