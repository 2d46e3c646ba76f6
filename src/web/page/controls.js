// What the page's buttons do. One task is under way at a time, and a new one first ends the old.
import { _, button, catalogue, enable, fill, icon, listProblems, make, offer, player } from "./dom.js";
import { Engine, ignoreAbandoned } from "./engine.js";
import { ICONS, Layout } from "./layout.js";
import { hint, listResults } from "./lists.js";
import { SettingsCard } from "./settings.js";

/** @typedef {{isEnding: boolean, wake: () => void}} Task */

// A task that has not ended so long after Stop is inside an event, and its worker is replaced.
const PATIENCE_MS = 700;
const PLOT_INTERVAL_MS = 200;
// As in the window: events a second at the slow end, and how many times that at the fast end.
const SLOWEST_RATE = 0.5;
const RATE_RANGE = 4000;
const SHORTEST_PAUSE_MS = 40;
const LONGEST_ANIMATION_MS = 600;
const ALL = Number.MAX_VALUE;

export class Controls {
  /** @param {Held} held @param {string[]} data */
  constructor(held, data) {
    this.held = held;
    this.data = data;
    this.engine = new Engine(player.worker, { engine: player.engine, files: held.files, data, catalogue },
      (failure) => this.recover(failure));
    this.settings = new SettingsCard((keepsResults) => this.changeSettings(keepsResults));
    this.page = new Layout(this.engine);
    /** @type {Description | undefined} */
    this.model = undefined;
    /** @type {Moment | undefined} */
    this.moment = undefined;
    /** @type {Task | undefined} The latest that was asked for. */
    this.task = undefined;
    this.queue = Promise.resolve();
    this.isPlaying = false;
    this.canRun = false;
    /** What a change of the settings does again: Run, and stepping up to this time. */
    this.repeats = { run: false, until: NaN };
    this.keepsResults = true;
    this.animationEnd = 0;

    /** @param {keyof ICONS} name @param {string} label @param {() => unknown} action */
    const transport = (name, label, action) => button(
      { id: name, title: label, "aria-label": label, class: name === "run" ? "main" : "" }, action,
      icon(ICONS[name]), make("span", { class: name === "run" ? "" : "optional" }, label));
    this.buttons = {
      run: transport("run", _("Run"), () => this.begin((task) => this.run(task, undefined), this.page.plotsCard)),
      stop: transport("stop", _("Stop"), () => this.stop()),
      back: transport("back", _("Step Back"), () => this.begin((task) => this.step(task, -1))),
      play: transport("play", _("Play"), () => this.togglePlay()),
      step: transport("step", _("Step"), () => this.begin((task) => this.step(task, 1), this.page.stage)),
      experiment: button({ class: "main" },
        () => this.begin((task) => this.run(task, this.page.experiment.selectedIndex)), _("Run Experiment")),
    };
    this.speed = make("input", { type: "range", min: "0", max: "1", step: "0.02", value: "0.12", name: "speed" });
    this.speed.oninput = () => this.task?.wake();
    this.page.experiment.onchange = () => this.begin(async () => this.clearExperiment());
    this.page.statistic.onchange = () => this.showExperiment(this.page.statistic.selectedIndex).catch(ignoreAbandoned);
  }

  async start() {
    const model = await this.open(false);
    const { experiment, ...buttons } = this.buttons;
    const speed = make("label", { class: "speed" }, make("span", {}, _("Speed")), this.speed);
    this.page.build(model, this.held, this.data,
      { transport: [...Object.values(buttons), speed], settings: this.settings.element, runExperiment: experiment });
    this.showButtons();
  }

  showButtons() {
    const { run, stop, back, play, step, experiment } = this.buttons;
    const label = this.isPlaying ? _("Pause") : _("Play");
    for (const each of [run, experiment]) enable(each, this.canRun);
    for (const each of [play, step]) enable(each, this.canRun && !this.moment?.ended);
    enable(stop, Boolean(this.task || this.moment));
    enable(back, (this.moment?.step ?? 0) > 1);
    // A button whose insides are replaced between the press and the release gets no click.
    if (play.title !== label) {
      play.setAttribute("aria-label", play.title = label);
      fill(play, [icon(this.isPlaying ? ICONS.pause : ICONS.play), make("span", { class: "optional" }, label)]);
    }
    document.querySelector("main")?.setAttribute("aria-busy", String(Boolean(this.task)));
  }

