// The figures and pictures at the top of the report.

/**
 * @param {number} part
 * @param {number} whole
 * @returns {string} never 0% or 100% unless it is exactly that
 */
const share = (part, whole) => `${part === 0 ? 0 : part === whole ? 100 : Math.min(99, Math.max(1, Math.round((100 * part) / whole)))}%`;

/**
 * @param {Entity[]} entities
 * @param {Set<string>} iris
 */
const among = (entities, iris) => entities.filter(({ iri }) => iris.has(iri)).length;

function showFigures() {
  const entries = [[figure(aligned.length), `pairs, of which ${figure(aligned.filter((p) => p.relation === "=").length)} equivalences`]];
  for (const side of overview ? sideNames : []) {
    const all = sides[side].branches.flatMap((b) => b.members);
    entries.push([share(among(all, sides[side].paired), all.length), `of the ${side}'s ${figure(all.length)} entities have a partner`]);
  }
  entries.push([figure(aligned.filter((p) => p.confirmed).length), "pairs confirmed by a person"]);
  byId("figures").append(...entries.map(([number, words]) => element("li", element("b", number), " ", words)));
}

/** @param {Side} side */
function coverage(side) {
  const { branches, paired, same } = sides[side];
  return element("div", element("h3", side), ...branches.map(({ name, members }, i) => {
    const counts = [among(members, same), among(members, paired)];
    const parts = [element("span.same"), element("span.other")];
    parts[0].style.width = `${(100 * counts[0]) / members.length}%`;
    parts[1].style.width = `${(100 * (counts[1] - counts[0])) / members.length}%`;
    const line = element("button.branch", element("bdi", name), element("span.bar", ...parts),
      element("b", share(counts[1], members.length)), element("small", `of ${figure(members.length)}`));
    line.title = name;
    line.addEventListener("click", () => {
      byId("branch").value = `${side} ${i}`;
      filter();
      byId("lists").scrollIntoView();
    });
    return line;
  }));
}

function spread() {
  const [steps, width, height, top] = [20, 560, 300, 20];
  const counts = Array.from({ length: steps }, () => 0);
  for (const { confidence } of aligned) {
    counts[Math.min(steps - 1, Math.floor(confidence * steps + 1e-9))]++;
  }
  const first = Math.min(steps / 2, Math.max(0, counts.findIndex(Boolean)));
  const [most, step] = [Math.max(1, ...counts), (width - 30) / (steps - first)];
  const bars = counts.slice(first).flatMap((count, i) => {
    const [x, tall] = [15 + i * step, count && Math.max(1, (count / most) * (height - top))];
    return [
      shape("rect", { x: x + 1, y: height - tall, width: step - 2, height: tall, class: "step" }),
      shape("text", { x: x + step / 2, y: height - tall - 5, class: "middle count" }, count ? figure(count) : ""),
    ];
  });
  const ticks = Array.from({ length: steps - first + 1 }, (_, i) =>
    shape("text", { x: 15 + i * step, y: height + 16, class: "middle" }, (first + i) % 2 ? "" : ((first + i) / steps).toFixed(1)));
  return shape("svg", { viewBox: `0 0 ${width} ${height + 22}`, role: "group", "aria-label": "Pairs by confidence" },
    ...bars, shape("path", { d: `M15 ${height}H${width - 15}`, class: "axis" }), ...ticks);
}

/** @returns {{ends: number[], count: number}[]} how many pairs join two branches, the most first */
function bands() {
  /** @type {Map<string, {ends: number[], count: number}>} */
  const found = new Map();
  for (const pair of aligned) {
    const ends = sideNames.map((side) => sides[side].members.get(pair[side].iri)?.branch ?? -1);
    if (!ends.includes(-1)) found.set(String(ends), { ends, count: 1 + (found.get(String(ends))?.count ?? 0) });
  }
  return [...found.values()].sort((a, b) => b.count - a.count);
}

/** Draws the branches of each side as a column, and the pairs as bands between the columns. */
function meetings() {
  const [width, edges, gap, line, longest] = [560, [165, 395], 3, 13, 24];
  const all = bands();
  const scale = 210 / all.reduce((sum, band) => sum + band.count, 0);
  // A target branch stands at the mean place of its pairs' source branches, so that few bands cross.
  const mean = (/** @type {number} */ target) => {
    const own = all.filter(({ ends }) => ends[1] === target);
    return own.reduce((sum, { ends, count }) => sum + ends[0] * count, 0) / own.reduce((sum, { count }) => sum + count, 0);
  };
  const order = [0, 1].map((s) => [...new Set(all.map(({ ends }) => ends[s]))].sort((a, b) => (s && mean(a) - mean(b)) || a - b));
  const starts = all.map(() => [0, 0]);
  let height = 0;
  const columns = sideNames.flatMap((side, s) => {
    let y = 0;
    return order[s].map((branch) => {
      const own = all.filter(({ ends }) => ends[s] === branch).sort((a, b) => order[1 - s].indexOf(a.ends[1 - s]) - order[1 - s].indexOf(b.ends[1 - s]));
      const tall = scale * own.reduce((sum, band) => sum + band.count, 0);
      const [room, { name }] = [Math.max(line, tall), sides[side].branches[branch]];
      const top = y + (room - tall) / 2;
      own.reduce((at, band) => (starts[all.indexOf(band)][s] = at) + scale * band.count, top);
      height = Math.max(height, (y += room + gap));
      return shape("g", {}, shape("title", {}, name),
        shape("rect", { x: edges[s] - 5 * (1 - s), y: top, width: 5, height: Math.max(1, tall), class: "node" }),
        shape("text", { x: edges[s] + (s ? 10 : -10), y: top + tall / 2 + 4, class: s ? "" : "end" },
          [...name].length > longest ? `${[...name].slice(0, longest - 1).join("")}…` : name));
    });
  });
  const paths = all.map(({ ends, count }, i) => {
    const [from, to] = starts[i].map((y) => y + (scale * count) / 2);
    const d = `M${edges[0]} ${from}C${width / 2} ${from} ${width / 2} ${to} ${edges[1]} ${to}`;
    return shape("path", { d, class: "band", "stroke-width": Math.max(0.5, scale * count), stroke: `oklch(62% 0.13 ${265 + 83 * ends[0]})` },
      shape("title", {}, `${sideNames.map((side, s) => sides[side].branches[ends[s]].name).join(" and ")}: ${figure(count)}`));
  });
  return shape("svg", { viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": "Pairs between branches" }, ...paths, ...columns);
}

showFigures();
byId("spread").append(spread());
if (overview) {
  byId("coverage").lastElementChild?.append(...sideNames.map(coverage));
  byId("coverage").hidden = false;
}
if (bands().length > 1) {
  byId("meetings").append(meetings());
  byId("meetings").hidden = false;
}
