// Making elements. Text only ever becomes text nodes, and never markup.

/** @typedef {Node | string | false | undefined} Child */

/** @param {string} id */
export function readEmbedded(id) {
  return JSON.parse(document.getElementById(id)?.textContent ?? "");
}

/** @type {{engine: string, worker: string, catalogues: Record<string, Catalogue>}} */
export const player = readEmbedded("upsilon-player");

export const language = navigator.languages.map((tag) => tag.split("-")[0])
  .find((tag) => tag === "en" || tag in player.catalogues) ?? "en";
export const catalogue = player.catalogues[language] ?? {};

/** @param {string} message @param {string} [filling] Takes the place of %s. */
export function _(message, filling = "") {
  return (catalogue[message]?.[0] ?? message).replace("%s", () => filling);
}

/** @param {Element} parent @param {Child[]} children */
export function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) if (child) parent.append(child);
}

/** @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, string>} attributes @param {Child[]} children */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  fill(element, children);
  return element;
}

/** @param {string} path In a square of 16 units. */
export function icon(path) {
  const [picture, shape] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  picture.setAttribute("viewBox", "0 0 16 16");
  picture.setAttribute("aria-hidden", "true");
  shape.setAttribute("d", path);
  picture.append(shape);
  return picture;
}

/** @param {Record<string, string>} attributes @param {() => unknown} action @param {Child[]} children */
export function button(attributes, action, ...children) {
  const element = make("button", { type: "button", ...attributes }, ...children);
  element.onclick = () => element.getAttribute("aria-disabled") === "true" || action();
  return element;
}

/** Unlike `disabled`, this leaves the keyboard's focus where it is.
 * @param {Element} control @param {boolean} enabled */
export function enable(control, enabled) {
  control.setAttribute("aria-disabled", String(!enabled));
}

/** @param {Element} element */
export function isInSight(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return top < 0.75 * innerHeight && bottom > 0.25 * innerHeight;
}

/** @param {string} id @param {string} title @param {Child[]} children */
export function card(id, title, ...children) {
  return make("section", { id, class: "card", "aria-label": title }, make("h2", {}, title), ...children);
}

/** @param {HTMLSelectElement} list @param {string[]} names @param {number} chosen */
export function offer(list, names, chosen) {
  fill(list, names.map((name) => make("option", {}, name)));
  list.selectedIndex = chosen;
}

/** @param {Problem[]} problems */
export function listProblems(problems) {
  return problems.map(({ text, isError }) => make("p", { class: isError ? "error" : "warning" },
    isError ? _("Error: %s", text) : _("Warning: %s", text)));
}
