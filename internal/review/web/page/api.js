// The server's interface. The types mirror those of the Go package review.

/** @typedef {"=" | "<" | ">"} Relation */
/** @typedef {Relation | "not" | "close" | "related" | "none" | "unsure" | ""} Verdict */
/** @typedef {{id: number, iri: string, label: string, kind: string, key?: string}} Entity */
/**
 * A pair, or an entity alone, which has one end.
 * @typedef {object} Row
 * @property {[Entity?, Entity?]} ends
 * @property {Relation} relation
 * @property {number} confidence
 * @property {string} status
 * @property {Verdict} verdict
 * @property {string} [comment]
 * @property {string} [author]
 * @property {string} [date]
 * @property {string[]} [evidence] the kinds that speak for it
 * @property {number} [stated] its confidence in the alignment that is vetted
 * @property {Row} [best] the best candidate of an entity alone
 * @property {string} [found] the synonym or value through which a search found it
 */
/** @typedef {{total: number, rows: Row[]}} Listing */
/** @typedef {{text: string, language?: string, shared?: boolean, entity?: boolean}} Value */
/** @typedef {{name: string, values: Value[]}} Field */
/**
 * A line of a hierarchy. The lists hold places in the same tree.
 * @typedef {object} TreeNode
 * @property {number} id
 * @property {string} label
 * @property {number} depth
 * @property {number[]} opens the ids of its pair, or its own
 * @property {boolean} [self]
 * @property {string} [partner]
 * @property {boolean} [part] whether it is a part of what is above it
 * @property {number[]} [above]
 * @property {number[]} [path] those of above through which the conflict runs
 * @property {number[]} [disjoint]
 * @property {boolean} [empty] whether the conflict leaves it without members
 */
/** @typedef {{notes: string[], fields: Field[], tree: TreeNode[]}} Card */
/** @typedef {{trees: TreeNode[][], links: number[][], clashes: number[][]}} Drawing */
/** @typedef {{summary: string, axioms: string[], rows: Row[]}} Conflict */
/** @typedef {{source: string, score: number, weight?: number, detail: string}} Evidence */
/**
 * @typedef {object} Detail
 * @property {Row} row
 * @property {string} reason
 * @property {[Card?, Card?]} cards
 * @property {number[][]} lines the places in the two cards of the fields that belong together
 * @property {number[][]} links the places in the two trees of each matched pair
 * @property {number[][]} clashes the same for the pairs in conflict
 * @property {Evidence[]} evidence
 * @property {Row[]} rivals
 * @property {Conflict} [conflict]
 */
/** @typedef {{total: number, list: {what: string, row: Row}[]}} Changes */
/** @typedef {{changes: Changes, complete: boolean, weaker: Relation[], conflict?: Conflict, drawing?: Drawing}} Impact */
/** @typedef {{id: string, count: number, rows: Row[], skipped: {why: string, count: number}[], changes: Changes, complete: boolean}} Preview */
/**
 * @typedef {object} Step
 * @property {string} id
 * @property {string} [author]
 * @property {string} [when]
 * @property {number} count
 * @property {{row: Row, was: Verdict}[]} edits the first few
 * @property {boolean} [undoes]
 * @property {boolean} [undone]
 * @property {boolean} [pending]
 * @property {Changes} [changes]
 */
/** @typedef {{tab: string, author: string, pair: number[]}} Viewer */
/**
 * @typedef {object} State
 * @property {number} revision
 * @property {number} edition
 * @property {boolean} busy
 * @property {[string, string]} inputs
 * @property {string} file
 * @property {string} [vetted]
 * @property {string} author
 * @property {number} decided
 * @property {number} aligned
 * @property {{total: number, decided: number, lapsed: number, fresh: number}} progress
 * @property {string[]} evidence
 * @property {Viewer[]} viewers
 * @property {Changes} [changes]
 * @property {string[]} notes
 * @property {string} [error]
 */
/** @typedef {{id: string, count: number, conflict?: Conflict}} Receipt */
/** @typedef {{key: string, side: number, label: string, size: number}} Branch */
/** @typedef {Record<string, string | number>} Query */

export const token = new URLSearchParams(location.search).get("token") ?? "";

/** The id that stands for a missing end. */
export const none = -1;

/** Who works in this tab. Both outlast a reload. */
export const me = {
  tab: sessionStorage.getItem("tab") ?? String(crypto.getRandomValues(new BigUint64Array(1))[0]),
  author: sessionStorage.getItem("author") ?? "",
};
sessionStorage.setItem("tab", me.tab);

