using System.Globalization;
using System.Net;

namespace Fps.EndToEnd.Kernels;

/// <summary>What Linux says that a process listens on.</summary>
internal static class ListeningSockets
{
    private const string Listening = "0A";

    private static readonly string[] Tables = ["tcp", "tcp6"];

    public static List<IPEndPoint> Of(int processId)
    {
        var folder = FormattableString.Invariant($"/proc/{processId}");
        var open = new DirectoryInfo($"{folder}/fd").GetFileSystemInfos().Select(file => file.LinkTarget).ToHashSet();
        List<IPEndPoint> endpoints = [];
        foreach (var table in Tables.Select(name => $"{folder}/net/{name}").Where(File.Exists))
        {
            foreach (var row in File.ReadLines(table).Skip(1))
            {
                // See proc(5): the local address, the state and the inode are in these columns.
                var columns = row.Split(' ', StringSplitOptions.RemoveEmptyEntries);
                if (columns[3] == Listening && open.Contains($"socket:[{columns[9]}]"))
                {
                    endpoints.Add(EndpointOf(columns[1]));
                }
            }
        }

        return [.. endpoints.Distinct()];
    }

    // An address is written as words of 32 bits, each in the machine's byte order.
    private static IPEndPoint EndpointOf(string column)
    {
        var parts = column.Split(':');
        var words = parts[0].Chunk(8).Select(digits => uint.Parse(digits, NumberStyles.HexNumber, null));
        var address = new IPAddress([.. words.SelectMany(BitConverter.GetBytes)]);
        return new IPEndPoint(address, int.Parse(parts[1], NumberStyles.HexNumber, null));
    }
}
