using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;
using Fps.Local;
using Fps.Sequences;
using Fps.Writing;

namespace Fps.Extraction;

// The steps that rest on a table of powers.
internal sealed partial class ExtractionSteps
{
    public Step OfComposition(Expr function, Scale scale, Expr inner, PowerTable table, Formula formula)
    {
        return new("Faà di Bruno's formula", Write);

        void Write(IStepPage page)
        {
            var k = SymbolExpr.Fresh([page.Index, S, .. Field.Parameters], "k", "m");
            var r = SymbolExpr.Fresh([page.Index, S, k, .. Field.Parameters], "r", "j");
            var shown = inner.Replace(functions.Variable, S);
            var term =
                Products.Tidy(table.Term(k, r))
                * S.Pow(LinearForms.Collect((table.Valuation * k) + (table.Stride * r)));
            page.Next(
                    "The function",
                    Named(page, function),
                    "comes from that series by putting",
                    shown,
                    "for the variable. Its powers are"
                )
                .Show(
                    RelationExpr.Equal(shown.Pow(k), new BinderExpr(Binder.Sum, [term, r, 0, ConstantExpr.Infinity])),
                    "for",
                    new RelationExpr(k, Relation.GreaterOrEqual, 1)
                );
            page.Next(
                "Collecting the terms in",
                Power(page, scale),
                "from all the powers (Faà di Bruno's formula) gives"
            );
            page.Show(formula);
        }
    }

    public Step OfInnerEquation(Expr inner, ImplicitBranch outer) =>
        Exact("substitution", page =>
            page.Next(
                    "The equation holds the variable only in",
                    inner.Replace(functions.Variable, S),
                    ". With",
                    S,
                    "in its place, it is"
                )
                .Show(RelationExpr.Equal(outer.Left.Replace(outer.Variable, S), 0))
        );

    public Step OfBuermann(ImplicitBranch branch, Expr outer, int stride, int power, Formula formula)
    {
        return new("Lagrange inversion", Write);

        void Write(IStepPage page)
        {
            var n = page.Index;
            var u = SymbolExpr.Fresh([branch.Left, n, S], "u", "v");
            var g = outer.Replace(functions.Variable, u);
            var w = S.Pow(stride);
            var exponent = (power * n) + 1;
            page.Next("With", RelationExpr.Equal(u, w * branch.Unknown.Pow(power)), ", the equation gives")
                .Show(RelationExpr.Equal(branch.Unknown, g), "and", RelationExpr.Equal(u, w * g.Pow(power)));
            page.Next(
                "By the formula of Lagrange and Bürmann, the coefficient of",
                w.Pow(n),
                "in",
                branch.Unknown,
                "is that of",
                u.Pow(n),
                "in",
                g.Pow(exponent) / exponent,
                ". So the coefficient of",
                S.Pow(n),
                "is"
            );
            page.Show(formula);
        }
    }

    public Step OfInversion(LagrangeInversion form, int order, Scalar multiple, SpecialTerm terms, Formula formula)
    {
        return new("Lagrange inversion", Write);

        void Write(IStepPage page)
        {
            var branch = form.Branch;
            var u = SymbolExpr.Fresh([branch.Left, page.Index, S], "u", "v");
            var k = SymbolExpr.Fresh([branch.Left, page.Index, S, u], "k", "j");
            var right = form.Right.Replace(branch.Variable, u);
            var variable = branch.Ramification == 1 && branch.Point.Equals(0) ? S : branch.Variable;
            var distance = branch.Distance(variable).Pow(form.Power);
            var step = terms.First!.Value;
            page.Next(
                    "Put",
                    RelationExpr.Equal(branch.Unknown, Field.Write(form.Start) + u),
                    ", and solve the equation for the variable:"
                )
                .Show(RelationExpr.Equal(distance, right));

            var w = S.Pow(step);
            var phi = new DerivativeExpr("phi", 0, u);
            Expr Reduced(Expr quotient) =>
                RationalReader.TryRead(Field, quotient, u) is { } rational ? Field.Writer.Write(rational, u) : quotient;
            var value =
                order == 1
                    ? Reduced(u / right)
                    : Field.Write(multiple)
                        * Reduced(u.Pow(order) / (Field.Write(multiple.Pow(order)) * right)).Pow((Expr)1 / order);
            page.Next("This is", RelationExpr.Equal(u, w * phi), "with")
                .Show(RelationExpr.Equal(phi, Products.Tidy(value)));

            var n = page.Index;
            var term = terms.BodyAt(k) * S.Pow(LinearForms.Collect((terms.Stride * k) + step));
            page.Next(
                    "By Lagrange's inversion theorem, the coefficient of",
                    w.Pow(n),
                    "in",
                    u,
                    "is that of",
                    u.Pow(n - 1),
                    "in",
                    phi.Pow(n) / n,
                    ". So"
                )
                .Show(RelationExpr.Equal(u, new BinderExpr(Binder.Sum, [term, k, 0, ConstantExpr.Infinity])));
            page.Next("The coefficient of", Power(page, Scale.One), "in", branch.Unknown, "is therefore");
            page.Show(formula);
        }
    }
}
