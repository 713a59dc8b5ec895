// Saving decisions, one at a time or many, and taking them back.

import * as api from "./api.js";
import { agree, mayOverride, settle } from "./dialogs.js";
import { counted, el, statement, typed } from "./dom.js";
import { filter, termSide, view } from "./filters.js";
import { say, warn } from "./frame.js";
import { surprises } from "./impact.js";
import * as list from "./list.js";
import * as session from "./session.js";

/** @import {Preview, Receipt, Relation, Row, Verdict} from "./api.js" */

/** @type {Record<string, string>} What a bulk action is called. */
const verbs = { confirm: "Confirm", not: "Reject", close: "Mark as close", related: "Mark as related", unsure: "Set aside", "": "Withdraw" };

const comment = () => typed("comment", HTMLInputElement).value.trim();

/** @param {Verdict} verdict */
const confirms = (verdict) => verdict === "=" || verdict === "<" || verdict === ">";

export async function confirm() {
  const row = session.detail?.row;
  if (list.selection.size > 0) {
    return decideSelected("confirm");
  }
  // A pair that is in the alignment as it stands contradicts no other, so it need not wait.
  const standing = row?.status === "accepted" && row.relation === session.relation;
  if (row && api.isPair(row) && !standing && (await surprises())) {
    return say("Not saved yet: see what this would drop, then confirm again.");
  }
  return decide(session.relation);
}

/** @param {Verdict} verdict */
export async function decide(verdict) {
  const row = session.detail?.row;
  if (list.selection.size > 0) {
    return decideSelected(verdict);
  }
  if (!row || (!api.isPair(row) && verdict !== "") || !(await save(row, verdict))) {
    return;
  }
  await (verdict === "" ? session.refresh() : view() === "terms" ? session.advanceTerm() : session.advance());
}

/** Says that the term, or else the card's source, has no match at all. */
export async function noMatch() {
  const shown = session.detail?.row;
  if (shown && list.selection.size === 0) {
    const { row } = await api.detail(api.isPair(shown) ? api.endOf(shown, termSide()) : api.idsOf(shown));
    if (await save(row, "none")) {
      session.drafts.delete(api.keyOf(shown));
      await session.advance();
    }
  }
}

/**
 * Chooses the relation to confirm. A pair that is confirmed changes at once, unless that would drop others.
 * @param {Relation} chosen
 */
export async function relate(chosen) {
  const row = session.detail?.row;
  if (row && api.isPair(row) && list.selection.size === 0 && (chosen === "=" || row.ends[0]?.kind !== "individual")) {
    session.setRelation(chosen);
    if (confirms(row.verdict) && row.verdict !== chosen) {
      if (await surprises()) {
        say("Not saved yet: see what this would drop, then confirm.");
      } else if (await save(row, chosen)) {
        await session.refresh();
      }
    }
  }
}

/** Saves the comment of a pair that has a verdict. Any other waits for one. */
export async function saveComment() {
  const row = session.detail?.row;
  if (row && comment() !== (row.comment ?? "") && list.selection.size === 0) {
    if (row.verdict === "") {
      say("The comment will be saved with your verdict. Unsure (Q) saves it without deciding.");
    } else if (await save(row, row.verdict)) {
      await session.refresh();
    }
  }
}

/**
 * Saves a verdict, asking first about a colleague's, and about each conflict. Reports whether it did.
 * @param {Row} row
 * @param {Verdict} verdict
 * @param {boolean} unseen whether the row's own verdict was made after the card was drawn
 * @returns {Promise<boolean>}
 */
async function save(row, verdict, unseen = false) {
  const text = session.drafts.has(api.keyOf(session.detail?.row ?? row)) ? comment() : undefined;
  const changes = verdict !== row.verdict || (text !== undefined && text !== (row.comment ?? ""));
  const theirs = row.verdict !== "" && (unseen || (Boolean(row.author) && row.author !== api.me.author));
  if (changes && theirs && !(await mayOverride(row, verdict))) {
    return false;
  }
  const more = { comment: text, reject: /** @type {number[][]} */ ([]), keepBoth: false };
  try {
    let receipt = await api.decide(row, verdict, more);
    for (; receipt.conflict; receipt = await api.decide(row, verdict, more)) {
      const answer = await settle(row, verdict, receipt.conflict);
      if (!answer) {
        return false;
      }
      if (answer === "both") {
        more.keepBoth = true;
      } else {
        more.reject.push(api.idsOf(answer));
      }
    }
    session.drafts.delete(api.keyOf(row));
    await saved(receipt, el("span", {}, ...statement(row, verdict)).textContent ?? "", api.idsOf(row));
    return true;
  } catch (problem) {
    if (problem instanceof api.Stale && !unseen) {
      return save((await api.detail(api.idsOf(row))).row, verdict, true);
    }
    throw problem;
  }
}

/** @param {Verdict | "confirm"} verdict */
async function decideSelected(verdict) {
  const pairs = [...list.selection].map((key) => key.split("_").map(Number));
  const text = session.detail && session.drafts.has(api.keyOf(session.detail.row)) ? comment() : undefined;
  if (await apply(verbs[verdict], await agree(verbs[verdict], (_, signal) => api.preview({ pairs, verdict, comment: text }, signal)))) {
    session.drafts.delete(session.detail ? api.keyOf(session.detail.row) : "");
    await session.refilter();
  }
}

export async function confirmMany() {
  const { side: _, ...listed } = filter();
  const preview = await agree("Confirm", async (least, signal) => {
    const pairs = await api.pairs({ ...listed, status: "accepted", least: Math.max(least, Number(listed.least ?? 0)) });
    return api.preview({ pairs, verdict: "confirm" }, signal);
  }, true);
  if (await apply("Confirm", preview)) {
    await session.refilter();
  }
}

/**
 * Takes back any step of the history, after a preview.
 * @param {string} id
 */
export async function undoStep(id) {
  if (await apply("Undo", await agree("Undo", (_, signal) => api.preview({ undo: id }, signal)))) {
    keepSteps(steps().filter((step) => step.id !== id));
  }
}

/**
 * @param {string} verb
 * @param {Preview | undefined} preview
 */
async function apply(verb, preview) {
  if (preview) {
    await saved(await api.apply(preview.id), `${verb.toLowerCase()} ${counted(preview.count, verb === "Undo" ? "decision" : "pair")}`);
  }
  return Boolean(preview);
}

/** @typedef {{id: string, what: string, ids?: number[]}} OwnStep */

/** @returns {OwnStep[]} What this tab's Undo takes back, the latest last. It outlasts a reload. */
const steps = () => JSON.parse(sessionStorage.getItem(api.token) ?? "[]");

/** @param {OwnStep[]} list */
function keepSteps(list) {
  sessionStorage.setItem(api.token, JSON.stringify(list));
  showUndo();
}

export function showUndo() {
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
  say(count > 0 ? `Saved: ${what}.` : `Already in the file: ${what}.`);
  await list.load();
}

export async function undo() {
  const own = steps();
  const last = own.pop();
  if (!last) {
    return;
  }
  try {
    // A step that cannot be undone is dropped too, or it would block those before it.
    await api.undo(last.id).finally(() => keepSteps(own));
  } catch (problem) {
    if (problem instanceof api.Stale) {
      return undoStep(last.id);
    }
    throw problem;
  }
  warn("");
  say(`Undone: ${last.what}.`);
  await list.load();
  if (view() !== "history") {
    await (last.ids ? session.visit(last.ids) : session.goTo(0));
  }
}
