// The card: the claim, the two entities field by field, and the evidence.

import { isPair } from "./api.js";
import { bar, capital, el, fill, part, percent, phrase, relationWords, sides, signature, statement, statusWord, styled } from "./dom.js";

/** @import {Detail, Evidence, Field, Relation, Value, Viewer} from "./api.js" */

/** A term of this size fills its half of the scale. */
const fullTerm = 6;
/** In a longer text the differences are too many to mark, so the words in common are. */
const shortText = 120;

/**
 * @param {string} title
 * @param {string} advice
 */
export function showNothing(title, advice) {
  fill(part("empty"), el("h2", {}, title), el("p", {}, advice));
  [part("empty").hidden, part("pair").hidden] = [false, true];
}

/** @param {Detail} detail */
export function showPair(detail) {
  [part("empty").hidden, part("pair").hidden] = [true, false];
  fill(part("entities"), comparison(detail));
  part("terms").hidden = !isPair(detail.row);
  fill(part("terms"), ...sum(detail.evidence));
}

/** Shortens the long texts of a panel that would otherwise scroll. A click or the pointer shows the rest. */
export function fitPanels() {
  const panels = [part("entities"), part("terms")];
  panels.forEach((panel) => panel.classList.remove("tight"));
  panels.forEach((panel) => panel.classList.toggle("tight", panel.scrollHeight > panel.clientHeight));
}

/**
 * @param {Detail} detail
 * @param {Relation} relation the relation that Confirm would save
 * @param {Viewer | undefined} viewer a colleague who has the same card open
 */
export function showHeadline({ row, reason }, relation, viewer) {
  const words = row.verdict ? statement(row) : phrase(row, relationWords[relation]);
  const said = row.verdict && [signature(row), row.comment && `“${row.comment}”`].filter(Boolean).join(": ");
  const chosen = relation !== row.relation && `Confirm saves that the source ${relationWords[relation]} the target.`;
  const why = chosen || (said && row.status !== "conflict" ? said : `${capital(reason)}.`);
  const title = el("h2", {}, ...words);
  title.title = title.textContent ?? "";
  title.className = title.title.length > 64 ? "long" : "";
  part("headline").dataset.status = row.status;
  fill(part("headline"),
    el("div", {}, title, el("p", { title: why },
      el("span", { class: "badge" }, capital(statusWord(row))),
      viewer && el("span", { class: "badge viewed" }, `${viewer.author || "A colleague"} has this card open`), why)),
    row.verdict !== "" && el("button", { "data-command": "withdraw" }, "Withdraw ", el("kbd", {}, "W")),
    isPair(row) && (row.verdict === "" || row.verdict === "unsure") &&
      el("div", { class: "confidence" }, el("strong", {}, percent(row.confidence)), " likely", bar(row.confidence),
        row.stated !== undefined && el("small", {}, `the file says ${Math.round(100 * row.stated)}%`)));
}

/** @param {Detail} detail */
function comparison({ row, cards, lines }) {
  const both = (/** @type {(side: number) => import("./dom.js").Child[]} */ of) => [0, 1].map((side) => el("td", {}, ...of(side)));
  const heads = [0, 1].map((side) => {
    const entity = row.ends[side];
    const search = el("button", { class: "quiet", "data-command": side === 0 ? "source" : "target" },
      entity ? "Another " : "Search ", el("kbd", {}, side === 0 ? "S" : "T"));
    return el("th", { scope: "col" },
      el("header", {}, el("h3", { class: "clip" }, `${sides[side]} ${entity?.kind ?? ""}`), row.ends[1 - side] ? search : undefined),
      entity ? el("p", { class: "name" }, el("bdi", {}, ...marked(entity.label, row.ends[1 - side]?.label))) : el("p", { class: "muted" }, "No partner"),
      entity && entity.key !== entity.label && el("code", { class: "clip", title: entity.iri }, el("bdi", {}, entity.key ?? entity.iri)));
  });
  const notes = both((side) => (cards[side]?.notes ?? []).map((note) => clamped(el("p", { class: "note", dir: "auto" }, note))));
  const lined = lines.map((places) => places.map((place, side) => cards[side]?.fields[place]));
  const repeatsLabels = (/** @type {(Field | undefined)[]} */ pair) =>
    pair.every((field, side) => !field || field.values.every(({ text, entity }) => !entity && text === row.ends[side]?.label));
  const fields = lined.filter((pair) => !repeatsLabels(pair)).map((pair) => {
    const names = [...new Set(pair.flatMap((field) => (field ? [field.name] : [])))].join(" / ");
    return el("tr", {}, el("th", { scope: "row", title: names }, el("bdi", {}, names)), ...both((side) => [values(pair[side], pair[1 - side])]));
  });
  return el("table", {}, el("tr", {}, el("td"), ...heads),
    cards.some((card) => card?.notes.length) && el("tr", {}, el("th", { scope: "row" }, "definition"), ...notes), ...fields);
}

