// The gears of a stage, turning: whole, and close to the pitch point.

import { $, svg } from "./dom.js";

const TEETH_PER_SECOND = 0.5;
const MOST_DRAWN_TEETH = 1000;
let place = () => {};
let seconds = 0; // of turning
let before = null;

const circle = (radius) => `M${radius},0a${radius},${radius} 0 1 0 ${-2 * radius},0a${radius},${radius} 0 1 0 ${2 * radius},0Z`;

function edge({ tooth, teeth, internal, reach, bar }) {
  if (bar) return `M${bar.join(" ")}Z`;
  if (teeth > MOST_DRAWN_TEETH) return circle(Math.hypot(...tooth[0])) + (internal ? circle(reach) : "");
  const points = [];
  for (let index = 0; index < teeth; index++) {
    const [cos, sin] = [Math.cos((2 * Math.PI * index) / teeth), Math.sin((2 * Math.PI * index) / teeth)];
    for (const [x, y] of tooth) points.push(`${(x * cos - y * sin).toFixed(3)},${(x * sin + y * cos).toFixed(3)}`);
  }
  return `M${points.join(" ")}Z${internal ? circle(reach) : ""}`;
}

function draw(element, stage, edges, [left, bottom, right, top]) {
  const wide = 10 * (right - left);
  const gears = stage.gears.map((gear, index) => [svg("path", { class: `body-${gear.colour}`, d: edges[index] }), gear]);
  const oil = stage.oil !== null && svg("path", { class: "oil", d: `M${left - wide},${stage.oil}h${3 * wide}v${-100 * wide}h${-3 * wide}Z` });
  element.setAttribute("viewBox", `${left} ${-top} ${right - left} ${top - bottom}`);
  element.replaceChildren(svg("g", { transform: "scale(1,-1)" }, gears.map(([path]) => path), oil, svg("path", { class: "contact", d: `M${stage.contact.join(" ")}` })));
  return gears;
}

export function showStage(stage) {
  const extreme = (pick, axis, sign) => pick(...stage.gears.map(({ centre, reach }) => centre[axis] + sign * reach * 1.06));
  const [[x, y], near] = [stage.pitch_point, 3.4 * stage.module];
  const edges = stage.gears.map(edge);
  const turning = [
    ...draw($("#whole"), stage, edges, [extreme(Math.min, 0, -1), extreme(Math.min, 1, -1), extreme(Math.max, 0, 1), extreme(Math.max, 1, 1)]),
    ...draw($("#close"), stage, edges, [x - near, y - near, x + near, y + near]),
  ];
  $("#whole").append(svg("title", {}, stage.planetary ? "Seen from the carrier" : "Seen from the input's end"));
  animate((time) => placeGears(turning, time * TEETH_PER_SECOND));
}

// The function places the parts for a time in seconds.
export function animate(placeParts) {
  place = placeParts;
  place(seconds);
}

function placeGears(turning, passed) {
  for (const [path, { centre, phase, spin = 0, slide = 0 }] of turning) {
    path.setAttribute("transform", `translate(${centre}) rotate(${(((phase + spin * passed) * 180) / Math.PI) % 360}) translate(0,${slide * (passed % 1)})`);
  }
}

function frame(now) {
  if (before !== null && $("#turn").checked && $("#live").offsetParent) {
    seconds += Math.min(now - before, 100) / 1000;
    place(seconds);
  }
  before = now;
  requestAnimationFrame(frame);
}

$("#turn").checked = !matchMedia("(prefers-reduced-motion: reduce)").matches;
requestAnimationFrame(frame);
