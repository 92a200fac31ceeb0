using Fps.Algebra;
using Fps.Numbers;

namespace Fps.Holonomic;

/// <summary>
/// The least span in z of any equation for f, which tells the search for one when to stop raising the order. An equation
/// Σ z^l p_l(θ) f = 0 exists just when some Σ c_l z^l f is (θ − ν) g for a generic ν, as in creative telescoping; g has no
/// deeper poles than f. That is one linear system, solved here modulo a prime.
/// </summary>
internal static class LeastSpan
{
    /// <summary>Null if the image is unlucky.</summary>
    public static int? Of(DerivativeTower tower, ModularImage image)
    {
        // Functions with equations of their own can lose a pole, or a power of z, when they are differentiated.
        var slack = tower
            .Basis.SelectMany(entry => entry.Monomial.Powers)
            .Any(power =>
                power.Function
                    is AppliedFunction
                    {
                        Template: not Expressions.CallExpr { Name: "ln" or "atan" } and not Expressions.SymbolExpr
                    }
            );
        var extra = slack ? tower.Step : Poly.One;
        Poly[] exact =
        [
            tower.Step,
            tower.Drift + (slack ? tower.Step.Derivative().TimesPower(1) : Poly.Zero),
            .. tower[0].Select(p => p * extra * tower.Step),
        ];
        var reduced = exact
            .Concat(tower.Connection.SelectMany(row => row).Select(entry => entry.Weight))
            .Distinct()
            .ToDictionary(p => p, image.Reduce);
        if (reduced.ContainsValue(null))
        {
            return null;
        }

        var (field, generic) = (image.Field, image.Scatter(-2));
        var margin = slack
            ? tower.Connection.SelectMany(row => row).Max(entry => Math.Max(entry.Weight.Degree - tower.Step.Degree, 0))
                + tower.Step.Degree
            : 0;
        var numerators = tower[0].Where(p => !p.IsZero).Select(p => p * extra).ToList();
        var (low, top) = (numerators.Min(p => p.Valuation) - margin, numerators.Max(p => p.Degree) + margin);
        for (var limit = 2; ; limit *= 2)
        {
            var (unknowns, height) = (
                top + limit - low + 1,
                top + limit - low + 1 + reduced.Values.Max(p => p!.Degree)
            );
            var first = tower.Basis.Length * unknowns;
            var rows = new ulong[]?[tower.Basis.Length * height];
            void Add(int place, int shift, Poly polynomial, ulong factor, int column)
            {
                var residues = reduced[polynomial]!;
                for (var k = 0; k <= residues.Degree; k++)
                {
                    if (residues[k] != 0)
                    {
                        var row = rows[(place * height) + shift + k - low] ??= new ulong[first + limit + 1];
                        row[column] = field.Add(row[column], field.Multiply(factor, residues[k]));
                    }
                }
            }

            for (var place = 0; place < tower.Basis.Length; place++)
            {
                Budget.Check();
                for (var power = low; power <= top + limit; power++)
                {
                    var column = (place * unknowns) + power - low;
                    Add(place, power, exact[0], field.Subtract(field.Reduce(power), generic), column);
                    Add(place, power, exact[1], field.Negate(1), column);
                    foreach (var (target, weight) in tower.Connection[place])
                    {
                        Add(target, power, weight, 1, column);
                    }
                }

                for (var shift = 0; shift <= limit; shift++)
                {
                    Add(place, shift, exact[2 + place], 1, first + shift);
                }
            }

            var independent = ModularMatrix
                .Reduce(field, [.. rows.OfType<ulong[]>()])
                .Columns.Count(column => column >= first);
            if (independent <= limit)
            {
                return independent;
            }
        }
    }
}