/**
 * Shows the first lines of a long text, and the rest on a click.
 * @param {HTMLElement} element
 */
function clamped(element) {
  element.classList.add("clamped");
  element.title = element.textContent ?? "";
  element.addEventListener("click", () => element.classList.remove("clamped"));
  return element;
}

/**
 * @param {Field | undefined} field
 * @param {Field | undefined} other the field that it is lined up with
 */
function values(field, other) {
  const opposite = field?.name === "also called" ? undefined : other?.values.map(({ text }) => text).join(" ");
  const value = (/** @type {Value} */ { text, language, shared, entity }) => el("span", { class: shared ? "value shared" : "value" },
    el("bdi", language ? { lang: language } : {}, ...(shared || entity ? [text] : marked(text, opposite))),
    language && el("small", {}, language),
    shared && el("span", { class: "unseen" }, " (on both sides)"));
  return field && clamped(el("p", {}, ...field.values.map(value)));
}

/** @param {string} word */
const folded = (word) => word.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * Cuts a text into words, at the odd places, and what lies between them. A code with a digit is one word.
 * @param {string} text
 */
const pieces = (text) => text.split(/([A-Za-z]{0,20}\d(?:[A-Za-z\d]|[.,]\d)*|\p{Lu}[\p{Lu}\p{M}]*(?!\p{Ll})|\p{L}[\p{Ll}\p{Lo}\p{M}]*|\p{N}+)/u);

/**
 * Marks the words of a text that the text opposite lacks.
 * @param {string} text
 * @param {string | undefined} opposite
 */
function marked(text, opposite) {
  const there = new Set(pieces(opposite ?? "").map(folded));
  return opposite === undefined ? [text] : pieces(text).map((piece, i) => {
    const common = there.has(folded(piece));
    return i % 2 === 0 || common === Math.max(text.length, opposite.length) <= shortText ? piece : el("mark", { class: common ? "common" : "" }, piece);
  });
}

/** @param {number} x */
const signed = (x) => `${x <= -0.05 ? "−" : "+"}${Math.abs(x).toFixed(1)}`;

/**
 * Lists the terms of the log-odds, and their sum. A published method has strengths instead.
 * @param {Evidence[]} evidence
 */
function sum(evidence) {
  const terms = evidence.filter((e) => e.weight !== undefined);
  const total = terms.reduce((all, e) => all + (e.weight ?? 0), 0);
  const item = (/** @type {Evidence} */ { source, score, weight, detail }, /** @type {number} */ i) => el("li", { class: (weight ?? 0) < 0 ? "against" : "for" },
    el("span", { class: "figure" }, weight !== undefined ? signed(weight) : terms.length === 0 && score.toFixed(2)),
    styled(el("span", { class: "scale" }), "size", weight === undefined ? (terms.length ? 0 : score) : Math.min(1, Math.abs(weight) / fullTerm)),
    clamped(el("p", {}, source !== evidence[i - 1]?.source && el("strong", {}, `${capital(source).replaceAll("-", " ")}: `), detail)));
  return [
    el("header", {}, el("h3", {}, "Evidence"),
      terms.length > 0 && el("span", { id: "sum", class: "muted", title: "The terms are log-odds: 0 is an even chance, and each +2.3 makes the odds ten times better." },
        "adds up to ", el("strong", {}, signed(total)), `, or ${percent(1 / (1 + Math.exp(-total)))}`)),
    evidence.length > 0 ? el("ul", { class: "evidence" }, ...evidence.map(item)) : el("p", { class: "muted" }, "Nothing speaks for this pair."),
  ];
}
