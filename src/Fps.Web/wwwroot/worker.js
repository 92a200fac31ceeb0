// Runs the engine off the page's thread. Each message is one call of a method of Engine.cs.
import { dotnet } from "./engine/dotnet.js";

const engine = dotnet.create()
  .then(runtime => runtime.getAssemblyExports("Fps.Web"))
  .then(exports => exports.Fps.Web.Engine);

let lastStage;

function reportStage(stage) {
  if (stage && stage !== lastStage) postMessage({ stage });
  lastStage = stage;
}

// The runtime takes a worker that sets `onmessage` for one of its own threads, and then never starts.
addEventListener("message", async ({ data: { method, args } }) => {
  try {
    postMessage({ answer: JSON.parse((await engine)[method](...args, reportStage)) });
  } catch (error) {
    postMessage({ fault: String(error?.message ?? error) });
  }
});
