using Fps.Numbers;
using Fps.Numerics;

namespace Fps;

public abstract partial class Series
{
    /// <summary>The partial sums of several series of one function in one plot, with their errors.</summary>
    /// <param name="series">The series.</param>
    /// <param name="lastIndex">The index of the last term of each sum.</param>
    /// <param name="from">The left end of the plot. By default it shows the first bounded interval that one of the series has.</param>
    /// <param name="to">The right end.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Plot Compare(
        IReadOnlyList<Series> series,
        int lastIndex = 10,
        Expr? from = null,
        Expr? to = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(series);
        if (series.Contains(null))
        {
            throw new ArgumentNullException(nameof(series));
        }

        if (series.Count == 0 || lastIndex < 0 || lastIndex > Limits.PlottedTerms.Most)
        {
            var fault =
                lastIndex > Limits.PlottedTerms.Most
                    ? Limits.PlottedTerms.Message
                    : "A comparison needs a series, and a last index of at least 0.";
            throw new InvalidInputException(fault) { Argument = nameof(lastIndex) };
        }

        using var budget = Budget.Start(options, cancellationToken);
        var leader = series.FirstOrDefault(one => one.WithNumbers(numbers => numbers.Domain is not null)) ?? series[0];
        var plot = leader.WithNumbers(numbers => new ComparisonPlot(
            numbers.Variable,
            lastIndex,
            from is null && to is null ? numbers.Window : Ends(RangeOf(numbers, from, to))
        ));
        foreach (var one in series)
        {
            one.WithNumbers(numbers =>
            {
                plot.Add(numbers);
                return plot;
            });
        }

