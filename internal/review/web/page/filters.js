// The view, the filters and the order of the list. The address keeps them through a reload.

import { el, fill, part, typed } from "./dom.js";

/** @import {Query} from "./api.js" */
/** @typedef {"cards" | "table" | "terms" | "history"} View */

/** The filters that have a field of their own, with their first values. */
const defaults = { text: "", side: "source", status: "queue", kind: "", relation: "", evidence: "", least: "", most: "" };

/** @param {string} id */
const field = (id) => /** @type {HTMLInputElement | HTMLSelectElement} */ (part(id));

let sort = "";
let branch = { key: "", label: "" };

export const view = () => /** @type {View} */ (document.body.dataset.view);

/** The side whose entities the term view lists. In the other views it is the source. */
export const termSide = () => (view() === "terms" && field("side").value === "target" ? 1 : 0);

/** @param {string} name */
export function setView(name) {
  const buttons = [...part("views").querySelectorAll("button")];
  document.body.dataset.view = buttons.some((b) => b.dataset.command === name) ? name : "cards";
  // The candidates come first in the term view, and otherwise take the room below the hierarchies.
  part(view() === "terms" ? "impact" : "hierarchy").insertAdjacentElement(view() === "terms" ? "beforebegin" : "afterend", part("candidates"));
  buttons.forEach((b) => (b.ariaPressed = String(b.dataset.command === view())));
}

/** @returns {Query} */
export function filter() {
  const { text, side, status, kind, relation, evidence, least, most } = values();
  const shared = { text, values: 1, kind, branch: branch.key };
  return view() === "terms"
    ? { ...shared, status: "unmatched", side, sort: "-confidence" }
    : { ...shared, status, relation, evidence, sort, least: Number(least) / 100, most: Number(most || 100) / 100 };
}

const values = () => Object.fromEntries(Object.keys(defaults).map((id) => [id, field(id).value]));

export const filtered = () => branch.key !== "" || Object.entries(defaults).some(([id, value]) => id !== "side" && field(id).value !== value);

export const order = () => sort;

/**
 * Sorts by a column: upwards, then downwards, then in the queue's order again.
 * @param {string} column
 */
export function sortBy(column) {
  sort = sort === column ? `-${column}` : sort === `-${column}` ? "" : column;
}

/** @param {{key: string, label: string}} chosen */
export function setBranch({ key, label }) {
  branch = { key, label };
  fill(part("branch"), key ? el("bdi", {}, label) : "Any branch");
}

export function clear() {
  Object.entries(defaults).forEach(([id, value]) => id !== "side" && (field(id).value = value));
  setBranch({ key: "", label: "" });
}

/**
 * Moves a drop-down on to its next value.
 * @param {string} id
 */
export function cycle(id) {
  const select = typed(id, HTMLSelectElement);
  do {
    select.selectedIndex = (select.selectedIndex + 1) % select.length;
  } while (select.selectedOptions[0].hidden);
}

let offered = "";

/** @param {string[]} kinds the kinds of evidence in this review */
export function offerEvidence(kinds) {
  const { value } = field("evidence");
  const all = [...new Set([...kinds, value.replace(/^[-!]/, "")])].filter(Boolean).sort();
  if (offered !== JSON.stringify(all)) {
    offered = JSON.stringify(all);
    const group = (/** @type {string} */ label, /** @type {string} */ sign, /** @type {string} */ word) =>
      el("optgroup", { label }, ...all.map((kind) => new Option(`${word} ${kind}`, sign + kind)));
    fill(part("evidence"), new Option("Any evidence", ""),
      group("It speaks for the pair", "", "With"), group("It does not speak for it", "-", "Without"), group("It speaks against it", "!", "Against:"));
    field("evidence").value = value;
  }
}

/** @param {string} pair the key of the pair on show */
export function remember(pair) {
  part("clear").hidden = !filtered();
  history.replaceState(null, "", `#${new URLSearchParams({ view: view(), ...values(), sort, branch: branch.key, head: branch.label, pair })}`);
}

/** @returns {string} the key of the pair that was on show */
export function recall() {
  const saved = new URLSearchParams(location.hash.slice(1));
  const unmatched = saved.get("status") === "unmatched"; // the term view lists those
  Object.entries(defaults).forEach(([id, value]) => (field(id).value = unmatched && id === "status" ? value : (saved.get(id) ?? value)));
  setView(unmatched ? "terms" : (saved.get("view") ?? ""));
  setBranch({ key: saved.get("branch") ?? "", label: saved.get("head") ?? "" });
  sort = saved.get("sort") ?? "";
  return saved.get("pair") ?? "";
}
