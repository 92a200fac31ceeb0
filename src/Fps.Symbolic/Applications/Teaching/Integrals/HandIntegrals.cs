using Fps.Algebra;
using Fps.Bases;
using Fps.Constants;
using Fps.Expressions;
using Fps.Pieces;
using Fps.Presentation;

namespace Fps.Applications;

/// <summary>Works out integrals of polynomials times exponentials, sines and cosines as they are done on paper.</summary>
/// <param name="sheet">Takes the steps.</param>
/// <param name="field">Constants in which the index is a parameter.</param>
/// <param name="x">The variable of integration.</param>
/// <param name="index">A whole number on which the frequencies may depend.</param>
internal sealed class HandIntegrals(Worksheet sheet, ConstantField field, SymbolExpr x, SymbolExpr index)
{
    public const string ByParts = "integration by parts";

    // Nobody would work more than this by hand.
    private const int MaxDegree = 6;
    private const int MaxTerms = 6;

    private readonly EndValues ends = new(field, index);
    private readonly Dictionary<Expr, Combination> done = [];
    private Page? lastPage;
    private Page? antiderivatives;

    /// <summary>All that the lines have divided by.</summary>
    public List<Scalar> Divisors { get; } = [];

    /// <summary>Whether a function is short enough to be integrated by hand.</summary>
    public static bool IsShort(List<WaveTerm> terms) =>
        terms.Count <= MaxTerms && terms.TrueForAll(term => term.Amplitude.Degree <= MaxDegree);

    public Expr Integral(Expr integrand, Scalar from, Scalar to) =>
        new BinderExpr(Binder.Integral, [integrand, x, field.Write(from), field.Write(to)]);

    /// <summary>Works out scale · Σ ∫ piece · wave, and ends with a line that gives its name this value.</summary>
    /// <param name="page">The step that has set up the integrals.</param>
    /// <param name="name">What the value is called.</param>
    /// <param name="scale">The factor in front of the integrals.</param>
    /// <param name="pieces">The function.</param>
    /// <param name="wave">What it is multiplied by.</param>
    public Expr Work(Page page, Expr name, Scalar scale, List<WavePiece> pieces, Oscillation wave)
    {
        lastPage = page;
        var total = Combination.Zero;
        List<Expr> values = [];
        foreach (var piece in pieces.Where(piece => piece.Terms.Count > 0))
        {
            foreach (var (factor, term) in Split(piece, wave))
            {
                var value = factor * Integrate(term, piece.From, piece.To);
                total += value;
                values.Add(value.Write(field));
            }
        }

        var result = (scale * total).Write(field);
        var summed = values.Count(value => value != 0) > 1 ? field.Write(scale) * Expr.Sum(values) : result;
        if (!done.ContainsKey(name))
        {
            lastPage.Say("So").Show(Worksheet.Chain(name, summed, result));
        }
        return result;
    }

    /// <summary>The integral over a piece, as it is set up.</summary>
    public Expr Integral(WavePiece piece, Oscillation wave) =>
        Integral(QuotientLayout.DivisorsLast(piece.Function * wave.Write(field, x)), piece.From, piece.To);

    private Expr Integral(WaveTerm term, Scalar from, Scalar to) => Integral(term.Write(field, x), from, to);

    private BoundaryExpr Bracket(Expr body, Scalar from, Scalar to) => new(body, x, field.Write(from), field.Write(to));

