// The other partners that the card's entities could have, and the search for more.

import * as api from "./api.js";
import { choose, combine, counted, el, fill, part, percent, sides, spoken, statusWord, typed } from "./dom.js";
import { warn } from "./frame.js";

/** @import {Detail, Row} from "./api.js" */

const input = typed("search", HTMLInputElement);

/** @type {{detail: Detail, ranked?: Row[], open: (row: Row) => void} | undefined} */
let card;
/** The side whose entities a search looks through. */
let side = 1;
/** @type {Row[]} */
let listed = [];

/**
 * @param {Detail} detail
 * @param {{side: number, ranked: Row[]} | undefined} term the candidates of the term on show, in the term view
 * @param {(row: Row) => void} open
 */
export function showCandidates(detail, term, open) {
  const same = card && api.keyOf(card.detail.row) === api.keyOf(detail.row);
  card = { detail, ranked: term?.ranked, open };
  if (!same) {
    input.value = "";
    aim(term ? 1 - term.side : detail.row.ends[0] ? 1 : 0);
  }
  void search();
}

/** @param {number} searched */
function aim(searched) {
  side = searched;
  input.placeholder = `Search the ${sides[side].toLowerCase()} (${sides[side][0]})`;
}

/** @param {number} searched the side in which to look for another partner */
export function startSearch(searched) {
  if (card?.detail.row.ends[1 - searched]) {
    aim(searched);
    input.select();
    void search();
  }
}

/** @param {number} index */
export const candidate = (index) => listed.at(index);

async function search() {
  const [asked, text] = [card, input.value.trim()];
  const found = asked && text ? await api.partners(api.endOf(asked.detail.row, 1 - side), text).catch(warn) : undefined;
  if (!asked || asked !== card || text !== input.value.trim()) {
    return;
  }
  const oneSided = Boolean(text || asked.ranked);
  listed = found?.rows ?? asked.ranked ?? asked.detail.rivals;
  fill(part("candidates-title"), oneSided ? "Candidates" : "Other candidates");
  fill(part("partners"), ...listed.map((row, i) => option(row, i, oneSided ? undefined : asked.detail.row)));
  fill(part("partner-count"), found ? counted(found.total, "match", "matches") : listed.length === 0 && "There are none. Search names, synonyms and values.");
  choose(part("partners"), input, text ? 0 : listed.findIndex((row) => api.keyOf(row) === api.keyOf(asked.detail.row)));
}

/**
 * @param {Row} row
 * @param {number} index
 * @param {Row | undefined} shown the pair on show, if the options replace either of its ends
 */
function option(row, index, shown) {
  const other = !shown ? side : row.ends[0]?.id === shown.ends[0]?.id ? 1 : 0;
  const element = el("li", { id: `partner-${index}`, role: "option", class: "line", "data-status": row.status, title: `${spoken(row)}\n${row.ends[other]?.iri}` },
    el("kbd", index < 9 ? {} : { class: "blank" }, index < 9 && String(index + 1)),
    shown && el("span", { class: "end muted" }, sides[other].toLowerCase()),
    el("span", { class: "clip" }, el("bdi", {}, row.ends[other]?.label),
      row.relation !== "=" && el("span", { class: "muted" }, (row.relation === "<") === (other === 1) ? " (broader)" : " (narrower)"),
      row.found && el("bdi", { class: "muted" }, ` · ${row.found}`)),
    row.status !== "suggested" && el("span", { class: "state" }, statusWord(row)),
    row.verdict === "" && el("span", { class: "figure" }, percent(row.confidence)));
  element.addEventListener("click", () => {
    part("rows").focus();
    input.value = "";
    card?.open(row);
  });
  return element;
}

combine(input, part("partners"), search);
