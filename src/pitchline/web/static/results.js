// A result in its panel: the answers, the warnings and the report's sections.

import { plot } from "./chart.js";
import { $, html } from "./dom.js";

const GAP = 20;

export function chartsOf(shown) {
  const page = new DOMParser().parseFromString(shown.html, "text/html");
  return [...page.querySelectorAll("[data-chart]")].map((node) => JSON.parse(node.dataset.chart));
}

export function showAnswers(panel, shown, pinned) {
  const box = $(".answers", panel);
  // A pending card holds its last note unseen, so that its height does not jump under a slider.
  const notes = new Map([...box.children].map((card) => [card.firstChild.textContent, $(".note", card).textContent]));
  box.replaceChildren(...(shown?.answers ?? []).map((line) => answer(line.pending ? { ...line, note: notes.get(line.label) } : line, pinned)));
  showWarnings($(".warnings", panel), shown?.warnings_html ?? "");
}

export function showResult(panel, shown, pinned) {
  showAnswers(panel, shown, pinned);
  showSections(panel, shown, pinned);
}

export function showSections(panel, shown, pinned) {
  // The server's templates have escaped all text from the case.
  $(".sections", panel).innerHTML = shown?.html ?? "";
  drawCharts(panel, pinned);
  for (const slider of panel.querySelectorAll(".slider")) scrub(slider);
}

export function drawCharts(panel, pinned) {
  const column = ($("main").clientWidth - GAP) / 6;
  const unused = [...(pinned?.charts ?? [])];
  for (const node of panel.querySelectorAll("[data-chart]")) {
    const chart = JSON.parse(node.dataset.chart);
    // The meshes of a planetary stage have charts of the same title, in the same order.
    const index = unused.findIndex(({ title }) => title.replace(/ after .*/, "") === chart.title.replace(/ after .*/, ""));
    const [other] = index < 0 ? [] : unused.splice(index, 1);
    node.replaceChildren(plot(chart, Math.max(column * chart.columns - GAP, 240), other));
  }
}

function answer({ label, value, note, tone, pending }, pinned) {
  const other = pinned && (pinned.answers.find((line) => line.label === label)?.value ?? "–");
  return html("div", { class: `answer ${tone}${pending ? " pending" : ""}${label === "Verdict" ? " verdict" : ""}` }, html("span", {}, label), html("strong", {}, value), html("span", { class: "note" }, note),
    pinned && html("span", { class: "pinned" }, `pinned: ${other}`));
}

function showWarnings(box, listed) {
  const notesOpen = $(".notes", box)?.open;
  box.hidden = !listed;
  box.innerHTML = listed; // escaped by the server's template
  if (notesOpen) $(".notes", box)?.setAttribute("open", "");
}

function scrub(slider) {
  const frames = slider.querySelectorAll(":scope > .blocks");
  $("input", slider).addEventListener("input", ({ target }) => {
    frames.forEach((frame, index) => (frame.hidden = index !== target.valueAsNumber));
    $("output", slider).textContent = frames[target.valueAsNumber].dataset.label;
  });
}
