// Run, and the model's experiments.
import { _, fill, listProblems, offer } from "./dom.js";
import { hint, listResults } from "./lists.js";

/** @typedef {import("./tasks.js").Task} Task */

const PLOT_INTERVAL_MS = 200;

export class Runner {
  /** @param {import("./engine.js").Engine} engine @param {import("./layout.js").Layout} page */
  constructor(engine, page) {
    this.engine = engine;
    this.page = page;
    /** Whether the plots and the results are those of a run. */
    this.hasRun = false;
    this.isAtWork = false;
  }

  clearExperiment() {
    fill(this.page.outcome, []);
    this.page.statistic.hidden = this.page.exhibit.element.hidden = true;
  }

  clear() {
    fill(this.page.results, [hint(_("Run the model to see its statistics."))]);
    this.hasRun = this.isAtWork = this.page.plotsHint.hidden = false;
    this.page.showProblems("run", []);
    this.page.console.clear();
    this.clearExperiment();
    this.page.plots.refresh();
  }

  /** @param {Task} task @param {number | undefined} experiment */
  async advance(task, experiment) {
    const { page } = this;
    page.console.clear();
    for (let plotted = performance.now(); ;) {
      const progress = await this.engine.ask("advance", { experiment, stops: task.isEnding });
      page.console.add(progress.printed);
      page.bar.hidden = progress.done || progress.fraction < 0;
      this.isAtWork = !progress.done;
      if (progress.done) return progress;
      page.say(progress.progress, true);
      page.bar.value = progress.fraction;
      if (experiment === undefined && performance.now() > plotted + PLOT_INTERVAL_MS) {
        await page.plots.refresh();
        plotted = performance.now();
      }
    }
  }

  /** @param {Task} task */
  async run(task) {
    const { engine, page } = this;
    page.say(_("Working…"));
    page.showProblems("run", []);
    this.hasRun = page.plotsHint.hidden = true;
    fill(page.results, [hint(_("The statistics come when the run ends, or when you stop it."))]);
    // A run cannot wait for an answer, so it is made again with each new one.
    for (let carriesOn = false; ; carriesOn = true) {
      await engine.ask("start", { carriesOn });
      const { prompt } = await this.advance(task, undefined);
      await page.plots.refresh();
      if (!prompt || !await page.ask(task, prompt, (typed) => engine.ask("answer", { inSteps: false, typed }))) break;
    }
    const results = await engine.ask("results", {});
    const [first, second] = results.sentences;
    fill(page.results, listResults(results));
    page.showProblems("run", results.problems ?? []);
    page.say(!second ? first : task.isEnding ? _("The runs were stopped.") : _("The runs are over. See Results."));
    await page.diagram.refresh();
  }

  /** @param {Task} task @param {number} experiment */
  async runExperiment(task, experiment) {
    this.page.say(_("Working…"));
    this.clearExperiment();
    const { problems } = await this.engine.ask("start", { experiment });
    if (problems) {
      fill(this.page.outcome, listProblems(problems));
      this.page.say("");
      return;
    }
    await this.advance(task, experiment);
    this.page.say(await this.showExperiment(undefined));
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
