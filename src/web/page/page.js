// The script of an exported page.
import { Controls } from "./controls.js";
import { _, fill, language, make, readEmbedded } from "./dom.js";

document.documentElement.lang = language;
if (["WebAssembly", "OffscreenCanvas", "DecompressionStream"].every((name) => name in window)) {
  new Controls(readEmbedded("upsilon-model"), readEmbedded("upsilon-data")).start();
} else {
  fill(/** @type {Element} */ (document.querySelector("main")), [make("p", { class: "error" },
    _("This browser is too old to run the model, or has WebAssembly turned off. Try another browser."))]);
}
