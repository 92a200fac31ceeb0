// Joins the box, the buttons and the address to the runner.
import { readingOf } from "./answers.js";
import { copy, element, find } from "./dom.js";
import { exampleLinks, helpLists } from "./help.js";
import { fragmentOf, scriptOf } from "./link.js";
import { Runner } from "./runner.js";

const typingPause = 150;
const mostCompletions = 6;

const box = find("#fps-script");
const stopButton = find("#fps-stop");
const status = find("#fps-status");
const answers = find("#fps-answers");
const reading = find("#fps-reading");
const hint = find("#fps-hint");

let previewTimer;
let isLoaded = false;
let followsAnswers = false;

const runner = new Runner(answers, { loaded, busy, answered, previewed, say });

function say(message) {
  status.textContent = message;
}

function loaded(words) {
  if (isLoaded) return;
  isLoaded = true;
  find("#fps-words").replaceChildren(...helpLists(words));
  busy(!stopButton.disabled);
}

function busy(isBusy) {
  if (!isBusy && document.activeElement === stopButton) find("#fps-run").focus();
  stopButton.disabled = !isBusy;
  answers.ariaBusy = String(isBusy);
  if (!isLoaded) say("Loading the engine…");
  else say(isBusy ? "Working…" : "Ready.");
}

/** Brings the first new answer into sight, unless the user has gone on typing. */
function answered(card) {
  if (followsAnswers) card.scrollIntoView({ block: "nearest" });
  followsAnswers = false;
}

function run({ retry }) {
  history.replaceState(null, "", fragmentOf(box.value.trimEnd()));
  followsAnswers = true;
  runner.run(box.value, { retry });

  // The reading may be that of an earlier draft, and the next one waits for the answers.
  reading.replaceChildren();
  askForPreview();
}

function openAddress() {
  box.value = scriptOf(location.hash);
  edited();
  followsAnswers = false;
  runner.run(box.value, { retry: true });
}

function edited() {
  box.style.height = "auto";
  box.style.height = `${box.scrollHeight + box.offsetHeight - box.clientHeight}px`;
  askForPreview();
}

function caret() {
  const above = box.value.slice(0, box.selectionStart).split("\n");
  return { lines: box.value.split("\n").slice(0, above.length), position: above.at(-1).length };
}

function askForPreview() {
  clearTimeout(previewTimer);
  previewTimer = setTimeout(() => runner.preview(caret()), typingPause);
}

function previewed(preview, request) {
  if (JSON.stringify(request) !== JSON.stringify(caret())) return;
  const typed = request.lines.at(-1).slice(preview.wordStart, request.position);
  const isInsideWord = /^\w/.test(request.lines.at(-1).slice(request.position));
  const completions = typed.length < 2 || isInsideWord ? [] : preview.completions.filter(word => word.name !== typed);

  // A word that is still being typed is no mistake yet.
  const isUnfinished = completions.length > 0 && preview.reading?.position === preview.wordStart;
  reading.replaceChildren(...(preview.reading && !isUnfinished ? readingOf(preview.reading) : []));

  hint.replaceChildren(...completions.slice(0, mostCompletions).map(word => completionButton(word, typed)));
  if (preview.topic) hint.append(element("span", {}, element("code", {}, preview.topic.usage), ` ${preview.topic.summary}`));
}

function completionButton({ name, summary }, typed) {
  const [end, offeredFor] = [box.selectionStart, box.value];
  const onclick = () => {
    if (box.value === offeredFor) box.setRangeText(name, end - typed.length, end, "end");
    box.focus();
    edited();
  };
  return element("button", { type: "button", title: summary, onclick }, name);
}

box.addEventListener("input", event => {
  followsAnswers = false;
  edited();

  // A phone's keyboard reports no key, but it does report the new line. One that splits a statement is only an edit.
  const isNewLine = event.inputType === "insertLineBreak";
  if (isNewLine && caret().lines.at(-1).trim() === "") run({ retry: false });
});

box.addEventListener("keydown", event => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    run({ retry: true });
  }
});

box.addEventListener("keyup", askForPreview);
box.addEventListener("click", askForPreview);
addEventListener("keydown", event => event.key === "Escape" && runner.stop());
addEventListener("resize", edited);
addEventListener("hashchange", openAddress);

// An example replaces the script. What was typed goes into the history first, so that Back restores it.
addEventListener("click", event => {
  const example = event.target.closest("a.example");
  if (!example || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  history.replaceState(null, "", fragmentOf(box.value.trimEnd()));
  history.pushState(null, "", example.href);
  openAddress();
  scrollTo(0, 0);
});

find("#fps-run").addEventListener("click", () => run({ retry: true }));
stopButton.addEventListener("click", () => runner.stop());
find("#fps-share").addEventListener("click", event => copy(new URL(fragmentOf(box.value.trimEnd()), location).href, event.target));

find("#fps-examples").append(...exampleLinks());
openAddress();
