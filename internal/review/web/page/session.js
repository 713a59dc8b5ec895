// This tab's place in the review, and the decisions that move it on.

import * as api from "./api.js";
import { chooseBulk, pickPartner, settle } from "./dialogs.js";
import { choose, counted, fill, part, spoken, typed } from "./dom.js";
import { filter, say, showList, showState, warn } from "./frame.js";
import { showNothing, showPair } from "./pair.js";

/** @import {Detail, Listing, Receipt, Relation, Row, Verdict} from "./api.js" */

const pageSize = 100;

/** @type {Listing} */
let listing = { total: 0, rows: [] };
let limit = pageSize;
/** @type {Detail | undefined} The pair on show. Realigning never swaps it for another. */
let detail;
/** @type {Relation} The relation that Confirm would save. */
let relation = "=";
/** The place in the list where the person works, however the rows are reordered. */
let place = 0;

/** Work is done in turn, so that a slow answer never overwrites a later one. */
let turn = Promise.resolve();
let waiting = 0;

/** @param {() => Promise<void>} work */
export function inTurn(work) {
  const count = (/** @type {number} */ step) => part("main").setAttribute("aria-busy", String((waiting += step) > 0));
  count(1);
  turn = turn.then(work).catch(warn).finally(() => count(-1));
  return turn;
}

/** @param {Row} row */
const open = (row) => void inTurn(() => select(row));

const indexOfShown = () => listing.rows.findIndex((row) => detail && api.keyOf(row) === api.keyOf(detail.row));

async function loadList() {
  listing = await api.rows({ ...filter(), limit });
  showList(listing, open);
  markShown();
}

const markShown = () => choose(part("rows"), part("rows"), indexOfShown());

function draw() {
  markShown();
  const pair = detail ? api.keyOf(detail.row) : "";
  history.replaceState(null, "", `#${new URLSearchParams({ ...filter(), pair })}`);
  const { status, kind, text } = filter();
  if (detail) {
    showPair(detail, relation, open);
  } else if (status === "queue" && !kind && !text) {
    showNothing("Nothing is left to review", "Export the alignment, or look for partners among the unmatched entities.");
  } else {
    showNothing("Nothing to show", "No entry passes these filters.");
  }
}

/** @param {Row | undefined} row */
async function select(row) {
  await show(row && api.idsOf(row));
  if (indexOfShown() >= 0) {
    place = indexOfShown();
  }
}

/** @param {number[] | undefined} ids */
async function show(ids) {
  detail = ids && (await api.detail(ids));
  relation = detail?.row.relation ?? "=";
  draw();
  part("pair").scrollTop = 0;
  if (detail && (document.activeElement !== part("rows") || indexOfShown() < 0)) {
    fill(part("spoken"), `${spoken(detail.row)}. ${detail.reason}.`);
  }
}

/** Returns to the filters and the pair that the address names. */
export async function resume() {
  const saved = new URLSearchParams(location.hash.slice(1));
  typed("status", HTMLSelectElement).value = saved.get("status") ?? "queue";
  typed("kind", HTMLSelectElement).value = saved.get("kind") ?? "";
  typed("text", HTMLInputElement).value = saved.get("text") ?? "";
  showUndo();
  await loadList();
  await select(listing.rows.find((row) => api.keyOf(row) === saved.get("pair")) ?? listing.rows[0]);
}

export async function refilter() {
  limit = pageSize;
  await loadList();
  await select(listing.rows[0]);
}

/**
 * Takes in a new state of the server.
 * @param {api.State} state
 */
export async function refresh(state) {
  await loadList();
  if (detail) {
    const fresh = await api.detail(api.idsOf(detail.row));
    // Drawing what has not changed would only take the focus and a screen reader's place away.
    if (JSON.stringify(fresh) !== JSON.stringify(detail)) {
      relation = relation === detail.row.relation ? fresh.row.relation : relation;
      detail = fresh;
      draw();
    }
  } else {
    await select(listing.rows[0]);
  }
  showState(state, open);
}

