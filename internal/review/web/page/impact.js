// What confirming the pair on show would do to other pairs.

import * as api from "./api.js";
import { axiomList, capital, counted, el, fill, line, part, percent, statusWord } from "./dom.js";

/** @import {Conflict, Detail, Impact, Relation, Row} from "./api.js" */

const commands = { "<": "narrower", ">": "broader", "=": "same" };

let asking = new AbortController();
let question = "";
/** @type {Promise<Impact | undefined>} */
let answer = Promise.resolve(undefined);
/** @type {Impact | undefined} What the panel shows. */
let shown;

/** @param {Impact | undefined} impact */
const dropsOf = (impact) => impact?.changes.list.filter(({ what }) => what === "dropped").map(({ row }) => row) ?? [];

/** How many pairs the panel says would go. */
export const dropCount = () => (shown ? shown.changes.total - shown.changes.list.length + dropsOf(shown).length : 0);

export const drawing = () => shown?.drawing;

/**
 * Asks the server, and shows the answer when it comes. Until then an earlier answer to the same question stays.
 * @param {Detail} detail
 * @param {Relation} relation
 * @param {(row: Row) => void} open
 * @param {() => void} then
 */
export function showImpact(detail, relation, open, then) {
  const { row } = detail;
  const needed = api.isPair(row) && row.verdict !== relation;
  const asked = `${api.keyOf(row)} ${relation} ${needed}`;
  asking.abort();
  const { signal } = (asking = new AbortController());
  if (asked !== question) {
    [question, shown] = [asked, undefined];
  }
  draw(detail, needed, open);
  answer = !needed ? Promise.resolve(undefined) : api.impact(api.idsOf(row), relation, signal).then((impact) => {
    if (!signal.aborted && JSON.stringify(impact) !== JSON.stringify(shown)) {
      shown = impact;
      draw(detail, needed, open);
      then();
    }
    return impact;
  });
  answer.catch((problem) => signal.aborted || fill(part("impact"), el("p", {}, `What a confirmation would change is not known. ${problem.message}.`)));
}

/** Waits for the answer, and reports whether it drops a pair that the panel did not show yet. */
export async function surprises() {
  const seen = new Set(dropsOf(shown).map(api.keyOf));
  return dropsOf(await answer).some((row) => !seen.has(api.keyOf(row)));
}

/**
 * @param {Detail} detail
 * @param {boolean} needed
 * @param {(row: Row) => void} open
 */
function draw(detail, needed, open) {
  const [drops, conflict, panel] = [dropsOf(shown), detail.conflict ?? shown?.conflict, part("impact")];
  const listed = new Set(drops.map(api.keyOf));
  const rows = [...drops, ...(conflict?.rows ?? []).filter((row) => !listed.has(api.keyOf(row)) && (drops.length === 0 || row.status === "confirmed"))];
  const added = shown?.changes.list.filter(({ what }) => what === "added").length ?? 0;
  const also = added > 0 ? `, and adds ${added}` : "";
  const title = drops.length > 0 ? `Confirming drops ${counted(dropCount(), "accepted pair")}${also}` : conflict && "In conflict with";
  panel.hidden = !needed && !conflict;
  panel.classList.toggle("warning", Boolean(title));
  panel.ariaBusy = String(needed && !shown);
  if (!title) {
    const calm = shown?.complete ? `Confirming drops no pair${also}.` : "Confirming contradicts no accepted pair.";
    fill(panel, el("p", { class: "muted" }, shown ? calm : "Working out what a confirmation would change…"));
    return;
  }
  fill(panel, el("h3", {}, title), conflict && reasons(conflict),
    el("ul", { class: "lines" }, ...rows.map((row) => el("li", { "data-status": row.status },
      line(row, open, el("span", { class: row.verdict ? "state" : "figure muted" }, row.verdict ? statusWord(row) : percent(row.confidence)))))),
    shown && drops.length > 0 && offer(shown.weaker));
}

/** @param {Conflict} conflict */
function reasons({ summary, axioms }) {
  return el("details", {}, el("summary", { title: summary }, `${summary}.`), axiomList(axioms));
}

/** @param {Relation[]} weaker */
function offer(weaker) {
  return el("p", { class: "offer" }, el("span", {}, "No conflict as"),
    ...weaker.map((relation) => el("button", { "data-command": commands[relation] }, `${capital(commands[relation])} `, el("kbd", {}, relation))),
    el("button", { "data-command": "close" }, "Close ", el("kbd", {}, "L")));
}
