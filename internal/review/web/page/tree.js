// The places of two entities in their hierarchies, with matched neighbours linked.

import { el, sides } from "./dom.js";

/** @import {Detail, TreeNode} from "./api.js" */

const svg = "http://www.w3.org/2000/svg";

/** @param {Detail} detail */
export function trees({ cards, links }) {
  const nodes = [0, 1].map((side) => cards[side]?.tree ?? []);
  const height = Math.max(nodes[0].length, nodes[1].length);
  const [left, right] = nodes.map((list, side) =>
    el("ul", { "aria-label": `${sides[side]} hierarchy` },
      ...list.map((node, i) => item(node, links.some((link) => link[side] === i)))));
  const gutter = document.createElementNS(svg, "svg");
  gutter.setAttribute("viewBox", `0 0 1 ${height}`);
  gutter.setAttribute("preserveAspectRatio", "none");
  gutter.setAttribute("aria-hidden", "true");
  gutter.style.setProperty("--rows", String(height));
  gutter.append(...links.map(([from, to]) => curve(from, to, Boolean(nodes[0][from].self && nodes[1][to].self))));
  return height > 1 && el("section", { class: "panel" },
    el("h3", {}, "Place in the hierarchy"), el("div", { class: "trees" }, left, gutter, right));
}

/**
 * @param {TreeNode} node
 * @param {boolean} linked whether its partner is in the other tree
 */
function item(node, linked) {
  const classes = [node.self && "self", linked && "linked", node.id < 0 && "muted"].filter(Boolean).join(" ");
  const element = el("li", { class: classes, "aria-level": String(node.depth + 1) },
    el("span", { class: "indent" }),
    node.depth > 0 && el("span", { class: "branch" }),
    el("bdi", { class: "clip", title: node.label }, node.label),
    node.partner && el("span", { class: linked ? "unseen" : "partner clip" }, `matched to ${node.partner}`));
  element.style.setProperty("--depth", String(node.depth));
  return element;
}

/**
 * @param {number} from
 * @param {number} to
 * @param {boolean} self whether it joins the pair under review
 */
function curve(from, to, self) {
  const path = document.createElementNS(svg, "path");
  const [a, b] = [from + 0.5, to + 0.5];
  path.setAttribute("d", `M0 ${a} C0.5 ${a} 0.5 ${b} 1 ${b}`);
  path.setAttribute("class", self ? "self" : "linked");
  return path;
}
