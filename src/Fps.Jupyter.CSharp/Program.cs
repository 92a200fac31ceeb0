using Fps.Jupyter;
using Fps.Jupyter.CSharp;

// A cell may leave a thread behind, which would keep the process alive.
Environment.Exit(Run(args));

static int Run(string[] arguments)
{
    try
    {
        ToolLibraries.Attach();
        switch (arguments)
        {
            case ["--run", var notebook, var outputs]:
                return NotebookRunner.Run(PolyglotKernel.Start(), notebook, outputs);
            case ["--kernel", var connectionFile, ..]:
                KernelServer.Run(PolyglotKernel.Start(), connectionFile);
                return 0;
            default:
                Console.Error.WriteLine("Give --kernel CONNECTION-FILE, or --run NOTEBOOK OUTPUTS-FILE.");
                return 2;
        }
    }
    catch (Exception error) when (error is IOException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine(error.Message);
        return 2;
    }
}
