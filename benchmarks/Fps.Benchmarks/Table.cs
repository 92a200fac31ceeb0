using System.Globalization;

namespace Fps.Benchmarks;

/// <summary>Prints Markdown tables, a row at a time.</summary>
internal static class Table
{
    public static void Start(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Console.WriteLine($"|---|{string.Concat(headings.Skip(1).Select(_ => "--:|"))}");
    }

    /// <summary>A number shows three digits, and a missing one a dash.</summary>
    public static void Row(params object?[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(Text))} |");

    private static string? Text(object? cell) =>
        cell switch
        {
            null => "–",
            double number => number.ToString(number >= 100 ? "#,0" : "G3", CultureInfo.InvariantCulture),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };
}
