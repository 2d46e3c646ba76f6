// The cards that hold text: the future events, the state, results and the console.
import { _, card, fill, make } from "./dom.js";

const MOST_ROWS = 2000;
const LONGEST_CONSOLE = 100000;

/** @param {string} text */
export function hint(text) {
  return make("p", { class: "hint" }, text);
}

/** @param {Table} table */
function tabulate({ rows: [titles, ...rows], textColumns }) {
  /** @param {"th" | "td"} tag @param {string[]} cells */
  const row = (tag, cells) => make("tr", {}, ...cells.map((cell, i) =>
    make(tag, { class: i < textColumns ? "" : "number" }, cell)));
  return rows.length > 0 && make("div", { class: "scrolled", tabindex: "0" },
    make("table", {}, make("thead", {}, row("th", titles)),
      make("tbody", {}, ...rows.slice(0, MOST_ROWS).map((cells) => row("td", cells)))),
    rows.length > MOST_ROWS && hint(_("Only the first %s rows are shown.", String(MOST_ROWS))));
}

/** @param {Results} results */
export function listResults({ sentences, tables }) {
  return [...sentences.map((sentence) => make("p", { class: "sentence" }, sentence)), ...tables.map(tabulate)];
}

export class MomentCards {
  constructor() {
    this.future = make("div", { class: "scrolled lines", tabindex: "0" });
    this.state = make("div", { class: "scrolled lines", tabindex: "0" });
    /** @type {Set<string>} The paths of the objects whose parts are shown. */
    this.opened = new Set();
    this.element = make("div", { class: "pair" },
      card("future", _("Future Events"), this.future), card("state", _("State"), this.state));
    this.show(undefined);
  }

  /** @param {Variable} variable @param {string} above @returns {HTMLElement} */
  describe({ name, value, changed, parts }, above) {
    const path = `${above}\n${name}`;
    const line = make(parts ? "summary" : "div", { class: changed ? "changed" : "" },
      make("b", {}, name), ` = ${value}`);
    if (!parts) return line;
    const details = make("details", {}, line);
    const showParts = () => details.children.length > 1 || details.append(...parts.map((p) => this.describe(p, path)));
    details.open = this.opened.has(path);
    if (details.open) showParts();
    details.ontoggle = () => {
      this.opened[details.open ? "add" : "delete"](path);
      showParts();
    };
    return details;
  }

  /** @param {Moment | undefined} moment */
  show(moment) {
    if (!moment) {
      fill(this.future, [hint(_("Step or Play shows the events that are waiting to run."))]);
      fill(this.state, [hint(_("Step or Play shows the variables as they change."))]);
      return;
    }
    const lines = moment.future.map((each) => make("div", { class: "awaited" }, make("span", {}, each.time),
      make("span", { title: each.arguments }, make("b", {}, each.name), ` ${each.arguments}`)));
    fill(this.future, [...lines, moment.more && hint(moment.more), !lines.length && hint(_("No event is waiting."))]);
    fill(this.state, moment.state.map((variable) => this.describe(variable, "")));
  }
}

export class ConsoleCard {
  constructor() {
    this.text = make("pre", { class: "scrolled", tabindex: "0" });
    this.element = card("console", _("Console"), this.text);
    this.clear();
  }

  clear() {
    this.text.textContent = "";
    this.element.hidden = true;
  }

  /** @param {string | undefined} printed */
  add(printed) {
    if (!printed) return;
    const all = this.text.textContent + printed;
    this.text.textContent = all.length > LONGEST_CONSOLE ? `…${all.slice(-LONGEST_CONSOLE)}` : all;
    this.element.hidden = false;
    this.text.scrollTop = this.text.scrollHeight;
  }
}
