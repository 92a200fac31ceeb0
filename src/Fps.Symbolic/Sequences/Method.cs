using Fps.Expressions;

namespace Fps.Sequences;

/// <summary>What a method came to: a formula, nothing because it does not apply, or a request for an assumption.</summary>
internal readonly record struct Outcome(Formula? Formula, string? Question = null);

/// <summary>One way to the formula of a sequence.</summary>
internal interface IMethod
{
    Outcome Try();
}

/// <summary>A method that returns null where it does not apply.</summary>
/// <param name="find">The method.</param>
/// <param name="isForPart">Whether it works on parts of the input, which may be undefined alone though the whole is not.</param>
internal sealed class Method(Func<Formula?> find, bool isForPart = false) : IMethod
{
    /// <summary>The first formula with terms; else the first with values; else the first request for an assumption.</summary>
    public static Outcome First(IEnumerable<IMethod> methods)
    {
        var best = default(Outcome);
        foreach (var method in methods)
        {
            var outcome = method.Try();
            if (outcome.Formula is { HasTerms: true })
            {
                return outcome;
            }

            best = new(best.Formula ?? outcome.Formula, best.Question ?? outcome.Question);
        }

        return best;
    }

    /// <summary>
    /// The first closed form; else the first formula, one without finite sums if there is such; else the first with values.
    /// </summary>
    public static Formula? Best(params IEnumerable<Func<Formula?>> ways)
    {
        List<Formula> found = [];
        foreach (var way in ways)
        {
            if (new Method(way, isForPart: true).Try().Formula is { } formula)
            {
                if (formula.IsClosed)
                {
                    return formula;
                }

                found.Add(formula);
            }
        }

        return found.MinBy(Rank);
    }

    /// <summary>
    /// Exact arithmetic deep inside a method may meet a sign or a root that it cannot decide. Here that becomes an outcome;
    /// a spent budget or a failed check still stops everything.
    /// </summary>
    public Outcome Try()
    {
        try
        {
            return new(find());
        }
        catch (NoResultException failure) when (!failure.IsFinal)
        {
            return new(null, failure.NeedsAssumption ? failure.Message : null);
        }
        catch (InvalidInputException) when (isForPart)
        {
            return default;
        }
    }

    private static int Rank(Formula formula)
    {
        if (!formula.HasTerms)
        {
            return 2;
        }

        var kernels = formula.Halves.SelectMany(half => half.SpecialTerms).Select(term => term.Kernel);
        return kernels.Any(kernel => kernel.Has(node => node is BinderExpr { Kind: Binder.Sum })) ? 1 : 0;
    }
}
