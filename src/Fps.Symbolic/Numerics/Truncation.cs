using Fps.Expressions;
using Fps.Numerics;
using Fps.Presentation;

namespace Fps;

/// <summary>A partial sum of a real series in double precision, with its error on an interval. Threads can share it.</summary>
public sealed class Truncation : MathObject
{
    private readonly ClenshawSum sum;
    private readonly Expr function;
    private readonly Expr variable;
    private readonly ListExpr interval;
    private readonly SumError error;

    internal Truncation(
        SeriesNumbers series,
        SampledSeries samples,
        int lastIndex,
        (Expr From, Expr To) interval,
        SumError error
    )
    {
        function = series.Function;
        variable = series.Variable;
        this.interval = new([interval.From, interval.To]);
        this.error = error;
        sum = samples.Sum(lastIndex);
        LastIndex = lastIndex;
        Formula = samples.Formula(lastIndex);
    }

    /// <summary>The index of the last term: the degree of a polynomial, or the highest harmonic.</summary>
    public int LastIndex { get; }

    /// <summary>
    /// The largest absolute error on the interval. Unless it <see cref="IsEstimated"/>, it is a proved bound for
    /// <see cref="Formula"/>, raised by a measured allowance for the rounding of doubles.
    /// </summary>
    public double Error => error.Value;

    /// <summary>Whether <see cref="Error"/> rests on samples, because no bound was found.</summary>
    public bool IsEstimated => error.IsEstimated;

    /// <summary>The sum in the series' own basis, with decimal coefficients.</summary>
    public Expr Formula { get; }

    /// <summary>Why more terms would not make the error small.</summary>
    internal string? Divergence { get; init; }

    internal override IEnumerable<Warning> OwnWarnings
    {
        get
        {
            if (Divergence is not null)
            {
                yield return new(Divergence);
            }

            if (error.Exceptions.Count > 0)
            {
                yield return new(
                    $"The error is larger at {variable} = {string.Join(", ", error.Exceptions)}, where the function has a value that is not its limit."
                );
            }
        }
    }

    /// <summary>The sum as a function, by Clenshaw's rule. It takes points outside the interval too, where the error is unknown.</summary>
    public Func<double, double> ToFunc() => sum.At;

    /// <summary>The sum at many points, on SIMD vectors. The last bits may differ from those of <see cref="ToFunc"/>.</summary>
    /// <param name="points">The points.</param>
    /// <param name="values">Receives the sums. It is as long as the points, and is either the same memory or none of it.</param>
    public void Evaluate(ReadOnlySpan<double> points, Span<double> values)
    {
        if (values.Length != points.Length || (points.Overlaps(values, out var offset) && offset != 0))
        {
            throw new ArgumentException(
                "The values must be as many as the points, and must not overlap them in part.",
                nameof(values)
            );
        }

        sum.At(points, values);
    }

    /// <summary>The source text of a static C# method that computes what <see cref="ToFunc"/> does, without Fps.</summary>
    /// <param name="name">The name of the method. A keyword of C# is written with <c>@</c>.</param>
    public string ToCSharp(string name = "Approximation")
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (!CSharpSource.CanNameMethod(name))
        {
            throw new ArgumentException("The name must be a C# identifier other than System.", nameof(name));
        }

        return sum.Parts.All(part => part.Rows.All(row => double.IsFinite(row.Coefficient)))
            ? CSharpSource.Of(
                sum,
                name,
                $"{function} for {variable} in {interval}, with an error of about {(double.IsFinite(Error) ? error.Text : "inf")}."
            )
            : throw new NoResultException("A coefficient is too large for a double.");
    }

    internal override Evidence OwnEvidence => IsEstimated ? Evidence.Derived : Evidence.Checked;

    internal override Page Describe()
    {
        var terms = FormattableString.Invariant($"the terms up to index {LastIndex}");
        var approximation = new RelationExpr(function, Relation.Approximately, Formula);
        if (!double.IsFinite(Error))
        {
            return new Page()
                .Say("Somewhere on", interval, $"{terms} have no finite sum in doubles:")
                .Show(approximation);
        }

        var size = IsEstimated
            ? $"about {error.Text} (an estimate from samples)"
            : $"at most {error.Text} (a proved bound)";
        var except = error.Exceptions.Count > 0 ? ", except at single points" : "";
        return new Page().Say("On", interval, $"{terms} leave an error of {size}{except}:").Show(approximation);
    }
}