    private List<(Scalar Factor, WaveTerm Inner)> Split(WavePiece piece, Oscillation wave)
    {
        List<WaveTerm> products = [];
        List<Expr> identities = [];
        foreach (var term in piece.Terms)
        {
            var parts = wave.Times(term.Wave);
            products.AddRange(
                parts.Select(part => new WaveTerm(term.Amplitude * part.Content, part.Times(part.Content.Inverse())))
            );
            if (!term.Wave.Frequency.IsZero && !wave.Frequency.IsZero)
            {
                var bare = term.Wave with { Growth = 0 };
                var sum = Expr.Sum(wave.Times(bare).Select(part => part.Write(field, x)));
                identities.Add(RelationExpr.Equal(bare.Write(field, x) * wave.Write(field, x), sum));
            }
        }

        var terms = WaveTerm.Collected(products).ConvertAll(term => term.WithoutContent());
        var whole = Integral(piece, wave);
        var split = Expr.Sum(
            terms.Select(term => field.Write(term.Factor) * Integral(term.Inner, piece.From, piece.To))
        );
        if (identities.Count > 0)
        {
            lastPage = sheet.Add("product to sum", "Turn each product of sines and cosines into a sum:");
            identities.Distinct().ToList().ForEach(identity => lastPage.Show(identity));
            lastPage.Show(RelationExpr.Equal(whole, split));
        }
        else if (terms is not [{ Factor.IsOne: true }] || split.ToString() != whole.ToString())
        {
            var sentence = terms.Count > 1 ? "Integrate term by term:" : "Rewrite the integral:";
            lastPage!.Say(sentence).Show(RelationExpr.Equal(whole, split));
        }

        return terms;
    }

    private Combination Integrate(WaveTerm term, Scalar from, Scalar to)
    {
        var integral = Integral(term, from, to);
        if (done.TryGetValue(integral, out var known))
        {
            return known;
        }

        if (!term.Wave.IsConstant)
        {
            Divisors.Add(term.Wave.Divisor);
        }

        if (term.Wave.IsDamped)
        {
            ShowReturningIntegral(term.Wave, from, to);
        }

        var isDirect = term.Wave.IsConstant || term.Amplitude.Degree == 0;
        return done[integral] = isDirect ? Directly(term, from, to) : InParts(term, from, to);
    }

    private Combination Directly(WaveTerm term, Scalar from, Scalar to)
    {
        var antiderivative = Antiderivative(term);
        var written = term.Wave.IsConstant
            ? field.Writer.WriteExpanded(antiderivative.Amplitude, x)
            : antiderivative.Write(field, x);
        var (raw, value) = ends.Between(antiderivative, from, to);
        var line = Worksheet.Chain(
            Integral(term, from, to),
            Bracket(written, from, to),
            raw.WriteTermByTerm(field),
            value.Write(field)
        );
        var facts = Facts();
        if (!term.Wave.IsConstant && lastPage != antiderivatives)
        {
            lastPage = antiderivatives = sheet.Add(
                "antiderivative",
                ["Put the limits into an antiderivative.", .. facts]
            );
        }
        else if (facts.Length > 0)
        {
            lastPage!.Say(facts);
        }

        lastPage!.Show(line);
        return value;
    }

    private static WaveTerm Antiderivative(WaveTerm term) =>
        term.Wave.IsConstant
            ? term with
            {
                Amplitude = new Poly([0, .. term.Amplitude.Coefficients.Select((c, k) => c / (k + 1))]),
            }
            : term with
            {
                Wave = term.Wave.Antiderivative(),
            };

