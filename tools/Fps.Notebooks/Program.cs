using System.CommandLine;
using System.ComponentModel;
using Fps.Jupyter;
using Fps.Notebooks;

var noOpen = new Option<bool>("--no-open") { Description = "Write the page, but open neither a browser nor Jupyter." };
var root = new RootCommand("Packs Fps, runs notebooks/tour.ipynb and opens the result.") { noOpen };
root.SetAction(parsed => Tour.Run(open: !parsed.GetValue(noOpen)));

var portable = new Option<bool>("--portable") { Description = "Do not compile fps for this machine." };
var pack = new Command("pack", "Builds the packages into artifacts/packages, under a new version.") { portable };
pack.SetAction(parsed =>
{
    Checkout.Pack();
    CompileTool(parsed);
});

var install = new Command("install", "Registers the Jupyter kernel 'fps', in which Fps loads from any folder.")
{
    portable,
};
install.SetAction(parsed =>
{
    Checkout.Prepare();
    Console.WriteLine($"Registered the kernel in {JupyterKernel.Register(KernelSpec.UserDataFolder)}");
    CompileTool(parsed);
});

var files = new Argument<FileInfo[]>("notebooks")
{
    Description = "By default, all in notebooks/.",
}.AcceptExistingOnly();
var refresh = new Command(
    "refresh",
    "Runs notebooks and saves their outputs, without anything that depends on this machine."
)
{
    files,
};
refresh.SetAction(parsed =>
{
    Checkout.Prepare();
    foreach (
        var path in parsed.GetValue(files) is { Length: > 0 } given
            ? given.Select(file => file.FullName)
            : Checkout.Notebooks
    )
    {
        Notebook.Execute(path).Save(path);
        Console.WriteLine($"Refreshed {path}");
    }
});

root.Subcommands.Add(pack);
root.Subcommands.Add(install);
root.Subcommands.Add(refresh);
root.Subcommands.Add(WebSite.Command());
try
{
    return root.Parse(args).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception error)
    when (error is InvalidOperationException or IOException or UnauthorizedAccessException or Win32Exception)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}

void CompileTool(ParseResult parsed)
{
    if (!parsed.GetValue(portable))
    {
        NativeTool.Pack();
    }
}