  /** Ends the present task, and then does `work`.
   * @param {(task: Task) => Promise<unknown>} work @param {HTMLElement} [place] Is brought into sight. */
  begin(work, place, plays = false) {
    /** @type {Task} */
    const task = { isEnding: false, wake: () => {} };
    const before = this.task;
    const { top, bottom } = place?.getBoundingClientRect() ?? { top: 0, bottom: innerHeight };
    if (top > 0.75 * innerHeight || bottom < 0.25 * innerHeight) place?.scrollIntoView({ block: "nearest" });
    this.task = task;
    this.isPlaying = plays;
    this.endTask(before);
    this.showButtons();
    this.queue = this.queue.then(() => work(task)).catch(ignoreAbandoned).then(() => {
      if (this.task !== task) return;
      this.task = undefined;
      this.isPlaying = false;
      this.page.bar.hidden = this.page.question.element.hidden = true;
      this.showButtons();
    });
  }

  /** @param {Task | undefined} task */
  endTask(task) {
    if (!task) return;
    task.isEnding = true;
    task.wake();
    this.page.question.withdraw();
    const { worker } = this.engine;
    const check = () => {
      const [oldest] = this.engine.waiting;
      const timer = setTimeout(() => {
        if (this.engine.worker !== worker) return;
        if (!oldest || this.engine.waiting[0] !== oldest) watch = check();
        else this.startAfresh(_("The run was stopped in the middle of an event, so it has no results."), []);
      }, PATIENCE_MS);
      return timer;
    };
    let watch = check();
    this.queue.then(() => clearTimeout(watch));
  }

  /** @param {string} status @param {Problem[]} problems */
  startAfresh(status, problems) {
    this.engine.replace();
    this.repeats = { run: false, until: NaN };
    const opening = this.open(false).then(() => {
      this.page.status.textContent = status;
      this.page.problems.append(...problems.map(({ text }) => make("p", { class: "error" }, text)));
    }).catch(ignoreAbandoned);
    this.queue = this.queue.then(() => opening);
  }

  /** The worker has failed, and not the model.
   * @param {string} failure */
  recover(failure) {
    const wasWorking = Boolean(this.task);
    const text = _("This browser could not go on with the model. It may have too little memory. (%s)", failure);
    if (wasWorking) {
      this.begin(async () => {});
      this.startAfresh("", [{ text, isError: true }]);
    } else {
      // To start again would only fail again.
      this.engine.worker.terminate();
      fill(/** @type {Element} */ (document.querySelector("main")), [make("p", { class: "error" }, text)]);
    }
  }

  /** @param {Problem[]} problems Those of a run, besides the model's own. */
  showProblems(problems) {
    const own = this.model?.problems ?? [];
    const all = [...own, ...problems].filter((each, i, list) => list.findIndex(({ text }) => text === each.text) === i);
    const hadError = Boolean(this.page.problems.querySelector(".error"));
    const shown = listProblems(all.sort((a, b) => Number(b.isError) - Number(a.isError)));
    const text = shown.map((line) => line.textContent).join("");
    if (text !== this.page.problems.textContent) fill(this.page.problems, shown);
    if (!hadError && problems.some((each) => each.isError)) this.page.problems.scrollIntoView({ block: "nearest" });
  }

