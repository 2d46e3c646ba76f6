// Starts the WebAssembly program, and is all the system that it has: a clock, the data files and the
// translations. Nothing here can reach a network.

const FOLDER = "/model";
const ABSENT = -1;
const IS_FOLDER = -2;
const NOT_SUPPORTED = 52;
const FIRST_FILE = 3;

/** @param {string} base64 */
export function decode(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** @param {string} packed The program, as gzip and then Base64. */
export async function compile(packed) {
  const Unpacker = Reflect.get(globalThis, "DecompressionStream");
  const stream = new Blob([decode(packed)]).stream().pipeThrough(new Unpacker("gzip"));
  return WebAssembly.compile(await new Response(/** @type {ReadableStream} */ (stream)).arrayBuffer());
}

/** The path at which the program looks for a file that the model calls `name`.
 * @param {string} name */
function pathOf(name) {
  const parts = [FOLDER];
  for (const part of name.split(/[/\\]/)) {
    if (part === "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** @param {string[]} names @param {string[]} data */
export function unpackFiles(names, data) {
  return new Map(names.map((name, i) => [pathOf(name), decode(data[i])]));
}

export class Host {
  /** @param {Map<string, Uint8Array>} files @param {Catalogue} catalogue */
  constructor(files, catalogue) {
    this.files = files;
    this.catalogue = new Map(Object.entries(catalogue));
    /** @type {Map<number, Uint8Array>} What is left to read of each open file. */
    this.open = new Map();
    this.lastOpened = "";
    /** What the program has written to standard error, which it does only as it gives up. */
    this.lastWords = "";
    /** @type {any} */
    this.exports = null;
  }

  /** @returns {DataView} It is made anew, since memory that grows is moved. */
  get memory() {
    return new DataView(this.exports.memory.buffer);
  }

  /** @param {number} address @param {number} [length] */
  bytes(address, length) {
    return new Uint8Array(this.exports.memory.buffer, address, length);
  }

  /** @param {number} address */
  readText(address) {
    const rest = this.bytes(address);
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(rest.subarray(0, rest.indexOf(0)));
  }

  /** @param {string} text @returns {number} For the program to free. */
  writeText(text) {
    const bytes = new TextEncoder().encode(text + "\0");
    const address = this.exports.malloc(bytes.length);
    if (!address) throw new Error("out of memory");
    this.bytes(address).set(bytes);
    return address;
  }

  /** Reads or writes a list of buffers. `move` gives how many bytes it has filled or taken.
   * @param {number} list @param {number} count @param {number} result @param {(buffer: Uint8Array) => number} move */
  transfer(list, count, result, move) {
    let total = 0;
    for (let at = list; at < list + 8 * count; at += 8) {
      total += move(this.bytes(this.memory.getUint32(at, true), this.memory.getUint32(at + 4, true)));
    }
    this.memory.setUint32(result, total, true);
    return 0;
  }

  /** @returns {Imports} */
  system() {
    let spare = 0;
    let descriptor = FIRST_FILE;
    return {
      ups_host_file_size: (address) => {
        const path = this.readText(address);
        const isFolder = path === FOLDER || [...this.files.keys()].some((name) => name.startsWith(path + "/"));
        return this.files.get(path)?.length ?? (isFolder ? IS_FOLDER : ABSENT);
      },
      ups_host_file_open: (address) => {
        this.lastOpened = this.readText(address);
        this.open.set(++descriptor, this.files.get(this.lastOpened) ?? new Uint8Array());
        return descriptor;
      },
      ups_host_translate: (address, form) => {
        const translated = this.catalogue.get(this.readText(address))?.[form];
        return translated ? this.writeText(translated) : 0;
      },
      fd_read: (file, list, count, result) => this.transfer(list, count, result, (buffer) => {
        const rest = this.open.get(file) ?? new Uint8Array();
        buffer.set(rest.subarray(0, buffer.length));
        this.open.set(file, rest.subarray(buffer.length));
        return Math.min(rest.length, buffer.length);
      }),
      fd_write: (_file, list, count, result) => this.transfer(list, count, result, (buffer) => {
        this.lastWords += new TextDecoder().decode(buffer);
        return buffer.length;
      }),
      fd_close: (file) => Number(!this.open.delete(file)),
      clock_time_get: (_clock, _precision, result) => {
        this.memory.setBigUint64(result, BigInt(Math.round(performance.now() * 1e6)), true);
        return 0;
      },
      environ_sizes_get: (count, size) => {
        this.memory.setUint32(count, 0, true);
        this.memory.setUint32(size, 0, true);
        return 0;
      },
      environ_get: () => 0,
      proc_exit: () => { throw new Error("the program has ended"); },
      emscripten_notify_memory_growth: () => {},
      // Older versions of Emscripten keep a second result of setjmp() here.
      setTempRet0: (value) => { spare = value; },
      getTempRet0: () => spare,
    };
  }

  /** @param {WebAssembly.Module} program
   * @param {(name: string) => Imports[string] | undefined} drawing Gives the functions of Cairo and Pango.
   * @returns {Promise<Ask>} */
  async start(program, drawing) {
    const system = this.system();
    /** @type {Record<string, Imports>} */
    const imports = {};
    for (const { module, name } of WebAssembly.Module.imports(program)) {
      const given = /^(cairo_|pango_|g_object_)/.test(name) ? drawing(name) : system[name];
      const refusal = module.startsWith("wasi") ? NOT_SUPPORTED : name.startsWith("_") && -NOT_SUPPORTED;
      if (!given && !refusal) throw new Error(`The player needs the function ${name}, which is missing.`);
      imports[module] = { ...imports[module], [name]: given ?? (() => Number(refusal)) };
    }
    this.exports = (await WebAssembly.instantiate(program, imports)).exports;
    this.exports._initialize();
    return (name, request) => {
      const address = this.writeText(JSON.stringify({ ask: name, ...request }));
      const reply = this.readText(this.exports.ups_player_ask(address));
      this.exports.free(address);
      return JSON.parse(reply);
    };
  }
}