/** The server's refusal of a decision on something that has changed meanwhile. */
export class Stale extends Error {}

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
async function call(url, init = {}) {
  const response = await fetch(url, init).catch(() => {
    throw new Error("The server does not answer. Every decision shown as saved is in the file");
  });
  if (!response.ok) {
    throw new (response.status === 409 ? Stale : Error)((await response.text()).trim());
  }
  // Go writes an empty list as null. A null within a list is a missing end.
  return JSON.parse(await response.text(), function (_, value) {
    return value === null && !Array.isArray(this) ? [] : value;
  });
}

/**
 * @param {string} path
 * @param {object} body
 * @param {RequestInit} init
 */
function post(path, body, init = {}) {
  return call(address(path), { ...init, method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
}

/**
 * @param {Row} row
 * @returns {number[]}
 */
export const idsOf = (row) => [0, 1].map((side) => row.ends[side]?.id ?? none);

/** @param {Row} row */
export const keyOf = (row) => idsOf(row).join("_");

/** @param {Row} row */
export const isPair = (row) => !idsOf(row).includes(none);

/**
 * @param {Row} row
 * @param {number} side the end to keep
 */
export const endOf = (row, side) => idsOf(row).map((id, s) => (s === side ? id : none));

/**
 * Waits for a state later than a revision.
 * @param {number} after
 * @param {AbortSignal} [signal]
 * @returns {Promise<State>}
 */
export const state = (after, signal) => call(address("state", { after }), { signal });

/**
 * @param {Query} filter
 * @returns {Promise<Listing>}
 */
export const rows = (filter) => call(address("rows", filter));

/**
 * Lists rows by their ids alone.
 * @param {Query} filter
 * @returns {Promise<number[][]>}
 */
export const pairs = (filter) => call(address("pairs", filter));

/**
 * @param {number[]} ids
 * @returns {Promise<Detail>}
 */
export const detail = ([source, target]) => call(address("detail", { source, target }));

/**
 * Works out what confirming a pair would do to the others.
 * @param {number[]} ids
 * @param {Relation} relation
 * @param {AbortSignal} signal
 * @returns {Promise<Impact>}
 */
export const impact = ([source, target], relation, signal) => call(address("impact", { source, target, relation }), { signal });

/**
 * Searches partners for the one end that is given.
 * @param {number[]} ids
 * @param {string} text
 * @returns {Promise<Listing>}
 */
export const partners = ([source, target], text) => call(address("partners", { source, target, text }));

/**
 * @param {string} text
 * @returns {Promise<Branch[]>}
 */
export const branches = (text) => call(address("branches", { text }));

/**
 * @param {number} limit
 * @returns {Promise<{total: number, steps: Step[]}>}
 */
export const history = (limit) => call(address("history", { limit }));

/** @returns {Promise<{name: string, title: string, file: string}[]>} */
export const formats = () => call(address("formats"));

/**
 * @param {string} name
 * @returns {Promise<string>} the name as the decisions file will hold it
 */
export const author = (name) => call(address("author", { name }));

/**
 * @param {Row} row the pair as this tab last saw it
 * @param {Verdict} verdict
 * @param {{comment?: string, reject?: number[][], keepBoth?: boolean}} more the last two answer a conflict
 * @returns {Promise<Receipt>}
 */
export const decide = (row, verdict, more) => post("decide", { pair: idsOf(row), was: row.verdict, verdict, author: me.author, ...more });

/**
 * Works out a step without saving it.
 * @param {{pairs: number[][], verdict: Verdict | "confirm", comment?: string} | {undo: string}} proposal
 * @param {AbortSignal} signal
 * @returns {Promise<Preview>}
 */
export const preview = (proposal, signal) => post("preview", { ...proposal, author: me.author }, { signal });

/**
 * @param {string} id a preview
 * @returns {Promise<Receipt>}
 */
export const apply = (id) => post("apply", { id });

/**
 * @param {string} id a step
 * @returns {Promise<Receipt>}
 */
export const undo = (id) => post("undo", { id, author: me.author });

/**
 * Takes the first of some cards that no other tab holds, and lets go of this tab's last.
 * @param {number[][]} pairs
 * @returns {Promise<number>} its place among them, or -1
 */
export const claim = (pairs) => post("claim", { ...me, pairs }, { keepalive: true });
