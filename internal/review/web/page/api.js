// The server's interface. The types mirror those of the Go package review.

/** @typedef {"=" | "<" | ">"} Relation */
/** @typedef {Relation | "not" | ""} Verdict */
/** @typedef {"conflict" | "accepted" | "suggested" | "confirmed" | "rejected" | "unmatched"} Status */
/** @typedef {{id: number, iri: string, label: string, kind: string}} Entity */
/**
 * A pair, or an unmatched entity, which has one end.
 * @typedef {object} Row
 * @property {[Entity?, Entity?]} ends
 * @property {Relation} relation
 * @property {number} confidence
 * @property {Status} status
 * @property {Verdict} verdict
 */
/** @typedef {{total: number, rows: Row[]}} Listing */
/** @typedef {{text: string, language?: string, shared?: boolean}} Value */
/** @typedef {{id: number, label: string, depth: number, self?: boolean, partner?: string}} TreeNode */
/** @typedef {{notes: string[], fields: {name: string, values: Value[]}[], tree: TreeNode[]}} Card */
/** @typedef {{summary: string, axioms: string[], rows: Row[]}} Conflict */
/**
 * @typedef {object} Detail
 * @property {Row} row
 * @property {string} reason
 * @property {[Card?, Card?]} cards
 * @property {[number, number][]} links the places in the two trees of each matched pair
 * @property {{source: string, score: number, detail: string}[]} evidence
 * @property {Row[]} rivals
 * @property {Conflict} [conflict]
 */
/**
 * @typedef {object} State
 * @property {number} revision
 * @property {boolean} busy
 * @property {[string, string]} inputs
 * @property {string} file
 * @property {number} decided
 * @property {number} open
 * @property {number} aligned
 * @property {{total: number, list: {what: string, row: Row}[]}} [changes]
 * @property {string[]} notes
 * @property {string} [error]
 */
/** @typedef {{id: string, count: number, conflict?: Conflict}} Receipt */
/** @typedef {{status: string, kind: string, text: string}} Filter */
/** @typedef {Record<string, string | number>} Query */

export const token = new URLSearchParams(location.search).get("token") ?? "";

/** The id that stands for a missing end. */
export const none = -1;

/**
 * @param {string} path
 * @param {Query} query
 */
export function address(path, query = {}) {
  const parameters = Object.entries({ ...query, token }).map(([key, value]) => [key, String(value)]);
  return `api/${path}?${new URLSearchParams(parameters)}`;
}

/**
 * @param {string} url
 * @param {RequestInit} init
 */
async function call(url, init) {
  const response = await fetch(url, init).catch(() => {
    throw new Error("The server does not answer. Every decision shown as saved is in the file");
  });
  if (!response.ok) {
    throw new Error((await response.text()).trim());
  }
  // Go writes an empty list as null. A null within a list is a missing end.
  return JSON.parse(await response.text(), function (_, value) {
    return value === null && !Array.isArray(this) ? [] : value;
  });
}

/**
 * @param {string} path
 * @param {object} body
 * @returns {Promise<Receipt>}
 */
function post(path, body) {
  return call(address(path), { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
}

/**
 * @param {Row} row
 * @returns {number[]}
 */
export const idsOf = (row) => [0, 1].map((side) => row.ends[side]?.id ?? none);

/** @param {Row} row */
export const keyOf = (row) => idsOf(row).join("_");

/**
 * Waits for a state later than a revision.
 * @param {number} after
 * @param {AbortSignal} signal
 * @returns {Promise<State>}
 */
export const state = (after, signal) => call(address("state", { after }), { signal });

/**
 * @param {Filter & {limit: number, least?: number}} filter
 * @returns {Promise<Listing>}
 */
export const rows = (filter) => call(address("rows", filter), {});

/**
 * @param {number[]} ids
 * @returns {Promise<Detail>}
 */
export const detail = ([source, target]) => call(address("detail", { source, target }), {});

/**
 * Searches partners for the one end that is given.
 * @param {number[]} ids
 * @param {string} text
 * @returns {Promise<Listing>}
 */
export const partners = ([source, target], text) => call(address("partners", { source, target, text }), {});

/** @returns {Promise<{name: string, title: string, file: string}[]>} */
export const formats = () => call(address("formats"), {});

/**
 * @param {Row} row the pair as this tab last saw it
 * @param {Verdict} verdict
 * @param {{reject?: number[][], keepBoth?: boolean}} choice the answer to a conflict
 */
export const decide = (row, verdict, choice) => post("decide", { pair: idsOf(row), was: row.verdict, verdict, ...choice });

/**
 * @param {Filter & {least: number}} filter
 * @param {number} count how many pairs the person agreed to
 */
export const confirmAll = (filter, count) => post("confirm-all", { filter, count });

/** @param {string} id */
export const undo = (id) => post("undo", { id });
