// Puts the page together. controls.js says what its buttons do.
import { _, button, card, fill, icon, isInSight, listProblems, make, offer } from "./dom.js";
import { Figure, Plots, Sheet } from "./figure.js";
import { decode } from "./host.js";
import { ConsoleCard, MomentCards } from "./lists.js";
import { QuestionCard } from "./question.js";

// Windows tells the type of a file by its last ending alone.
const MODEL_SUFFIX = navigator.userAgent.includes("Windows") ? ".upsilon" : ".upsilon.json";

export const ICONS = {
  run: "M1 2l7 6-7 6zM8 2l7 6-7 6z", stop: "M3 3h10v10H3z", back: "M3 3h2v10H3zM13 3v10L6 8z",
  play: "M4 2l10 6-10 6z", pause: "M3 3h4v10H3zM9 3h4v10H9z", step: "M11 3h2v10h-2zM3 3v10l7-5z",
  theme: "M8 1a7 7 0 000 14A7 7 0 008 1zm0 1.5a5.5 5.5 0 010 11z",
  download: "M7 1h2v6h3l-4 4-4-4h3zM2 12h12v2H2z",
};

/** @param {string} name @param {BlobPart} contents */
function download(name, contents) {
  const address = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

export class Layout {
  /** @param {import("./engine.js").Engine} engine */
  constructor(engine) {
    this.main = /** @type {HTMLElement} */ (document.querySelector("main"));
    this.status = make("p", { id: "status", role: "status" }, _("Working…"));
    this.bar = make("progress", { hidden: "", "aria-label": _("Progress") });
    this.problems = make("div", { id: "problems", role: "alert" });
    /** @type {Record<"check" | "run" | "steps", Problem[]>} */
    this.found = { check: [], run: [], steps: [] };
    this.question = new QuestionCard();
    this.diagram = new Sheet(engine, "diagram", _("Diagram"));
    this.diagramCard = card("diagram", _("Diagram"), this.diagram.tools, this.diagram.element);
    this.view = new Sheet(engine, "view", _("View"));
    this.plots = new Plots(engine);
    this.plotsHint = make("p", { class: "hint" }, _("Run the model to see its plots."));
    this.plotsCard = card("plots", _("Plots"), this.plotsHint, this.plots.element, this.plots.reading);
    this.moment = new MomentCards();
    this.results = make("div");
    this.experiment = make("select", { name: "experiment", "aria-label": _("Experiment") });
    this.statistic = make("select", { name: "statistic", "aria-label": _("Statistic"), hidden: "" });
    this.outcome = make("div");
    this.exhibit = new Figure(engine, "experiment", _("Intervals"));
    this.console = new ConsoleCard();
    this.followTheme();
  }

  /** Unless a step can be seen already. */
  revealStage() {
    if ([this.diagramCard, this.view.element, this.moment.element].some(isInSight)) return;
    this.diagramCard.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} text @param {boolean} isPassing It will soon change, so a screen reader should not say it. */
  say(text, isPassing = false) {
    this.status.setAttribute("aria-live", isPassing ? "off" : "polite");
    this.status.textContent = text;
  }

  /** @param {boolean} isBusy */
  setBusy(isBusy) {
    this.main.setAttribute("aria-busy", String(isBusy));
    if (isBusy) return;
    this.bar.hidden = true;
    this.question.hide();
  }

  /** A run's warnings stay for as long as its results do.
   * @param {"check" | "run" | "steps"} finder @param {Problem[]} problems */
  showProblems(finder, problems) {
    this.found[finder] = problems;
    const all = [...new Map(Object.values(this.found).flat().map((each) => [each.text, each])).values()];
    const shown = listProblems(all.sort((a, b) => Number(b.isError) - Number(a.isError)));
    if (shown.map((line) => line.textContent).join("") === this.problems.textContent) return;
    fill(this.problems, shown);
    if (all[0]?.isError) this.problems.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} reason */
  giveUp(reason) {
    fill(this.main, [make("p", { class: "error" }, reason)]);
    this.setBusy(false);
  }

  /** @param {import("./tasks.js").Task} task @param {Question} question
   * @param {import("./question.js").Answerer} answer @returns Whether it was answered. */
  async ask(task, question, answer) {
    if (task.isEnding) return false;
    this.say(_("The next event waits for your answer."));
    this.main.setAttribute("aria-busy", "false");
    const answered = this.question.ask(question, answer);
    task.wake = () => task.isEnding && this.question.withdraw();
    return answered;
  }

  redraw() {
    return Promise.all([this.diagram, this.view, this.plots, this.exhibit].map((figure) => figure.refresh()));
  }

  /** @param {boolean} dark */
  setTheme(dark) {
    document.documentElement.dataset.theme = dark ? "dark" : "light";
    this.redraw();
  }

  followTheme() {
    const darkness = matchMedia("(prefers-color-scheme: dark)");
    darkness.onchange = () => this.setTheme(darkness.matches);
    this.setTheme(darkness.matches);
    // After a pinch, or on another screen, a picture needs other pixels.
    window.visualViewport?.addEventListener("resize", () => this.redraw());
    const followDensity = () => matchMedia(`(resolution: ${devicePixelRatio}dppx)`)
      .addEventListener("change", () => { this.redraw(); followDensity(); }, { once: true });
    followDensity();
  }

  /** @param {Description} model @param {Held} held */
  makeHeader(model, held) {
    const [first, ...rest] = model.description.split(/\n\s*\n/).map((text) => make("p", {}, text));
    const title = _("Download the Model");
    const theme = _("Switch Between Light and Dark");
    return make("header", {}, make("h1", {}, document.title = model.name || held.name),
      make("div", { class: "tools" },
        button({ title, "aria-label": title }, () => download(held.name + MODEL_SUFFIX, held.model),
          icon(ICONS.download), make("span", { class: "optional" }, title)),
        button({ title: theme, "aria-label": theme },
          () => this.setTheme(document.documentElement.dataset.theme !== "dark"), icon(ICONS.theme))),
      make("div", { class: "description" }, first,
        rest.length > 0 && make("details", {}, make("summary", {}, _("More")), ...rest)));
  }

  /** @param {Held} held @param {string[]} data */
  makeFiles(held, data) {
    return held.files.length > 0 && card("files", _("Data Files"),
      make("p", { class: "hint" }, _("To run the model in Upsilon, put these beside the model file.")),
      make("div", { class: "row" }, ...held.files.map((name, i) =>
        button({}, () => download(name.replace(/.*[/\\]/, ""), decode(data[i])), icon(ICONS.download), name))));
  }

  /** @param {Description} model @param {Held} held @param {string[]} data
   * @param {{transport: HTMLElement[], settings: HTMLElement, runExperiment: HTMLElement}} controls */
  build(model, held, data, { transport, settings, runExperiment }) {
    offer(this.experiment, model.experiments, 0);
    this.diagram.canvas.setAttribute("aria-description", model.graph.join(". "));
    const view = card("view", _("View"), this.view.tools, this.view.element, this.view.remark);
    const columns = model.hasView ? [[view, settings], [this.moment.element, this.plotsCard]]
      : [[this.moment.element, settings], [this.plotsCard]];
    fill(this.main, [
      this.makeHeader(model, held),
      make("nav", { "aria-label": _("Controls") }, make("div", { class: "row" }, ...transport), this.status, this.bar),
      this.problems, this.question.element, this.diagramCard,
      make("div", { class: "columns" }, ...columns.map((cards) => make("div", {}, ...cards))),
      card("results", _("Results"), this.results),
      model.experiments.length > 0 && card("experiments", _("Experiments"),
        make("div", { class: "row" }, this.experiment, runExperiment, this.statistic),
        this.outcome, this.exhibit.element),
      this.console.element, this.makeFiles(held, data)]);
    fill(/** @type {Element} */ (document.querySelector("footer summary")), [_("Made with Upsilon. Licences")]);
  }
}
