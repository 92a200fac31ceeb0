using Fps.Algebra;

namespace Fps.Operators;

/// <summary>
/// The products of basis elements of modules, as a module. A product is a word with one character for the place of each
/// factor; the first word of a basis is its least.
/// </summary>
internal sealed record ProductModule(OreModule Module, ImmutableArray<string> Words)
{
    private delegate (string Word, int Sign) Append(string word, char place);

    public static ProductModule Tensor(OreModule a, OreModule b) => Of([a, b], (word, place) => (word + place, 1));

    public static ProductModule Symmetric(OreModule module, int power) =>
        Of([.. Enumerable.Repeat(module, power)], (word, place) => (Wedge(word, place).Word, 1));

    public static ProductModule Exterior(OreModule module, int power) =>
        Of([.. Enumerable.Repeat(module, power)], Wedge);

    /// <summary>The ascending word with one more letter, and the sign that sorting it in from the right costs; 0 for a repeated letter.</summary>
    public static (string Word, int Sign) Wedge(string word, char place)
    {
        var passed = word.Count(letter => letter > place);
        return (
            word.Insert(word.Length - passed, place.ToString()),
            word.Contains(place) ? 0
            : passed % 2 == 0 ? 1
            : -1
        );
    }

    /// <summary>The least operator that annihilates the first word.</summary>
    public OrePoly Annihilator() => Module.Annihilator(Module.BasisElement(0));

    private static ProductModule Of(ImmutableArray<OreModule> factors, Append append)
    {
        var algebra = factors[0].Algebra;
        ImmutableArray<string> words =
        [
            .. factors.Aggregate<OreModule, List<string>>([""], (shorter, factor) =>
                [
                    .. shorter
                        .SelectMany(word =>
                            Enumerable.Range(0, factor.Dimension).Select(place => append(word, (char)place))
                        )
                        .Where(longer => longer.Sign != 0)
                        .Select(longer => longer.Word)
                        .Distinct(),
                ]
            ),
        ];
        return new(
            new OreModule(
                algebra,
                [
                    .. words.Select(word =>
                    {
                        // A shift moves every factor at once; a derivation moves one at a time.
                        var images = Enumerable
                            .Range(0, algebra.IsShift ? 1 : word.Length)
                            .Select(moved =>
                                Expand(
                                    word.Select(
                                        (place, k) =>
                                            algebra.IsShift || k == moved
                                                ? factors[k].Action[place]
                                                : factors[k].BasisElement(place)
                                    ),
                                    append
                                )
                            )
                            .ToList();
                        return words
                            .Select(target =>
                                RationalFunction.Sum(
                                    images.Select(image => image.GetValueOrDefault(target, RationalFunction.Zero))
                                )
                            )
                            .ToArray();
                    }),
                ]
            ),
            words
        );
    }

    private static Dictionary<string, RationalFunction> Expand(IEnumerable<RationalFunction[]> factors, Append append)
    {
        var product = new Dictionary<string, RationalFunction> { [""] = RationalFunction.One };
        foreach (var factor in factors)
        {
            var longer = new Dictionary<string, RationalFunction>();
            foreach (var (word, weight) in product)
            {
                Budget.Check();
                for (var place = 0; place < factor.Length; place++)
                {
                    if (!factor[place].IsZero && append(word, (char)place) is (var target, not 0 and var sign))
                    {
                        longer[target] =
                            longer.GetValueOrDefault(target, RationalFunction.Zero) + (sign * weight * factor[place]);
                    }
                }
            }

            product = longer;
        }

        return product;
    }
}
