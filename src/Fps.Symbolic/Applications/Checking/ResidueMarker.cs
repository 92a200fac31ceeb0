using Fps.Constants;
using Fps.Expressions;
using Fps.Numbers;
using Fps.Presentation;

namespace Fps.Applications;

/// <summary>Compares a proposed value with a residue.</summary>
internal static class ResidueMarker
{
    private const int IntegersTried = 6;
    private const int Bits = 128;

    public static CheckResult Mark(Residue residue, Expr proposed)
    {
        if (residue.Entries is not [var entry])
        {
            throw new InvalidInputException("This needs the residue at one point: name it with 'at'.");
        }

        var known = entry.Value.Symbols().Concat(residue.Parameters).ToList();
        if (proposed is RelationExpr or LogicExpr or ListExpr || proposed.Symbols().Except(known).Any())
        {
            throw new InvalidInputException(
                $"A residue is a constant in the parameters of its function, which {proposed} is not."
            )
            {
                Argument = "formula",
            };
        }

        var field = new ConstantField(
            residue.Conditions.Where(condition =>
                condition is RelationExpr { Relation: not Relation.Equal } && !condition.Has(node => node is CallExpr)
            )
        );
        var truth = entry.Value;
        var page = new Page();
        var isPlain = !(truth + proposed).Has(node =>
            node is PiecewiseExpr or BinderExpr { Kind: Binder.Integral or Binder.Sum }
        );
        if (isPlain && field.Read(truth - proposed).IsZero)
        {
            return new(Verdict.ProvedEqual, 1, page.Say("Proved equal: the residue is", proposed, "."));
        }

        if (Agree(truth, proposed))
        {
            return new(
                Verdict.Agrees,
                1,
                page.Say("The value", proposed, "agrees with the residue numerically, but Fps has no proof.")
            );
        }

        page.Say("The value", proposed, "differs: the residue is", truth, ".");
        var isNegated = Agree(truth, -proposed);
        if (isNegated)
        {
            page.Say("The sign is wrong.");
        }
        else if (Agree(2 * ConstantExpr.Pi * ConstantExpr.I * truth, proposed))
        {
            page.Say(
                "That value is the integral around the point, which is",
                2 * ConstantExpr.Pi * ConstantExpr.I,
                "times the residue."
            );
        }

        return new(Verdict.Differs, 1, page)
        {
            Expected = truth,
            Actual = proposed,
            Slip = isNegated ? Slip.Sign : Slip.None,
        };

        // Whole parameters run through some values, and the others take their samples.
        bool Agree(Expr first, Expr second)
        {
            SymbolExpr[] integers = [.. entry.Conditions.SelectMany(condition => condition.Symbols()).Distinct()];
            var (left, right) = (field.AtSample(first, integers), field.AtSample(second, integers));
            return Enumerable
                .Range(2, integers.Length == 0 ? 1 : IntegersTried)
                .All(k =>
                {
                    var symbols = integers
                        .Index()
                        .ToDictionary(n => n.Item.Name, n => ComplexBall.From(k + n.Index, Bits));
                    var value = BallEvaluator.Evaluate(left, symbols, Bits);
                    var other = BallEvaluator.Evaluate(right, symbols, Bits);
                    return !value.IsFinite || (other.IsFinite && value.Overlaps(other));
                });
        }
    }
}
