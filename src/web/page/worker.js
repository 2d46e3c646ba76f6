// The page's second thread, where the model runs and the figures are drawn. Its first message is the
// Setup. It then answers each request in turn.
import { Cairo } from "./cairo.js";
import { Host, compile, unpackFiles } from "./host.js";
import { pango } from "./pango.js";

// As in src/draw/view/view-files.c, which tells the reader about an image that is refused.
const LONGEST_SIDE = 2048;
const PNG_START = 0x89504e47;

/** @param {Map<string, Uint8Array>} files */
async function decodeImages(files) {
  /** @type {Map<string, ImageBitmap>} */
  const images = new Map();
  for (const [path, bytes] of files) {
    const header = new DataView(bytes.buffer);
    const isImage = bytes.length > 24 && header.getUint32(0) === PNG_START
      && Math.max(header.getUint32(16), header.getUint32(20)) <= LONGEST_SIDE;
    const image = isImage && await createImageBitmap(new Blob([bytes], { type: "image/png" })).catch(() => null);
    if (image) images.set(path, image);
  }
  return images;
}

/** @param {Setup} setup */
async function start(setup) {
  const host = new Host(unpackFiles(setup.files, setup.data), setup.catalogue);
  const cairo = new Cairo(host, await decodeImages(host.files));
  const drawing = { ...cairo.paths(), ...cairo.settings(), ...cairo.pictures(), ...pango(host, cairo) };
  return { host, cairo, ask: await host.start(await compile(setup.engine), (name) => drawing[name]) };
}

/** @type {ReturnType<typeof start> | undefined} */
let started;

self.onmessage = async ({ data }) => {
  if (!started) {
    started = start(data);
    return;
  }
  let host;
  try {
    const player = await started;
    host = player.host;
    if (data.name === "draw") player.cairo.begin(data.request);
    const reply = player.ask(data.name, data.request);
    const picture = data.name === "draw" ? player.cairo.finish() : undefined;
    self.postMessage({ reply: { ...reply, picture } }, { transfer: picture ? [picture] : [] });
  } catch (error) {
    self.postMessage({ failure: host?.lastWords.trim() || String(error) });
  }
};
