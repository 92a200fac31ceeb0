// Uses Fps.Symbolic alone. Run it with: dotnet run samples/coefficients.cs
// Outside a clone, put "#:package Fps.Symbolic@VERSION" in place of the next line.
#:project ../src/Fps.Symbolic
#:property PublishAot=false

using Fps;

var series = Series.Fourier("t^2", "-pi", "pi");
Console.WriteLine(series);
Console.WriteLine($"The coefficient of exp(7it) is {series[7]}.");
Console.WriteLine($"In LaTeX, that of cos(nt) is {series.Cosine?.ToLatex()}");

// A statement reports its failure in the result, where a method throws.
Console.WriteLine(new Session().Run("series asin(x)^2"));

var figure = args.FirstOrDefault("partial-sums.svg");
File.WriteAllText(figure, series.Plot(1, 3, 10).ToSvg());
Console.WriteLine($"Saved {figure}");
