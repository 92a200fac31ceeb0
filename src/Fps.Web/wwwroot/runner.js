import { card, fill } from "./answers.js";
import { element } from "./dom.js";
import { Engine, Stopped } from "./engine.js";

/**
 * Keeps a list of answers in step with a script. It runs a line only if that line or one above it has changed,
 * and asks for a preview only when no line is waiting.
 */
export class Runner {
  #list;
  #view;
  #engine;
  #isWorking = false;
  #wanted = [];
  #done = [];
  #running;
  #preview;

  /** The view has `loaded(words)`, `busy(isBusy)`, `answered(card)`, `say(message)` and `previewed(preview, request)`. */
  constructor(list, view) {
    this.#list = list;
    this.#view = view;
    this.#work();
  }

  /** With `retry`, a line that had no result runs again even if it is unchanged. */
  run(script, { retry }) {
    const lines = script.trim() ? script.trimEnd().split("\n") : [];
    const unanswered = retry ? this.#done.findIndex(line => line.status === "NoResult") : -1;
    const kept = Math.min(this.#countUnchanged(lines), unanswered < 0 ? Infinity : unanswered);
    const isOutdated = this.#running && (kept < this.#done.length || lines[kept] !== this.#running.text);
    this.#wanted = lines;
    if (isOutdated) this.#dropEngine();
    else this.#done.splice(kept);

    const cards = [...this.#done, this.#running].map(line => line?.card);
    for (const shown of [...this.#list.children]) {
      if (!cards.includes(shown)) shown.remove();
    }

    this.#view.busy(this.#hasLinesLeft);
    this.#work();
  }

  /** The request has the `lines` down to the caret's, and the caret's `position` in the last. */
  preview(request) {
    this.#preview = request;
    this.#work();
  }

  stop() {
    if (!this.#hasLinesLeft) return;
    this.#abandon("Stopped.");
    this.#view.say("Stopped.");
  }

  get #hasLinesLeft() {
    return this.#done.length < this.#wanted.length;
  }

  #countUnchanged(lines) {
    const changed = this.#done.findIndex((line, k) => line.text !== lines[k]);
    return changed < 0 ? this.#done.length : changed;
  }

  /** The answers stay on the page, but their values end with the engine, so the next run starts from the top. */
  #dropEngine() {
    this.#engine?.stop();
    this.#engine = undefined;
    this.#running = undefined;
    this.#done = [];
  }

  #abandon(reason) {
    if (this.#running) {
      this.#running.card.dataset.status = "Stopped";
      this.#running.progress.replaceWith(element("p", { className: "failure" }, reason));
    }

    this.#dropEngine();
    this.#wanted = [];
    this.#view.busy(false);
  }

  async #work() {
    if (this.#isWorking) return;
    this.#isWorking = true;
    while (!this.#engine || this.#hasLinesLeft || this.#preview) {
      try {
        if (!this.#engine) await this.#load();
        else if (this.#hasLinesLeft) await this.#runNextLine();
        else await this.#showPreview();
      } catch (error) {
        if (error instanceof Stopped) continue;

        // The next keystroke or run tries a new engine.
        const message = `The engine failed: ${error.message}`;
        this.#abandon(message);
        this.#view.say(message);
        break;
      }
    }
    this.#isWorking = false;
  }

  async #load() {
    this.#engine = new Engine();
    this.#view.loaded(await this.#engine.call("Start"));
  }

  async #runNextLine() {
    const number = this.#done.length;
    const text = this.#wanted[number];
    const line = { text, card: card(text), progress: element("p", { className: "progress" }, "Working…") };
    line.card.append(line.progress);
    this.#list.append(line.card);
    this.#running = line;

    const answer = await this.#engine.call("Run", [number, text], stage => (line.progress.textContent = `Now ${stage}…`));
    this.#running = undefined;
    this.#done.push({ ...line, status: answer?.status });
    if (answer) {
      fill(line.card, answer);
      this.#view.answered(line.card);
    } else {
      line.card.remove();
    }
    this.#view.busy(this.#hasLinesLeft);
  }

  async #showPreview() {
    const request = this.#preview;
    this.#preview = undefined;
    const first = Math.min(this.#countUnchanged(request.lines), request.lines.length - 1);
    const script = request.lines.slice(first).join("\n");
    this.#view.previewed(await this.#engine.call("Preview", [first, script, request.position]), request);
  }
}
