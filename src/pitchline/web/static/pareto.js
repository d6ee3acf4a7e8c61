// The Pareto set, with a panel for each pair of objectives. A click on a point loads its design.

import { plot } from "./chart.js";
import { $, figure, html, svg } from "./dom.js";

const GAP = 24;
const MOST_IN_ALL_PAIRS = 4; // objectives

export function showPareto(pareto, marked, load) {
  $("#pareto").replaceChildren();
  if (!pareto.length) return;
  const names = Object.keys(pareto[0].objectives);
  // As in the report: of many objectives, each stands only against the first.
  const pairs = names.slice(0, names.length > MOST_IN_ALL_PAIRS ? 1 : undefined).flatMap((across, index) => names.slice(index + 1).map((up) => [across, up]));
  const abreast = Math.min(pairs.length, 3);
  const width = Math.max(($("main").clientWidth - 40 + GAP) / abreast - GAP, 240);
  const legend = marked.map(({ label, colour, style }) => html("span", {}, html("i", { class: style, style: `color:${colour}` }), label));
  const panels = pairs.map((pair) => html("div", { class: `span-${6 / abreast}` }, panel(pair, pareto, marked, width, load)));
  $("#pareto").append(html("h2", {}, "Choose a design"), html("p", { class: "caption" }, "Click a point to load it. Arrow keys and Enter work too."), html("p", { class: "legend" }, legend), html("div", { class: "blocks" }, panels));
}

function panel([across, up], pareto, marked, width, load) {
  const designs = pareto.filter(({ objectives }) => objectives[across] !== null && objectives[up] !== null).sort((a, b) => a.objectives[across] - b.objectives[across]);
  const points = (some) => ({ x: some.map(({ objectives }) => objectives[across]), y: some.map(({ objectives }) => objectives[up]) });
  const series = [{ ...points(designs), style: "dots", colour: "none" }, ...marked.map((design) => ({ ...design, ...points([design]) }))];
  const chart = { columns: 6, x_label: across, y_label: up, x_marks: [], y_marks: [], y_range: [], series };
  const dots = (x, y) => designs.map((design, index) => {
    const number = pareto.indexOf(design);
    const label = Object.entries(design.objectives).map(([path, value]) => `${path} ${figure(value, 5)}`).join(", ");
    const onclick = () => {
      for (const dot of $("#pareto").querySelectorAll("circle")) dot.classList.toggle("chosen", +dot.dataset.design === number);
      load(design);
    };
    const onkeydown = (event) => {
      const step = { ArrowRight: "nextSibling", ArrowLeft: "previousSibling" }[event.key];
      if (step && event.target[step]?.role === "button") event.target[step].focus();
      if (event.key === "Enter" || event.key === " ") onclick();
    };
    return svg("circle", { cx: x(design.objectives[across]), cy: y(design.objectives[up]), r: 4, "data-design": number, role: "button", tabindex: index ? -1 : 0, "aria-label": label, onclick, onkeydown }, svg("title", {}, label));
  });
  return plot(chart, width, null, dots);
}
