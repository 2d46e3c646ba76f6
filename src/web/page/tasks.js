// What the reader has asked for, done one thing at a time. A new task tells the one before it to end.
import { ignoreAbandoned } from "./engine.js";

/** @typedef {{isEnding: boolean, wake: () => void}} Task */

export class Tasks {
  /** @param {import("./engine.js").Engine} engine
   * @param {() => void} onChange Is called when a task is added, and when the last one has ended.
   * @param {() => void} onStuck Must replace the worker. */
  constructor(engine, onChange, onStuck) {
    this.engine = engine;
    this.onChange = onChange;
    this.onStuck = onStuck;
    /** @type {Task | undefined} The last that was asked for, until it has ended. */
    this.latest = undefined;
    this.queue = Promise.resolve();
    /** What the next task has to wait for, besides the one before it. */
    this.repair = Promise.resolve();
    this.interruptions = 0;
  }

  /** @param {(task: Task) => Promise<unknown>} work */
  add(work) {
    /** @type {Task} */
    const task = { isEnding: false, wake: () => {} };
    const { latest, interruptions } = this;
    if (latest) latest.isEnding = true;
    latest?.wake();
    this.latest = task;
    this.onChange();
    this.queue = this.queue.then(() => this.repair)
      .then(() => (this.interruptions === interruptions ? work(task) : undefined)).catch(ignoreAbandoned)
      .then(() => {
        if (this.latest !== task) return;
        this.latest = undefined;
        this.onChange();
      });
  }

  /** The same, but it drops the tasks that have not begun, and does not wait for ever for the one that has.
   * @param {number} patience A request without a reply for so many milliseconds is taken to be endless.
   * @param {(task: Task) => Promise<unknown>} work */
  interrupt(patience, work) {
    let [oldest] = this.engine.waiting;
    const timer = setInterval(() => {
      if (oldest && oldest === this.engine.waiting[0]) this.onStuck();
      [oldest] = this.engine.waiting;
    }, patience);
    // A figure may be stuck too, in the setup code of its view.
    Promise.allSettled([this.queue, this.engine.latest]).then(() => clearInterval(timer));
    this.interruptions++;
    this.add(work);
  }
}
