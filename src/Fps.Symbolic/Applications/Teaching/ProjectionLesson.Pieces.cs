using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Presentation;

namespace Fps.Applications;

// Functions with break points, whose coefficients need a formula for every index.
internal sealed partial class ProjectionLesson
{
    /// <summary>The first coefficients directly, and the others by parts, which leaves only the jumps at the break points.</summary>
    private Func<int, Expr> OfLegendrePieces()
    {
        Unspared(Math.Max(Degree, 3)).ForEach(Project);
        var page = sheet.Add(
            HandIntegrals.ByParts,
            "For",
            From(Degree + 1),
            "integrate by parts on each piece until its polynomial is used up. The recurrence of the derivatives gives the repeated integrals of",
            family.Function(n, x),
            ", which are 0 at both ends:"
        );
        var bound = SymbolExpr.Fresh([problem.Function, x, n], "u", "v");
        var combination = new SortedDictionary<int, RationalFunction> { [0] = RationalFunction.One };
        List<Expr> terms = [];
        for (var order = 0; order <= Degree; order++)
        {
            var integrand = Write(combination, bound);
            combination = Integrated(combination);
            page.Show(
                RelationExpr.Equal(new BinderExpr(Binder.Integral, [integrand, bound, -1, x]), Write(combination, x))
            );
            foreach (var (place, share) in Jumps(page, order))
            {
                RationalFunction weight = new Poly([1, 2]) * (share / 2);
                terms.Add(Write(combination.Select(term => KeyValuePair.Create(term.Key, term.Value * weight)), place));
            }
        }

        var general = Expr.Sum(terms);
        page.Say("The boundary terms cancel except for these jumps, which leaves")
            .Show(RelationExpr.Equal(new IndexedExpr("c", n), general));
        return k => values.GetValueOrDefault(k) ?? (k > Degree ? general.Replace(n, k) : 0);
    }

    /// <summary>An antiderivative of Σ r_j(n) P_(n + j), by (2m + 1) P_m = (P_(m + 1) − P_(m − 1))′.</summary>
    private static SortedDictionary<int, RationalFunction> Integrated(
        SortedDictionary<int, RationalFunction> combination
    )
    {
        SortedDictionary<int, RationalFunction> result = [];
        foreach (var (shift, weight) in combination)
        {
            var share = weight / new Poly([(2 * shift) + 1, 2]);
            result[shift + 1] = result.GetValueOrDefault(shift + 1, RationalFunction.Zero) + share;
            result[shift - 1] = result.GetValueOrDefault(shift - 1, RationalFunction.Zero) - share;
        }

        return result;
    }

    /// <summary>With x = cos θ, the projections on Chebyshev polynomials are those on cosines or sines.</summary>
    private Func<int, Expr>? OnCircle(bool isSecondKind)
    {
        var angle = SymbolExpr.Fresh([problem.Function, problem.Argument, x], "theta", "phi");
        var own = new ConstantField([.. field.Assumptions, new RelationExpr(n, Relation.Greater, 0)]);
        Scalar AngleOf(Scalar point) => own.Read(Expr.Acos(field.Write(point)));
        var slope = isSecondKind ? Expr.Sin(angle) : 1;
        List<WavePiece> arcs = [];
        foreach (var (from, to, function) in Enumerable.Reverse(pieces))
        {
            var formula = field.Writer.WriteExpanded(function, Expr.Cos(angle)) * slope;
            if (WavePiece.Read(own, angle, new(AngleOf(to), AngleOf(from), formula), inRealForm: true) is not { } arc)
            {
                return null;
            }

            arcs.Add(arc);
        }

        var shift = isSecondKind ? 1 : 0;
        Oscillation WaveAt(Expr index) => Oscillation.Wave(own.Read(index) + shift, isSecondKind);
        var identity = RelationExpr.Equal(family.Function(n, Expr.Cos(angle)) * slope, WaveAt(n).Write(own, angle));
        sheet.Add(
            "substitution",
            "Put",
            Expr.Cos(angle),
            "for",
            x,
            ". That removes the root of the weight, and",
            identity,
            "."
        );
        var integrals = new HandIntegrals(sheet, own, angle, n);
        Expr Coefficient(Expr index, object[] sentence)
        {
            var scale = own.Read(family.Norm(index)).Inverse();
            var sum = Expr.Sum(
                arcs.Where(arc => arc.Terms.Count > 0).Select(arc => integrals.Integral(arc, WaveAt(index)))
            );
            var name = new IndexedExpr("c", index);
            var page = sheet.Add("coefficient", sentence).Show(RelationExpr.Equal(name, own.Write(scale) * sum));
            return integrals.Work(page, name, scale, arcs, WaveAt(index));
        }

        for (var k = 0; k <= Degree; k++)
        {
            values[k] = Coefficient(k, ["For", RelationExpr.Equal(n, k), ","]);
        }

        var general = Coefficient(n, ["For", From(Degree + 1), ","]);
        return k => values.GetValueOrDefault(k) ?? general.Replace(n, k);
    }

