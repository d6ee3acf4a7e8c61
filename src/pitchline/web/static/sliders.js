// The sliders of a stage. The server says which values of the case each one sets, and how.

import { $, figure, html } from "./dom.js";
import { edit, look, set, state, steps } from "./state.js";

const current = new Map(); // by panel

function drag({ label, sets }, position) {
  if (!sets.length) return look({ load: position / 100 }); // the torque that is shown
  const secant = 1 / Math.cos((position * Math.PI) / 180);
  edit(() => {
    for (const { path, offset, factor, least = -Infinity, unit, ...how } of sets) {
      const value = Math.max(offset + factor * (how.secant ? secant : position), least);
      const stated = unit ? `${+value.toFixed(5)} ${unit}` : +value.toFixed(5);
      set(steps(path), factor === undefined ? undefined : stated);
    }
  }, { label, reshaped: false });
}

export function showStages(panel, count) {
  const box = $(".stages", panel);
  if (state.stage > count) state.stage = 1;
  if (box.children.length !== count) {
    box.replaceChildren(...Array.from({ length: count }, (_, index) => html("button", { onclick: () => look({ stage: index + 1 }) }, `Stage ${index + 1}`)));
  }
  box.hidden = count < 2;
  [...box.children].forEach((button, index) => button.setAttribute("aria-pressed", index + 1 === state.stage));
}

export function showSliders(panel, sliders) {
  const box = $(".sliders", panel);
  const identity = (list) => list.map(({ label, sets }) => label + sets[0]?.path).join();
  if (identity(sliders) !== identity(current.get(panel) ?? [])) {
    box.replaceChildren(...sliders.map(({ label }, index) => {
      const output = html("output");
      const oninput = ({ target }) => {
        output.textContent = figure(target.valueAsNumber);
        drag(current.get(panel)[index], target.valueAsNumber);
      };
      return html("label", {}, label, output, html("input", { type: "range", "aria-label": label, oninput }));
    }));
  }
  current.set(panel, sliders);
  sliders.forEach(({ min, max, step, value }, index) => {
    const input = $("input", box.children[index]);
    if (input.matches(":active")) return; // its scale must not move under the pointer
    Object.assign(input, { min, max, step });
    input.value = value;
    $("output", box.children[index]).textContent = figure(+value.toFixed(6));
  });
}
