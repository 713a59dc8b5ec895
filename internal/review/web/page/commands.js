// Binds keys and buttons to commands.

import { candidate, startSearch } from "./candidates.js";
import * as decide from "./decide.js";
import { ask, askAuthor, offerExport, pickBranch } from "./dialogs.js";
import { el, fill, part, typed } from "./dom.js";
import * as filters from "./filters.js";
import { showAuthor } from "./frame.js";
import { showHistory } from "./history.js";
import * as list from "./list.js";
import * as session from "./session.js";

/**
 * A command that saves acts on what the person sees, so it is dropped, not queued,
 * while another is under way or when its key repeats. In the history, which shows no
 * card, only those for anywhere work.
 * @typedef {{keys: string[], help?: string, saves?: boolean, anywhere?: boolean, run: () => Promise<unknown> | void}} Command
 */

/** @type {filters.View[]} */
const views = ["cards", "table", "terms", "history"];
const pageOfRows = 15;

/** @type {Record<string, Command>} */
const commands = {
  confirm: { keys: ["c"], help: "Confirm", saves: true, run: decide.confirm },
  reject: { keys: ["r"], help: "Reject", saves: true, run: () => decide.decide("not") },
  close: { keys: ["l"], help: "Close match", saves: true, run: () => decide.decide("close") },
  related: { keys: ["o"], help: "Related", saves: true, run: () => decide.decide("related") },
  none: { keys: ["n"], help: "The term has no match", saves: true, run: decide.noMatch },
  unsure: { keys: ["q"], help: "Unsure", saves: true, run: () => decide.decide("unsure") },
  comment: { keys: ["m"], help: "Comment", run: () => part("comment").focus() },
  withdraw: { keys: ["w"], help: "Withdraw the decision", saves: true, run: () => decide.decide("") },
  same: { keys: ["="], help: "Relation: the same", run: () => decide.relate("=") },
  narrower: { keys: ["<", ","], help: "Relation: narrower", run: () => decide.relate("<") },
  broader: { keys: [">", "."], help: "Relation: broader", run: () => decide.relate(">") },
  undo: { keys: ["u"], help: "Undo", saves: true, anywhere: true, run: decide.undo },
  next: { keys: ["j", "ArrowDown"], help: "Next", run: () => session.move(1) },
  previous: { keys: ["k", "ArrowUp"], help: "Previous", run: () => session.move(-1) },
  pageDown: { keys: ["PageDown"], run: () => session.move(pageOfRows) },
  pageUp: { keys: ["PageUp"], run: () => session.move(-pageOfRows) },
  first: { keys: ["Home"], run: () => session.goTo(0) },
  last: { keys: ["End"], run: () => session.goTo(list.total(), -1) },
  source: { keys: ["s"], help: "Search for a source", run: () => search(0) },
  target: { keys: ["t"], help: "Search for a target", run: () => search(1) },
  tick: { keys: ["x"], help: "Select the table's row", run: session.tickCurrent },
  tickAll: { keys: ["*"], help: "Select all rows, or none", run: () => (filters.view() === "table" ? list.tickAll() : undefined) },
  bulk: { keys: ["a"], help: "Confirm many", anywhere: true, run: decide.confirmMany },
  filter: { keys: ["/"], help: "Filter by name", run: () => typed("text", HTMLInputElement).select() },
  status: { keys: ["f"], help: "Next status, or side", run: () => refilter(() => filters.cycle(filters.view() === "terms" ? "side" : "status")) },
  kind: { keys: ["g"], help: "Next kind", run: () => refilter(() => filters.cycle("kind")) },
  branch: { keys: ["b"], help: "Filter by branch", run: () => pickBranch().then((branch) => branch && refilter(() => filters.setBranch(branch))) },
  clear: { keys: [], run: () => refilter(filters.clear) },
  view: { keys: ["v"], help: "Next view", anywhere: true, run: () => switchView(views[(views.indexOf(filters.view()) + 1) % views.length]) },
  ...Object.fromEntries(views.map((name) => [name, { keys: [], anywhere: true, run: () => switchView(name) }])),
  past: { keys: ["h"], help: "History, and back", anywhere: true, run: () => switchView(filters.view() === "history" ? "cards" : "history") },
  author: { keys: [], anywhere: true, run: () => askAuthor().then(showAuthor).then(session.keepClaim) },
  export: { keys: ["e"], help: "Export", anywhere: true, run: offerExport },
  theme: { keys: ["d"], help: "Light or dark", anywhere: true, run: switchTheme },
  help: { keys: ["?"], help: "This help", anywhere: true, run: () => ask("help-dialog") },
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => [`candidate${n}`, { keys: [String(n)], run: () => openCandidate(n - 1) }])),
};

