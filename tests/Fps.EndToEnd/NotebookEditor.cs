using Fps.Notebooks;
using Microsoft.Playwright;

namespace Fps.EndToEnd;

/// <summary>A notebook open in the browser, worked with the keyboard.</summary>
internal sealed class NotebookEditor(IPage page)
{
    private const string FileName = "typed.ipynb";

    private const string Empty = """
        {
          "cells": [],
          "metadata": {"kernelspec": {"name": "fps", "display_name": "C# with Fps", "language": "C#"}},
          "nbformat": 4,
          "nbformat_minor": 4
        }
        """;

    public IPage Page => page;

    /// <summary>What the kernel said on loading Fps.</summary>
    public string Greeting { get; private set; } = "";

    public static async Task<NotebookEditor> CreateAsync()
    {
        await File.WriteAllTextAsync(Path.Combine(Host.Folder, FileName), Empty);
        var editor = new NotebookEditor(await Host.Browser.NewPageAsync());
        await editor.Page.GotoAsync(Host.Server.UrlOf($"notebooks/{FileName}"));
        await editor.Page.WaitForFunctionAsync("window.Jupyter?.notebook?.kernel?.info_reply?.implementation");
        editor.Greeting = await (await editor.RunAsync("#r \"nuget: Fps.Interactive\"")).InnerTextAsync();
        return editor;
    }

    public Task<string> KernelIdAsync() => page.EvaluateAsync<string>("Jupyter.notebook.kernel.id");

    /// <summary>Types into the empty cell at the end, runs it, and gives its output once the kernel is idle.</summary>
    public async Task<ILocator> RunAsync(string code)
    {
        var cells = page.Locator(".code_cell");
        var cell = cells.Nth(await cells.CountAsync() - 1);
        await cell.Locator(".CodeMirror").ClickAsync();
        await page.Keyboard.TypeAsync(code);
        await page.Keyboard.PressAsync("Shift+Enter");
        await cell.Locator(".input_prompt", new() { HasTextRegex = new(@"\d") }).WaitForAsync();
        await page.Locator(".kernel_idle_icon").WaitForAsync();
        return cell.Locator(".output");
    }

    /// <summary>Saves the notebook and gives it as nbconvert's page.</summary>
    public async Task<string> ExportAsync()
    {
        await page.EvaluateAsync("Jupyter.notebook.save_notebook()");
        Host.Command("jupyter", "nbconvert", "--to", "html", FileName).Run();
        return await File.ReadAllTextAsync(Path.Combine(Host.Folder, Path.ChangeExtension(FileName, "html")));
    }
}
