using System.ComponentModel;
using System.Diagnostics;

namespace Fps.Notebooks;

/// <summary>From a fresh clone to the executed tour on the screen. Jupyter needs no kernel registered for it.</summary>
internal static class Tour
{
    private static readonly string[] FrontEnds = ["jupyter-lab", "jupyter-notebook"];

    public static void Run(bool open)
    {
        Checkout.Prepare();
        var notebook = Notebook.Execute(Path.Combine(Checkout.Root, "notebooks", "tour.ipynb"));
        var page = Checkout.Artifact("tour.html");
        File.WriteAllText(page, NotebookPage.Of(notebook, "A tour of Fps"));
        Console.WriteLine($"The tour is in {page}");

        // With no one at a terminal, a server would only hang.
        if (!open || Console.IsInputRedirected || Console.IsOutputRedirected)
        {
            return;
        }

        if (
            FrontEnds.Select(Shell.Find).OfType<string>().FirstOrDefault() is not { } jupyter
            || !TryOpenInJupyter(jupyter, notebook)
        )
        {
            OpenInBrowser(page);
        }
    }

    private static bool TryOpenInJupyter(string jupyter, Notebook notebook)
    {
        var (copy, data) = (Checkout.Artifact("tour.ipynb"), Checkout.Artifact("jupyter"));
        notebook.Save(copy);
        JupyterKernel.Register(data);

        // These outputs were computed here a moment ago, and Jupyter shows MathML only in a notebook it trusts.
        if (Shell.Find("jupyter-trust") is not { } trust || Shell.Command(trust, copy).TryRun().ExitCode != 0)
        {
            Console.WriteLine("Formulas show as plain text until you run the cells or trust the notebook (File menu).");
        }

        Console.WriteLine("Opening a copy in Jupyter; Ctrl+C ends it.");
        var path = string.Join(Path.PathSeparator, data, Environment.GetEnvironmentVariable("JUPYTER_PATH"))
            .TrimEnd(Path.PathSeparator);
        using var server = Process.Start(Shell.Command(jupyter, "--ip=127.0.0.1", copy).With("JUPYTER_PATH", path))!;

        // Ctrl+C reaches Jupyter too, which asks for confirmation and must not lose the terminal meanwhile.
        Console.CancelKeyPress += (_, press) => press.Cancel = true;
        server.WaitForExit();
        return server.ExitCode == 0;
    }

    private static void OpenInBrowser(string page)
    {
        try
        {
            Process.Start(new ProcessStartInfo(page) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Console.WriteLine("Open it in a browser.");
        }
    }
}
