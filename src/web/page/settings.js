// The fields and sliders with which a reader changes the model.
import { _, button, card, fill, make, offer } from "./dom.js";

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
    /** @type {[RunSetting, string][]} */
    const titles = [["seed", _("Seed")], ["until", _("End time")], ["warmup", _("Warm-up")]];
    this.fields = titles.map(([name, title]) => ({
      name, title, heading: make("span"), field: entry(name, (text) => this.change({ [name]: text || undefined })),
    }));
    this.context = make("select", { name: "context" });
    this.context.onchange = () => {
      this.values.context = this.context.selectedIndex;
      onChange(true);
    };
    this.contextRow = make("label", { class: "wide" }, titleOf(_("Context"), ""), this.context);
    this.constants = make("div", { class: "fields" });
    /** @type {((constant: Constant) => void)[]} */
    this.rows = [];
    const reset = button({ class: "flat" },
      () => this.change({ seed: undefined, until: undefined, warmup: undefined, edits: [] }), _("Reset"));
    const labels = this.fields.map(({ heading, field }) => make("label", {}, heading, field));
    this.element = card("settings", _("Settings"), make("div", { class: "tools" }, reset),
      make("div", { class: "fields" }, ...labels, this.contextRow), this.constants);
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

  /** @param {Description} model @returns {Problem[]} */
  listRefusals({ refusals = [] }) {
    return refusals.map(({ setting, text }) => (
      { text: `${this.fields.find(({ name }) => name === setting)?.title}: ${text}`, isError: true }));
  }

  /** @param {Description} model */
  show(model) {
    if (!this.context.length) {
      offer(this.context, model.contexts, 0);
      this.contextRow.hidden = model.contexts.length < 2;
      this.rows = model.constants.map((constant) => this.addRow(constant));
    }
    for (const { name, title, heading, field } of this.fields) {
      const isRefused = Boolean(model.refusals?.some(({ setting }) => setting === name));
      fill(heading, [titleOf(title, name === "seed" ? "" : model.timeUnit)]);
      field.setAttribute("aria-invalid", String(isRefused));
      if (!isRefused) display(field, model[name]);
    }
    this.rows.forEach((show, i) => show(model.constants[i]));
  }
}
