namespace Fps.Jupyter;

/// <summary>A message that waits for its turn, or is having it.</summary>
internal sealed class Turn(Message message)
{
    public Message Message => message;

    /// <summary>It holds no timer or handle, so it needs no disposal.</summary>
    public CancellationTokenSource Interrupt { get; } = new();

    /// <summary>Whether an earlier cell has failed, so that this one must not run.</summary>
    public bool IsAborted { get; set; }

    /// <summary>Whether the cell has outlasted an interrupt and said so.</summary>
    public bool IsOverdue { get; set; }
}

/// <summary>The shell messages that have no answer yet, in order. The first is the one being handled.</summary>
internal sealed class ShellQueue
{
    private static readonly TimeSpan Lull = TimeSpan.FromMilliseconds(100);

    private readonly Queue<Turn> turns = [];

    public void Add(Message message)
    {
        lock (turns)
        {
            turns.Enqueue(new Turn(message));
            Monitor.Pulse(turns);
        }
    }

    public Turn WaitForFirst()
    {
        lock (turns)
        {
            while (turns.Count == 0)
            {
                Monitor.Wait(turns);
            }

            return turns.Peek();
        }
    }

    public void RemoveFirst()
    {
        lock (turns)
        {
            turns.Dequeue();
        }
    }

    /// <summary>The cell that is running or about to run; null if there is none.</summary>
    public Turn? CurrentCell()
    {
        lock (turns)
        {
            return turns.FirstOrDefault(turn => turn.Message.IsExecuteRequest);
        }
    }

    /// <summary>
    /// Marks every message that waits. A cell can fail before the rest of a "Run all" has arrived, so this first waits for a
    /// lull. It must come before the reply to the failed cell: what a client sends after that reply is meant to run.
    /// </summary>
    public void AbortWaiting()
    {
        int before;
        do
        {
            before = CountCells();
            Thread.Sleep(Lull);
        } while (CountCells() > before);

        lock (turns)
        {
            foreach (var turn in turns.Skip(1))
            {
                turn.IsAborted = true;
            }
        }
    }

    private int CountCells()
    {
        lock (turns)
        {
            return turns.Count(turn => turn.Message.IsExecuteRequest);
        }
    }
}