  /** @param {boolean} keepsResults */
  async open(keepsResults) {
    const values = JSON.stringify(this.settings.values);
    const model = await this.engine.ask("open", { ...this.settings.values, model: this.held.model, keepsResults });
    this.canRun = !model.error && !model.problems.some((problem) => problem.isError);
    // A slider that has moved on meanwhile must not jump back.
    if (values === JSON.stringify(this.settings.values)) this.settings.show(model);
    if (model.error) {
      const setting = model.setting === "seed" ? _("Seed") : _("End time");
      fill(this.page.problems, [make("p", { class: "error" }, `${setting}: ${model.error}`)]);
    } else {
      this.model = model;
      this.showProblems([]);
    }
    if (!keepsResults) this.clearResults();
    this.showMoment(undefined);
    return model;
  }

  /** Results of other settings are never left in sight.
   * @param {boolean} keepsResults */
  changeSettings(keepsResults) {
    const { isPlaying, moment } = this;
    if (moment && Number.isNaN(this.repeats.until)) this.repeats.until = moment.ended ? ALL : moment.clock;
    this.keepsResults = this.keepsResults && keepsResults;
    this.begin(async (task) => {
      if (task.isEnding) return;
      const kept = this.keepsResults;
      this.keepsResults = true;
      await this.open(kept);
      // The reader's answers were given to another run.
      if (this.canRun && !this.model?.asks) {
        if (!Number.isNaN(this.repeats.until)) await this.seek(task, this.repeats.until);
        if (this.repeats.run && this.page.plotsHint.hidden === false && !task.isEnding) await this.run(task, undefined);
      }
      if (task.isEnding) return;
      this.repeats.until = NaN;
      if (isPlaying && this.moment) await this.play(task);
    }, undefined, isPlaying);
  }

  /** The first press ends what is under way, and the next goes back to before the first step. */
  stop() {
    const endsSteps = !this.task || this.isPlaying;
    this.repeats.until = NaN;
    this.begin(async () => {
      if (!endsSteps || !this.moment) return;
      await this.engine.ask("rewind", {});
      this.showProblems([]);
      this.showMoment(undefined);
    });
  }

  clearExperiment() {
    fill(this.page.outcome, []);
    this.page.statistic.hidden = this.page.exhibit.element.hidden = true;
  }

  clearResults() {
    fill(this.page.results, [hint(_("Run the model to see its statistics."))]);
    this.page.plotsHint.hidden = false;
    this.page.console.clear();
    this.clearExperiment();
    this.page.plots.refresh();
  }

  /** @param {Task} task @param {Question} question @param {boolean} inSteps */
  async ask(task, question, inSteps) {
    this.page.status.textContent = _("The next event waits for your answer.");
    document.querySelector("main")?.setAttribute("aria-busy", "false");
    return !task.isEnding && this.page.question.ask(question, (typed) => this.engine.ask("answer", { inSteps, typed }));
  }

  /** @param {Task} task @param {number | undefined} experiment */
  async advance(task, experiment) {
    for (let plotted = performance.now(); ;) {
      const progress = await this.engine.ask("advance", { experiment, stops: task.isEnding });
      this.page.console.add(progress.printed);
      if (progress.done) return progress;
      this.page.status.textContent = progress.progress;
      this.page.bar.hidden = progress.fraction < 0;
      this.page.bar.value = progress.fraction;
      if (experiment === undefined && performance.now() > plotted + PLOT_INTERVAL_MS) {
        await this.page.plots.refresh();
        plotted = performance.now();
      }
    }
  }

  /** @param {Task} task @param {number | undefined} experiment */
  async run(task, experiment) {
    const { page } = this;
    if (task.isEnding || !this.canRun) return;
    page.status.textContent = _("Working…");
    this.showProblems([]);
    if (experiment === undefined) {
      this.repeats.run = page.plotsHint.hidden = true;
      fill(page.results, [hint(_("The statistics come when the run ends, or when you stop it."))]);
    } else {
      this.clearExperiment();
    }
    // A run cannot wait for an answer, so it is made again with each new one.
    for (let carriesOn = false; ; carriesOn = true) {
      const { problems } = await this.engine.ask("start", { experiment, carriesOn });
      if (problems) {
        page.status.textContent = "";
        fill(page.outcome, listProblems(problems));
        return;
      }
      page.console.clear();
      const { prompt } = await this.advance(task, experiment);
      if (experiment === undefined) await page.plots.refresh();
      if (!prompt || !await this.ask(task, prompt, false)) break;
    }
    const results = await (experiment === undefined ? this.showRun() : this.showExperiment(undefined));
    page.status.textContent = this.moment && experiment === undefined && !this.model?.asks && !task.isEnding
      ? this.moment.status : results.sentences.length > 1 && experiment === undefined
        ? (task.isEnding ? _("The runs were stopped.") : _("The runs are over. See Results.")) : results.sentences[0];
  }

