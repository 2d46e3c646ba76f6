// An exported .mjs file. docs/web.md describes run().
import { Host, compile, unpackFiles } from "./host.js";

const held = /** @type {Held} */ (/** @type {unknown} */ ("@MODEL@"));
const data = /** @type {string[]} */ (/** @type {unknown} */ ("@DATA@"));
const NUMBERS = ["seed", "until", "warmup", "replications"];

/** @type {Promise<WebAssembly.Module> | undefined} */
let program;
/** @type {Map<string, Uint8Array> | undefined} */
let files;

/** @param {unknown} value */
function isPlainObject(value) {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** A misspelt option that was ignored would give the figures of another run.
 * @param {string} name @param {unknown} value */
function checkOption(name, value) {
  if (NUMBERS.includes(name)) {
    if (!Number.isFinite(value)) throw new TypeError(`“${name}” must be a number.`);
  } else if (name === "contexts") {
    if (!Array.isArray(value) || !value.length || !value.every((each) => typeof each === "string")) {
      throw new TypeError('“contexts” must be a list of one or more names, such as ["Base"].');
    }
  } else if (name === "set") {
    if (!isPlainObject(value)) throw new TypeError("“set” must be an object, such as {rate: 0.2}.");
  } else {
    throw new TypeError(`There is no option “${name}”. The options are ${NUMBERS.join(", ")}, contexts and set.`);
  }
}

/** JSON.stringify() would turn Infinity into null, and a Map into {}.
 * @param {string} name @param {unknown} value @returns {string} */
function toCode(name, value) {
  if (typeof value === "number" && !Number.isNaN(value)) return String(value);
  if (typeof value === "string" || typeof value === "boolean" || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${Array.from(value, (item) => toCode(name, item)).join(", ")}]`;
  if (!isPlainObject(value)) throw new TypeError(`set: “${name}” cannot be given ${String(value)}.`);
  const members = Object.entries(Object(value)).map(([key, item]) => `${JSON.stringify(key)}: ${toCode(name, item)}`);
  return `({${members.join(", ")}})`;
}

/** @param {[string, unknown]} entry */
function toAssignment([name, value]) {
  if (typeof value === "string" && !value.trim()) throw new TypeError(`set: “${name}” needs a value.`);
  return { name, expression: typeof value === "string" ? value : toCode(name, value) };
}

/** @param {Problem[]} problems */
function report(problems) {
  for (const { text } of problems.filter((problem) => !problem.isError)) console.warn(`warning: ${text}`);
  const errors = problems.filter((problem) => problem.isError);
  if (errors.length) throw new Error(errors.map((problem) => problem.text).join("\n"));
}

/** Runs the model, and gives what `upsilon-cli run --format json` prints.
 * @param {ModuleOptions} options @returns {Promise<object>} */
export async function run(options = {}) {
  if (!isPlainObject(options)) throw new TypeError("The options must be an object, such as {seed: 7}.");
  for (const [name, value] of Object.entries(options)) if (value !== undefined) checkOption(name, value);
  const request = { ...options, model: held.model, set: Object.entries(options.set ?? {}).map(toAssignment) };
  program = program ?? compile("@ENGINE@");
  files = files ?? unpackFiles(held.files, data);
  // Each call has its own copy of the program, so calls can overlap, and its memory goes with it.
  const ask = await new Host(files, {}).start(await program, () => () => {});

  const started = ask("moduleStart", request);
  if (started.refusals) throw new Error(started.refusals.map(({ setting, text }) => `${setting}: ${text}`).join("\n"));
  report(started.problems);
  for (;;) {
    const { done, printed } = ask("advance", {});
    if (printed) console.error(printed.slice(0, -1));
    if (done) break;
    await new Promise((resume) => Reflect.get(globalThis, "setImmediate")?.(resume) ?? setTimeout(resume));
  }
  const finished = ask("moduleFinish", {});
  report(finished.problems);
  return JSON.parse(finished.json);
}
