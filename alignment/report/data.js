// The report's one script is this file, lists.js and pictures.js, joined in that order.
// This part reads the data, and makes elements in which users' text stays text.

/**
 * @typedef {{iri: string, label?: string, kind?: string}} Entity
 * @typedef {{source: string, score: number, weight?: number, detail?: string}} Evidence
 * @typedef {{source: Entity, target: Entity, relation: string, confidence: number,
 *   order?: number, evidence?: Evidence[], confirmed?: boolean, predicate?: string, rank?: number}} Pair
 * @typedef {{iri?: string, location?: string}} Input
 * @typedef {{name: string, members: Entity[]}} Branch
 * @typedef {{pair: Pair, reason: string, vetoed?: boolean, axioms?: string[]}} Exclusion
 * @typedef {"source" | "target"} Side
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** @type {{tool: string, source: Input, target: Input, correspondences: Pair[]}} */
const alignment = JSON.parse(byId("alignment").textContent ?? "");

/** @type {{source: Branch[]?, target: Branch[]?, leftOut?: Exclusion[]}?} */
const overview = JSON.parse(byId("overview").textContent ?? "");

/** The pairs of the alignment, without the ranked candidates that were left out. */
const aligned = alignment.correspondences.filter((pair) => !pair.rank || pair.order);

/** @type {Side[]} */
const sideNames = ["source", "target"];

/** @param {Side} side */
function survey(side) {
  const branches = overview?.[side] ?? [];
  /** @type {Map<string, {entity: Entity, branch: number}>} */
  const members = new Map();
  branches.forEach((b, branch) => b.members.forEach((entity) => members.set(entity.iri, { entity, branch })));
  return {
    members,
    branches: branches.map((b) => ({ ...b, name: b.name || (branches.length > 1 ? "In no branch above" : "All") })),
    /** The IRIs that are in a pair, and those that are in an equivalence. */
    paired: new Set(aligned.filter((p) => "=<>".includes(p.relation) || p.predicate).map((p) => p[side].iri)),
    same: new Set(aligned.filter((p) => p.relation === "=").map((p) => p[side].iri)),
  };
}

const sides = { source: survey("source"), target: survey("target") };

/**
 * @param {Side} side
 * @param {Entity} entity
 */
const nameOf = (side, { iri, label }) => sides[side].members.get(iri)?.entity.label || label || iri.split(/[#/]/).pop() || iri;

/** @param {number} n */
const figure = (n) => n.toLocaleString("en");

/**
 * Makes an element. Strings become text nodes, never markup.
 * @param {string} tag with any classes after dots, as in "span.bar"
 * @param {...(Node | string)} children
 */
function element(tag, ...children) {
  const [name, ...classes] = tag.split(".");
  const made = document.createElement(name);
  made.classList.add(...classes);
  made.append(...children);
  return made;
}

/**
 * Makes an element of a drawing, in the same way.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, String(value)));
  made.append(...children);
  return made;
}

for (const side of sideNames) {
  byId(side).textContent = [alignment[side].location, alignment[side].iri].filter(Boolean).join(" · ") || "not stated";
}
byId("tool").textContent = alignment.tool;
