// The dialogs. Each opens, and resolves with the person's answer.

import * as api from "./api.js";
import { axiomList, button, choose, counted, el, fill, part, percent, phrase, relationWords, typed } from "./dom.js";
import { warn } from "./frame.js";

/** @import {Conflict, Filter, Row} from "./api.js" */

/**
 * Opens a dialog and resolves with the value that closed it, "" for none.
 * @param {string} id
 * @returns {Promise<string>}
 */
export function ask(id) {
  const dialog = typed(id, HTMLDialogElement);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

/**
 * Lets the person search for another end of a pair.
 * @param {Row} row
 * @param {number} side the end to replace
 * @returns {Promise<Row | undefined>}
 */
export async function pickPartner(row, side) {
  const dialog = typed("partner-dialog", HTMLDialogElement);
  const input = typed("partner-text", HTMLInputElement);
  const ids = api.idsOf(row).map((id, s) => (s === side ? api.none : id));
  /** @type {Row[]} */
  let found = [];
  let chosen = 0;
  const search = async () => {
    const text = input.value;
    const { total, rows } = await api.partners(ids, text);
    if (text === input.value) {
      [found, chosen] = [rows, 0];
      fill(part("partners"), ...rows.map((r, i) => partnerOption(r, side, i, () => dialog.close(String(i)))));
      fill(part("partner-count"), text ? counted(total, "match", "matches") : "The best candidates. Type to search all.");
      choose(part("partners"), input, chosen);
    }
  };
  fill(part("partner-title"), "A partner for ", el("bdi", {}, row.ends[1 - side]?.label));
  fill(part("partners"));
  input.value = "";
  let searching = search().catch(warn);
  input.oninput = () => (searching = search().catch(warn));
  input.onkeydown = (event) => {
    if (event.key === "Enter" && !event.isComposing) {
      event.preventDefault();
      void searching.then(() => found.length > 0 && dialog.close(String(chosen)));
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      chosen = Math.max(0, Math.min(found.length - 1, chosen + (event.key === "ArrowDown" ? 1 : -1)));
      choose(part("partners"), input, chosen);
    }
  };
  const answer = await ask(dialog.id);
  return answer === "" ? undefined : found[Number(answer)];
}

/**
 * @param {Row} row
 * @param {number} side
 * @param {number} index
 * @param {() => void} pick
 */
function partnerOption(row, side, index, pick) {
  const element = el("li", { id: `partner-${index}`, role: "option", "data-status": row.status },
    el("strong", { class: "clip" }, el("bdi", {}, row.ends[side]?.label)),
    el("span", { class: "figure" }, percent(row.confidence)),
    el("code", { class: "clip muted" }, row.ends[side]?.iri),
    el("span", { class: "state" }, row.status !== "suggested" && row.status));
  element.addEventListener("click", pick);
  return element;
}

/**
 * Shows why a confirmation contradicts earlier ones. Resolves with the earlier pair
 * to reject, with "both", or with nothing if the new confirmation is given up.
 * @param {Row} row
 * @param {Conflict} conflict
 * @returns {Promise<Row | "both" | undefined>}
 */
export async function settle(row, { summary, axioms, rows }) {
  const dialog = typed("conflict-dialog", HTMLDialogElement);
  const claim = (/** @type {Row} */ r) => el("span", {}, ...phrase(r, relationWords[r.relation]));
  fill(part("conflict-body"),
    el("p", { class: "claim", "data-status": "accepted" }, el("span", { class: "badge" }, "New"), claim(row)),
    ...rows.map((earlier, i) => el("p", { class: "claim", "data-status": "confirmed" },
      el("span", { class: "badge" }, "Earlier"), claim(earlier),
      button({ class: "reject", "data-key": String(i + 1) }, () => dialog.close(String(i)), "Replace ", el("kbd", {}, String(i + 1))))),
    el("p", {}, `${summary}.`),
    axiomList(axioms));
  const answer = await ask(dialog.id);
  return answer === "both" ? answer : answer === "" ? undefined : rows[Number(answer)];
}

/**
 * Asks for the lowest confidence to confirm, showing how many pairs reach it.
 * @param {Filter} listed
 * @returns {Promise<{filter: Filter & {least: number}, count: number} | undefined>}
 */
export async function chooseBulk(listed) {
  const input = typed("bulk-least", HTMLInputElement);
  const tally = async () => {
    const typedText = input.value;
    const filter = { ...listed, status: "accepted", least: Number(typedText) / 100 };
    const { total } = await api.rows({ ...filter, limit: 0 });
    if (typedText === input.value) {
      fill(part("bulk-confirm"), `Confirm ${counted(total, "pair")}`);
    }
    return { filter, count: total };
  };
  let tallied = Promise.resolve(await tally());
  input.oninput = () => (tallied = tally());
  const answer = ask("bulk-dialog");
  input.select();
  return (await answer) === "confirm" ? tallied : undefined;
}

export async function offerExport() {
  const formats = await api.formats();
  fill(part("formats"), ...formats.map(({ name, title, file }, i) => el("li", {},
    el("a", { href: api.address("export", { format: name }), download: file, "data-key": String(i + 1) },
      el("kbd", {}, String(i + 1)), title, el("code", {}, file)))));
  await ask("export-dialog");
}
