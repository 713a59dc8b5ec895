// Starts the page, and follows the server's state.

import * as api from "./api.js";
import { bindCommands, refreshHistory } from "./commands.js";
import { showUndo } from "./decide.js";
import { part, typed } from "./dom.js";
import { offerEvidence, sortBy } from "./filters.js";
import { showAuthor, showState, warn } from "./frame.js";
import * as list from "./list.js";
import * as session from "./session.js";

/** How long to wait, in milliseconds, before asking a silent server again. */
const retryDelay = 2000;
/** How often the tab tells colleagues that it still has its card open. */
const claimEvery = 15_000;

/**
 * Follows the server while the tab is on show. A hidden tab lets go of its
 * connection, since browsers allow a server only a few.
 * @param {api.State} first
 */
async function follow(first) {
  let { revision, edition } = first;
  let failing = Boolean(first.error);
  for (;;) {
    if (failing) {
      await new Promise((resolve) => setTimeout(resolve, retryDelay));
    }
    const waiting = new AbortController();
    document.addEventListener("visibilitychange", () => waiting.abort(), { signal: waiting.signal });
    try {
      if (document.hidden) {
        await new Promise((resolve) => waiting.signal.addEventListener("abort", resolve));
        continue;
      }
      const state = await api.state(failing ? 0 : revision, waiting.signal);
      if (state.error || failing) {
        warn(state.error);
      }
      session.showViewers(state.viewers);
      if (state.edition !== edition) {
        await session.inTurn(() => session.refresh().then(() => take(state)));
      }
      [revision, edition, failing] = [state.revision, state.edition, Boolean(state.error)];
    } catch (problem) {
      if (!waiting.signal.aborted) {
        failing = true;
        warn(problem);
      }
    } finally {
      waiting.abort();
    }
  }
}

/** @param {api.State} state */
async function take(state) {
  offerEvidence(state.evidence);
  await refreshHistory();
  showState(state, session.open);
}

function restoreSettings() {
  document.documentElement.dataset.theme = localStorage.getItem("theme") ?? "";
  const keysOn = typed("keys-on", HTMLInputElement);
  keysOn.checked = localStorage.getItem("keys") !== "false";
  keysOn.addEventListener("change", () => localStorage.setItem("keys", String(keysOn.checked)));
}

/** Filters once for all the keys that were typed while the last answer was on its way. */
function bindFilters() {
  let due = false;
  part("filters").addEventListener("input", () => {
    if (!due) {
      due = true;
      void session.inTurn(() => ((due = false), session.refilter()));
    }
  });
  part("filters").addEventListener("submit", (event) => event.preventDefault());
}

async function start() {
  const state = await api.state(0);
  api.me.author ||= state.author;
  part("status").querySelector('[value="doubted"]')?.toggleAttribute("hidden", !state.vetted);
  showAuthor();
  offerEvidence(state.evidence);
  warn(state.error);
  await session.resume();
  session.showViewers(state.viewers);
  await take(state);
  void follow(state);
}

Object.assign(list.on, /** @type {typeof list.on} */ ({
  open: (row, index) => void session.inTurn(() => session.visit(api.idsOf(row), index)),
  sort: (column) => void session.inTurn(() => (sortBy(column), session.refilter())),
  select: session.drawActions,
  fail: warn,
}));
restoreSettings();
bindCommands();
bindFilters();
showUndo();
part("comment").addEventListener("input", () => session.detail && session.drafts.set(api.keyOf(session.detail.row), typed("comment", HTMLInputElement).value));
setInterval(session.keepClaim, claimEvery);
document.addEventListener("visibilitychange", session.keepClaim);
part("rows").focus();
await session.inTurn(start);
