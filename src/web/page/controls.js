// What the page's buttons and settings set going.
import { _, button, catalogue, enable, fill, icon, make, player } from "./dom.js";
import { Engine, ignoreAbandoned } from "./engine.js";
import { ICONS, Layout } from "./layout.js";
import { Runner } from "./running.js";
import { SettingsCard } from "./settings.js";
import { Stepper } from "./stepping.js";
import { Tasks } from "./tasks.js";

/** @typedef {(task: import("./tasks.js").Task) => Promise<unknown>} Work */

const STOP_PATIENCE_MS = 1000;
const SETTING_PATIENCE_MS = 3000;

export class Controls {
  /** @param {Held} held @param {string[]} data */
  constructor(held, data) {
    this.held = held;
    this.data = data;
    this.engine = new Engine(player.worker, { engine: player.engine, files: held.files, data, catalogue },
      (failure) => this.recover(failure));
    this.tasks = new Tasks(this.engine, () => this.showButtons(),
      () => this.replaceWorker(_("Stopped in the middle of an event. The results and the steps have been cleared.")));
    this.settings = new SettingsCard((keepsResults) => this.changeSettings(keepsResults));
    this.page = new Layout(this.engine);
    this.runner = new Runner(this.engine, this.page, () => this.showButtons());
    this.stepper = new Stepper(this.engine, this.page, () => this.showButtons());
    /** @type {Description | undefined} */
    this.model = undefined;
    /** The settings that the player has, as JSON. */
    this.opened = "";
    this.canRun = false;
    this.isPlaying = false;
    this.mayRecover = false;
    /** What a change of the settings has yet to do: forget the results, step up to this time, and run. */
    this.pending = { forgets: false, until: NaN, runs: false };

    const { page, runner, stepper } = this;
    /** @param {keyof ICONS} name @param {string} label @param {() => unknown} action */
    const transport = (name, label, action) => button(
      { id: name, title: label, "aria-label": label, class: name === "run" ? "main" : "" }, action,
      icon(ICONS[name]), make("span", { class: name === "run" ? "" : "optional" }, label));
    this.buttons = {
      run: transport("run", _("Run"), () => this.begin((task) => this.run(task))),
      stop: transport("stop", _("Stop"), () => this.stop()),
      back: transport("back", _("Step Back"), () => this.begin((task) => stepper.step(task, -1))),
      play: transport("play", _("Play"), () => this.togglePlay()),
      step: transport("step", _("Step"), () => this.beginSteps((task) => stepper.step(task, 1), false)),
      experiment: button({ class: "main" },
        () => this.begin((task) => runner.runExperiment(task, page.experiment.selectedIndex)), _("Run Experiment")),
    };
    stepper.speed.oninput = () => this.isPlaying && this.tasks.latest?.wake();
    page.experiment.onchange = () => this.begin(async () => runner.clearExperiment());
    page.statistic.onchange = () => runner.showExperiment(page.statistic.selectedIndex).catch(ignoreAbandoned);
  }

  start() {
    const { experiment, ...buttons } = this.buttons;
    const speed = make("label", { class: "speed" }, make("span", {}, _("Speed")), this.stepper.speed);
    this.tasks.add(async () => {
      this.page.build(await this.open(false), this.held, this.data,
        { transport: [...Object.values(buttons), speed], settings: this.settings.element, runExperiment: experiment });
      await this.page.redraw();
    });
  }

  showButtons() {
    const { run, stop, back, play, step, experiment } = this.buttons;
    const { moment } = this.stepper;
    const isBusy = Boolean(this.tasks.latest);
    this.isPlaying = this.isPlaying && isBusy;
    this.page.setBusy(isBusy);
    // Anything else would cut a run short.
    const isFree = this.canRun && !this.runner.isAtWork;
    for (const each of [run, experiment]) enable(each, isFree);
    enable(step, isFree && !moment?.ended);
    enable(play, (isFree && !moment?.ended) || this.isPlaying);
    enable(back, isFree && (moment?.step ?? 0) > 1);
    enable(stop, isBusy || Boolean(moment));
    this.settings.context.disabled = this.page.experiment.disabled = this.runner.isAtWork;
    // A button whose insides are replaced between the press and the release gets no click.
    const label = this.isPlaying ? _("Pause") : _("Play");
    if (play.title === label) return;
    play.setAttribute("aria-label", play.title = label);
    fill(play, [icon(this.isPlaying ? ICONS.pause : ICONS.play), make("span", { class: "optional" }, label)]);
  }

