// What surrounds the pair: the list, the progress, and what the last decision changed.

import { keyOf } from "./api.js";
import { button, capital, counted, el, fill, part, percent, phrase, sides, spoken, typed } from "./dom.js";

/** @import {Filter, Listing, Row, State} from "./api.js" */

/** @returns {Filter} */
export function filter() {
  return {
    status: typed("status", HTMLSelectElement).value,
    kind: typed("kind", HTMLSelectElement).value,
    text: typed("text", HTMLInputElement).value,
  };
}

/**
 * @param {Listing} listing
 * @param {(row: Row) => void} open
 */
export function showList({ total, rows }, open) {
  const { status } = filter();
  const count = status === "unmatched" ? counted(total, "unmatched entity", "unmatched entities") : counted(total, "pair");
  fill(part("count"), count, status === "queue" && total > 1 && ", the most useful first");
  fill(part("rows"), ...rows.map((row) => option(row, open)));
  part("more").hidden = rows.length >= total;
}

/**
 * @param {Row} row
 * @param {(row: Row) => void} open
 */
function option(row, open) {
  const [source, target] = row.ends;
  const first = source ?? target;
  const rated = row.verdict === "" && row.status !== "unmatched";
  const figure = rated ? percent(row.confidence) : "";
  const element = el("li",
    { id: `row-${keyOf(row)}`, role: "option", "data-status": row.status, "aria-label": `${spoken(row)}, ${row.status} ${figure}` },
    el("strong", { class: "clip" }, el("bdi", {}, first?.label)),
    el("span", { class: "figure" }, figure),
    source && target
      ? el("span", { class: "clip muted" }, `${row.relation} `, el("bdi", {}, target.label))
      : el("span", { class: "clip muted" }, `${sides[source ? 0 : 1]} ${first?.kind}`),
    el("span", { class: "state" }, row.status));
  element.addEventListener("click", () => open(row));
  return element;
}

/**
 * @param {State} state
 * @param {(row: Row) => void} open
 */
export function showState(state, open) {
  const [source, target] = state.inputs;
  const total = state.decided + state.open;
  document.title = `${source} and ${target} · iliads review`;
  fill(part("inputs"), el("bdi", {}, source), el("span", { class: "muted" }, " and "), el("bdi", {}, target));
  fill(part("progress-text"), `${state.decided.toLocaleString("en")} of ${counted(total, "pair")} decided`);
  typed("progress", HTMLProgressElement).value = total > 0 ? state.decided / total : 1;
  fill(part("engine"), state.busy ? "Realigning…" : `${counted(state.aligned, "pair")} in the alignment`);
  fill(part("notes"), ...state.notes.map((note) => el("li", {}, `${capital(note)}.`)));
  if (!part("message").textContent) {
    say(`Decisions are saved in ${state.file}.${state.notes.length > 0 ? " Press ? for notes on this alignment." : ""}`);
  }
  showChanges(state, open);
}

/** @type {Record<string, string>} The status whose colour each kind of change takes. */
const tones = { added: "accepted", dropped: "rejected", "follows": "conflict" };

/**
 * @param {State} state
 * @param {(row: Row) => void} open
 */
function showChanges({ changes, busy }, open) {
  part("changes").hidden = !changes;
  if (!changes || busy) {
    return;
  }
  const unlisted = changes.total - changes.list.length;
  const rest = changes.total === 0 ? "No other pair changed." : unlisted > 0 && `And ${unlisted} more.`;
  fill(part("change-list"),
    ...changes.list.map(({ what, row }) => el("li", { "data-status": tones[what] },
      button({ class: "line" }, () => open(row), el("span", { class: "clip" }, ...phrase(row)), el("span", { class: "badge" }, what)))),
    rest && el("li", {}, el("p", { class: "muted" }, rest)));
  if (changes.total > 0) {
    fill(part("spoken"), `${counted(changes.total, "other pair")} changed.`);
  }
}

/** @param {string} message */
export const say = (message) => fill(part("message"), message);

/** @param {unknown} problem what went wrong, or nothing to clear the alert */
export function warn(problem) {
  const text = problem instanceof Error ? problem.message : String(problem ?? "");
  fill(part("alert"), text && `${capital(text)}.`);
}
