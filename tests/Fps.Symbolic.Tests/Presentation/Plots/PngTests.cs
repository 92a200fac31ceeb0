using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using Fps.Presentation;

namespace Fps.Tests.Presentation.Plots;

public class PngTests
{
    [Test]
    public void TheChecksumIsThatOfTheStandard() => Assert.That(Crc32.Of("123456789"u8), Is.EqualTo(0xCBF43926));

    [Test]
    public void ARisingLineRisesInItsColour()
    {
        var curve = new PlotCurve("f", CurveStyle.Line, [0, 1], [0, 1]);
        var rows = Decode(new Plot([new PlotPanel("", "", "", false, [curve])]).ToPng());

        // The upper quarter also holds the legend.
        var columns = rows.Skip(rows.Count / 4).Select(row => Array.IndexOf(row, "0072B2")).Where(x => x >= 0).ToList();
        Assert.That(columns, Has.Count.GreaterThan(300).And.Ordered.Descending);
        Assert.That(rows[0], Is.All.EqualTo("FFFFFF"));
    }

    [Test]
    public void TheFontHasTheLettersOfTitlesAndTicks()
    {
        var box = PlotFont.LetterOf('\uE000').Contours;
        Assert.That("az09|cₙ|−π10⁻⁷θ".Select(letter => PlotFont.LetterOf(letter).Contours), Has.None.EqualTo(box));
    }

    [Test]
    public void DrawsAnyValues([Values(1e-320, -1e308, double.NaN)] double value, [Values] bool isLogarithmic)
    {
        var name = new string('語', 200);
        var curves = Enumerable.Repeat(new PlotCurve(name, CurveStyle.Line, [0.3, value], [0.7, value]), 30);
        Assert.That(
            Decode(new Plot([new PlotPanel(name, name, name, isLogarithmic, curves)]).ToPng()),
            Has.Count.EqualTo(640)
        );
    }

    /// <summary>The colour of each pixel, as RRGGBB.</summary>
    private static List<string[]> Decode(byte[] file)
    {
        var chunks = new Dictionary<string, byte[]>();
        for (var at = 8; at < file.Length; )
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(file.AsSpan(at));
            chunks[Encoding.ASCII.GetString(file, at + 4, 4)] = file[(at + 8)..(at + 8 + length)];
            at += 12 + length;
        }

        using var data = new MemoryStream();
        using var zlib = new ZLibStream(new MemoryStream(chunks["IDAT"]), CompressionMode.Decompress);
        zlib.CopyTo(data);
        var palette = chunks["PLTE"].Chunk(3).Select(color => Convert.ToHexString(color)).ToList();
        var width = BinaryPrimitives.ReadInt32BigEndian(chunks["IHDR"]);
        return [.. data.ToArray().Chunk(1 + width).Select(row => Array.ConvertAll(row[1..], index => palette[index]))];
    }
}