  /** @param {Work} work */
  begin(work, plays = false) {
    this.isPlaying = plays;
    this.mayRecover = true;
    this.pending = { ...this.pending, until: NaN, runs: false };
    this.tasks.add(async (task) => this.canRun && work(task));
  }

  /** Run and stepping each have their own answers to a model's questions, so only one of them is shown.
   * @param {import("./tasks.js").Task} task */
  async run(task) {
    if (this.model?.asks) await this.stepper.rewind();
    await this.runner.run(task, true);
  }

  /** @param {Work} work @param {boolean} plays */
  beginSteps(work, plays) {
    this.page.revealStage();
    this.begin(async (task) => {
      if (this.model?.asks && this.runner.hasRun) await this.open(false);
      await work(task);
    }, plays);
  }

  togglePlay() {
    if (this.isPlaying) this.begin(async () => {});
    else this.beginSteps((task) => this.stepper.play(task), true);
  }

  /** It ends a run or a question. With neither, it goes back to before the first step. */
  stop() {
    const rewinds = !this.tasks.latest || this.isPlaying;
    this.isPlaying = false;
    this.pending = { ...this.pending, until: NaN, runs: false };
    this.tasks.interrupt(STOP_PATIENCE_MS, async () => {
      if (this.opened !== JSON.stringify(this.settings.values)) await this.open(!this.pending.forgets);
      if (!rewinds || !this.stepper.moment) return;
      await this.stepper.rewind();
      this.invite();
    });
  }

  invite() {
    this.page.say(this.canRun ? _("Run gives the plots and the results. Play and Step show each event.") : "");
  }

  /** @param {boolean} keepsResults */
  async open(keepsResults) {
    const values = this.opened = JSON.stringify(this.settings.values);
    const model = await this.engine.ask("open", { ...this.settings.values, model: this.held.model, keepsResults });
    // A slider that has moved on meanwhile must not jump back.
    if (values === JSON.stringify(this.settings.values)) {
      this.settings.show(model);
      this.pending.forgets = false;
    }
    const problems = [...this.settings.listRefusals(model), ...model.problems];
    this.model = model;
    this.canRun = !problems.some((problem) => problem.isError);
    this.page.showProblems("check", problems);
    if (!keepsResults) this.runner.clear();
    this.stepper.show(undefined);
    this.invite();
    return model;
  }

  /** Results of other settings are never left in sight. What was shown is made again.
   * @param {boolean} keepsResults */
  changeSettings(keepsResults) {
    const { isPlaying, pending, runner, stepper } = this;
    pending.forgets = pending.forgets || !keepsResults || runner.isAtWork;
    pending.runs = pending.runs || runner.hasRun;
    const hasSameEnd = Boolean(this.model?.until) && JSON.parse(this.opened).until === this.settings.values.until;
    pending.until = Number.isNaN(pending.until) ? stepper.place(hasSameEnd) : pending.until;
    this.mayRecover = true;
    this.tasks.interrupt(SETTING_PATIENCE_MS, async (task) => {
      await this.open(!this.pending.forgets);
      if (!this.canRun || task.isEnding) return;
      // The reader's answers were given to another run.
      const { until, runs } = this.model?.asks ? { until: NaN, runs: false } : this.pending;
      if (!Number.isNaN(until)) await stepper.seek(task, until);
      if (runs && !runner.hasRun && !task.isEnding) await runner.run(task, false);
      if (task.isEnding) return;
      this.pending = { forgets: false, until: NaN, runs: false };
      if (stepper.moment) this.page.say(stepper.moment.status);
      if (isPlaying && stepper.moment) await stepper.play(task);
    });
  }

  /** @param {string} status */
  replaceWorker(status) {
    this.engine.replace();
    this.tasks.repair = this.open(false).then(() => this.page.say(status), ignoreAbandoned);
  }

  /** The worker has failed, and not the model.
   * @param {string} failure */
  recover(failure) {
    const text = _("This browser could not go on with the model. It may have too little memory. (%s)", failure);
    if (!this.mayRecover) {
      // The reader has done nothing since it started, so a new one would only fail again.
      this.engine.worker.terminate();
      this.page.giveUp(text);
      return;
    }
    this.mayRecover = this.isPlaying = false;
    this.replaceWorker("");
    this.tasks.add(async () => this.page.problems.prepend(make("p", { class: "error" }, text)));
  }
}
