// This tab's place in the review: which card it shows, and how it moves to another.

import * as api from "./api.js";
import { showCandidates } from "./candidates.js";
import { clamp, counted, el, fill, part, spoken, typed } from "./dom.js";
import * as filters from "./filters.js";
import { showColleagues, warn } from "./frame.js";
import { drawing, dropCount, showImpact } from "./impact.js";
import * as list from "./list.js";
import { fitPanels, showHeadline, showNothing, showPair } from "./pair.js";
import { showTrees } from "./tree.js";

/** @import {Detail, Relation, Row, Viewer} from "./api.js" */

/** How many rows a tab offers to take, of which colleagues may hold some. */
const lookAhead = 12;

/** @type {Detail | undefined} The pair on show. Realigning never swaps it for another. */
export let detail;
/** @type {Relation} The relation that Confirm would save. */
export let relation = "=";
/** @type {number[] | undefined} The row of the list behind the card: its pair, or in the term view its term. */
let anchor;
/** @type {{side: number, ranked: Row[]} | undefined} */
let term;
/** The place in the list where the person works, however the rows are reordered. */
let place = 0;
/** @type {Viewer[]} */
let others = [];
/** @type {Map<string, string>} The comments that were typed but not saved yet, by row. */
export const drafts = new Map();

/** Work is done in turn, so that a slow answer never overwrites a later one. */
let turn = Promise.resolve();
let waiting = 0;

/** @param {() => Promise<unknown> | void} work */
export function inTurn(work) {
  const count = (/** @type {number} */ step) => part("main").setAttribute("aria-busy", String((waiting += step) > 0));
  count(1);
  turn = turn.then(async () => void (await work())).catch(warn).finally(() => count(-1));
  return turn;
}

/** @param {number[]} ids */
function openIds(ids) {
  void inTurn(async () => {
    if (filters.view() === "history") {
      filters.setView("cards");
      await list.load();
    }
    await visit(ids);
  });
}

/** @param {Row} row */
export const open = (row) => openIds(api.idsOf(row));

/**
 * Shows a pair or an entity that the person asked for, whoever else has it open.
 * @param {number[]} ids
 * @param {number} index its place in the list, if that is known
 */
export async function visit(ids, index = -1) {
  const side = filters.termSide();
  anchor = filters.view() === "terms" && ids[side] !== api.none ? ids.map((id, s) => (s === side ? id : api.none)) : ids;
  await Promise.all([keepClaim(), show(ids)]);
  index = index < 0 ? list.marked(anchor.join("_")) : index;
  place = index < 0 ? place : index;
  list.mark(anchor.join("_"), index);
}

/** Tells colleagues which card this tab has open. A review goes on without, if need be. */
export const keepClaim = () => api.claim(anchor && !document.hidden && filters.view() !== "history" ? [anchor] : []).catch(() => -1);

/**
 * Goes to a row of the list, or on to the next that no colleague has open or has just decided.
 * @param {number} index
 * @param {1 | -1} step
 * @param {number} tries how often to pass over a card that was decided after the list was loaded
 */
export async function goTo(index, step = 1, tries = lookAhead) {
  index = clamp(index, list.total());
  const from = step > 0 ? index : Math.max(0, index - lookAhead + 1);
  const ahead = (await list.slice(from, step > 0 ? lookAhead : index - from + 1)).map((row, i) => ({ ids: api.idsOf(row), at: from + i, verdict: row.verdict }));
  if (step < 0) ahead.reverse();
  const free = filters.view() === "table" || filters.view() === "history" ? 0 : await api.claim(ahead.map(({ ids }) => ids)).catch(() => -1);
  const next = ahead[Math.max(0, free)];
  if (next) {
    await visit(next.ids, next.at);
    if (tries > 0 && next.verdict === "" && detail?.row.verdict && filters.view() === "cards") {
      await list.load();
      await goTo(list.marked() < 0 ? next.at - Number(step < 0) : list.marked() + step, step, tries - 1);
    }
  } else {
    [anchor, detail] = [undefined, undefined];
    list.mark("");
    draw();
  }
}

/** @param {number} rows how far, with the sign of the direction */
export const move = (rows) => goTo(list.marked() < 0 ? place + rows - Math.sign(rows) : list.marked() + rows, rows < 0 ? -1 : 1);

/** Goes on after a decision, which may have taken the card's row out of the list. */
export const advance = () => goTo(list.marked() < 0 ? place : list.marked() + 1);

/** Stays with the term after a decision on one candidate, unless that has dealt with it. */
export const advanceTerm = () => (anchor && list.marked() >= 0 ? visit(anchor) : advance());

export const tickCurrent = () => (anchor && filters.view() === "table" ? list.tick(anchor.join("_"), place) : undefined);

/** @param {number[]} ids */
async function show(ids) {
  await rank();
  const best = ids.includes(api.none) && term?.ranked.find((row) => row.verdict === "");
  detail = await api.detail(best ? api.idsOf(best) : ids);
  relation = detail.row.relation;
  draw();
  part("pair").querySelectorAll(".panel").forEach((panel) => (panel.scrollTop = 0));
  if (document.activeElement !== part("rows")) {
    fill(part("spoken"), `${spoken(detail.row)}. ${detail.reason}.`);
  }
}

