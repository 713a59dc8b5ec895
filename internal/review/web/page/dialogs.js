// The dialogs. Each opens, and resolves with the person's answer.

import * as api from "./api.js";
import { axiomList, button, changeList, choose, combine, counted, el, fill, part, percent, sides, signature, statement, typed } from "./dom.js";
import { warn } from "./frame.js";

/** @import {Branch, Conflict, Preview, Row, Verdict} from "./api.js" */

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
 * @param {string} badge
 * @param {Row} row
 * @param {Verdict} verdict
 * @param {HTMLElement} [action]
 */
function claim(badge, row, verdict, action) {
  const earlier = verdict === row.verdict;
  return el("p", { class: "claim", "data-status": earlier ? "confirmed" : "accepted" }, el("span", { class: "badge" }, badge),
    el("span", {}, ...statement(row, verdict),
      earlier && el("small", { class: "muted" }, [signature(row), row.comment].filter(Boolean).join(": "))), action);
}

/**
 * Shows why a verdict contradicts earlier ones. Resolves with the earlier row to give up,
 * with "both", or with nothing if the new verdict is given up.
 * @param {Row} row
 * @param {Verdict} verdict
 * @param {Conflict} conflict
 * @returns {Promise<Row | "both" | undefined>}
 */
export async function settle(row, verdict, { summary, axioms, rows }) {
  const dialog = typed("conflict-dialog", HTMLDialogElement);
  fill(part("conflict-body"),
    claim("New", row, verdict),
    ...rows.map((earlier, i) => claim("Earlier", earlier, earlier.verdict,
      button({ class: "reject", "data-key": String(i + 1) }, () => dialog.close(String(i)), "Replace ", el("kbd", {}, String(i + 1))))),
    el("p", {}, `${summary}.`),
    axiomList(axioms));
  const answer = await ask(dialog.id);
  return answer === "both" ? answer : answer === "" ? undefined : rows[Number(answer)];
}

/**
 * Asks whether to override a colleague's decision.
 * @param {Row} row
 * @param {Verdict} verdict
 */
export async function mayOverride(row, verdict) {
  fill(part("override-title"), el("bdi", {}, row.author || "Someone else"), " has decided this");
  fill(part("override-body"), claim("Theirs", row, row.verdict), claim("Yours", { ...row, verdict: verdict ? "" : "not" }, verdict));
  return (await ask("override-dialog")) === "override";
}

/**
 * Shows what a step would do. Resolves with the preview that the person agreed to.
 * @param {string} verb
 * @param {(least: number, signal: AbortSignal) => Promise<Preview>} work
 * @param {boolean} bounded whether the person chooses a lowest confidence
 */
export async function agree(verb, work, bounded = false) {
  const [input, apply] = [typed("preview-least", HTMLInputElement), typed("preview-apply", HTMLButtonElement)];
  let asking = new AbortController();
  /** @type {Preview | undefined} */
  let shown;
  const update = async () => {
    asking.abort();
    const { signal } = (asking = new AbortController());
    apply.disabled = true;
    fill(apply, verb);
    fill(part("preview-body"), el("p", { class: "muted" }, "Working out what this would change…"));
    const preview = await work(Number(input.value) / 100, signal).catch((problem) => {
      return void (signal.aborted || fill(part("preview-body"), el("p", {}, `${problem.message}.`)));
    });
    if (preview && !signal.aborted) {
      shown = preview;
      showPreview(preview);
      fill(apply, `${verb} ${counted(preview.count, verb === "Undo" ? "decision" : "pair")}`);
      apply.disabled = preview.count === 0;
      if (!bounded) apply.focus();
    }
  };
  fill(part("preview-title"), `${verb}: preview`);
  part("preview-bound").hidden = !bounded;
  input.oninput = update;
  void update();
  const answer = ask("preview-dialog");
  input.select();
  const agreed = (await answer) === "apply";
  asking.abort();
  return agreed ? shown : undefined;
}

/** @param {Preview} preview */
function showPreview({ count, rows, skipped, changes, complete }) {
  const calm = complete ? "No other pair changes." : "It contradicts no other pair.";
  fill(part("preview-body"),
    ...skipped.map(({ why, count }) => el("p", { class: "skipped" }, `Left as they are: ${counted(count, "pair")} ${why}.`)),
    count > 0 && el("h3", {}, count > rows.length ? `The ${rows.length} least sure of ${count.toLocaleString("en")}` : "What is saved"),
    el("ul", { class: "lines" }, ...rows.map((row) => el("li", { class: "line" }, el("span", { class: "clip" }, ...statement(row)),
      el("span", { class: "muted" }, row.author ? `overrides ${row.author}` : row.status === "accepted" ? percent(row.confidence) : row.status)))),
    count > 0 && el("h3", {}, changes.total > 0 ? `${counted(changes.total, "other pair")} would change` : calm),
    changes.total > 0 && changeList(changes),
    count > 0 && !complete && el("p", { class: "muted" }, "Inputs this large are not realigned for a preview. The history will list any pair that moves with the evidence."));
}

/** @returns {Promise<{key: string, label: string} | undefined>} */
export async function pickBranch() {
  const [dialog, input] = [typed("branch-dialog", HTMLDialogElement), typed("branch-text", HTMLInputElement)];
  /** @type {Branch[]} */
  let found = [];
  const search = async () => {
    const text = input.value;
    const branches = await api.branches(text);
    if (text === input.value) {
      found = text ? branches : [{ key: "", side: -1, label: "Any branch", size: 0 }, ...branches];
      fill(part("branches"), ...found.map(({ side, label, size }, i) => {
        const option = el("li", { id: `branch-${i}`, role: "option", class: "line" }, el("span", { class: "clip" }, el("bdi", {}, label)),
          size > 0 && el("span", { class: "muted" }, `${size.toLocaleString("en")} in the ${sides[side].toLowerCase()}`));
        option.addEventListener("click", () => dialog.close(String(i)));
        return option;
      }));
      choose(part("branches"), input, 0);
    }
  };
  input.value = "";
  await search();
  combine(input, part("branches"), () => search().catch(warn));
  const answer = await ask(dialog.id);
  return answer === "" ? undefined : found[Number(answer)];
}

export async function askAuthor() {
  const input = typed("author-text", HTMLInputElement);
  input.value = api.me.author;
  const answer = ask("author-dialog");
  input.select();
  if ((await answer) === "save") {
    api.me.author = await api.author(input.value);
    sessionStorage.setItem("author", api.me.author);
  }
}

export async function offerExport() {
  const formats = await api.formats();
  fill(part("formats"), ...formats.map(({ name, title, file }, i) => el("li", {},
    el("a", { href: api.address("export", { format: name }), download: file, "data-key": String(i + 1) },
      el("kbd", i < 9 ? {} : { class: "blank" }, String(i + 1)), title, el("code", {}, file)))));
  await ask("export-dialog");
}