export async function more() {
  const { scrollTop } = part("scroll");
  limit += pageSize;
  await loadList();
  part("scroll").scrollTop = scrollTop;
}

/** @param {1 | -1} step */
export async function move(step) {
  const at = indexOfShown();
  const next = at < 0 ? place : at + step;
  if (next >= listing.rows.length && next < listing.total) {
    await more();
  }
  await select(listing.rows[Math.max(0, Math.min(listing.rows.length - 1, next))]);
}

/** @param {number} index */
export async function openRival(index) {
  if (detail?.rivals[index]) {
    await select(detail.rivals[index]);
  }
}

/** @param {number} side */
export async function replaceEnd(side) {
  const row = detail?.row.ends[1 - side] && (await pickPartner(detail.row, side));
  if (row) {
    await select(row);
  }
}

/**
 * Chooses the relation to confirm. A pair that is confirmed changes at once.
 * @param {Relation} chosen
 */
export async function relate(chosen) {
  relation = chosen;
  if (detail && detail.row.verdict !== "" && detail.row.verdict !== "not") {
    await save(detail.row, chosen);
  }
  draw();
}

export const confirm = () => decide(relation);

/** @param {Verdict} verdict */
export async function decide(verdict) {
  if (!detail || detail.row.status === "unmatched" || !(await save(detail.row, verdict)) || verdict === "") {
    return;
  }
  const at = indexOfShown();
  await select(listing.rows[Math.min(listing.rows.length - 1, at < 0 ? place : at + 1)]);
}

/**
 * Saves a verdict, asking the person about each conflict. Reports whether it did.
 * @param {Row} row
 * @param {Verdict} verdict
 */
async function save(row, verdict) {
  /** @type {{reject: number[][], keepBoth: boolean}} */
  const choice = { reject: [], keepBoth: false };
  const claimed = { ...row, relation: verdict === "" || verdict === "not" ? row.relation : verdict };
  let receipt = await api.decide(row, verdict, choice);
  while (receipt.conflict) {
    const answer = await settle(claimed, receipt.conflict);
    if (!answer) {
      return false;
    }
    if (answer === "both") {
      choice.keepBoth = true;
    } else {
      choice.reject.push(api.idsOf(answer));
    }
    receipt = await api.decide(row, verdict, choice);
  }
  const done = verdict === "" ? "withdrew the decision" : verdict === "not" ? "rejected" : "confirmed";
  await saved(receipt, `${done} that ${spoken(claimed)}`, api.idsOf(row));
  detail = await api.detail(api.idsOf(row));
  draw();
  return true;
}

export async function confirmMany() {
  const answer = await chooseBulk(filter());
  if (answer && answer.count > 0) {
    const receipt = await api.confirmAll(answer.filter, answer.count);
    await saved(receipt, `confirmed ${counted(receipt.count, "pair")}`);
    await select(listing.rows[0]);
  }
}

/** @typedef {{id: string, what: string, ids?: number[]}} Step */

/** @returns {Step[]} What this tab can undo. It outlasts a reload. */
const steps = () => JSON.parse(sessionStorage.getItem(api.token) ?? "[]");

/** @param {Step[]} list */
function keepSteps(list) {
  sessionStorage.setItem(api.token, JSON.stringify(list));
  showUndo();
}

function showUndo() {
  typed("undo", HTMLButtonElement).disabled = steps().length === 0;
}

/**
 * @param {Receipt} receipt
 * @param {string} what
 * @param {number[]} [ids]
 */
async function saved({ id, count }, what, ids) {
  if (count > 0) {
    keepSteps([...steps(), { id, what, ids }]);
  }
  warn("");
  say(`Saved: ${what}.`);
  await loadList();
}

export async function undo() {
  const list = steps();
  const last = list.pop();
  if (last) {
    // A step that cannot be undone is dropped too, or it would block those before it.
    await api.undo(last.id).finally(() => keepSteps(list));
    warn("");
    say(`Undone: ${last.what}.`);
    await loadList();
    await (last.ids ? show(last.ids) : select(listing.rows[0]));
  }
}
