// Numbers in the unit that the page shows. The server states each unit as { unit, factor, offset },
// which take a bare number of the case to it. A bare number is metric, so one that is typed in
// another unit is stored with that unit.

import { edit, state } from "./state.js";

const BARE_NUMBER = /^[-+−]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i;
const FRACTION = /^(\d+[ -])?\d+\/\d+$/;
const PLAIN_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

export const unitsOf = (given) => (String(given?.units).trim().toLowerCase() === "us" ? "us" : "metric");
export const units = () => unitsOf(state.case);

// Metric is the default, so that switching there and back leaves the case as it was.
export function withUnits(given, system) {
  if (unitsOf(given) === system) return given;
  const { units: _, ...rest } = given;
  return system === "us" ? { units: system, ...rest } : rest;
}

export const switchUnits = (system) => system === units() || edit(() => (state.case = withUnits(state.case, system)));

// Of a quantity: its own `unit`, and in `shown` those that take its place in each system.
export const scaleOf = (quantity) => quantity.shown[units()];
export const unitOf = (quantity) => scaleOf(quantity)?.unit ?? quantity.unit;
export const scaled = (value, scale) => (scale ? value * scale.factor + scale.offset : value);

export function stored(typed, scale) {
  const text = typed.trim();
  return BARE_NUMBER.test(text) || (scale.unit === "in" && FRACTION.test(text)) ? `${text} ${scale.unit}` : text;
}

// For a quantity that has a scale. Text in a unit that the server has not stated stays as it is.
export function displayed(value, quantity) {
  const scale = scaleOf(quantity);
  const rounded = (number) => String(+scaled(number, scale).toPrecision(units() === "us" ? 6 : 12));
  if (typeof value === "number") return rounded(value);
  const text = String(value ?? "").trim();
  const amountIn = (unit) => {
    const spelt = text.replace(/[μu]m$/, "µm");
    return spelt.endsWith(unit) ? spelt.slice(0, -unit.length).trim() : "";
  };
  if (BARE_NUMBER.test(amountIn(scale.unit))) return amountIn(scale.unit);
  const bare = BARE_NUMBER.test(text);
  if (units() === "us") {
    for (const { unit, factor } of [{ unit: quantity.unit, factor: 1 }, quantity.shown.metric].filter(Boolean)) {
      const amount = bare ? text : amountIn(unit);
      // Three digits after a comma may be thousands, which the server refuses.
      const number = amount.replace("−", "-").replace(/,(?!\d{3}$)/, ".");
      if (PLAIN_NUMBER.test(number)) return rounded(number / factor);
    }
  }
  return bare ? `${text} ${quantity.unit}` : text;
}
