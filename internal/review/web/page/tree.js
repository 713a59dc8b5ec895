// The two hierarchies side by side, with lines between matched entities and the path of a conflict.

import { button, el, fill, part, shape, sides, styled } from "./dom.js";

/** @import {Drawing, TreeNode} from "./api.js" */

/** The height of a line and the width of a level, in pixels. pair.css takes them from here. */
const [rowHeight, indent] = [20, 12];

/** What is on show, as JSON. Drawing the same again would lose the focus, and a click that has begun. */
let drawn = "";

/**
 * @param {Drawing} drawing
 * @param {(ids: number[]) => void} open
 */
export function showTrees({ trees, links, clashes }, open) {
  const wanted = JSON.stringify([trees, links, clashes]);
  if (wanted === drawn) {
    return;
  }
  drawn = wanted;
  const height = Math.max(...trees.map((nodes) => nodes.length));
  const toneOf = (/** @type {number[]} */ [from, to]) => trees[0][from].self && trees[1][to].self ? "self"
    : clashes.some((clash) => clash[0] === from && clash[1] === to) ? "clash" : "linked";
  const lines = [...new Map([...links, ...clashes].map((link) => [String(link), link])).values()];
  const [left, right] = trees.map((nodes, side) => el("div", {}, edges(nodes),
    el("ul", { "aria-label": `${sides[side]} hierarchy` }, ...nodes.map((node, i) => {
      const tones = lines.filter((link) => link[side] === i).map(toneOf);
      return item(node, ["self", "clash", "linked"].find((tone) => tones.some((t) => t === tone)), open);
    }))));
  const gutter = shape("svg", { class: "gutter", viewBox: `0 0 1 ${height}`, height: height * rowHeight, preserveAspectRatio: "none", "aria-hidden": "true" },
    ...lines.map(([from, to]) => shape("path", { class: toneOf([from, to]), d: `M0 ${from + 0.5} C0.5 ${from + 0.5} 0.5 ${to + 0.5} 1 ${to + 0.5}` })));
  const key = (/** @type {string} */ tone, /** @type {string} */ words) => el("span", { class: `key ${tone}` }, words);
  part("hierarchy").hidden = height < 2;
  fill(part("hierarchy"),
    el("header", {}, el("h3", {}, "Hierarchies"), el("span", { class: "muted" }, key("linked", "matched"), clashes.length > 0 && key("clash", "in conflict"))),
    styled(styled(el("div", { class: "trees" }, left, gutter, right), "row", rowHeight), "indent", indent));
}

/**
 * @param {TreeNode} node
 * @param {string | undefined} tone that of its line to the other tree, if it has one
 * @param {(ids: number[]) => void} open
 */
function item(node, tone, open) {
  const title = [node.label, node.part && "a part of what is above it", node.partner && `matched to ${node.partner}`].filter(Boolean).join(", ");
  const label = el("bdi", {}, node.label);
  return styled(el("li", { class: [tone, tone && "joined", node.self && "own"].filter(Boolean).join(" "), "aria-level": String(node.depth + 1) },
    el("span", { class: "indent" }),
    node.id < 0 ? el("span", { class: "muted" }, label) : button({ class: "clip", title }, () => open(node.opens), label),
    node.disjoint && el("span", { class: "tag" }, "disjoint"),
    node.empty && el("span", { class: "tag", title: "It could have no members" }, "empty"),
    node.partner && el("span", { class: tone ? "unseen" : "partner clip" }, `= ${node.partner}`)), "depth", node.depth);
}

/**
 * Draws the steps up one hierarchy, and an arc between disjoint classes.
 * @param {TreeNode[]} nodes
 */
function edges(nodes) {
  const at = (/** @type {number} */ i) => [(nodes[i].depth + 1) * indent, (i + 0.5) * rowHeight];
  const steps = nodes.flatMap((node, i) => (node.above ?? []).map((parent) => {
    const [[px, py], [x, y]] = [at(parent), at(i)];
    const tone = node.path?.includes(parent) ? "clash" : node.part ? "step part" : "step";
    return shape("path", { class: tone, d: `M${px} ${py} V${y + (py < y ? -5 : 5)} Q${px} ${y} ${px + 5} ${y} H${x}` });
  }));
  const arcs = nodes.flatMap((node, i) => (node.disjoint ?? []).filter((other) => other > i).map((other) => {
    const [[x1, y1], [x2, y2]] = [at(i), at(other)];
    return shape("path", { class: "clash disjoint", d: `M${x1} ${y1} C-2 ${y1} -2 ${y2} ${x2} ${y2}` });
  }));
  const dots = nodes.map((node, i) => node.id >= 0 && shape("circle", { cx: at(i)[0], cy: at(i)[1], r: 2.5 }));
  steps.sort((a, b) => Number(a.matches(".clash")) - Number(b.matches(".clash"))); // the conflict lies on top
  return shape("svg", { class: "edges", "aria-hidden": "true" }, ...steps, ...arcs, ...dots);
}