let saving = false;

/** @param {Command} command */
function perform({ saves = false, anywhere = false, run }) {
  if (saves && saving) {
    return;
  }
  saving ||= saves;
  void session.inTurn(() => (anywhere || filters.view() !== "history" ? run() : undefined)).then(() => (saving &&= !saves));
}

/** @param {() => void} change */
function refilter(change) {
  change();
  return session.refilter();
}

/** @param {number} index */
function openCandidate(index) {
  const row = candidate(index);
  return row && session.open(row);
}

/** @param {number} side */
async function search(side) {
  if (filters.view() === "table") {
    await switchView("cards");
  }
  startSearch(side);
}

/** @param {filters.View} name */
async function switchView(name) {
  await session.switchView(name);
  await refreshHistory();
  part(name === "history" ? "history" : "rows").focus();
}

export async function refreshHistory() {
  if (filters.view() === "history") {
    await showHistory(session.open, (step) => perform({ keys: [], saves: true, anywhere: true, run: () => decide.undoStep(step.id) }));
  }
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
  localStorage.setItem("theme", dataset.theme);
}

/**
 * Reports whether a key belongs to the control that has the focus. A text field takes every
 * key, a number field those that make numbers, and a drop-down those that move in it.
 * @param {EventTarget | null} target
 * @param {string} key
 */
function ownsKey(target, key) {
  if (target instanceof HTMLInputElement && target.type !== "checkbox") {
    return target.type !== "number" || key.length > 1 || /[\d.,]/.test(key);
  }
  return target instanceof HTMLSelectElement && key.length > 1;
}

/**
 * Leaves a field for the list, where the keys work, on Escape, Enter or down from the filter.
 * @param {KeyboardEvent} event
 */
function leavesField(event) {
  const { target, key } = event;
  const leaves = key === "Escape" || (key === "Enter" && target !== part("search")) || (key === "ArrowDown" && target === part("text"));
  if (!(target instanceof HTMLInputElement) || !leaves || event.isComposing) {
    return false;
  }
  event.preventDefault();
  part("rows").focus();
  if (target === part("comment") && key === "Enter") {
    perform({ keys: [], run: decide.saveComment });
  }
  return true;
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const dialog = document.querySelector("dialog[open]");
  const off = key.length === 1 && !typed("keys-on", HTMLInputElement).checked;
  if ((!dialog && leavesField(event)) || ownsKey(event.target, key) || off || event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  const command = Object.values(commands).find(({ keys }) => keys.includes(key));
  if (dialog) {
    const control = [...dialog.querySelectorAll("[data-key]")].find((c) => c.getAttribute("data-key") === key);
    if (control instanceof HTMLElement) {
      control.click();
    }
  } else if (command && (command.anywhere || filters.view() !== "history")) {
    event.preventDefault();
    if (!command.saves || !event.repeat) perform(command);
  } else if (event.target instanceof HTMLSelectElement && key.length === 1 && key !== " ") {
    event.preventDefault(); // a mistyped command must not change a filter
  }
}

/** @param {MouseEvent} event */
function onClick({ target }) {
  const name = target instanceof Element && target.closest("[data-command]")?.getAttribute("data-command");
  if (name) {
    perform(commands[name]);
  }
}

export function bindCommands() {
  const entries = Object.values(commands).flatMap(({ keys, help }) => (help ? [[keys[0].toUpperCase(), help]] : []));
  entries.push(["1–9", "Open a candidate"]);
  fill(part("keys"), ...entries.flatMap(([key, help]) => [el("dt", {}, el("kbd", {}, key)), el("dd", {}, help)]));
  document.addEventListener("keydown", onKey);
  document.addEventListener("click", onClick);
  // After a choice with the mouse the arrows belong to the list again.
  let pointing = false;
  part("filters").addEventListener("pointerdown", () => (pointing = true));
  part("filters").addEventListener("keydown", () => (pointing = false));
  part("filters").addEventListener("change", ({ target }) => pointing && target instanceof HTMLSelectElement && part("rows").focus());
}
