namespace Fps.Language;

internal static class SpectrumVerb
{
    public static Verb Verb { get; } =
        new(
            "spectrum",
            "spectrum(complex) s",
            "A Fourier series in amplitudes and phases, or in its complex form. Its plot is the line spectrum.",
            "spectrum fourier t on [-pi, pi]",
            statement => statement.Body.AsValue<FourierSeries>("a Fourier series").ToSpectrum(IsComplex(statement))
        )
        {
            ArgumentCount = (0, 1),
            IsLater = true,
        };

    private static bool IsComplex(Statement statement) =>
        statement.Arguments switch
        {
            [] or [{ Tokens: [{ Text: "amplitude" or "real" }] }] => false,
            [{ Tokens: [{ Text: "complex" }] }] => true,
            var other => throw other[0].Error("The form of a spectrum is 'complex' or 'amplitude'."),
        };
}
