/**
 * @typedef {{iri: string, label?: string, kind?: string}} Entity
 * @typedef {{source: string, score: number, detail?: string}} Evidence
 * @typedef {{source: Entity, target: Entity, relation: string, confidence: number,
 *   order?: number, evidence?: Evidence[], confirmed?: boolean}} Pair
 * @typedef {{iri?: string, location?: string}} Side
 */
export {};

/** Rows are added this many at a time, so that a large report opens at once. */
const pageSize = 200;

/** @type {Record<string, string>} */
const relations = { "=": "= same as", "<": "< narrower", ">": "> broader", "%": "% disjoint", "?": "? unknown" };

/** @type {Record<string, (a: Pair, b: Pair) => number>} */
const orders = {
  file: () => 0,
  weakest: (a, b) => a.confidence - b.confidence,
  strongest: (a, b) => b.confidence - a.confidence,
  merge: (a, b) => (a.order ?? 0) - (b.order ?? 0),
};

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id */
const valueOf = (id) => /** @type {HTMLInputElement} */ (byId(id)).value;

/** @type {{tool: string, source: Side, target: Side, correspondences: Pair[]}} */
const alignment = JSON.parse(byId("alignment").textContent ?? "");

/** The pairs that pass the filters, in the chosen order. */
let matching = alignment.correspondences;

/**
 * Makes an element. Strings become text nodes, never markup.
 * @param {string} tag
 * @param {...(Node | string)} children
 */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @param {Entity} entity */
function entityCell(entity) {
  const name = entity.label || entity.iri.split(/[#/]/).pop() || entity.iri;
  return element("td", element("bdi", name), element("small", entity.iri));
}

/** @param {Pair} pair */
function reasonsCell(pair) {
  if (!pair.evidence) return element("td", element("small", pair.confirmed ? "confirmed by a person" : "none recorded"));
  const sources = new Set(pair.evidence.map((e) => e.source));
  const items = pair.evidence.map((e) => element("li", element("b", `${e.source} ${e.score.toFixed(2)} `), e.detail ?? ""));
  const order = pair.order ? element("small", `Number ${pair.order} in the order of merging`) : "";
  return element("td", element("details", element("summary", [...sources].join(", ")), element("ul", ...items), order));
}

/** @param {Pair} pair */
function row(pair) {
  const meter = document.createElement("meter");
  meter.value = pair.confidence;
  meter.ariaHidden = "true";
  return element(
    "tr",
    entityCell(pair.source),
    element("td", relations[pair.relation] ?? pair.relation, element("small", pair.source.kind ?? "")),
    entityCell(pair.target),
    element("td", pair.confidence.toFixed(2), meter),
    reasonsCell(pair),
  );
}

function showMore() {
  const body = byId("pairs");
  body.append(...matching.slice(body.childElementCount, body.childElementCount + pageSize).map(row));
  const shown = body.childElementCount;
  byId("more").hidden = shown === matching.length;
  byId("count").textContent =
    `${matching.length} of ${alignment.correspondences.length} pairs` + (shown < matching.length ? `, the first ${shown} shown` : "");
}

/**
 * @param {Pair} pair
 * @param {string[]} words in lower case
 */
function mentions({ source, target, evidence = [] }, words) {
  const reasons = evidence.flatMap((e) => [e.source, e.detail]);
  const text = [source.label, source.iri, target.label, target.iri, ...reasons].join("\n").toLowerCase();
  return words.every((word) => text.includes(word));
}

function filter() {
  const words = valueOf("search").toLowerCase().match(/\S+/g);
  const [kind, relation, lowest] = [valueOf("kind"), valueOf("relation"), Number(valueOf("confidence"))];
  matching = alignment.correspondences
    .filter((p) => p.confidence >= lowest && (!kind || p.source.kind === kind) && (!relation || p.relation === relation))
    .filter((p) => !words || mentions(p, words))
    .sort(orders[valueOf("sort")]);
  byId("pairs").replaceChildren();
  showMore();
}

/**
 * Fills a menu with the values that occur, and how often each does.
 * @param {string} id
 * @param {(pair: Pair) => string | undefined} of
 * @param {Record<string, string>} names
 */
function offer(id, of, names) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const value of alignment.correspondences.map(of)) {
    if (value) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  for (const [value, n] of counts) byId(id).append(new Option(`${names[value] ?? value} (${n})`, value));
}

/** @param {Side} side */
const describe = (side) => [side.location, side.iri].filter(Boolean).join(" · ") || "not stated";

byId("source").textContent = describe(alignment.source);
byId("target").textContent = describe(alignment.target);
byId("tool").textContent = alignment.tool;
offer("kind", (pair) => pair.source.kind, {});
offer("relation", (pair) => pair.relation, relations);
byId("filters").addEventListener("input", filter);
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("more").addEventListener("click", showMore);
filter();
