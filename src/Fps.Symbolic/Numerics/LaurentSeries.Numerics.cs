using Fps.Numerics;

namespace Fps;

public sealed partial class LaurentSeries
{
    private protected override T Run<T>(bool isReal, Func<SeriesNumbers, T> work) =>
        basis.Field.Run(() => work(new LaurentNumbers(Main, basis)));
}
