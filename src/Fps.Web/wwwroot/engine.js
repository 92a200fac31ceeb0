/** What a call fails with when its engine is stopped. */
export class Stopped extends Error {}

/**
 * One worker with the engine in it, which takes one call at a time. Without special headers a page shares no memory with a worker,
 * so the only way to stop a computation is to end the worker.
 */
export class Engine {
  #worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  #call;
  #failure;

  constructor() {
    this.#worker.addEventListener("error", event => this.#end(new Error(event.message || "Its files could not be read.")));
    this.#worker.addEventListener("message", ({ data }) => {
      if ("stage" in data) this.#call.onStage?.(data.stage);
      else if ("fault" in data) this.#end(new Error(data.fault));
      else this.#call.resolve(data.answer);
    });
  }

  call(method, args = [], onStage) {
    if (this.#failure) return Promise.reject(this.#failure);
    this.#worker.postMessage({ method, args });
    return new Promise((resolve, reject) => {
      this.#call = { resolve, reject, onStage };
    });
  }

  stop() {
    this.#end(new Stopped());
  }

  #end(failure) {
    this.#failure ??= failure;
    this.#worker.terminate();
    this.#call?.reject(this.#failure);
  }
}
