// The canvases. The worker draws each picture, and the page only shows it.
import { _, button, icon, make } from "./dom.js";
import { ignoreAbandoned } from "./engine.js";

// A phone refuses a larger canvas.
const MOST_PIXELS = 12e6;
const LONGEST_SIDE = 16000;
// A figure that is fitted to its card is neither huge, nor too small to read.
const LARGEST_FIT = 1.35;
const SMALLEST_FIT = 0.25;
const SMALLEST_FIT_TO_HEIGHT = 0.8;
const TALLEST_SHARE = 0.5;
const ZOOM_STEP = 1.4;
const PLOT_ROOM = 1.25;
const LOWEST_PLOTS = 260;

/** @type {Record<string, [number, number, number]>} Across, to another context, and to another chart. */
const KEYS = {
  ArrowLeft: [-1, 0, 0], ArrowRight: [1, 0, 0], ArrowUp: [0, -1, 0], ArrowDown: [0, 1, 0],
  PageUp: [0, 0, -1], PageDown: [0, 0, 1],
};

export class Figure {
  /** @param {import("./engine.js").Engine} engine @param {FigureName} name @param {string} label */
  constructor(engine, name, label) {
    this.engine = engine;
    this.name = name;
    this.canvas = make("canvas", { role: "img", "aria-label": label, width: "0", height: "0" });
    this.element = make("div", { class: "figure" }, this.canvas);
    this.remark = make("p", { class: "error" });
    /** How far the light has come along the edges, from 0 to 1. */
    this.progress = 1;
    this.isStale = false;
    /** @type {Promise<void> | undefined} */
    this.drawing = undefined;
    this.room = 0;
    this.followed = "";
    new ResizeObserver(() => this.element.clientWidth !== this.room && this.refresh()).observe(this.element);
  }

  /** However often this is called, only one picture is asked for at a time. */
  refresh() {
    this.isStale = true;
    this.drawing = this.drawing ?? this.catchUp().catch(ignoreAbandoned).finally(() => { this.drawing = undefined; });
    return this.drawing;
  }

  async catchUp() {
    this.element.setAttribute("aria-busy", "true");
    while (this.isStale) {
      this.isStale = false;
      this.room = this.element.clientWidth;
      if (this.room > 0) await this.show(await this.measure());
    }
    this.element.setAttribute("aria-busy", "false");
  }

  async measure() {
    return { ...await this.engine.ask("measure", { figure: this.name, width: this.room }), scale: 1 };
  }

  /** @param {{width: number, height: number, scale: number}} size */
  async show({ width, height, scale }) {
    const wanted = devicePixelRatio * (window.visualViewport?.scale ?? 1);
    const density = Math.min(wanted, Math.sqrt(MOST_PIXELS / (width * height)) / scale,
      LONGEST_SIDE / Math.max(width, height) / scale);
    const dark = document.documentElement.dataset.theme === "dark";
    const drawn = height > 0 ? await this.engine.ask(
      "draw", { figure: this.name, width, height, scale, density, dark, progress: this.progress }) : undefined;
    this.canvas.width = drawn?.picture.width ?? 0;
    this.canvas.height = drawn?.picture.height ?? 0;
    this.canvas.style.width = `${drawn ? this.canvas.width / density : 0}px`;
    this.remark.textContent = drawn?.remark ?? "";
    if (drawn) this.canvas.getContext("2d")?.drawImage(drawn.picture, 0, 0);
    drawn?.picture.close();
    if (drawn?.lit) this.follow(drawn.lit.x * scale, drawn.lit.y * scale);
  }

  /** Scrolls to a newly lit event that is out of sight.
   * @param {number} x @param {number} y */
  follow(x, y) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.element;
    const isInSight = x > scrollLeft && x < scrollLeft + clientWidth && y > scrollTop && y < scrollTop + clientHeight;
    if (!isInSight && this.followed !== `${x} ${y}`) this.element.scrollTo(x - clientWidth / 2, y - clientHeight / 2);
    this.followed = `${x} ${y}`;
  }
}

/** The diagram or the view, which has a size of its own, and so can be zoomed and scrolled. */
export class Sheet extends Figure {
  /** @param {import("./engine.js").Engine} engine @param {FigureName} name @param {string} label */
  constructor(engine, name, label) {
    super(engine, name, label);
    this.element.classList.add("sheet");
    this.element.tabIndex = 0;
    this.zoom = 0;
    /** @param {string} title @param {number} change @param {string} path */
    const zoomer = (title, change, path) => button({ title, "aria-label": title, class: "flat" }, () => {
      this.zoom = Math.max(-4, Math.min(this.zoom + change, 6));
      this.refresh();
    }, icon(path));
    this.tools = make("div", { class: "tools" }, zoomer(_("Zoom Out"), -1, "M3 7h10v2H3z"),
      zoomer(_("Zoom In"), 1, "M7 3h2v4h4v2H9v4H7V9H3V7h4z"));
  }

  async measure() {
    const { width, height } = await super.measure();
    const tallest = Math.max(TALLEST_SHARE * innerHeight / height, SMALLEST_FIT_TO_HEIGHT);
    const fit = Math.min((this.room - 1) / width, tallest, LARGEST_FIT);
    return { width, height, scale: Math.max(fit, SMALLEST_FIT) * ZOOM_STEP ** this.zoom };
  }
}

/** The plots, with a second canvas over them for the crosshair. */
export class Plots extends Figure {
  /** @param {import("./engine.js").Engine} engine */
  constructor(engine) {
    super(engine, "plots", _("Plots"));
    this.size = { width: 0, height: 0, scale: 1 };
    this.marks = new Figure(engine, "marks", _("Plots. The arrow keys move the crosshair."));
    this.marks.measure = async () => this.size;
    this.marks.element.classList.add("overlay");
    this.element.append(this.marks.element);
    this.reading = make("p", { class: "spoken", "aria-live": "polite" });

    const { canvas } = this.marks;
    const hide = () => this.point({ x: -Number.MAX_SAFE_INTEGER, y: 0 });
    canvas.tabIndex = 0;
    canvas.onpointermove = canvas.onpointerdown = (event) => this.point({ x: event.offsetX, y: event.offsetY });
    // A finger hides the values until it is lifted, so they must stay.
    canvas.onpointerleave = (event) => event.pointerType === "mouse" && hide();
    canvas.onblur = hide;
    canvas.onkeydown = (event) => {
      if (!(event.key in KEYS) || event.altKey || event.ctrlKey || event.metaKey) return;
      const [across, runs, charts] = KEYS[event.key];
      event.preventDefault();
      this.point({ across, runs, charts });
    };
  }

  /** @param {Pointing} pointing */
  point(pointing) {
    this.engine.ask("point", pointing).then(({ reading }) => {
      this.reading.textContent = reading ?? "";
      this.marks.refresh();
    }, ignoreAbandoned);
  }

  /** @param {{width: number, height: number, scale: number}} size */
  async show(size) {
    this.size = { ...size, height: size.height && Math.max(Math.round(size.height * PLOT_ROOM), LOWEST_PLOTS) };
    await super.show(this.size);
    await this.marks.refresh();
  }
}
