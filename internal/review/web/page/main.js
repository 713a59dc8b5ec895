// Binds keys and buttons to commands, and follows the server's state.

import * as api from "./api.js";
import { ask, offerExport } from "./dialogs.js";
import { el, fill, part, typed } from "./dom.js";
import { warn } from "./frame.js";
import * as session from "./session.js";

/** How long to wait, in milliseconds, before asking a silent server again. */
const retryDelay = 2000;

/**
 * A command that saves acts on what the person sees, so it is dropped, not queued,
 * while another is under way or when its key repeats.
 * @typedef {{keys: string[], help?: string, saves?: boolean, run: () => Promise<unknown> | void}} Command
 */

/** @type {Record<string, Command>} */
const commands = {
  confirm: { keys: ["c"], help: "Confirm", saves: true, run: session.confirm },
  reject: { keys: ["r"], help: "Reject", saves: true, run: () => session.decide("not") },
  next: { keys: ["j", "ArrowDown"], help: "Next pair", run: () => session.move(1) },
  previous: { keys: ["k", "ArrowUp"], help: "Previous pair", run: () => session.move(-1) },
  same: { keys: ["="], help: "Relation: the same", run: () => session.relate("=") },
  narrower: { keys: ["<", ","], help: "Relation: narrower", run: () => session.relate("<") },
  broader: { keys: [">", "."], help: "Relation: broader", run: () => session.relate(">") },
  withdraw: { keys: ["w"], help: "Withdraw the decision", saves: true, run: () => session.decide("") },
  source: { keys: ["s"], help: "Pick another source", run: () => session.replaceEnd(0) },
  target: { keys: ["t"], help: "Pick another target", run: () => session.replaceEnd(1) },
  undo: { keys: ["u"], help: "Undo", saves: true, run: session.undo },
  bulk: { keys: ["a"], help: "Confirm many", run: session.confirmMany },
  filter: { keys: ["/"], help: "Filter by name", run: () => typed("text", HTMLInputElement).select() },
  status: { keys: ["f"], help: "Next status filter", run: () => cycle("status") },
  kind: { keys: ["g"], help: "Next kind filter", run: () => cycle("kind") },
  export: { keys: ["e"], help: "Export", run: offerExport },
  theme: { keys: ["d"], help: "Light or dark", run: switchTheme },
  help: { keys: ["?"], help: "This help", run: () => ask("help-dialog") },
  more: { keys: [], run: session.more },
  ...Object.fromEntries([1, 2, 3, 4, 5].map((n) => [`rival${n}`, { keys: [String(n)], run: () => session.openRival(n - 1) }])),
};

let saving = false;

/** @param {Command} command */
function perform({ saves = false, run }) {
  if (saves && saving) {
    return;
  }
  saving ||= saves;
  void session.inTurn(async () => void (await run())).then(() => (saving &&= !saves));
}

/** @param {string} id */
function cycle(id) {
  const select = typed(id, HTMLSelectElement);
  select.selectedIndex = (select.selectedIndex + 1) % select.length;
  return session.refilter();
}

function switchTheme() {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
  localStorage.setItem("theme", dataset.theme);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const { target } = event;
  if (target === part("text") && (key === "Enter" || key === "ArrowDown")) {
    event.preventDefault();
    part("rows").focus();
    return;
  }
  const typing = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  const off = key.length === 1 && !typed("keys-on", HTMLInputElement).checked;
  if (typing || off || event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  const dialog = document.querySelector("dialog[open]");
  const command = Object.values(commands).find(({ keys }) => keys.includes(key));
  if (dialog) {
    const control = [...dialog.querySelectorAll("[data-key]")].find((c) => c.getAttribute("data-key") === key);
    if (control instanceof HTMLElement) {
      control.click();
    }
  } else if (command && !(command.saves && event.repeat)) {
    event.preventDefault();
    perform(command);
  }
}

/** @param {MouseEvent} event */
function onClick({ target }) {
  const name = target instanceof Element && target.closest("[data-command]")?.getAttribute("data-command");
  if (name) {
    perform(commands[name]);
  }
}

/**
 * Follows the server while the tab is on show. A hidden tab lets go of its
 * connection, since browsers allow a server only a few.
 */
async function follow() {
  let revision = 0;
  let failing = false;
  for (;;) {
    const waiting = new AbortController();
    document.addEventListener("visibilitychange", () => waiting.abort(), { signal: waiting.signal });
    try {
      if (document.hidden && revision > 0) {
        await new Promise((resolve) => waiting.signal.addEventListener("abort", resolve));
        continue;
      }
      const state = await api.state(failing ? 0 : revision, waiting.signal);
      if (state.error || failing) {
        warn(state.error);
      }
      if (state.revision !== revision) {
        await session.inTurn(() => session.refresh(state));
      }
      [revision, failing] = [state.revision, Boolean(state.error)];
    } catch (problem) {
      if (!waiting.signal.aborted) {
        failing = true;
        warn(problem);
      }
    } finally {
      waiting.abort();
    }
    if (failing) {
      await new Promise((resolve) => setTimeout(resolve, retryDelay));
    }
  }
}

function restoreSettings() {
  document.documentElement.dataset.theme = localStorage.getItem("theme") ?? "";
  const keysOn = typed("keys-on", HTMLInputElement);
  keysOn.checked = localStorage.getItem("keys") !== "false";
  keysOn.addEventListener("change", () => localStorage.setItem("keys", String(keysOn.checked)));
}

function listKeys() {
  const entries = Object.values(commands).flatMap(({ keys, help }) => (help ? [[keys[0].toUpperCase(), help]] : []));
  entries.push(["1–5", "Open another candidate"]);
  fill(part("keys"), ...entries.flatMap(([key, help]) => [el("dt", {}, el("kbd", {}, key)), el("dd", {}, help)]));
}

restoreSettings();
listKeys();
document.addEventListener("keydown", onKey);
document.addEventListener("click", onClick);
part("filters").addEventListener("input", () => void session.inTurn(session.refilter));
part("filters").addEventListener("submit", (event) => event.preventDefault());
part("rows").focus();
await session.inTurn(session.resume);
void follow();
