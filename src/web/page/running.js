// Run, and the model's experiments.
import { _, fill, listProblems, offer } from "./dom.js";
import { hint, listResults } from "./lists.js";

/** @typedef {import("./tasks.js").Task} Task */

const PLOT_INTERVAL_MS = 200;

export class Runner {
  /** @param {import("./engine.js").Engine} engine @param {import("./layout.js").Layout} page
   * @param {() => void} onChange Of `isAtWork`. */
  constructor(engine, page, onChange) {
    this.onChange = onChange;
    this.engine = engine;
    this.page = page;
    /** Whether the plots and the results are those of a run. */
    this.hasRun = false;
    this.isAtWork = false;
    this.revealsPlots = false;
  }

  clearExperiment() {
    fill(this.page.outcome, []);
    this.page.statistic.hidden = this.page.exhibit.element.hidden = true;
  }

  clear() {
    fill(this.page.results, [hint(_("Run the model to see its statistics."))]);
    this.hasRun = this.page.plotsHint.hidden = false;
    this.page.showProblems("run", []);
    this.page.console.clear();
    this.clearExperiment();
    this.page.plots.refresh();
  }

  /** @param {() => Promise<void>} work */
  async whileAtWork(work) {
    this.page.say(_("Working…"));
    this.isAtWork = true;
    this.onChange();
    await work().finally(() => {
      this.isAtWork = false;
      this.onChange();
    });
  }

  /** Their card has its height only once they are drawn. */
  async showPlots() {
    await this.page.plots.refresh();
    if (this.revealsPlots) this.page.plotsCard.scrollIntoView({ block: "nearest" });
    this.revealsPlots = false;
  }

  /** @param {Task} task @param {number | undefined} experiment */
  async advance(task, experiment) {
    const { page } = this;
    page.console.clear();
    for (let plotted = performance.now(); ;) {
      const progress = await this.engine.ask("advance", { experiment, stops: task.isEnding });
      page.console.add(progress.printed);
      page.bar.hidden = progress.done || progress.fraction < 0;
      if (progress.done) return progress;
      page.say(progress.progress, true);
      page.bar.value = progress.fraction;
      if (experiment === undefined && performance.now() > plotted + PLOT_INTERVAL_MS) {
        await this.showPlots();
        plotted = performance.now();
      }
    }
  }

  /** A run cannot wait for an answer, so it is made again with each new one.
   * @param {Task} task */
  async runAndAsk(task) {
    const { engine, page } = this;
    for (let carriesOn = false; ; carriesOn = true) {
      await engine.ask("start", { carriesOn });
      const { prompt } = await this.advance(task, undefined);
      this.revealsPlots = this.revealsPlots && !prompt;
      await this.showPlots();
      if (!prompt || !await page.ask(task, prompt, (typed) => engine.ask("answer", { inSteps: false, typed }))) return;
    }
  }

  /** @param {Task} task @param {boolean} revealsPlots */
  async run(task, revealsPlots) {
    const { page } = this;
    this.revealsPlots = revealsPlots;
    this.hasRun = page.plotsHint.hidden = true;
    page.showProblems("run", []);
    fill(page.results, [hint(_("The statistics come when the run ends, or when you stop it."))]);
    await this.whileAtWork(() => this.runAndAsk(task));
    const results = await this.engine.ask("results", {});
    const { sentences, problems = [] } = results;
    fill(page.results, listResults(results));
    page.showProblems("run", problems);
    page.say(sentences.length === 1 ? sentences[0] : problems.some(({ isError }) => isError) ? _("A run has failed.")
      : task.isEnding ? _("The runs were stopped.") : _("The runs are over. See Results."));
    await page.diagram.refresh();
  }

  /** @param {Task} task @param {number} experiment */
  async runExperiment(task, experiment) {
    this.clearExperiment();
    await this.whileAtWork(async () => {
      const problems = (await this.engine.ask("start", { experiment })).problems ?? [];
      fill(this.page.outcome, listProblems(problems));
      if (!problems.length) await this.advance(task, experiment);
      this.page.say(problems.length ? "" : await this.showExperiment(undefined));
    });
  }

  /** @param {number | undefined} statistic Without it, the experiment's own. @returns What was run, in words. */
  async showExperiment(statistic) {
    const { page } = this;
    const results = await this.engine.ask("results", { experiment: page.experiment.selectedIndex, statistic });
    fill(page.outcome, [...listProblems(results.problems ?? []), ...listResults(results)]);
    if (statistic === undefined) offer(page.statistic, results.statistics ?? [], results.statistic ?? 0);
    page.statistic.hidden = page.exhibit.element.hidden = !results.statistics?.length;
    await page.exhibit.refresh();
    return results.sentences[0];
  }
}
