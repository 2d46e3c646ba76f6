// An event's question to the reader.
import { _, button, fill, make } from "./dom.js";

/** @typedef {(typed?: string[]) => Promise<Requests["answer"][1]>} Answerer */

export class QuestionCard {
  constructor() {
    this.element = make("section", { id: "question", class: "card", hidden: "", "aria-label": _("Question") });
    /** Ends the wait without an answer. */
    this.withdraw = () => {};
    /** @type {Element | null} What had the keyboard's focus before it. */
    this.opener = null;
  }

  hide() {
    const hasFocus = this.element.contains(document.activeElement);
    if (hasFocus && this.opener instanceof HTMLElement) this.opener.focus({ preventScroll: true });
    this.element.hidden = true;
  }

  /** It stays in sight afterwards, so that the page does not jump between two questions.
   * @param {Question} question @param {Answerer} answer @returns {Promise<boolean>} Whether it was answered. */
  ask({ text, moment, shown, answers, choices }, answer) {
    const numbers = choices ? answers.slice(0, -1) : answers;
    const chosen = answers[numbers.length];
    const fields = numbers.map(({ name, value }) => make("input", { name, value, inputmode: "decimal" }));
    const complaint = make("p", { class: "error", role: "alert" });

    return new Promise((resolve, reject) => {
      let isOpen = true;
      this.withdraw = () => {
        isOpen = false;
        this.hide();
        resolve(false);
      };
      /** @param {string[]} [typed] */
      const send = async (typed) => {
        if (!isOpen) return;
        isOpen = false;
        const { error, refused } = await answer(typed);
        isOpen = Boolean(error);
        complaint.textContent = error ?? "";
        if (error) fields[refused].select();
        else resolve(true);
      };
      const usual = Math.max(choices?.indexOf(chosen.value) ?? 0, 0);
      const buttons = (choices ?? [_("Continue")]).map((label, i) => button({ class: i === usual ? "main" : "" },
        () => send([...fields.map((field) => field.value), ...choices ? [label] : []]).catch(reject), label));
      for (const field of fields) field.onkeydown = (event) => { if (event.key === "Enter") buttons[usual].click(); };

      if (this.element.hidden) this.opener = document.activeElement;
      fill(this.element, [
        make("p", { class: "hint" }, moment), make("h2", {}, text),
        make("p", { class: "shown" }, ...shown.map(({ name, value, unit }) =>
          make("span", {}, `${name} `, make("b", {}, value), ` ${unit}`))),
        make("div", { class: "answers" },
          ...numbers.map(({ name, unit }, i) => make("label", {}, unit ? `${name} (${unit})` : name, fields[i])),
          make("div", { role: "group", "aria-label": chosen?.name ?? "" }, make("span", {}, chosen?.name), ...buttons),
          button({ class: "flat", title: _("Answer this and all later questions of the run with their defaults") },
            () => send().catch(reject), _("Use Defaults"))),
        complaint]);
      this.element.hidden = false;
      this.element.scrollIntoView({ block: "nearest" });
      (fields[0] ?? buttons[usual]).focus({ preventScroll: true });
      fields[0]?.select();
    });
  }
}
