// The list beside the card, which the table view widens. The server filters and sorts it.
// The page holds the rows near the visible ones, and draws only those that are visible.

import * as api from "./api.js";
import { button, counted, el, fill, part, percent, signature, spoken, statusWord, styled } from "./dom.js";
import { filter, order, view } from "./filters.js";

/** @import {Row, Viewer} from "./api.js" */

/** How many rows are fetched beyond each end of those that are needed. */
const margin = 60;
/** Browsers cannot lay out much more than this many pixels, so a longer list scrolls faster. */
const tallest = 10_000_000;

const columns = [["source", "Source"], ["relation", "Rel."], ["target", "Target"], ["confidence", "Conf."], ["status", "Status"], ["evidence", "Evidence or author"]];

/** What the list asks of the rest of the page. */
export const on = {
  open: (/** @type {Row} */ _row, /** @type {number} */ _index) => {},
  sort: (/** @type {string} */ _column) => {},
  select: () => {},
  fail: (/** @type {unknown} */ _problem) => {},
};

/** The keys of the rows that are ticked in the table. */
export const selection = new Set(/** @type {string[]} */ ([]));

let held = { offset: 0, total: 0, rows: /** @type {Row[]} */ ([]) };
let current = "";
let lastTicked = 0;
/** @type {Map<string, Viewer>} */
let viewers = new Map();
/** Counts the fetches, so that a slow answer never replaces a later one. */
let fetches = 0;
let scrolling = false;

export const total = () => held.total;
const rowHeight = () => (view() === "table" ? 28 : 46);
const visibleRows = () => part("scroll").clientHeight / rowHeight();
const scrollRange = () => Math.max(1, Math.min(tallest, held.total * rowHeight()) - part("scroll").clientHeight);
const rowRange = () => Math.max(1e-9, held.total - visibleRows());
/** The row at the top edge, with the share of it that is scrolled away. */
const topRow = () => (part("scroll").scrollTop / scrollRange()) * rowRange();

/**
 * @param {number} from
 * @param {number} to
 */
const holds = (from, to) => from >= held.offset && Math.min(to, held.total) <= held.offset + held.rows.length;

/** Fetches the visible rows afresh. */
export async function load() {
  const [offset, mine] = [Math.max(0, Math.floor(topRow()) - margin), ++fetches];
  const listing = await api.rows({ ...filter(), offset, limit: Math.ceil(visibleRows()) + 2 * margin });
  if (mine === fetches) {
    held = { offset, ...listing };
    draw();
  }
}

/** Starts again from the top, as after a change of the filters. */
export function reset() {
  selection.clear();
  part("scroll").scrollTop = 0;
  return load();
}

/**
 * @param {number} offset
 * @param {number} limit
 */
export async function slice(offset, limit) {
  if (holds(offset, offset + limit) && !scrolling) {
    return held.rows.slice(offset - held.offset, offset - held.offset + limit);
  }
  return (await api.rows({ ...filter(), offset, limit })).rows;
}

/** @returns {number} the place of a row, or -1 if it is not among those near the visible ones */
export function marked(key = current) {
  const i = held.rows.findIndex((row) => api.keyOf(row) === key);
  return i < 0 ? i : held.offset + i;
}

/**
 * Marks the row that the card shows.
 * @param {string} key
 * @param {number} index its place, if it is to be scrolled into view
 */
export function mark(key, index = -1) {
  current = key;
  const wanted = Math.min(index, Math.max(topRow(), index + 1 - visibleRows()));
  if (index >= 0 && wanted !== topRow()) {
    part("scroll").scrollTop = (wanted / rowRange()) * scrollRange();
  }
  draw();
}

/** @param {Viewer[]} others */
export function showViewers(others) {
  viewers = new Map(others.map((viewer) => [viewer.pair.join("_"), viewer]));
  draw();
}

/**
 * Ticks or unticks a row, or with extend all rows from the last one that was.
 * @param {string} key
 * @param {number} index
 */
export async function tick(key, index, extend = false) {
  const ticking = !selection.has(key);
  const range = { offset: Math.min(index, lastTicked), limit: Math.abs(index - lastTicked) + 1 };
  const keys = extend ? (await api.pairs({ ...filter(), ...range })).map((ids) => ids.join("_")) : [key];
  keys.forEach((k) => (ticking ? selection.add(k) : selection.delete(k)));
  lastTicked = index;
  draw();
}

/** Ticks every row that passes the filters, or unticks all if any is ticked. */
export async function tickAll() {
  if (selection.size > 0) {
    selection.clear();
  } else {
    (await api.pairs(filter())).forEach((ids) => selection.add(ids.join("_")));
  }
  draw();
}

