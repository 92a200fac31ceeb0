/** A new element. Strings among the children become text, never markup. */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

export const find = selector => document.querySelector(selector);

/** Copies text and says so on the button. Where the browser refuses, the text is shown below the button's row, selected. */
export async function copy(text, button) {
  button.dataset.label ??= button.textContent;
  button.parentElement.querySelector(".to-copy")?.remove();
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = button.dataset.label), 2000);
  } catch {
    const shown = element("textarea", { className: "to-copy", value: text, readOnly: true, ariaLabel: "Text to copy" });
    button.parentElement.append(shown);
    shown.focus();
    shown.select();
  }
}
