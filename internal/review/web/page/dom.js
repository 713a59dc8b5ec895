// Small builders. All text enters the page through them, as text nodes, so a label
// that holds markup stays text.

/** @import {Changes, Row, Verdict} from "./api.js" */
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
 * Makes an element of a drawing.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  fill(element, ...children);
  return element;
}

/**
 * Sets a property for the style sheet to read, since the page's policy allows no style attribute.
 * @template {HTMLElement | SVGElement} T
 * @param {T} element
 * @param {string} name
 * @param {number} value
 */
export function styled(element, name, value) {
  element.style.setProperty(`--${name}`, String(value));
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

/**
 * Lets a text field search a list box: the arrows move in it, and Enter picks.
 * @param {HTMLInputElement} input
 * @param {HTMLElement} list
 * @param {() => Promise<unknown>} search fills the list for the field's text
 */
export function combine(input, list, search) {
  /** @type {Promise<unknown>} */
  let searching = Promise.resolve();
  const chosen = () => [...list.children].findIndex((option) => option.ariaSelected === "true");
  input.oninput = () => (searching = search());
  input.onkeydown = (event) => {
    if (event.key === "Enter" && !event.isComposing) {
      event.preventDefault();
      void searching.then(() => /** @type {HTMLElement | undefined} */ (list.children[Math.max(0, chosen())])?.click());
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      choose(list, input, clamp(chosen() + (event.key === "ArrowDown" ? 1 : -1), list.children.length));
    }
  };
}

/**
 * @param {number} index
 * @param {number} length
 */
export const clamp = (index, length) => Math.max(0, Math.min(length - 1, index));

/** @param {number} share */
export const percent = (share) => (share >= 0.995 ? ">99%" : `${Math.round(share * 100)}%`);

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

/** @type {Record<Verdict, string>} What a verdict says of a pair's source. */
export const verdictWords = {
  ...relationWords,
  not: "does not match",
  close: "is close to",
  related: "is related to",
  unsure: "may or may not match",
  none: "has no match",
  "": "is undecided against",
};

/**
 * Writes what a verdict says of a row.
 * @param {Row} row
 * @param {Verdict} verdict
 */
export function statement(row, verdict = row.verdict) {
  const alone = !row.ends[0] || !row.ends[1];
  return alone ? [...phrase(row), el("span", { class: "muted" }, verdict ? " has no match" : " is undecided")] : phrase(row, verdictWords[verdict]);
}

/** @param {Row} row */
export const statusWord = ({ status }) => (status === "none" ? "no match" : status);

/**
 * Says who decided, and when.
 * @param {{author?: string, date?: string}} row
 */
export const signature = ({ author, date }) => [author, date].filter(Boolean).join(", ");

/**
 * Writes a pair as one line of a list.
 * @param {Row} row
 * @param {((row: Row) => void) | undefined} open
 * @param {Child[]} after
 */
export function line(row, open, ...after) {
  const text = el("span", { class: "clip", title: spoken(row) }, ...phrase(row));
  return open ? button({ class: "line" }, () => open(row), text, ...after) : el("span", { class: "line" }, text, ...after);
}

/**
 * Lists what happened, or would happen, to other pairs.
 * @param {Changes} changes
 * @param {(row: Row) => void} [open]
 */
export function changeList({ total, list }, open) {
  return el("ul", { class: "lines" },
    ...list.map(({ what, row }) => el("li", { "data-status": what }, line(row, open, el("span", { class: "state" }, what)))),
    total > list.length && el("li", { class: "muted" }, `And ${counted(total - list.length, "more", "more")}.`));
}
