// Small builders. All text enters the page through them, as text nodes, so a label
// that holds markup stays text.

/** @import {Row} from "./api.js" */
/** @typedef {Node | string | false | undefined} Child */

/**
 * Makes an element.
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces what an element holds.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

/**
 * Returns an element of index.html.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function typed(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new Error(`the page has no ${type.name} #${id}`);
  }
  return element;
}

/** @param {string} id */
export const part = (id) => typed(id, HTMLElement);

/**
 * @param {Record<string, string>} attributes
 * @param {() => void} act
 * @param {Child[]} children
 */
export function button(attributes, act, ...children) {
  const element = el("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", act);
  return element;
}

/**
 * Marks one option of a list box as the chosen one.
 * @param {HTMLElement} list
 * @param {HTMLElement} owner the element that holds the focus for the list
 * @param {number} index
 */
export function choose(list, owner, index) {
  [...list.children].forEach((option, i) => option.setAttribute("aria-selected", String(i === index)));
  owner.setAttribute("aria-activedescendant", list.children[index]?.id ?? "");
  list.children[index]?.scrollIntoView({ block: "nearest" });
}

/** @param {number} share */
export const percent = (share) => `${Math.round(share * 100)}%`;

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {number} n
 * @param {string} one
 * @param {string} many
 */
export const counted = (n, one, many = `${one}s`) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;

/** @param {number} share */
export const bar = (share) => el("progress", { max: "1", value: String(share), "aria-label": percent(share) });

export const sides = ["Source", "Target"];

export const relationWords = { "=": "is the same as", "<": "is narrower than", ">": "is broader than" };

/**
 * Writes a pair on one line. Each label is isolated, so that right-to-left text
 * cannot turn the relation round.
 * @param {Row} row
 * @param {string} relation
 */
export function phrase({ ends, relation: sign }, relation = sign) {
  const [source, target] = ends.map((end) => end && el("bdi", {}, end.label));
  return source && target ? [source, el("span", { class: "muted" }, ` ${relation} `), target] : [source ?? target];
}

/** @param {Row} row */
export function spoken({ ends: [source, target], relation }) {
  return source && target ? `${source.label} ${relationWords[relation]} ${target.label}` : ((source ?? target)?.label ?? "");
}

/** @param {string[]} axioms */
export function axiomList(axioms) {
  return axioms.length > 0 && el("ul", { class: "axioms" }, ...axioms.map((axiom) => el("li", {}, el("code", {}, axiom))));
}
