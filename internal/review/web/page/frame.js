// What surrounds the list and the card: the progress, the messages, and what the last decision changed.

import { me } from "./api.js";
import { capital, changeList, counted, el, fill, part, typed } from "./dom.js";

/** @import {Row, State, Viewer} from "./api.js" */

/**
 * @param {State} state
 * @param {(row: Row) => void} open
 */
export function showState(state, open) {
  const [source, target] = state.inputs;
  const muted = (/** @type {string} */ text) => el("span", { class: "muted" }, text);
  document.title = `${source} and ${target} · iliads review`;
  fill(part("inputs"), ...(state.vetted ? [muted("Vetting "), el("bdi", {}, state.vetted), muted(" for ")] : []),
    el("bdi", {}, source), muted(" and "), el("bdi", {}, target));
  showProgress(state);
  fill(part("engine"), state.busy ? "Realigning…" : `${counted(state.aligned, "pair")} in the alignment`);
  fill(part("notes"), ...state.notes.map((note) => el("li", {}, `${capital(note)}.`)));
  if (!part("message").textContent) {
    say(`Decisions are saved in ${state.file}.${state.notes.length > 0 ? " Press ? for notes on this alignment." : ""}`);
  }
  showChanges(state, open);
}

/** @param {State} state */
function showProgress({ progress: { total, decided, lapsed, fresh } }) {
  fill(part("progress-text"), `${(decided + lapsed).toLocaleString("en")} of ${total.toLocaleString("en")} done`,
    fresh > 0 && el("span", { class: "muted" }, ` · ${fresh.toLocaleString("en")} new`));
  part("progress-text").title = `Of the ${counted(total, "pair")} at the start, ${decided} decided and ${lapsed} no longer in question. ` +
    `${counted(fresh, "open pair")} came up since.`;
  typed("progress", HTMLProgressElement).value = total > 0 ? (decided + lapsed) / total : 1;
}

/**
 * @param {State} state
 * @param {(row: Row) => void} open
 */
function showChanges({ changes, busy }, open) {
  if (!busy) {
    part("changes").hidden = !changes?.total;
    if (changes?.total) {
      fill(part("change-list"), changeList(changes, open));
      fill(part("spoken"), `${counted(changes.total, "other pair")} changed.`);
    }
  }
}

export const showAuthor = () => fill(part("author"), me.author ? el("bdi", {}, me.author) : "Add your name");

/** @param {Viewer[]} others */
export function showColleagues(others) {
  const names = [...new Set(others.map(({ author }) => (author === me.author ? "another tab" : author || "a colleague")))];
  fill(part("colleagues"), names.length > 0 && `Also reviewing: ${names.join(", ")}`);
}

/** @param {import("./dom.js").Child[]} message */
export const say = (...message) => fill(part("message"), ...message);

/** @param {unknown} problem what went wrong, or nothing to clear the alert */
export function warn(problem) {
  const text = problem instanceof Error ? problem.message : String(problem ?? "");
  fill(part("alert"), text && `${capital(text)}.`);
}
