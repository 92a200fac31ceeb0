using Fps.Algebra;
using Fps.Constants;
using Fps.Holonomic;

namespace Fps.Applications;

/// <summary>exp(Growth · x) (Cosine · cos(Frequency · x) + Sine · sin(Frequency · x)).</summary>
internal sealed record Oscillation(Scalar Growth, Scalar Frequency, Scalar Cosine, Scalar Sine)
{
    public static Oscillation One { get; } = new(0, 0, 1, 0);

    public bool IsConstant => Growth.IsZero && Frequency.IsZero;

    /// <summary>Whether it is a product of an exponential and a wave.</summary>
    public bool IsDamped => !Growth.IsZero && !Frequency.IsZero;

    /// <summary>What its antiderivative divides by.</summary>
    public Scalar Divisor => IsDamped ? (Growth * Growth) + (Frequency * Frequency) : Growth + Frequency;

    public static Oscillation Wave(Scalar frequency, bool isSine) =>
        isSine ? new(0, frequency, 0, 1) : new(0, frequency, 1, 0);

    public Oscillation Times(Scalar factor) => this with { Cosine = Cosine * factor, Sine = Sine * factor };

    public Oscillation Antiderivative()
    {
        var square = (Growth * Growth) + (Frequency * Frequency);
        return this with
        {
            Cosine = ((Growth * Cosine) - (Frequency * Sine)) / square,
            Sine = ((Frequency * Cosine) + (Growth * Sine)) / square,
        };
    }

    /// <summary>The constant that stands in front of it.</summary>
    public Scalar Content => Cosine.IsZero || Sine.IsZero ? Cosine + Sine : Scalar.Content([Cosine, Sine]);

    /// <summary>The product with another as a sum, by the product-to-sum formulas. Each factor is a cosine or a sine.</summary>
    public List<Oscillation> Times(Oscillation other)
    {
        var growth = Growth + other.Growth;
        var cosines = Cosine * other.Cosine / 2;
        var sines = Sine * other.Sine / 2;
        var mixed = Sine * other.Cosine / 2;
        var opposite = Cosine * other.Sine / 2;
        var sum = new Oscillation(growth, Frequency + other.Frequency, cosines - sines, mixed + opposite).Normal();
        var difference = new Oscillation(
            growth,
            Frequency - other.Frequency,
            cosines + sines,
            mixed - opposite
        ).Normal();
        List<Oscillation> parts =
            Frequency.IsZero || other.Frequency.IsZero
                ? [sum with { Cosine = sum.Cosine + difference.Cosine, Sine = sum.Sine + difference.Sine }]
                : [sum, difference];
        return parts.FindAll(part => !part.Cosine.IsZero || !part.Sine.IsZero);
    }

    /// <summary>The same function, with no minus sign in front of its frequency.</summary>
    public Oscillation Normal()
    {
        if (Frequency.IsZero)
        {
            return this with { Sine = 0 };
        }

        return Worksheet.LooksNegative(Frequency) ? this with { Frequency = -Frequency, Sine = -Sine } : this;
    }

    public Expr Write(ConstantField field, Expr x)
    {
        var growth = Growth.IsZero ? 1 : Expr.Exp(Lines.Times(field.Write(Growth), x));
        var angle = Lines.Times(field.Write(Frequency), x);
        var content = Content;
        var waves = Frequency.IsZero
            ? 1
            : (field.Write(Cosine / content) * Expr.Cos(angle)) + (field.Write(Sine / content) * Expr.Sin(angle));
        return QuotientLayout.DivisorsLast(Worksheet.Signed(field, content) * growth * waves);
    }
}

/// <summary>A polynomial times an oscillation: what integration by parts can finish.</summary>
internal sealed record WaveTerm(Poly Amplitude, Oscillation Wave)
{
    /// <summary>The terms of a function, each with one cosine or one sine; null if a rate has no known real part.</summary>
    public static List<WaveTerm>? InRealForm(ExponentialPolynomial function)
    {
        List<WaveTerm> terms = [];
        foreach (var (rate, amplitude) in function.Terms)
        {
            if (rate.Parts() is not var (growth, frequency))
            {
                return null;
            }

            var wave = new Oscillation(growth, frequency, 1, Scalar.I).Normal();
            terms.Add(new(amplitude, wave with { Sine = 0 }));
            terms.Add(new(amplitude * wave.Sine, wave with { Cosine = 0, Sine = 1 }));
        }

        return Collected(terms);
    }

    public static List<WaveTerm> Collected(IEnumerable<WaveTerm> terms) =>
        [
            .. terms
                .GroupBy(term => term.Wave, term => term.Amplitude)
                .Select(group => new WaveTerm(Poly.Sum(group), group.Key))
                .Where(term => !term.Amplitude.IsZero),
        ];

    /// <summary>The constant that goes in front of an integral, and what stays inside.</summary>
    public (Scalar Factor, WaveTerm Inner) WithoutContent()
    {
        var content = Amplitude.IsMonomial ? Amplitude.Leading : Scalar.One;
        var rest = new WaveTerm(Amplitude * content.Inverse(), Wave.Times(Wave.Content.Inverse()));
        return (content * Wave.Content, rest);
    }

    public Expr Write(ConstantField field, Expr x)
    {
        var (factor, rest) = WithoutContent();
        var amplitude = field.Writer.Write(rest.Amplitude, x);
        return QuotientLayout.DivisorsLast(Worksheet.Signed(field, factor) * amplitude * rest.Wave.Write(field, x));
    }
}
