// The lists of pairs, unmatched entities and vetoed pairs, under one set of filters.

/**
 * A line of any list. An unmatched entity has its side, and a pair if it had a candidate.
 * @typedef {{pair?: Pair, reason?: string, axioms?: string[], side?: Side, entity?: Entity}} Line
 * @typedef {{title: string, noun: string, heads: string[], lines: Line[]}} List
 */

/** Rows are added this many at a time, so that a large report opens at once. */
const pageSize = 200;

const relations = new Map([["=", "= same as"], ["<", "< narrower"], [">", "> broader"], ["%", "% disjoint"], ["?", "? unknown"]]);

/**
 * Returns a pair's sign, or the last part of a predicate that has none, as "closeMatch".
 * @param {Line} line
 */
const relationOf = ({ pair }) => pair?.predicate?.split(/[#/]/).pop() ?? pair?.relation;

/** @param {Line} line */
const confidenceOf = (line) => line.pair?.confidence ?? 0;

/** @type {Record<string, (a: Line, b: Line) => number>} */
const orders = {
  file: () => 0,
  weakest: (a, b) => confidenceOf(a) - confidenceOf(b),
  strongest: (a, b) => confidenceOf(b) - confidenceOf(a),
  merge: (a, b) => (a.pair?.order ?? 0) - (b.pair?.order ?? 0),
};

/**
 * @param {Side} side
 * @returns {List} the nearest misses first
 */
function unmatched(side) {
  const best = new Map([...(overview?.leftOut ?? [])].reverse().map((exclusion) => [exclusion.pair[side].iri, exclusion]));
  const lines = [...sides[side].members.values()]
    .filter(({ entity }) => !sides[side].paired.has(entity.iri))
    .map(({ entity }) => ({ ...best.get(entity.iri), side, entity }));
  const heads = ["Entity", "Relation", "Best candidate", "Confidence", "Why it is left out"];
  return { title: `Unmatched in the ${side}`, noun: "entities", heads, lines: lines.sort(orders.strongest) };
}

const pairHeads = ["Source", "Relation", "Target", "Confidence", "Reasons"];

/** @type {List[]} */
const lists = [{ title: "Pairs", noun: "pairs", heads: pairHeads, lines: alignment.correspondences.map((pair) => ({ pair })) }];
if (overview) {
  // An equivalence that was vetoed may be in the alignment as the subsumption that does no harm.
  const weakened = aligned.flatMap((pair) => (pair.evidence ?? []).filter((e) => e.source === "coherence").map((e) => ({ pair, reason: e.detail })));
  const vetoed = [...(overview.leftOut?.filter((exclusion) => exclusion.vetoed) ?? []), ...weakened];
  lists.push(...sideNames.map(unmatched), { title: "Vetoed by the reasoner", noun: "pairs", heads: pairHeads, lines: vetoed });
}

let shownList = lists[0];
/** The lines that pass the filters, in the chosen order. */
let matching = shownList.lines;

/**
 * @param {Line} line
 * @param {Side} side
 */
const endOf = (line, side) => (line.side === side ? line.entity : line.pair?.[side]);

/** @param {Line} line */
const kindOf = (line) => (line.entity ?? line.pair?.source)?.kind;

/**
 * @param {Line} line
 * @param {Side} side
 */
function entityCell(line, side) {
  const entity = endOf(line, side);
  return entity ? element("td", element("bdi", nameOf(side, entity)), element("small", entity.iri)) : element("td");
}

/** @param {Evidence} evidence */
function term({ source, score, weight, detail }) {
  const strength = weight ? `${weight > 0 ? "+" : "−"}${Math.abs(weight).toFixed(1)}` : score.toFixed(2);
  return element("li", element("b", `${source} ${strength} `), detail ?? "");
}

/** @param {Line} line */
function reasonsCell({ pair, reason, axioms }) {
  if (!pair) return element("td", element("small", "nothing resembles it"));
  if (reason) return element("td", axioms ? element("details", element("summary", reason), element("ul", ...axioms.map((a) => element("li", a)))) : reason);
  if (!pair.evidence) return element("td", element("small", pair.confirmed ? "confirmed by a person" : "none recorded"));
  const sources = new Set(pair.evidence.filter((e) => (e.weight ?? 0) >= 0 && e.source !== "prior").map((e) => e.source));
  const order = pair.order ? element("small", `Number ${pair.order} in the order of merging`) : "";
  return element("td", element("details", element("summary", [...sources].join(", ")), element("ul", ...pair.evidence.map(term)), order));
}

/** @param {Line} line */
function row(line) {
  const { pair } = line;
  const turned = line.side === "target";
  const [first, second] = turned ? [...sideNames].reverse() : sideNames;
  const sign = relationOf(line)?.replace(/[<>]/, (s) => (turned === (s === "<") ? ">" : "<")) ?? "";
  const meter = document.createElement("meter");
  meter.value = confidenceOf(line);
  meter.ariaHidden = "true";
  return element("tr",
    entityCell(line, first),
    element("td", relations.get(sign) ?? sign, element("small", kindOf(line) ?? "")),
    entityCell(line, second),
    pair ? element("td", pair.confidence.toFixed(2), meter) : element("td"),
    reasonsCell(line));
}

function showMore() {
  const body = byId("pairs");
  body.append(...matching.slice(body.childElementCount, body.childElementCount + pageSize).map(row));
  const shown = body.childElementCount;
  byId("more").hidden = shown === matching.length;
  byId("count").textContent = `${figure(matching.length)} of ${figure(shownList.lines.length)} ${shownList.noun}` +
    (shown < matching.length ? `, the first ${shown} shown` : "");
}

/**
 * @param {Line} line
 * @param {string[]} words in lower case
 */
function mentions(line, words) {
  const names = sideNames.flatMap((side) => {
    const entity = endOf(line, side);
    return entity ? [nameOf(side, entity), entity.iri] : [];
  });
  const text = [...names, line.reason, ...(line.pair?.evidence ?? []).flatMap((e) => [e.source, e.detail])].join("\n").toLowerCase();
  return words.every((word) => text.includes(word));
}

function filter() {
  const words = byId("search").value.toLowerCase().match(/\S+/g);
  const [kind, relation, lowest] = [byId("kind").value, byId("relation").value, Number(byId("confidence").value)];
  const [side, branch] = /** @type {[Side | "", string]} */ (byId("branch").value.split(" "));
  matching = shownList.lines
    .filter((l) => confidenceOf(l) >= lowest && (!kind || kindOf(l) === kind) && (!relation || relationOf(l) === relation))
    .filter((l) => !side || sides[side].members.get(endOf(l, side)?.iri ?? "")?.branch === Number(branch))
    .filter((l) => !words || mentions(l, words))
    .sort(orders[byId("sort").value]);
  byId("pairs").replaceChildren();
  showMore();
}

/** @param {List} list */
function showList(list) {
  shownList = list;
  [...byId("tabs").children].forEach((tab, i) => (tab.ariaPressed = String(lists[i] === list)));
  byId("heads").replaceChildren(...list.heads.map((head) => element("th", head)));
  filter();
}

/**
 * Fills a menu with the values that occur in any list.
 * @param {string} id
 * @param {(line: Line) => string | undefined} of
 * @param {Map<string, string>} names
 */
function offer(id, of, names) {
  for (const value of new Set(lists.flatMap((list) => list.lines.map(of)))) {
    if (value) byId(id).append(new Option(names.get(value) ?? value, value));
  }
}

offer("kind", kindOf, new Map());
offer("relation", relationOf, relations);
for (const side of sideNames) {
  byId("branch").append(...sides[side].branches.map(({ name }, i) => new Option(`${name} (${side})`, `${side} ${i}`)));
}
byId("branch").parentElement?.toggleAttribute("hidden", !overview);
byId("tabs").append(...lists.map((list) => {
  const tab = element("button", list.title, " ", element("b", figure(list.lines.length)));
  tab.addEventListener("click", () => showList(list));
  return tab;
}));
byId("filters").addEventListener("input", filter);
byId("filters").addEventListener("submit", (event) => event.preventDefault());
byId("more").addEventListener("click", showMore);
showList(lists[0]);
