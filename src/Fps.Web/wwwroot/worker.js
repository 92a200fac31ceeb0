// Runs the engine off the page's thread. Each message is one call of a method of Engine.cs.
import { dotnet } from "./engine/dotnet.js";

async function download(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} could not be loaded (${response.status}).`);
  return response;
}

// The library's metadata tables are stored column by column, which compresses better. See MetadataColumns.cs.
async function loadInRows(address) {
  const [library, list] = await Promise.all([download(address), download("engine/tables.json")]);
  const columns = new Uint8Array(await library.arrayBuffer());
  const rows = columns.slice();
  for (const [offset, count, width, ...differenced] of await list.json()) {
    for (const start of differenced.map(column => offset + column * count)) {
      for (let row = 1; row < count; row++) columns[start + row] += columns[start + row - 1];
    }
    for (let place = 0; place < count * width; place++) {
      rows[offset + place] = columns[offset + (place % width) * count + Math.floor(place / width)];
    }
  }
  return new Response(rows);
}

const engine = dotnet
  .withResourceLoader((kind, name, address) => (name === "Fps.Symbolic.wasm" ? loadInRows(address) : undefined))
  .create()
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
