using System.Buffers.Binary;
using System.IO.Compression;

namespace Fps.Presentation;

/// <summary>Writes a PNG file with a palette, which for a plot is a third of the size of one in true colour.</summary>
internal static class Png
{
    private const int PaletteSize = 256;
    private const double InchesPerMetre = 39.37;

    /// <summary>The pixels are 0xRRGGBB, row by row.</summary>
    public static byte[] Encode(int[] pixels, int width, int pixelsPerInch)
    {
        const byte BitDepth = 8;
        const byte IndexedColor = 3;
        const byte UnitIsMetre = 1;
        var palette = CommonestColors(pixels);
        var density = Word((uint)Math.Round(pixelsPerInch * InchesPerMetre));
        var size = Word((uint)width).Concat(Word((uint)(pixels.Length / width)));

        using var file = new MemoryStream();
        file.Write([0x89, .. "PNG\r\n\x1A\n"u8]);
        WriteChunk(file, [.. "IHDR"u8, .. size, BitDepth, IndexedColor, 0, 0, 0]);
        WriteChunk(file, [.. "pHYs"u8, .. density, .. density, UnitIsMetre]);
        WriteChunk(file, [.. "PLTE"u8, .. palette.SelectMany(color => Word((uint)color)[1..])]);
        WriteChunk(file, [.. "IDAT"u8, .. CompressedRows(pixels, width, palette)]);
        WriteChunk(file, [.. "IEND"u8]);
        return file.ToArray();
    }

    private static int[] CommonestColors(int[] pixels)
    {
        var counts = new Dictionary<int, int>();
        for (var start = 0; start < pixels.Length; )
        {
            var run = RunLength(pixels.AsSpan(start));
            counts[pixels[start]] = counts.GetValueOrDefault(pixels[start]) + run;
            start += run;
        }

        return [.. counts.Keys.Order().OrderByDescending(color => counts[color]).Take(PaletteSize)];
    }

    private static byte[] CompressedRows(int[] pixels, int width, int[] palette)
    {
        var indices = new Dictionary<int, byte>();

        // The first byte of a row stays 0, which says that it is not filtered.
        var row = new byte[1 + width];
        using var compressed = new MemoryStream();
        using (var zlib = new ZLibStream(compressed, CompressionLevel.Optimal))
        {
            for (var start = 0; start < pixels.Length; start += width)
            {
                for (var x = 0; x < width; )
                {
                    var color = pixels[start + x];
                    if (!indices.TryGetValue(color, out var index))
                    {
                        index = Nearest(color, palette);
                        indices[color] = index;
                    }

                    var run = RunLength(pixels.AsSpan(start + x, width - x));
                    row.AsSpan(1 + x, run).Fill(index);
                    x += run;
                }

                zlib.Write(row);
            }
        }

        return compressed.ToArray();
    }

    private static int RunLength(ReadOnlySpan<int> pixels)
    {
        var end = pixels.IndexOfAnyExcept(pixels[0]);
        return end < 0 ? pixels.Length : end;
    }

    private static byte Nearest(int color, int[] palette)
    {
        int Difference(int other, int shift) => Math.Abs((byte)(color >> shift) - (byte)(other >> shift));
        var nearest = palette.MinBy(other => Difference(other, 0) + Difference(other, 8) + Difference(other, 16));
        return (byte)Array.IndexOf(palette, nearest);
    }

    /// <summary>The chunk is the four letters of its type, and then its data.</summary>
    private static void WriteChunk(MemoryStream file, byte[] chunk)
    {
        file.Write(Word((uint)chunk.Length - 4));
        file.Write(chunk);
        file.Write(Word(Crc32.Of(chunk)));
    }

    private static byte[] Word(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
