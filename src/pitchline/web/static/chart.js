// The report's charts, drawn in the page so that they can follow a slider.

import { figure, svg } from "./dom.js";

const MARGIN = { left: 54, right: 10, top: 16, bottom: 32 };
const HEIGHTS = { 2: 175, 3: 215, 6: 260 };
const HALF_DIGIT = 3.5; // px; keeps the last number on an axis whole
const PINNED = "#8a95a1";

function ticks(low, high, count) {
  const rough = (high - low) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= rough * 0.999);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step + 0);
}

function axis(values, [least, most], from, to, count, log) {
  const warp = log ? Math.log10 : (value) => value;
  const known = values.filter((value) => value !== null && Number.isFinite(warp(value))).map(warp);
  let low = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0);
  let high = known.reduce((a, b) => Math.max(a, b), known[0] ?? 1);
  if (least != null && !log) low = least;
  const room = 0.04 * (high - low > 1e-9 * Math.abs(high) ? high - low : Math.abs(high) || 1);
  [low, high] = [least != null && !log ? least : low - room, most != null && !log ? most : high + room];
  const marks = log && high - low > 1 ? ticks(low, high, Math.min(count, high - low)).map((power) => 10 ** power) : ticks(log ? 10 ** low : low, log ? 10 ** high : high, count);
  const place = (value) => +(from + ((warp(value) - low) / (high - low)) * (to - from)).toFixed(1);
  return { place, marks, at: (pixel) => low + ((pixel - from) / (to - from)) * (high - low) };
}

function curve({ x, y, style, colour }, across, up) {
  let pen = "M";
  const dotted = style === "dots" || style === "mark" || style === "ring";
  const path = x.map((value, index) => {
    const point = [across.place(value), up.place(y[index])];
    if (value === null || y[index] === null || !point.every(Number.isFinite)) return (pen = "M") && "";
    const move = style === "ring" ? `M${point}m-8,0a8,8 0 1 0 16,0a8,8 0 1 0-16,0` : dotted ? `M${point}h0` : pen + point;
    pen = "L";
    return move;
  });
  const width = { dots: 4, mark: 9, ring: 2.2, dashed: 1.2 }[style] ?? 1.7;
  return svg("path", { d: path.join(""), stroke: colour, "stroke-width": width, "stroke-linecap": dotted && "round", "stroke-dasharray": style === "dashed" && "4 3" });
}

// `pinned` is the same chart of another design. `extra` adds elements, given the two axes.
export function plot(chart, width, pinned, extra = () => []) {
  const height = HEIGHTS[chart.columns];
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const series = [...(pinned?.series ?? []).map((other) => ({ ...other, colour: PINNED, style: other.style === "line" ? "dashed" : other.style })), ...chart.series];
  const across = axis(series.flatMap((one) => one.x), [], left, right, width / 85, false);
  const up = axis([...series.flatMap((one) => one.y), ...chart.y_marks.map(([y]) => y)], chart.y_range, bottom, top, 6, chart.log_y);
  const text = (x, y, words, more = {}) => svg("text", { x, y, ...more }, words);
  const readout = text(right, 10, "", { class: "end ink" });
  const inside = ([x]) => across.place(x) >= left && across.place(x) <= right;
  const point = (event) => {
    const box = event.currentTarget.getBoundingClientRect();
    const wanted = across.at(((event.clientX - box.left) * width) / box.width);
    const nearest = ({ x }) => x.reduce((best, value, index) => (Math.abs(value - wanted) < Math.abs(x[best] - wanted) ? index : best), 0);
    const lines = chart.series.filter((one) => one.x.length > 1).slice(0, 3);
    if (lines.length) readout.textContent = `at ${figure(lines[0].x[nearest(lines[0])], 3)}: ${lines.map((one) => figure(one.y[nearest(one)])).join(", ")}`;
  };
  return svg("svg", { class: "plot", viewBox: `0 0 ${width} ${height}`, onpointermove: point, onpointerleave: () => (readout.textContent = "") },
    svg("path", { class: "rule", d: across.marks.map((x) => `M${across.place(x)},${top}V${bottom}`).join("") + up.marks.map((y) => `M${left},${up.place(y)}H${right}`).join("") }),
    across.marks.map((x) => text(Math.min(across.place(x), width - HALF_DIGIT * figure(x, 6).length), bottom + 13, figure(x, 6))),
    up.marks.map((y) => text(left - 4, up.place(y) + 4, figure(y, 6), { class: "end" })),
    text((left + right) / 2, height - 3, chart.x_label),
    text(0, 10, chart.y_label, { style: "text-anchor:start" }),
    chart.x_marks.filter(inside).map(([x, label]) => [svg("path", { class: "mark", d: `M${across.place(x)},${top}V${bottom}` }), text(across.place(x), bottom - 4, label)]),
    chart.y_marks.map(([y, label]) => [svg("path", { class: "mark", d: `M${left},${up.place(y)}H${right}` }), text(right, up.place(y) - 3, label, { class: "end" })]),
    svg("svg", { x: 0, y: top - 5, width, height: bottom - top + 10, viewBox: `0 ${top - 5} ${width} ${bottom - top + 10}` }, series.map((one) => curve(one, across, up))),
    extra(across.place, up.place),
    readout);
}
