// Shows what Answers.cs writes.
import { copy, element } from "./dom.js";

/** The card of a statement, which is empty until it is filled. */
export function card(statement) {
  return element("article", { className: "answer" }, element("pre", { className: "statement" }, statement.trim()));
}

export function fill(card, answer) {
  card.dataset.status = answer.status;
  card.replaceChildren(element("pre", { className: "statement" }, ...marked(answer)));
  if (answer.reading) card.append(element("p", { className: "note" }, "Read as: ", element("code", {}, answer.reading)));
  card.append(...contentOf(answer));
  if (answer.svg) card.append(plotActions(answer.svg, card));
  else if (card.querySelector("math")) card.append(formulaActions(answer));
}

export function readingOf(answer) {
  if (answer.status === "Error") return [element("pre", { className: "statement" }, ...marked(answer)), ...contentOf(answer)];
  return contentOf(answer);
}

function contentOf(answer) {
  const warnings = answer.warnings.map(warning => element("p", { className: "warning" }, `Warning: ${warning}`));
  return [valueOf(answer), ...warnings];
}

function valueOf(answer) {
  if (answer.status === "Error") return element("p", { className: "failure" }, answer.message);
  if (answer.status === "NoResult") {
    const when = answer.message.includes(answer.stage) ? "" : ` while ${answer.stage}`;
    return element("p", { className: "failure" }, `No result${when}: ${answer.message}`);
  }
  if (answer.svg) return element("figure", {}, markup(answer.svg));
  if (answer.html) return element("div", {}, markup(answer.html));
  return element("pre", {}, answer.text);
}

function markup(html) {
  // The page has its own button for LaTeX. Its policy refuses the script of this one as soon as it is parsed.
  const innerHTML = html.replace(/<details class="fps-latex">.*?<\/details>/gs, "");
  return element("template", { innerHTML }).content;
}

/** The statement, with the place of an error marked. */
function marked({ statement, position, length }) {
  if (position === null) return [statement.trim()];
  const end = position + length;
  return [statement.slice(0, position), element("mark", {}, statement.slice(position, end) || " "), statement.slice(end)];
}

function formulaActions({ latex, text }) {
  const copying = (label, source) => element("button", { type: "button", onclick: event => copy(source, event.target) }, label);
  return element("div", { className: "actions" }, copying("Copy as LaTeX", latex), copying("Copy as text", text));
}

function plotActions(svg, card) {
  const enlarge = element("button", { type: "button", className: "enlarge", ariaPressed: "false" }, "Enlarge");
  enlarge.onclick = () => (enlarge.ariaPressed = String(card.classList.toggle("enlarged")));
  const href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  return element("div", { className: "actions" }, enlarge, element("a", { href, download: "plot.svg" }, "Save as SVG"));
}
