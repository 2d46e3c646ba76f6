// The calls of Cairo that src/draw makes, on a canvas.

/** @typedef {{width: number, height: number, image?: CanvasImageSource, pixels?: number}} Surface */

/** @type {CanvasLineCap[]} */
const CAPS = ["butt", "round", "square"];
/** @type {CanvasLineJoin[]} */
const JOINS = ["miter", "round", "bevel"];
const NEAREST = 3;
const READ_ERROR = 10;

/** @param {number} width @param {number} height @returns {CanvasRenderingContext2D} */
export function newCanvas(width, height) {
  return new (Reflect.get(globalThis, "OffscreenCanvas"))(width, height).getContext("2d");
}

export class Cairo {
  /** @param {import("./host.js").Host} host @param {Map<string, ImageBitmap>} images By path. */
  constructor(host, images) {
    this.host = host;
    this.images = images;
    this.canvas = newCanvas(1, 1);
    this.density = 1;
    this.point = { x: 0, y: 0 };
    /** A canvas joins an arc to the path so far, even where Cairo would start a new piece. */
    this.startsPiece = false;
    /** @type {Map<number, Surface>} */
    this.surfaces = new Map();
    this.lastSurface = 0;
    /** @type {CanvasImageSource | undefined} */
    this.source = undefined;
  }

  /** @param {Drawing} drawing */
  begin({ width, height, scale, density }) {
    this.canvas = newCanvas(Math.ceil(width * scale * density), Math.ceil(height * scale * density));
    this.canvas.scale(scale * density, scale * density);
    this.canvas.lineWidth = 2;
    this.density = density;
  }

  /** @returns {ImageBitmap} */
  finish() {
    return /** @type {any} */ (this.canvas.canvas).transferToImageBitmap();
  }

  /** @param {Surface} surface */
  addSurface(surface) {
    this.surfaces.set(++this.lastSurface, surface);
    return this.lastSurface;
  }

  /** @param {number} handle */
  surface(handle) {
    return /** @type {Surface} */ (this.surfaces.get(handle));
  }

  /** Cairo's pixels are blue, green, red and alpha, with the colours multiplied by the alpha.
   * @param {Surface} surface */
  takePixels(surface) {
    const bytes = this.host.bytes(surface.pixels ?? 0, 4 * surface.width * surface.height);
    const pixels = new ImageData(surface.width, surface.height);
    for (let at = 0; at < bytes.length; at += 4) {
      for (let part = 0; part < 3; part++) pixels.data[at + part] = 255 * bytes[at + 2 - part] / bytes[at + 3];
      pixels.data[at + 3] = bytes[at + 3];
    }
    const canvas = newCanvas(surface.width, surface.height);
    canvas.putImageData(pixels, 0, 0);
    surface.image = canvas.canvas;
  }

  /** @param {number} x @param {number} y @param {boolean} draws */
  goTo(x, y, draws) {
    if (draws && !this.startsPiece) this.canvas.lineTo(x, y);
    else this.canvas.moveTo(x, y);
    this.point = { x, y };
    this.startsPiece = false;
  }

  fill() {
    if (!this.source) return this.canvas.fill();
    this.canvas.save();
    this.canvas.clip();
    this.canvas.drawImage(this.source, 0, 0);
    return this.canvas.restore();
  }

  /** The whole canvas, in the present coordinates. */
  extents() {
    const { width, height } = this.canvas.canvas;
    const inverse = this.canvas.getTransform().inverse();
    const from = inverse.transformPoint({ x: 0, y: 0 });
    const to = inverse.transformPoint({ x: width, y: height });
    return [from.x, from.y, to.x, to.y];
  }

  /** @param {number[]} addresses @param {number[]} numbers */
  writeNumbers(addresses, numbers) {
    addresses.forEach((address, i) => this.host.memory.setFloat64(address, numbers[i], true));
  }

