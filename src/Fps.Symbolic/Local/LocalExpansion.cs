using Fps.Algebra;
using Fps.Constants;
using Fps.Expressions;

namespace Fps.Local;

/// <summary>The local series of f(value(s)) as s falls to 0, worked out as far as it is asked for.</summary>
internal sealed class LocalExpansion
{
    private const int FirstTerms = 4;
    private const int MaxLoss = 256;

    private readonly ConstantField field;
    private readonly Expr function;
    private readonly SymbolExpr variable;
    private readonly RationalFunction value;
    private LocalSeries series = LocalSeries.Unknown;
    private int terms;

    /// <summary>The series in the variable itself, which needs no root of it.</summary>
    public LocalExpansion(ConstantField field, Expr function, SymbolExpr variable)
        : this(field, function, variable, RationalFunction.X, mayRamify: false) { }

    private LocalExpansion(
        ConstantField field,
        Expr function,
        SymbolExpr variable,
        RationalFunction value,
        bool mayRamify
    )
    {
        (this.field, this.function, this.variable, this.value) = (field, function, variable, value);
        for (terms = FirstTerms; !IsKnown; terms *= IsKnown ? 1 : 2)
        {
            if (Expand() is > 1 and var root)
            {
                (Ramification, terms) = mayRamify
                    ? (Ramification * root, FirstTerms / 2)
                    : throw new NoResultException($"{function} has a branch point where Fps needs its series.");
                series = LocalSeries.Unknown;
            }
            else if (!IsKnown && terms > MaxLoss)
            {
                throw new NoResultException("The terms of a local series cancel for as far as Fps looks.");
            }
        }
    }

    /// <summary>The variable is value(s^Ramification).</summary>
    public int Ramification { get; } = 1;

    /// <summary>Whether more terms may bring further scales.</summary>
    public bool HasEndlessLogarithms { get; private set; }

    /// <inheritdoc cref="LocalExpander.IsOneSided"/>
    public bool IsOneSided { get; private set; }

    public IEnumerable<Scale> Scales => series.Parts.Select(part => part.Scale);

    /// <summary>The power below which the terms have been worked out.</summary>
    public int Precision => series.Precision;

    public bool IsPlain => series.AsPlain is not null;

    /// <summary>An index below which all coefficients vanish.</summary>
    public int Start => TruncatedSeries.IsFar(series.Valuation) ? 0 : series.Valuation;

    private bool IsKnown => series.Precision > 0 || !TruncatedSeries.IsFar(series.Precision);

    public Scalar this[int power] => this[Scale.One, power];

    public Scalar this[Scale scale, int power] => To(power + 1)[scale, power];

    /// <summary>The series of f(value(s^q)), with the q that its branch points need.</summary>
    public static LocalExpansion Ramified(
        ConstantField field,
        Expr function,
        SymbolExpr variable,
        RationalFunction value
    ) => new(field, function, variable, value, mayRamify: true);

    /// <summary>The series, to at least this precision.</summary>
    public LocalSeries To(int precision)
    {
        while (series.Precision < precision)
        {
            terms += Math.Max(precision - series.Precision, terms / 2);
            Expand();
        }

        return series;
    }

    /// <summary>The series with its first term known; null if the terms vanish for as far as Fps looks.</summary>
    public LocalSeries? WithLead()
    {
        for (
            var reach = FirstTerms;
            series.Valuation >= series.Precision && !TruncatedSeries.IsFar(series.Precision) && reach < MaxLoss / 4;
            reach *= 2
        )
        {
            To(series.Precision + reach);
        }

        return series.Valuation < series.Precision ? series : null;
    }

    /// <summary>Returns the root of s that was missing, else 1.</summary>
    private int Expand()
    {
        var argument = TruncatedSeries.Of(value.Numerator.Inflate(Ramification), terms);
        if (!value.IsPolynomial)
        {
            argument *= TruncatedSeries.Of(value.Denominator.Inflate(Ramification), terms).Pow(-1);
        }

        var expander = new LocalExpander(field, variable, argument, terms);
        series = expander.Expand(function);
        HasEndlessLogarithms |= expander.Arithmetic.HasEndlessLogarithms;
        IsOneSided |= expander.IsOneSided;
        return expander.Arithmetic.MissingRoot;
    }
}
