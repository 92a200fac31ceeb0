using System.Reflection;
using Microsoft.DotNet.Interactive.Jupyter;
using Microsoft.DotNet.Interactive.Jupyter.Messaging;
using Microsoft.DotNet.Interactive.Jupyter.Protocol;
using HostMessage = Microsoft.DotNet.Interactive.Jupyter.Messaging.Message;

namespace Fps.Jupyter.CSharp;

/// <summary>Leads the host's ways to ask for input, such as <c>input()</c> and <c>@password:</c>, to our stdin channel.</summary>
internal sealed class Prompts(Execution execution) : IJupyterMessageResponseSender
{
    // They all go through this property, which only the host's own server was meant to set.
    private static readonly PropertyInfo CurrentRequest = typeof(JupyterRequestContext).GetProperty(
        "Current",
        BindingFlags.NonPublic | BindingFlags.Static
    )!;

    public static void SendTo(Execution execution)
    {
        var request = new ExecuteRequest("", allowStdin: execution.Ask is not null);
        var message = new HostMessage(Header.Create(request, session: "fps"), request);
        CurrentRequest.SetValue(null, new JupyterRequestContext(new Prompts(execution), message));
    }

    public string Send(InputRequest message) => execution.Ask!(message.Prompt, message.Password);

    public void Send(PubSubMessage message) => throw new NotSupportedException("Only prompts go this way.");

    public void Send(ReplyMessage message) => throw new NotSupportedException("Only prompts go this way.");
}
