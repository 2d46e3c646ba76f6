// The calls of Pango that src/draw makes, with the browser's fonts.
import { newCanvas } from "./cairo.js";

/** @typedef {{isCode: boolean, isBold: boolean, size: number}} Font */

const UNITS = 1024;
const SANS = 'Cantarell, system-ui, "Segoe UI", Roboto, "Helvetica Neue", sans-serif';
const MONO = '"DejaVu Sans Mono", ui-monospace, Menlo, Consolas, monospace';
// As shares of the size. Fixed ones give a diagram the same rows in every browser.
const LINE_HEIGHT = 1.3;
const BASELINE = 1;
const WRAP_WORD = 0;
const IGNORED = ["pango_cairo_font_map_get_default", "pango_font_map_create_context", "cairo_font_options_create",
  "cairo_font_options_set_hint_metrics", "cairo_font_options_set_hint_style", "cairo_font_options_set_antialias",
  "cairo_font_options_destroy", "pango_cairo_context_set_font_options", "pango_context_set_round_glyph_positions"];

const ruler = newCanvas(1, 1);

class Layout {
  constructor() {
    this.text = "";
    /** @type {Font} */
    this.font = { isCode: false, isBold: false, size: 0 };
    this.width = -1;
    /** In Pango's units, or else minus the number of lines. It counts only with an ellipsis. */
    this.height = -1;
    /** 0 for left, 1 for centre, 2 for right. */
    this.alignment = 0;
    this.wrap = WRAP_WORD;
    this.hasEllipsis = false;
    this.isOneParagraph = false;
  }

  get style() {
    return `${this.font.isBold ? "bold " : ""}${this.font.size}px ${this.font.isCode ? MONO : SANS}`;
  }

  /** @param {string} text */
  fits(text) {
    return this.width < 0 || ruler.measureText(text.trimEnd()).width <= this.width / UNITS;
  }

  /** The longest start of `text` that fits with `ending`, but at least `fewest` characters.
   * @param {string} text @param {string} ending @param {number} fewest */
  startOf(text, ending, fewest) {
    const letters = [...text];
    let [low, high] = [fewest, letters.length];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.fits(letters.slice(0, middle).join("") + ending)) low = middle;
      else high = middle - 1;
    }
    return letters.slice(0, low).join("");
  }

  /** @param {string} paragraph */
  breakUp(paragraph) {
    const lines = [""];
    for (let word of this.fits(paragraph) ? [paragraph] : paragraph.match(/[^ -]*[ -]*/g) ?? []) {
      if (lines[lines.length - 1] && !this.fits(lines[lines.length - 1] + word)) lines.push("");
      while (this.wrap !== WRAP_WORD && !this.fits(word) && word.length > 1) {
        const start = this.startOf(word, "", 1);
        lines.splice(-1, 0, start);
        word = word.slice(start.length);
      }
      lines[lines.length - 1] += word;
    }
    return lines;
  }

  /** @returns {{text: string, x: number, width: number}[]} */
  lines() {
    ruler.font = this.style;
    const rows = this.height < 0 ? -this.height : Math.floor(this.height / UNITS / (LINE_HEIGHT * this.font.size));
    const most = this.hasEllipsis ? Math.max(rows, 1) : Infinity;
    const texts = (this.isOneParagraph ? [this.text] : this.text.split("\n")).flatMap((paragraph) => {
      const lines = this.breakUp(paragraph.replace(/\t/g, "    "));
      const rest = lines.splice(most - 1).join("");
      return most === Infinity || (!rest && lines.length) ? lines
        : [...lines, this.fits(rest) ? rest : this.startOf(rest, "…", 0) + "…"];
    }).slice(0, this.height < 0 ? Infinity : most).map((text) => text.trimEnd());
    const widths = texts.map((text) => ruler.measureText(text).width);
    const room = this.width < 0 ? widths.reduce((a, b) => Math.max(a, b)) : this.width / UNITS;
    return texts.map((text, i) => ({ text, width: widths[i], x: (room - widths[i]) * this.alignment / 2 }));
  }
}

/** @param {import("./host.js").Host} host @param {import("./cairo.js").Cairo} cairo @returns {Imports} */
export function pango(host, cairo) {
  /** @type {Map<number, any>} Layouts, fonts and lists of attributes. */
  const objects = new Map();
  let last = 1;
  /** @param {object} object */
  const add = (object) => { objects.set(++last, object); return last; };
  /** @param {number} handle */
  const release = (handle) => { objects.delete(handle); };
  /** @param {number} handle @returns {Layout} */
  const layout = (handle) => objects.get(handle);

  return {
    ...Object.fromEntries(IGNORED.map((name) => [name, () => 1])),
    g_object_unref: release,
    pango_units_to_double: (units) => units / UNITS,
    pango_units_from_double: (number) => Math.round(number * UNITS),

    pango_font_description_from_string: (address) => {
      const text = host.readText(address);
      const size = parseFloat(text.slice(text.lastIndexOf(" ")));
      return add({ isCode: text.includes("Monospace"), isBold: text.includes("Bold"), size });
    },
    // A layout stands for its own font here.
    pango_layout_get_font_description: (handle) => handle,
    pango_font_description_copy: (handle) => add({ ...layout(handle).font }),
    pango_font_description_set_absolute_size: (handle, size) => { objects.get(handle).size = size / UNITS; },
    pango_font_description_free: release,

    // The only attribute that src/draw uses is bold.
    pango_attr_list_new: () => add({ isBold: false }),
    pango_attr_weight_new: () => 1,
    pango_attr_list_insert: (handle) => { objects.get(handle).isBold = true; },
    pango_attr_list_unref: release,
    pango_layout_set_attributes: (handle, list) => { Object.assign(layout(handle).font, objects.get(list)); },

    pango_layout_new: () => add(new Layout()),
    pango_layout_set_text: (handle, address) => { layout(handle).text = host.readText(address); },
    pango_layout_set_font_description: (handle, font) => { layout(handle).font = { ...objects.get(font) }; },
    pango_layout_set_width: (handle, width) => { layout(handle).width = width; },
    pango_layout_set_height: (handle, height) => { layout(handle).height = height; },
    pango_layout_set_wrap: (handle, wrap) => { layout(handle).wrap = wrap; },
    pango_layout_set_alignment: (handle, alignment) => { layout(handle).alignment = alignment; },
    pango_layout_set_ellipsize: (handle, mode) => { layout(handle).hasEllipsis = mode !== 0; },
    pango_layout_set_single_paragraph_mode: (handle, flag) => { layout(handle).isOneParagraph = flag !== 0; },

    pango_layout_get_extents: (handle, _ink, logical) => {
      const lines = layout(handle).lines();
      const widest = lines.reduce((a, b) => (b.width > a.width ? b : a));
      [widest.x, 0, widest.width, lines.length * LINE_HEIGHT * layout(handle).font.size]
        .forEach((number, i) => host.memory.setInt32(logical + 4 * i, Math.round(number * UNITS), true));
    },
    pango_cairo_show_layout: (_, handle) => {
      const { size } = layout(handle).font;
      cairo.canvas.font = layout(handle).style;
      layout(handle).lines().forEach(({ text, x }, row) => {
        cairo.canvas.fillText(text, cairo.point.x + x, cairo.point.y + (row * LINE_HEIGHT + BASELINE) * size);
      });
    },
  };
}
