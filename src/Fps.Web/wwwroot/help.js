import { element } from "./dom.js";
import { fragmentOf } from "./link.js";

const examples = {
  "A Fourier series": ["s = fourier |t| on [-pi, pi]", "plot s terms 1, 3, 10"],
  "A worked solution": ["s = fourier t^2 on [-pi, pi]", "steps s"],
  "Check my answer": ["s = fourier t on [-pi, pi]", "check s b_n = 2 (-1)^n/n"],
  "A power series": ["series exp(x) sin(x)"],
  "Fibonacci numbers": ["solve a(n + 2) = a(n + 1) + a(n), a(0) = 0, a(1) = 1"],
  "The sum of 1/n²": ["parseval t on [-pi, pi]"],
  "A cooling rod": ["u = heat x (pi - x) on [0, pi]", "plot u"],
  "Legendre polynomials": ["legendre |x|"],
};

const headings = { Verb: "Statements", Clause: "Clauses", Function: "Functions", Constant: "Constants" };

const linkTo = (script, ...content) => element("a", { href: fragmentOf(script), className: "example" }, ...content);

export function exampleLinks() {
  return Object.entries(examples).map(([title, lines]) => element("li", {}, linkTo(lines.join("\n"), title)));
}

/** A folded list for each kind of word. The engine supplies the words, so the help cannot fall behind it. */
export function helpLists(words) {
  return Object.entries(headings).map(([kind, heading]) => {
    const entries = words.filter(word => word.kind === kind).flatMap(entryOf);
    return element("details", {}, element("summary", {}, heading), element("dl", {}, ...entries));
  });
}

function entryOf({ usage, summary, example }) {
  const trial = example && element("div", {}, "Try ", linkTo(example, element("code", {}, example)));
  return [element("dt", {}, element("code", {}, usage)), element("dd", {}, summary, trial)];
}