async function rank() {
  const side = anchor?.indexOf(api.none) ?? -1;
  term = anchor && side >= 0 && filters.view() === "terms" ? { side: 1 - side, ranked: (await api.partners(anchor, "")).rows } : undefined;
}

function draw() {
  filters.remember(detail ? api.keyOf(detail.row) : "");
  if (detail) {
    showPair(detail);
    showCandidates(detail, term, open);
    drawRelation();
    const comment = typed("comment", HTMLInputElement);
    const text = drafts.get(api.keyOf(detail.row)) ?? detail.row.comment ?? "";
    if (comment.value !== text) comment.value = text;
  } else if (filters.filtered()) {
    showNothing("Nothing to show", "No entry passes these filters.");
  } else if (filters.view() === "terms") {
    showNothing("No term is left", "Every entity of this side has a partner or a verdict.");
  } else {
    showNothing("Nothing is left to review", "Export the alignment, or look for more partners under Terms.");
  }
  drawActions();
}

/** Draws what depends on the relation to confirm. */
function drawRelation() {
  if (detail) {
    // The engine's conflict is that of the relation which it proposed.
    const shown = relation === detail.row.relation ? detail : { ...detail, conflict: undefined, clashes: [] };
    const trees = () => {
      const own = { ...shown, trees: [0, 1].map((side) => shown.cards[side]?.tree ?? []) };
      showTrees((!shown.conflict && drawing()) || own, openIds);
      fitPanels();
      drawActions();
    };
    drawHeadline();
    showImpact(shown, relation, open, trees);
    trees();
  }
}

function drawHeadline() {
  if (detail) {
    showHeadline(detail, relation, others.find(({ pair }) => String(pair) === String(anchor)));
  }
}

export function drawActions() {
  const many = list.selection.size;
  const whole = detail !== undefined && api.isPair(detail.row);
  const cost = many ? ` ${many.toLocaleString("en")}…` : whole && dropCount() > 0 ? `, drop ${dropCount()}` : "";
  const label = (/** @type {string} */ id, /** @type {string} */ text, /** @type {string} */ key) =>
    part(id).textContent === `${text} ${key}` || fill(part(id), `${text} `, el("kbd", {}, key));
  label("confirm", `Confirm${cost}`, "C");
  label("reject", many ? `Reject${cost}` : "Reject", "R");
  const lone = detail?.row.ends[filters.termSide()] ?? detail?.row.ends.find(Boolean);
  part("none").title = lone ? `Nothing on the other side matches ${lone.label}` : "";
  for (const control of part("actions").querySelectorAll("button")) {
    const forOne = control.id === "none" || control.dataset.relation;
    const senseless = lone?.kind === "individual" && (control.dataset.relation ?? "=") !== "=";
    control.disabled = many ? Boolean(forOne) : control.id === "none" ? !detail : !whole || senseless;
    control.ariaPressed = control.dataset.relation ? String(whole && !many && control.dataset.relation === relation) : null;
  }
  part("confirm").title = many ? `Preview confirming ${counted(many, "pair")}` : "";
}

/** @param {Relation} chosen */
export function setRelation(chosen) {
  relation = chosen;
  drawRelation();
}

/** Returns to the view, the filters and the pair that the address names. */
export async function resume() {
  const ids = filters.recall().split("_").map(Number);
  await list.load();
  await (ids.length === 2 ? visit(ids).catch(() => goTo(0)) : goTo(0));
}

export async function refilter() {
  await list.reset();
  await goTo(0);
}

/** @param {filters.View} name */
export async function switchView(name) {
  const [before, ids] = [filters.view(), anchor];
  filters.setView(name);
  list.selection.clear();
  if (name === "history") {
    filters.remember("");
    await keepClaim();
  } else if (ids && name !== "terms" && before !== "terms" && !term) {
    list.mark(ids.join("_"), place);
    await list.load();
    await visit(ids);
  } else {
    await refilter();
  }
}

/** Fetches the list and the card afresh, and keeps the person's place. */
export async function refresh() {
  const before = JSON.stringify([detail, term]);
  const [fresh] = await Promise.all([detail && api.detail(api.idsOf(detail.row)), list.load(), rank()]);
  if (!detail || !fresh) {
    await goTo(0);
  } else if (JSON.stringify([fresh, term]) === before) {
    drawRelation(); // drawing the rest would only take the focus and a screen reader's place away
  } else {
    relation = relation === detail.row.relation ? fresh.row.relation : relation;
    detail = fresh;
    draw();
  }
}

/** @param {Viewer[]} viewers */
export function showViewers(viewers) {
  const before = JSON.stringify(others);
  others = viewers.filter(({ tab }) => tab !== api.me.tab);
  if (JSON.stringify(others) !== before) {
    list.showViewers(others);
    showColleagues(others);
    drawHeadline();
  }
}
