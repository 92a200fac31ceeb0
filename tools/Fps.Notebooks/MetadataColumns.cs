using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Text.Json;

namespace Fps.Notebooks;

/// <summary>
/// Stores the metadata tables of an assembly column by column, where like bytes stand together and a host's gzip finds them.
/// The page's worker puts them back in rows, by the list that is written beside the assembly.
/// </summary>
internal static class MetadataColumns
{
    public static void Transpose(string assembly, string list)
    {
        var rows = File.ReadAllBytes(assembly);
        var columns = rows.ToArray();

        // Metadata starts with this signature, by ECMA-335, II.24.2.1.
        var start = rows.AsSpan().IndexOf("BSJB"u8);
        using var provider = MetadataReaderProvider.FromMetadataImage([.. rows.AsSpan(start)]);
        var reader = provider.GetMetadataReader();
        List<int[]> tables = [];
        foreach (var table in Enum.GetValues<TableIndex>().Where(table => reader.GetTableRowCount(table) > 0))
        {
            var offset = start + reader.GetTableMetadataOffset(table);
            var count = reader.GetTableRowCount(table);
            var width = reader.GetTableRowSize(table);
            for (var place = 0; place < count * width; place++)
            {
                columns[offset + (place % width * count) + (place / width)] = rows[offset + place];
            }

            var differenced = Enumerable
                .Range(0, width)
                .Where(k => Difference(columns.AsSpan(offset + (k * count), count)));
            tables.Add([offset, count, width, .. differenced]);
        }

        File.WriteAllBytes(assembly, columns);
        File.WriteAllText(list, JsonSerializer.Serialize(tables));
    }

    /// <summary>Replaces each byte of a column by its step from the one before, if that compresses better.</summary>
    private static bool Difference(Span<byte> column)
    {
        var steps = column.ToArray();
        for (var k = 1; k < steps.Length; k++)
        {
            steps[k] -= column[k - 1];
        }

        var isBetter = PackedSize(steps) < PackedSize(column);
        if (isBetter)
        {
            steps.CopyTo(column);
        }

        return isBetter;
    }

    private static long PackedSize(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var deflate = new DeflateStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            deflate.Write(bytes);
        }

        return packed.Length;
    }
}