        return plot.Draw().Warned(series.SelectMany(one => one.AllWarnings));
    }

    /// <summary>The first coefficients: exact, or rounded to so many significant digits.</summary>
    /// <remarks>A Fourier series gives those of the form that it is shown in.</remarks>
    /// <param name="count">The number of indices; for a Fourier series, of harmonics from 0 on.</param>
    /// <param name="digits">The number of digits; null for exact values.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">Digits are asked of a series with parameters.</exception>
    public TermTable Terms(
        int count,
        int? digits = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var bits = TermTable.BitsFor(count, digits);
        using var budget = Budget.Start(options, cancellationToken);
        var table = Run(isReal: false, numbers =>
        {
            Budget.Stage = "computing the coefficients";
            var last = numbers.First + count - 1;
            if (digits is not int shown)
            {
                return Table(
                    numbers.Slots(last).Select(slot => new TermEntry(slot.Name, slot.Index, numbers.Exact(slot))),
                    isEstimated: false
                );
            }

            numbers.RequireNumbers();
            var (values, isEstimated) = numbers.Enclose(last, bits);
            TermEntry Entry(Slot slot, ComplexBall value) =>
                TermEntry.Of(slot.Name, slot.Index, value, shown) is var entry && entry.Bound is null
                    ? entry with
                    {
                        Value = numbers.Show(slot, entry.Value),
                    }
                    : entry;
            return Table(numbers.Slots(last).Zip(values, Entry), isEstimated);
        });
        return Passing(table);

        // A coefficient with logarithms has a part for each of their powers.
        TermTable Table(IEnumerable<TermEntry> parts, bool isEstimated) =>
            new(
                parts
                    .GroupBy(part =>
                    {
                        Budget.Check();
                        return (part.Name, part.Index);
                    })
                    .Select(group =>
                        group.Count() == 1
                            ? group.First()
                            : group.First() with
                            {
                                Value = Expr.Sum(group.Select(part => part.Value)),
                                Bound = null,
                            }
                    ),
                digits,
                isEstimated
            );
    }

    /// <summary>A partial sum whose <see cref="Truncation.Error"/> on an interval meets a tolerance, while that of the sum before it does not.</summary>
    /// <param name="tolerance">The largest error.</param>
    /// <param name="from">The left end. By default the interval is that of the series; one without a bounded interval needs both ends.</param>
    /// <param name="to">The right end.</param>
    /// <param name="options">The time budget.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidInputException">The series is complex, has parameters, or is known to diverge on the interval; or the function is unbounded there.</exception>
    /// <exception cref="NoResultException">The tolerance is out of reach; the message says why.</exception>
    public Truncation TruncateTo(
        double tolerance,
        Expr? from = null,
        Expr? to = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        if (!(tolerance > 0 && double.IsFinite(tolerance)))
        {
            throw new InvalidInputException("The tolerance must be a positive number.")
            {
                Argument = nameof(tolerance),
            };
        }

        using var budget = Budget.Start(options, cancellationToken);
        return WithNumbers(numbers =>
        {
            var interval = RangeOf(numbers, from, to);
            var ends = Ends(interval);
            var function = FunctionOn(numbers, interval);
            if (numbers.Divergence(ends, tolerance) is { } divergence)
            {
                throw new InvalidInputException($"{divergence} Give a smaller interval, or a number of terms.")
                {
                    Argument = "from",
                };
            }

            var (samples, last, error) = new ToleranceSearch(numbers, function, ends, tolerance).Run();
            return Passing(new Truncation(numbers, samples, last, interval, error));
        });
    }

    /// <summary>The terms up to and including an index, in double precision, whatever their error on the interval.</summary>
    /// <inheritdoc cref="TruncateTo" path="/param"/>
    public Truncation Truncate(
        int lastIndex,
        Expr? from = null,
        Expr? to = null,
        FpsOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        if (lastIndex < 0 || lastIndex > Limits.Terms.Most)
        {
            throw new InvalidInputException(lastIndex < 0 ? "The last index cannot be negative." : Limits.Terms.Message)
            {
                Argument = nameof(lastIndex),
            };
        }

        using var budget = Budget.Start(options, cancellationToken);
        return WithNumbers(numbers =>
        {
            var interval = RangeOf(numbers, from, to);
            var ends = Ends(interval);
            var function = FunctionOn(numbers, interval);
            var divergence = numbers.Divergence(ends, tolerance: 0);
            var samples = new SampledSeries(numbers, lastIndex, ends, function);
            var cut = new Truncation(numbers, samples, lastIndex, interval, SumError.Of(samples, lastIndex))
            {
                Divergence = divergence,
            };
            return Passing(cut);
        });
    }

    /// <summary>Works on the series as numbers, one thread at a time. A Fourier series can be asked for its real form.</summary>
    private protected abstract T Run<T>(bool isReal, Func<SeriesNumbers, T> work);

    private static (Expr From, Expr To) RangeOf(SeriesNumbers numbers, Expr? from, Expr? to) =>
        (
            from is not null && to is not null ? (from, to)
            : from is null && to is null ? numbers.Domain
            : null
        ) ?? throw new InvalidInputException("This needs both ends of an interval, as in: on [-1, 1]");

    private static BoundedFunction? FunctionOn(SeriesNumbers numbers, (Expr From, Expr To) interval) =>
        numbers.IsImplicit ? null : new(numbers.Function, numbers.Variable, interval.From, interval.To);

    private static (double From, double To) Ends((Expr From, Expr To) interval) =>
        (SeriesNumbers.RealOf(interval.From), SeriesNumbers.RealOf(interval.To)) is var (from, to) && from < to
            ? (from, to)
            : throw new InvalidInputException($"The interval [{interval.From}, {interval.To}] is empty.")
            {
                Argument = "from",
            };

    private T WithNumbers<T>(Func<SeriesNumbers, T> work) => Run(isReal: true, numbers =>
        {
            Bases.Impulses.Refuse(Function);
            numbers.RequireNumbers();
            return work(numbers);
        });
}

public sealed partial class FourierSeries
{
    private protected override T Run<T>(bool isReal, Func<SeriesNumbers, T> work) =>
        Problem.Run(() => work(new FourierNumbers(Problem, isComplexForm: !isReal && !this.isReal)));
}

public sealed partial class HalfRangeSeries
{
    private protected override T Run<T>(bool isReal, Func<SeriesNumbers, T> work) =>
        Problem.Run(() => work(new FourierNumbers(Problem, isComplexForm: false, range)));
}

public sealed partial class PowerSeries
{
    private protected override T Run<T>(bool isReal, Func<SeriesNumbers, T> work) =>
        Problem.Run(() => work(new PowerNumbers(series)));
}

public sealed partial class BasisSeries
{
    private protected override T Run<T>(bool isReal, Func<SeriesNumbers, T> work) =>
        Problem.Run(() => work(BasisNumbers.Of(Problem)));
}

public sealed partial class BesselSeries
{
    private protected override T Run<T>(bool isReal, Func<SeriesNumbers, T> work) =>
        basis.Field.Run(() => work(new BesselNumbers(Main, basis)));
}
