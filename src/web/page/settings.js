// The fields and sliders with which a reader changes the model.
import { _, button, card, enable, fill, make, offer } from "./dom.js";

/** @param {string} name @param {string} unit */
function titleOf(name, unit) {
  return make("span", {}, name, unit && make("small", {}, ` (${unit})`));
}

/** @param {string} name @param {(text: string) => void} onChange */
function entry(name, onChange) {
  const field = make("input", { name, autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
  field.oninput = () => field.classList.add("typing");
  field.onblur = () => field.classList.remove("typing");
  field.onchange = () => {
    field.classList.remove("typing");
    onChange(field.value.trim());
  };
  return field;
}

/** @param {HTMLInputElement} field @param {string} text */
function display(field, text) {
  if (!field.classList.contains("typing") && field.value !== text) field.value = text;
}

export class SettingsCard {
  /** @param {(keepsResults: boolean) => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    /** @type {Settings} */
    this.values = { edits: [], context: 0 };
    this.seed = entry("seed", (text) => this.change({ seed: text || undefined }));
    this.until = entry("until", (text) => this.change({ until: text || undefined }));
    this.untilTitle = make("span");
    this.context = make("select", { name: "context" });
    this.context.onchange = () => {
      this.values.context = this.context.selectedIndex;
      onChange(true);
    };
    this.contextRow = make("label", { class: "wide" }, titleOf(_("Context"), ""), this.context);
    this.constants = make("div", { class: "fields" });
    /** @type {((constant: Constant) => void)[]} */
    this.rows = [];
    this.reset = button({ class: "flat" }, () => this.change({ seed: undefined, until: undefined, edits: [] }),
      _("Reset"));
    this.element = card("settings", _("Settings"), make("div", { class: "tools" }, this.reset),
      make("div", { class: "fields" }, make("label", {}, titleOf(_("Seed"), ""), this.seed),
        make("label", {}, this.untilTitle, this.until), this.contextRow), this.constants);
  }

  /** @param {Partial<Settings>} changes */
  change(changes) {
    Object.assign(this.values, changes);
    this.onChange(false);
  }

  /** An empty field goes back to what the model says.
   * @param {Constant} constant @param {string} expression */
  edit({ name, isOwn }, expression) {
    const context = isOwn ? this.values.context : undefined;
    const others = this.values.edits.filter((edit) => edit.name !== name || edit.context !== context);
    this.change({ edits: expression ? [...others, { name, expression, context }] : others });
  }

  /** @param {Constant} constant @returns {(constant: Constant) => void} Shows its present value. */
  addRow(constant) {
    const { name, unit, description, slider } = constant;
    const field = entry(name, (text) => this.edit(constant, text));
    const scope = make("small", { class: "scope" });
    const range = slider && make("input", { type: "range", "aria-label": name, min: String(slider.min),
      max: String(slider.max), step: slider.step > 0 ? String(slider.step) : "any" });
    if (range) range.oninput = () => this.edit(constant, field.value = range.value);
    this.constants.append(make("div", { class: slider ? "slider" : "" },
      make("label", { title: description }, make("span", {}, titleOf(name, unit), scope), field), range));
    return (present) => {
      constant = present;
      scope.textContent = present.isOwn && !this.contextRow.hidden ? ` ${_("(this context)")}` : "";
      display(field, present.expression);
      if (range && Number.isFinite(Number(present.expression))) range.value = present.expression;
    };
  }

  /** @param {Refusal} refusal */
  describeRefusal({ setting, error }) {
    return `“${setting === "seed" ? _("Seed") : _("End time")}”: ${error}`;
  }

  /** @param {Description} model */
  show(model) {
    const { seed, until, edits, context } = this.values;
    enable(this.reset, Boolean(seed || until || edits.length));
    for (const each of [this.seed, this.until]) each.setAttribute("aria-invalid", String(model.setting === each.name));
    if (model.error) return;
    if (!this.context.length) {
      offer(this.context, model.contexts, context);
      this.contextRow.hidden = model.contexts.length < 2;
      fill(this.untilTitle, [titleOf(_("End time"), model.timeUnit)]);
      this.rows = model.constants.map((constant) => this.addRow(constant));
    }
    display(this.seed, model.seed);
    display(this.until, model.until);
    this.rows.forEach((show, i) => show(model.constants[i]));
  }
}
