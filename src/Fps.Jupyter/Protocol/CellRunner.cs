using System.Text.Json.Nodes;

namespace Fps.Jupyter;

/// <summary>Answers requests to execute.</summary>
internal sealed class CellRunner(IKernel kernel, Channels channels)
{
    private const string OverdueWarning =
        "This cell does not stop. Interrupting it again ends the kernel, and its variables are lost.";

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(3);

    private volatile TaskCompletionSource<string>? awaitedInput;
    private int count;

    /// <summary>Whether the cells that wait behind this one must not run, given its reply.</summary>
    public static bool StopsTheQueue(Turn turn, JsonObject reply)
    {
        var request = turn.Message.Content;
        var hasStopped = reply.Text("status") == "error" || turn.Interrupt.IsCancellationRequested;
        return hasStopped && request.Flag("silent") != true && request.Flag("stop_on_error") != false;
    }

    /// <summary>Gives the content of the reply.</summary>
    public JsonObject Run(Turn turn)
    {
        if (turn.IsAborted)
        {
            return new JsonObject { ["status"] = "aborted", ["execution_count"] = count };
        }

        var request = turn.Message;
        var cell = request.ReadCell();
        var isSilent = request.Content.Flag("silent") == true;
        if (!isSilent && request.Content.Flag("store_history") != false)
        {
            count++;
        }

        void Publish(string type, JsonObject content)
        {
            if (!isSilent)
            {
                channels.Publish(request, type, content);
            }
        }

        Publish("execute_input", new JsonObject { ["code"] = cell.Code, ["execution_count"] = count });
        var execution = new Execution(count, Publish)
        {
            Interrupted = turn.Interrupt.Token,
            Ask =
                request.Content.Flag("allow_stdin") == true ? (prompt, isSecret) => Ask(turn, prompt, isSecret) : null,
        };
        var error = ExecuteAndWatch(turn, cell, execution);
        if (error is not null)
        {
            Publish("error", error.ToJson());
        }

        var reply = error is null ? Success(turn) : Failure(error);
        reply["execution_count"] = count;
        return reply;
    }

    /// <summary>Takes the user's answer to a prompt.</summary>
    public void Answer(Message reply) => awaitedInput?.TrySetResult(reply.Content.Text("value") ?? "");

    public static JsonObject Failure(CellError error)
    {
        var content = error.ToJson();
        content["status"] = "error";
        return content;
    }

    private static async Task WarnIfOverdueAsync(Turn turn, Execution execution, Task finished)
    {
        if (await Task.WhenAny(finished, Task.Delay(Grace)) != finished)
        {
            turn.IsOverdue = true;
            execution.Display(new JsonObject { ["text/plain"] = OverdueWarning });
        }
    }

    private CellError? ExecuteAndWatch(Turn turn, Cell cell, Execution execution)
    {
        var finished = new TaskCompletionSource();
        using var watch = turn.Interrupt.Token.Register(() => _ = WarnIfOverdueAsync(turn, execution, finished.Task));
        try
        {
            return kernel.Execute(cell, execution);
        }
        catch (Exception fault)
        {
            // Whatever goes wrong, the cell must end with a reason and the kernel must live.
            return new CellError(fault.GetType().Name, $"The kernel could not run this cell: {fault.Message}");
        }
        finally
        {
            finished.SetResult();
        }
    }

    private JsonObject Success(Turn turn)
    {
        var values = new JsonObject();
        if (turn.Message.Content["user_expressions"] is JsonObject expressions)
        {
            foreach (var (name, _) in expressions)
            {
                values[name] = Evaluate(turn, expressions.Text(name) ?? "");
            }
        }

        return new JsonObject
        {
            ["status"] = "ok",
            ["payload"] = new JsonArray(),
            ["user_expressions"] = values,
        };
    }

    private JsonObject Evaluate(Turn turn, string expression)
    {
        JsonNode forms = new JsonObject();
        var execution = new Execution(count, (_, content) => forms = content["data"]?.DeepClone() ?? forms)
        {
            Interrupted = turn.Interrupt.Token,
        };
        if (ExecuteAndWatch(turn, new Cell(expression, []), execution) is { } error)
        {
            return Failure(error);
        }

        return new JsonObject
        {
            ["status"] = "ok",
            ["data"] = forms,
            ["metadata"] = new JsonObject(),
        };
    }

    private string Ask(Turn turn, string prompt, bool isSecret)
    {
        var answer = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        awaitedInput = answer;
        var question = new JsonObject { ["prompt"] = prompt, ["password"] = isSecret };
        channels.Send(Channel.Stdin, turn.Message, "input_request", question);
        answer.Task.Wait(turn.Interrupt.Token);
        return answer.Task.Result;
    }
}