    private Expr Write(IEnumerable<KeyValuePair<int, RationalFunction>> combination, Expr point) =>
        Expr.Sum(
            combination
                .Reverse()
                .Select(term =>
                    QuotientLayout.DivisorsLast(
                        field.Writer.Write(term.Value, n) * family.Function(n + term.Key, point)
                    )
                )
        );

    /// <summary>The same by Rodrigues' formula, by which the weight times a polynomial is the derivative of a similar product.</summary>
    private Func<int, Expr> ByRodrigues()
    {
        foreach (var k in Unspared(Degree))
        {
            var integrals = pieces.Select(
                (piece, j) =>
                    piece.Function.IsZero
                        ? (Expr)0
                        : new BinderExpr(
                            Binder.Integral,
                            [Write(piece.Function * polynomials[k]) * family.Weight(x), x, End(j), End(j + 1)]
                        )
            );
            values[k] = problem.Expansion.Term(k);
            var projection = field.Write(field.Read(family.Norm(k)).Inverse()) * Expr.Sum(integrals);
            sheet
                .Add("coefficient", "With", RelationExpr.Equal(family.Function(k, x), Write(polynomials[k])), ",")
                .Show(Worksheet.Chain(new IndexedExpr("c", k), projection, values[k]));
        }

        var page = sheet.Add(
            HandIntegrals.ByParts,
            "For",
            From(Degree + 1),
            "integrate by parts on each piece until its polynomial is used up. Rodrigues' formula gives the repeated integrals of",
            RepeatedIntegral(0, x),
            ", which are 0 at both ends:"
        );
        var bound = SymbolExpr.Fresh([problem.Function, x, n], "u", "v");
        List<Expr> terms = [];
        for (var order = 0; order <= Degree; order++)
        {
            var integral = new BinderExpr(Binder.Integral, [RepeatedIntegral(order, bound), bound, End(0), x]);
            page.Show(RelationExpr.Equal(integral, RepeatedIntegral(order + 1, x)));
            foreach (var (place, share) in Jumps(page, order))
            {
                terms.Add(QuotientLayout.DivisorsLast(field.Write(share) * RepeatedIntegral(order + 1, place)));
            }
        }

        var general = Expr.Sum(terms);
        page.Say("The boundary terms cancel except for these jumps, which leaves")
            .Show(RelationExpr.Equal(new IndexedExpr("c", n), new IndexedExpr("h", n).Pow(-1) * general));
        return k => values.GetValueOrDefault(k) ?? (k > Degree ? general.Replace(n, k) / family.Norm(k) : 0);
    }

    /// <summary>The weight times the polynomial, integrated so many times. Each time the degree falls and the parameters rise.</summary>
    private Expr RepeatedIntegral(int times, Expr point)
    {
        ImmutableArray<Expr> raised = [.. family.Parameters.Select(parameter => parameter + times)];
        OrthogonalFamily partner = family switch
        {
            LaguerreFamily => new LaguerreFamily(raised[0]),
            JacobiFamily => new JacobiFamily(raised[0], raised[1]),
            GegenbauerFamily => new GegenbauerFamily(raised[0]),
            _ => family,
        };
        Expr Factor(int j) =>
            family switch
            {
                LaguerreFamily => 1 / (n - j),
                JacobiFamily => -1 / (2 * (n - j)),
                GegenbauerFamily { Parameters: [var lambda] } => -2 * (lambda + j) / ((n - j) * (n + (2 * lambda) + j)),
                _ => -1,
            };

        var weight = point is SymbolExpr ? partner.Weight(point) : field.Write(field.Read(partner.Weight(point)));
        return QuotientLayout.DivisorsLast(
            Expr.Product(Enumerable.Range(0, times).Select(Factor)) * weight * partner.Function(n - times, point)
        );
    }

    /// <summary>Tells where a derivative jumps, and gives each place with the factor of its boundary term.</summary>
    private List<(Expr Place, Scalar Share)> Jumps(Page page, int order)
    {
        List<(Expr Place, Scalar Share)> jumps = [];
        foreach (var (left, right) in pieces.Zip(pieces.Skip(1)))
        {
            var difference = Enumerable
                .Range(0, order)
                .Aggregate(right.Function - left.Function, (p, _) => p.Derivative());
            var jump = difference.Evaluate(right.From);
            if (!jump.IsZero)
            {
                var place = field.Write(right.From);
                page.Say(new DerivativeExpr(Name.Name, order, x), "jumps by", field.Write(jump), "at", place, ".");
                jumps.Add((place, order % 2 == 0 ? -jump : jump));
            }
        }

        return jumps;
    }

    /// <summary>The left end of a piece, or the right end of the last.</summary>
    private Expr End(int k) =>
        k == 0 ? family.Interval.From
        : k == pieces.Count ? family.Interval.To
        : field.Write(pieces[k].From);
}
