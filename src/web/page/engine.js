// The page's end of the worker.

/** Ends whatever was waiting for a worker that has been replaced. */
export class Abandoned extends Error {}

export class Engine {
  /** @param {string} script @param {Setup} setup @param {(failure: string) => void} onFailure */
  constructor(script, setup, onFailure) {
    this.address = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    this.setup = setup;
    this.onFailure = onFailure;
    /** @type {{resolve: (reply: any) => void, reject: (error: Error) => void}[]} Oldest first. */
    this.waiting = [];
    /** @type {Promise<any> | undefined} The reply to the last request. */
    this.latest = undefined;
    this.worker = this.launch();
  }

  launch() {
    const worker = new Worker(this.address);
    worker.onmessage = ({ data }) => {
      if (data.failure) this.onFailure(data.failure);
      else this.waiting.shift()?.resolve(data.reply);
    };
    worker.onerror = (event) => this.onFailure(event.message ?? "Worker");
    worker.postMessage(this.setup);
    return worker;
  }

  /** @template {keyof Requests} Name
   * @param {Name} name @param {Requests[Name][0]} request @returns {Promise<Requests[Name][1]>} */
  ask(name, request) {
    this.worker.postMessage({ name, request });
    return this.latest = new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** A page that is opened from a file shares no memory with its worker, so this is the only way to
   * end an event that is under way. The new worker has no model yet. */
  replace() {
    this.worker.onmessage = this.worker.onerror = null;
    this.worker.terminate();
    for (const { reject } of this.waiting.splice(0)) reject(new Abandoned());
    this.worker = this.launch();
  }
}

/** For a promise's catch().
 * @param {unknown} error */
export function ignoreAbandoned(error) {
  if (!(error instanceof Abandoned)) throw error;
}
