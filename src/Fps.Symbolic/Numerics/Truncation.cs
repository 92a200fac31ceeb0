using System.Globalization;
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

    internal Truncation(SeriesNumbers series, SampledSeries samples, int lastIndex, (Expr From, Expr To) interval)
    {
        (function, variable, this.interval, sum) = (
            series.Function,
            series.Variable,
            new([interval.From, interval.To]),
            samples.Sum(lastIndex)
        );
        (LastIndex, Error, Formula) = (lastIndex, samples.Error(lastIndex), samples.Formula(lastIndex));
    }

    /// <summary>The index of the last term: the degree of a polynomial, or the highest harmonic.</summary>
    public int LastIndex { get; }

    /// <summary>An estimate of the largest absolute error on the interval, rounding included, from the function's values on a grid.</summary>
    public double Error { get; }

    /// <summary>The sum in the series' own basis, with decimal coefficients.</summary>
    public Expr Formula { get; }

    private string ErrorText =>
        Error == 0 ? "0"
        : double.IsFinite(Error) ? Error.ToString("0.#e0", CultureInfo.InvariantCulture)
        : "inf";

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
                $"{function} for {variable} in {interval}, with an error of about {ErrorText}."
            )
            : throw new NoResultException("A coefficient is too large for a double.");
    }

    internal override Page Describe() =>
        new Page()
            .Say(
                "On",
                interval,
                FormattableString.Invariant($"the terms up to index {LastIndex} leave an error of about"),
                ErrorText,
                ":"
            )
            .Show(new RelationExpr(function, Relation.Approximately, Formula));
}