export function draw() {
  styled(styled(part("sheet"), "height", Math.min(tallest, held.total * rowHeight())), "row", rowHeight());
  const [top, { scrollTop }] = [topRow(), part("scroll")];
  const [from, to] = [Math.floor(top), Math.ceil(top + visibleRows()) + 1];
  fill(part("sheet"), ...held.rows.flatMap((row, i) => {
    const index = held.offset + i;
    return index >= from - 4 && index < to + 4 ? [styled(rowElement(row, index), "top", scrollTop + (index - top) * rowHeight())] : [];
  }));
  part("rows").ariaRowCount = String(held.total + 1);
  part("rows").setAttribute("aria-activedescendant", document.getElementById(`row-${current}`)?.id ?? "");
  drawHeads();
  on.select();
  if (!holds(from, to) && !scrolling) {
    scrolling = true;
    load().then(() => ((scrolling = false), draw()), (problem) => ((scrolling = false), on.fail(problem)));
  }
}

function drawHeads() {
  const terms = view() === "terms";
  const ranked = terms ? ", the best candidate first" : filter().status === "queue" && !order() && ", the most useful first";
  fill(part("count"), terms ? counted(held.total, "term") : counted(held.total, "pair"), held.total > 1 && ranked,
    selection.size > 0 && el("strong", {}, ` · ${selection.size.toLocaleString("en")} selected`));
  const all = /** @type {HTMLInputElement} */ (part("tick-all"));
  all.checked = selection.size > 0 && selection.size >= held.total;
  all.indeterminate = selection.size > 0 && !all.checked;
  columns.forEach(([name], i) => {
    part("heads").children[i + 1].ariaSort = order() === name ? "ascending" : order() === `-${name}` ? "descending" : "none";
  });
}

/**
 * @param {Row} row
 * @param {number} index
 */
function rowElement(row, index) {
  const key = api.keyOf(row);
  const [first, second] = api.isPair(row) ? row.ends : [row.ends[0] ?? row.ends[1], row.best?.ends[row.ends[0] ? 1 : 0]];
  const rated = row.best ?? (api.isPair(row) && (row.verdict === "" || row.verdict === "unsure") ? row : undefined);
  const figure = rated ? percent(rated.confidence) : "";
  const viewer = viewers.get(key);
  const cell = (/** @type {string} */ name, /** @type {import("./dom.js").Child} */ content, title = "") =>
    el("span", { role: "gridcell", class: `clip ${name}`, title }, content);
  const box = el("input", { type: "checkbox", tabindex: "-1", "aria-label": "Select", ...(selection.has(key) && { checked: "" }) });
  const element = el("div", {
    id: `row-${key}`, role: "row", class: key === current ? "current" : "", "data-status": row.status, "data-index": String(index),
    "aria-rowindex": String(index + 2), "aria-selected": String(selection.has(key)), "aria-label": `${spoken(row)}, ${statusWord(row)} ${figure}`,
  },
    cell("tick", box),
    cell("first", el("bdi", {}, first?.label), first?.label),
    cell("sign", api.isPair(row) ? row.relation : second ? "→" : ""),
    cell("second", second ? el("bdi", {}, second.label) : row.verdict === "" && "no likely candidate", second?.label),
    cell("figure", figure),
    cell(viewer ? "state viewed" : "state", viewer ? `with ${viewer.author || "a colleague"}` : row.status !== "unmatched" && statusWord(row)),
    cell("about", row.verdict ? [signature(row), row.comment].filter(Boolean).join(": ") : (row.evidence ?? []).join(", "), row.comment));
  return element;
}

/**
 * Acts when the button goes down, since a row may be drawn anew before it comes up.
 * @param {MouseEvent} event
 */
function onPress({ target, button: pressed, shiftKey, ctrlKey, metaKey }) {
  const element = target instanceof Element ? target.closest("[data-index]") : null;
  const index = Number(element?.getAttribute("data-index") ?? NaN);
  const row = held.rows[index - held.offset];
  if (row && pressed === 0) {
    if (view() === "table" && (shiftKey || ctrlKey || metaKey || /** @type {Element} */ (target).closest(".tick"))) {
      tick(api.keyOf(row), index, shiftKey).catch(on.fail);
    } else {
      lastTicked = index;
      on.open(row, index);
    }
  }
}

fill(part("heads"),
  el("span", { role: "columnheader", class: "tick" },
    el("input", { id: "tick-all", type: "checkbox", "aria-label": "Select all that pass the filters" })),
  ...columns.map(([name, title]) => el("span", { role: "columnheader" },
    button({ class: "clip", "data-sort": name }, () => on.sort(name), title))));
part("tick-all").addEventListener("change", () => tickAll().catch(on.fail));
part("sheet").addEventListener("mousedown", (event) => {
  event.preventDefault();
  part("rows").focus();
  onPress(event);
});
part("sheet").addEventListener("click", (event) => event.preventDefault());
part("scroll").addEventListener("scroll", draw);
new ResizeObserver(draw).observe(part("scroll"));