  async showRun() {
    const results = await this.engine.ask("results", {});
    fill(this.page.results, listResults(results));
    this.showProblems(results.problems ?? []);
    await this.page.diagram.refresh();
    return results;
  }

  /** @param {number | undefined} statistic */
  async showExperiment(statistic) {
    const { page } = this;
    const results = await this.engine.ask("results", { experiment: page.experiment.selectedIndex, statistic });
    fill(page.outcome, [...listProblems(results.problems ?? []), ...listResults(results)]);
    if (statistic === undefined) offer(page.statistic, results.statistics ?? [], results.statistic ?? 0);
    page.statistic.hidden = page.exhibit.element.hidden = !results.statistics?.length;
    await page.exhibit.refresh();
    return results;
  }

  /** @param {Moment | undefined} moment @param {number} milliseconds For the light to run along the edges. */
  showMoment(moment, milliseconds = 0) {
    const { page } = this;
    this.moment = moment;
    page.moment.show(moment);
    page.status.textContent = moment?.status
      ?? (this.canRun ? _("Run gives the plots and the results. Play and Step show each event.") : "");
    page.status.setAttribute("aria-live", this.isPlaying ? "off" : "polite");
    page.console.add(moment?.printed);
    if (moment) this.showProblems(moment.problems);
    this.showButtons();
    page.plots.marks.refresh();

    const length = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : milliseconds;
    const end = this.animationEnd = performance.now() + length;
    const animate = () => {
      if (this.animationEnd !== end) return;
      const left = end - performance.now();
      for (const figure of [page.diagram, page.view]) {
        figure.progress = left > 0 ? 1 - left / length : 1;
        figure.refresh();
      }
      if (left > 0) requestAnimationFrame(animate);
    };
    animate();
  }

  /** @param {Task} task @param {number} steps Below 0 for one step back. */
  async step(task, steps, milliseconds = LONGEST_ANIMATION_MS) {
    if (!this.canRun) return;
    if (!this.moment) this.page.console.clear();
    for (;;) {
      const moment = await this.engine.ask("step", { steps });
      this.showMoment(moment, steps > 0 ? milliseconds : 0);
      if (!moment.prompt || !await this.ask(task, moment.prompt, true)) return;
    }
  }

  /** @param {Task} task @param {number} until */
  async seek(task, until) {
    let moment;
    do moment = await this.engine.ask("step", { steps: ALL, until });
    while (!moment.halted && !task.isEnding);
    this.showMoment(moment);
  }

  togglePlay() {
    if (this.isPlaying) this.begin(async () => {});
    else this.begin((task) => this.play(task), this.page.stage, true);
  }

  /** @param {Task} task */
  async play(task) {
    while (!task.isEnding) {
      const began = performance.now();
      const speed = this.speed.valueAsNumber;
      const gap = speed < 1 ? 1000 / (SLOWEST_RATE * RATE_RANGE ** speed) : 0;
      await this.step(task, gap ? Math.max(Math.round(SHORTEST_PAUSE_MS / gap), 1) : ALL,
        gap > 2 * SHORTEST_PAUSE_MS ? Math.min(0.8 * gap, 2 * LONGEST_ANIMATION_MS) : 0);
      if (!this.moment || this.moment.halted || task.isEnding) return;
      await new Promise((resolve) => {
        task.wake = () => resolve(undefined);
        setTimeout(resolve, began + Math.max(gap, SHORTEST_PAUSE_MS) - performance.now());
      });
    }
  }
}