    /// <summary>Lowers the degree of the polynomial to 0, and then goes back up with the values.</summary>
    private Combination InParts(WaveTerm term, Scalar from, Scalar to)
    {
        var context = field.Parameters.Append(x).ToList();
        var u = SymbolExpr.Fresh(context, "u", "U");
        var v = SymbolExpr.Fresh(context, "v", "V");
        List<(WaveTerm Integrand, WaveTerm Boundary, Scalar Factor)> stages = [];
        Page? page = null;
        while (term.Amplitude.Degree > 0)
        {
            var boundary = Antiderivative(term);
            var (factor, rest) = (boundary with { Amplitude = -term.Amplitude.Derivative() }).WithoutContent();
            object[] choice =
            [
                RelationExpr.Equal(u, field.Writer.Write(term.Amplitude, x)),
                "and",
                RelationExpr.Equal(v, boundary.Wave.Write(field, x)),
                ":",
            ];
            page = page?.Say(["Again, with", .. choice]) ?? sheet.Add(ByParts, ["Integrate by parts, with", .. choice]);
            var right =
                Bracket(boundary.Write(field, x), from, to)
                + (Worksheet.Signed(field, factor) * Integral(rest, from, to));
            page.Show(RelationExpr.Equal(Integral(term, from, to), right));
            stages.Add((term, boundary, factor));
            term = rest;
        }

        var last = Antiderivative(term);
        page!
            .Say("The last integral is")
            .Show(RelationExpr.Equal(Integral(term, from, to), Bracket(last.Write(field, x), from, to)));
        stages.Add((term, last, 0));

        var limits = stages.ConvertAll(stage => ends.Between(stage.Boundary, from, to));
        lastPage = sheet.Add("boundary terms", ["Put in the limits.", .. Facts()]);
        foreach (var (stage, (raw, simplified)) in stages.Zip(limits))
        {
            var bracket = Bracket(stage.Boundary.Write(field, x), from, to);
            lastPage.Show(Worksheet.Chain(bracket, raw.WriteTermByTerm(field), simplified.Write(field)));
        }

        lastPage.Say(stages.Count > 2 ? "From the last integral back to the first, that gives" : "That gives");
        var value = limits[^1].Value;
        for (var k = stages.Count - 2; k >= 0; k--)
        {
            value = limits[k].Value + (stages[k].Factor * value);
            lastPage.Show(RelationExpr.Equal(Integral(stages[k].Integrand, from, to), value.Write(field)));
        }

        return value;
    }

    /// <summary>Two integrations by parts bring the integral of an exponential times a wave back.</summary>
    private void ShowReturningIntegral(Oscillation wave, Scalar from, Scalar to)
    {
        Divisors.Add(wave.Growth);
        var page = sheet.Add(ByParts, "Integrate by parts twice, each time integrating the exponential:");
        var current = new WaveTerm(1, wave);
        for (var k = 0; k < 2; k++)
        {
            var own = current.Wave;
            var turned = (own with { Cosine = -own.Sine, Sine = own.Cosine }).Times(own.Frequency / own.Growth);
            var (factor, rest) = new WaveTerm(1, turned).WithoutContent();
            var bracket = Bracket(own.Times(own.Growth.Inverse()).Write(field, x), from, to);
            page.Show(
                RelationExpr.Equal(
                    Integral(current, from, to),
                    bracket + (Worksheet.Signed(field, factor) * Integral(rest, from, to))
                )
            );
            current = rest;
        }

        page.Say(
            "The first integral has come back. Solving for it gives the antiderivative",
            wave.Antiderivative().Write(field, x),
            "."
        );
    }

    private object[] Facts() =>
        ends.TakeFacts() is { Count: > 0 } facts
            ? ["Since", index, "is a whole number,", .. Worksheet.Listed(facts), "."]
            : [];
}

/// <summary>A function between two break points, as it was written and as a sum of terms.</summary>
internal sealed record WavePiece(Scalar From, Scalar To, Expr Function, List<WaveTerm> Terms)
{
    /// <summary>Null if the formula is no short sum of polynomials times exponentials, sines and cosines.</summary>
    public static WavePiece? Read(ConstantField field, SymbolExpr x, Piece piece, bool inRealForm)
    {
        if (new QuasiPolynomials(field, x).Read(piece.Function) is not { } function)
        {
            return null;
        }

        var terms = inRealForm
            ? WaveTerm.InRealForm(function)
            : [.. function.Terms.Select(term => new WaveTerm(term.Amplitude, new(term.Rate, 0, 1, 0)))];
        return terms is not null && HandIntegrals.IsShort(terms)
            ? new(piece.From, piece.To, piece.Function, terms)
            : null;
    }
}
