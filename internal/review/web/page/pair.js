// The pair under review: its two entities, the evidence and the runners-up.

import { axiomList, bar, button, capital, el, fill, part, percent, phrase, relationWords, sides } from "./dom.js";
import { trees } from "./tree.js";

/** @import {Conflict, Detail, Relation, Row, Value} from "./api.js" */

/**
 * @param {Detail} detail
 * @param {Relation} relation the relation that Confirm would save
 * @param {(row: Row) => void} open
 */
export function showPair(detail, relation, open) {
  const { row } = detail;
  const whole = row.status !== "unmatched";
  fill(part("pair"),
    headline(detail, relation),
    detail.conflict && warning(detail.conflict, open),
    el("div", { class: "halves" }, card(detail, 0), card(detail, 1)),
    el("div", { class: "halves" }, whole && evidence(detail), rivals(detail.rivals, open)),
    trees(detail));
  part("actions").hidden = !whole;
  part("withdraw").hidden = row.verdict === "";
  for (const segment of document.querySelectorAll("[data-relation]")) {
    segment.setAttribute("aria-pressed", String(segment.getAttribute("data-relation") === relation));
  }
}

/**
 * @param {string} title
 * @param {string} advice
 */
export function showNothing(title, advice) {
  fill(part("pair"), el("div", { class: "empty" }, el("h2", {}, title), el("p", {}, advice)));
  part("actions").hidden = true;
}

/**
 * @param {Detail} detail
 * @param {Relation} relation
 */
function headline({ row, reason }, relation) {
  return el("div", { class: "headline", "data-status": row.status },
    el("div", {},
      el("h2", {}, ...phrase(row, relationWords[relation])),
      el("p", {}, el("span", { class: "badge" }, capital(row.status)), `${capital(reason)}.`)),
    row.status !== "unmatched" && row.verdict === "" &&
      el("div", { class: "confidence" }, el("strong", {}, percent(row.confidence)), " likely", bar(row.confidence)));
}

/**
 * @param {Conflict} conflict
 * @param {(row: Row) => void} open
 */
function warning({ summary, axioms, rows }, open) {
  return el("section", { class: "panel warning" },
    el("h3", {}, "Conflict"), el("p", {}, `${summary}.`),
    el("ul", { class: "rivals" }, ...rows.map((row) => line(row, open))), axiomList(axioms));
}

/**
 * @param {Detail} detail
 * @param {number} side
 */
function card({ row, cards }, side) {
  const entity = row.ends[side];
  const about = cards[side];
  const search = el("button", { class: "quiet", "data-command": side === 0 ? "source" : "target" },
    entity ? "Pick another " : "Search ", el("kbd", {}, side === 0 ? "S" : "T"));
  if (!entity || !about) {
    return el("section", { class: "panel card" },
      el("header", {}, el("h3", {}, sides[side]), search), el("p", { class: "muted" }, "No partner yet."));
  }
  return el("section", { class: "panel card" },
    el("header", {}, el("h3", {}, `${sides[side]} ${entity.kind}`), row.ends[1 - side] ? search : undefined),
    el("p", { class: "name" }, el("bdi", {}, entity.label)),
    el("code", {}, entity.iri),
    ...about.notes.map((note) => el("p", { class: "note", dir: "auto" }, note)),
    about.fields.length > 0 &&
      el("dl", {}, ...about.fields.flatMap(({ name, values }) => [el("dt", {}, name), el("dd", {}, ...values.map(chip))])));
}

/** @param {Value} value */
function chip({ text, language, shared }) {
  return el("span", { class: shared ? "chip shared" : "chip" },
    el("bdi", language ? { lang: language } : {}, text),
    language && el("small", {}, language),
    shared && el("span", { class: "unseen" }, " (on both sides)"));
}

/** @param {Detail} detail */
function evidence(detail) {
  const items = detail.evidence.map((e) =>
    el("li", {}, bar(e.score), el("span", {}, el("strong", {}, `${capital(e.source)}: `), e.detail)));
  return section("Evidence", "evidence", items, "Nothing speaks for this pair.");
}

/**
 * @param {Row[]} rows
 * @param {(row: Row) => void} open
 */
function rivals(rows, open) {
  return section("Other candidates", "rivals", rows.map((row, i) => line(row, open, String(i + 1))), "There are none.");
}

/**
 * @param {Row} row
 * @param {(row: Row) => void} open
 * @param {string} [key]
 */
function line(row, open, key) {
  return el("li", { "data-status": row.status }, button({ class: "line" }, () => open(row),
    key && el("kbd", {}, key),
    el("span", { class: "clip" }, ...phrase(row)),
    row.status !== "suggested" && el("span", { class: "state" }, row.status),
    row.verdict === "" && el("span", { class: "figure" }, percent(row.confidence))));
}

/**
 * @param {string} title
 * @param {string} style
 * @param {HTMLElement[]} items
 * @param {string} otherwise
 */
function section(title, style, items, otherwise) {
  return el("section", { class: "panel" }, el("h3", {}, title),
    items.length > 0 ? el("ul", { class: style }, ...items) : el("p", { class: "muted" }, otherwise));
}
