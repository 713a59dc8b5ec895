// The history: every decision, the latest first, with what it changed.

import * as api from "./api.js";
import { button, changeList, counted, el, fill, part, statement, verdictWords } from "./dom.js";
import { warn } from "./frame.js";

/** @import {Row, Step} from "./api.js" */

const pageSize = 50;
let limit = pageSize;
let drawn = "";

/**
 * @param {(row: Row) => void} open
 * @param {(step: Step) => void} undo
 */
export async function showHistory(open, undo) {
  const { total, steps } = await api.history(limit);
  if (drawn === (drawn = JSON.stringify([total, steps]))) {
    return;
  }
  const more = () => ((limit += pageSize), showHistory(open, undo).catch(warn));
  fill(part("history"),
    el("h2", {}, total > 0 ? `${counted(total, "step")}, the latest first` : "Nothing has been decided yet"),
    el("ul", {}, ...steps.map((step) => item(step, open, undo))),
    total > steps.length && button({}, more, "Show more"));
}

/**
 * @param {Step} step
 * @param {(row: Row) => void} open
 * @param {(step: Step) => void} undo
 */
function item(step, open, undo) {
  const { author, when = "", count, edits, undoes, undone } = step;
  const time = when.includes("T") ? new Date(when).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) : when;
  return el("li", { class: undone ? "panel step undone" : "panel step" },
    el("div", {}, el("strong", { class: "clip" }, el("bdi", {}, author || "No name")), el("small", { class: "muted" }, time)),
    el("div", {},
      (undoes || count > 1) && el("strong", {}, undoes ? `Undid ${counted(count, "decision")}` : `${counted(count, "decision")} at once`),
      ...edits.map(({ row, was }) => el("p", {},
        button({ class: "line" }, () => open(row), el("span", {}, ...statement(row))),
        was && el("small", { class: "muted" }, `before: ${verdictWords[was]} `),
        row.comment && el("q", { dir: "auto" }, row.comment))),
      count > edits.length && el("p", { class: "muted" }, `And ${counted(count - edits.length, "more", "more")}.`)),
    el("div", { class: "effects" }, effects(step, open)),
    undone ? el("span", { class: "muted" }, "Undone") : button({ class: "undo" }, () => undo(step), "Undo…"));
}

/**
 * @param {Step} step
 * @param {(row: Row) => void} open
 */
function effects({ pending, changes }, open) {
  if (changes?.total) {
    return el("div", {}, changes.total > 3 && el("strong", {}, `${counted(changes.total, "other pair")} changed`), changeList(changes, open));
  }
  return el("p", { class: "muted" }, pending ? "Realigning…" : changes ? "No other pair changed." : "From before this start. Undo shows first what would change.");
}