  /** @returns {Imports} */
  paths() {
    return {
      cairo_new_path: () => this.canvas.beginPath(),
      cairo_new_sub_path: () => { this.startsPiece = true; },
      cairo_close_path: () => this.canvas.closePath(),
      cairo_move_to: (_, x, y) => this.goTo(x, y, false),
      cairo_line_to: (_, x, y) => this.goTo(x, y, true),
      cairo_rel_line_to: (_, x, y) => this.goTo(this.point.x + x, this.point.y + y, true),
      cairo_curve_to: (_, x1, y1, x2, y2, x, y) => {
        this.canvas.bezierCurveTo(x1, y1, x2, y2, x, y);
        this.point = { x, y };
      },
      cairo_arc: (_, x, y, radius, from, to) => {
        if (this.startsPiece) this.goTo(x + radius * Math.cos(from), y + radius * Math.sin(from), false);
        this.canvas.arc(x, y, Math.max(radius, 0), from, to);
      },
      cairo_rectangle: (_, x, y, width, height) => this.canvas.rect(x, y, width, height),
      cairo_fill_preserve: () => this.fill(),
      cairo_fill: () => { this.fill(); this.canvas.beginPath(); },
      cairo_stroke: () => { this.canvas.stroke(); this.canvas.beginPath(); },
      cairo_paint: () => {
        const [left, top, right, bottom] = this.extents();
        this.canvas.fillRect(left, top, right - left, bottom - top);
      },
    };
  }

  /** @returns {Imports} */
  settings() {
    return {
      cairo_save: () => this.canvas.save(),
      cairo_restore: () => { this.canvas.restore(); this.source = undefined; },
      cairo_translate: (_, x, y) => this.canvas.translate(x, y),
      cairo_scale: (_, x, y) => this.canvas.scale(x, y),
      cairo_rotate: (_, angle) => this.canvas.rotate(angle),
      cairo_set_line_width: (_, width) => { this.canvas.lineWidth = Math.max(width, 1e-6); },
      cairo_set_line_cap: (_, cap) => { this.canvas.lineCap = CAPS[cap]; },
      cairo_set_line_join: (_, join) => { this.canvas.lineJoin = JOINS[join]; },
      cairo_set_dash: (_, lengths, count, offset) => {
        this.canvas.setLineDash([...new Float64Array(this.host.memory.buffer, lengths, count)]);
        this.canvas.lineDashOffset = offset;
      },
      cairo_set_source_rgba: (_, red, green, blue, alpha) => {
        this.canvas.fillStyle = this.canvas.strokeStyle = `rgba(${255 * red},${255 * green},${255 * blue},${alpha})`;
        this.source = undefined;
      },
      cairo_clip_extents: (_, ...addresses) => this.writeNumbers(addresses, this.extents()),
      cairo_user_to_device_distance: (_, ...addresses) => {
        const [x, y] = addresses.map((address) => this.host.memory.getFloat64(address, true) / this.density);
        const { a, b, c, d } = this.canvas.getTransform();
        this.writeNumbers(addresses, [a * x + c * y, b * x + d * y]);
      },
    };
  }

  /** @returns {Imports} */
  pictures() {
    return {
      // A browser decodes only in the background. So the worker has done that for each file at its
      // start, and the stream is always of the file that has just been read.
      cairo_image_surface_create_from_png_stream: () => {
        const image = this.images.get(this.host.lastOpened);
        return this.addSurface({ image, width: image?.width ?? 0, height: image?.height ?? 0 });
      },
      cairo_image_surface_create: (_format, width, height) => {
        const pixels = this.host.exports.malloc(4 * width * height);
        if (pixels) this.host.bytes(pixels, 4 * width * height).fill(0);
        return this.addSurface({ width, height, pixels });
      },
      cairo_surface_status: (handle) => (this.surface(handle).width ? 0 : READ_ERROR),
      cairo_image_surface_get_width: (handle) => this.surface(handle).width,
      cairo_image_surface_get_height: (handle) => this.surface(handle).height,
      cairo_image_surface_get_data: (handle) => this.surface(handle).pixels,
      cairo_surface_mark_dirty: (handle) => this.takePixels(this.surface(handle)),
      cairo_surface_destroy: (handle) => {
        this.host.exports.free(this.surface(handle).pixels ?? 0);
        this.surfaces.delete(handle);
      },
      cairo_set_source_surface: (_, handle) => { this.source = this.surface(handle).image; },
      cairo_get_source: () => 1,
      cairo_pattern_set_extend: () => {},
      cairo_pattern_set_filter: (_, filter) => { this.canvas.imageSmoothingEnabled = filter !== NEAREST; },
    };
  }
}
