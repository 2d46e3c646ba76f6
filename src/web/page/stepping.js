// Step, Step Back and Play.
import { make } from "./dom.js";

/** @typedef {import("./tasks.js").Task} Task */

// As in the window: events a second at the slow end, and how many times that at the fast end.
const SLOWEST_RATE = 0.5;
const RATE_RANGE = 4000;
const SHORTEST_PAUSE_MS = 40;
const ANIMATION_MS = 600;
// JSON has no Infinity.
const ALL = Number.MAX_VALUE;

export class Stepper {
  /** @param {import("./engine.js").Engine} engine @param {import("./layout.js").Layout} page
   * @param {() => void} onMove */
  constructor(engine, page, onMove) {
    this.engine = engine;
    this.page = page;
    this.onMove = onMove;
    /** @type {Moment | undefined} */
    this.moment = undefined;
    this.speed = make("input", { type: "range", min: "0", max: "1", step: "0.02", value: "0.12", name: "speed" });
    this.animationEnd = 0;
  }

  /** The time to give to seek(), to come back here in another run. NaN before the first step.
   * @param {boolean} keepsToEnd Whether the end of this run stands for the end of the other. */
  place(keepsToEnd) {
    const { moment } = this;
    return !moment ? NaN : keepsToEnd && moment.ended && !moment.problems.length ? ALL : moment.clock;
  }

  /** @param {number} milliseconds For the light to run along the edges. */
  animate(milliseconds) {
    const length = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : milliseconds;
    const end = this.animationEnd = performance.now() + length;
    const showFrame = () => {
      if (this.animationEnd !== end) return;
      const left = end - performance.now();
      for (const figure of [this.page.diagram, this.page.view]) {
        figure.progress = left > 0 ? 1 - left / length : 1;
        figure.refresh();
      }
      if (left > 0) requestAnimationFrame(showFrame);
    };
    showFrame();
  }

  /** @param {Moment | undefined} moment */
  show(moment, milliseconds = 0, isPlaying = false) {
    const { page } = this;
    this.moment = moment;
    page.moment.show(moment);
    if (moment) page.say(moment.status, isPlaying && !moment.halted);
    page.console.add(moment?.printed);
    page.showProblems("steps", moment?.problems ?? []);
    page.plots.marks.refresh();
    this.animate(milliseconds);
    this.onMove();
  }

  async rewind() {
    await this.engine.ask("rewind", {});
    this.show(undefined);
  }

  /** @param {Task} task @param {number} steps Below 0 for one step back. */
  async step(task, steps, milliseconds = steps > 0 ? ANIMATION_MS : 0, isPlaying = false) {
    if (!this.moment) this.page.console.clear();
    for (;;) {
      const moment = await this.engine.ask("step", { steps });
      this.show(moment, milliseconds, isPlaying);
      if (!moment.prompt) return;
      if (!await this.page.ask(task, moment.prompt, (typed) => this.engine.ask("answer", { inSteps: true, typed }))) {
        this.page.say(moment.status);
        return;
      }
    }
  }

  /** @param {Task} task @param {number} until */
  async seek(task, until) {
    let moment;
    do {
      moment = await this.engine.ask("step", { steps: ALL, until });
      this.page.say(moment.status, true);
    } while (!moment.halted && !task.isEnding);
    this.show(moment);
  }

  /** @param {Task} task */
  async play(task) {
    while (!task.isEnding) {
      const began = performance.now();
      const speed = this.speed.valueAsNumber;
      const gap = speed < 1 ? 1000 / (SLOWEST_RATE * RATE_RANGE ** speed) : 0;
      await this.step(task, gap ? Math.max(Math.round(SHORTEST_PAUSE_MS / gap), 1) : ALL,
        gap > 2 * SHORTEST_PAUSE_MS ? Math.min(0.8 * gap, 2 * ANIMATION_MS) : 0, true);
      if (this.moment?.halted || task.isEnding) return;
      await new Promise((resolve) => {
        task.wake = () => resolve(undefined);
        setTimeout(resolve, began + Math.max(gap, SHORTEST_PAUSE_MS) - performance.now());
      });
    }
  }
}
