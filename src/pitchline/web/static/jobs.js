// Wear runs, fits and searches: progress, cancelling, and loading a design that a search found.

import { plot } from "./chart.js";
import { $, figure, html, svg } from "./dom.js";
import { reveal } from "./form.js";
import { inspections, offerFitted, showInspectionError } from "./inspections.js";
import { showResult } from "./results.js";
import { Refusal, askJson, withCase } from "./server.js";
import { newTable } from "./starters.js";
import { edit, set, snapshot, state, steps } from "./state.js";
import { units, unitsOf, withUnits } from "./units.js";

const POLL = 150; // ms
const JOBS = ["wear", "fit", "optimize"];
const inputOf = (job) => JSON.stringify([withUnits(state.case, "metric"), job === "fit" && state.inspections]);
const panelOf = (job) => $(`[data-panel="${job}"]`);
const running = {};
export const finished = {}; // by job: its id, the input that it was run on, and the units on the page

async function run(job) {
  const panel = panelOf(job);
  const busy = (is) => {
    $(".start", panel).disabled = is;
    $("progress", panel).hidden = $(".cancel", panel).hidden = !is;
    if (is || document.activeElement === document.body || document.activeElement.hidden) $(is ? ".cancel" : ".start", panel).focus();
  };
  if (job === "optimize" && state.case.stage && !state.case.optimize) {
    edit(() => set(["optimize"], newTable("optimize")));
    reveal("optimize");
  }
  const [origin, input] = [snapshot(), inputOf(job)];
  $(".outcome", panel).textContent = "";
  $("progress", panel).removeAttribute("value");
  busy(true);
  try {
    const hours = encodeURIComponent(job === "wear" ? $("#hours").value : "");
    running[job] = withCase(`/ui/jobs?job=${job}&hours=${hours}`, job === "fit" ? { inspections: inspections() } : {}).then((response) => response.json());
    const { id } = await running[job];
    const { state: outcome, shown } = await follow(id, $("progress", panel));
    if (outcome === "failed") throw new Refusal(shown);
    if (outcome === "cancelled") return void ($(".outcome", panel).textContent = "Cancelled.");
    finished[job] = { id, input, origin, units: unitsOf(origin.case) };
    show(job, shown);
    showJobsInUnits();
    if (job === "fit") offerFitted(shown.fitted);
    markOutdated();
  } catch (refusal) {
    if (job !== "fit" || !showInspectionError(refusal)) throw refusal;
    markOutdated();
  } finally {
    delete running[job];
    busy(false);
  }
}

function show(job, shown) {
  showResult(panelOf(job), shown);
  if (job === "optimize") showChoices(shown, finished[job].origin);
}

// The server keeps the last results, so a switch of units needs no new run.
export async function showJobsInUnits() {
  for (const [job, done] of Object.entries(finished)) {
    const wanted = units();
    if (done.units === wanted) continue;
    const shown = await askJson(`/ui/jobs/${done.id}/shown?units=${wanted}`).catch(() => null);
    if (finished[job] !== done || wanted !== units()) continue;
    done.units = wanted;
    if (shown) show(job, shown);
    else clearJob(job);
  }
}

async function follow(id, bar) {
  for (;;) {
    const job = await askJson(`/ui/jobs/${id}`);
    if (job.state !== "running") return job;
    if (job.share) bar.value = job.share;
    await new Promise((resume) => setTimeout(resume, POLL));
  }
}

async function cancel(job) {
  const started = await running[job]?.catch(() => null);
  if (started) await fetch(`/ui/jobs/${started.id}`, { method: "DELETE", keepalive: true });
}

export function markOutdated() {
  for (const [job, done] of Object.entries(finished)) {
    const same = done.input === inputOf(job);
    if (job === "fit") panelOf(job).classList.toggle("stale", !same);
    if (!running[job] || same) $(".outcome", panelOf(job)).textContent = same ? "" : `The case ${job === "fit" ? "or the table " : ""}has changed since this run.`;
  }
}

function clearJob(job) {
  delete finished[job];
  showResult(panelOf(job), null);
  $(".outcome", panelOf(job)).textContent = "";
  if (job === "optimize") showChoices({ best: null, pareto: [] });
  if (job === "fit") offerFitted(null);
}

export function clearJobs() {
  for (const job of JOBS) {
    cancel(job);
    clearJob(job);
  }
}

function load(design, origin) {
  const system = units();
  edit(() => {
    Object.assign(state, structuredClone(origin));
    if (design.case) Object.assign(state, { case: structuredClone(design.case), source: null, name: `${origin.name}-design`, stage: 1 });
    for (const [path, value] of Object.entries(design.values ?? {})) set(steps(path), value ?? undefined);
    Object.assign(state, { case: withUnits(state.case, system), tab: "analyze" });
  });
}

function showChoices({ best, pareto }, origin) {
  $("#load-best").hidden = !best;
  $("#load-best").onclick = () => load(best, origin);
  $("#pareto").replaceChildren();
  if (!pareto.length) return;
  const [across, up] = Object.keys(pareto[0].objectives);
  const designs = pareto.filter(({ objectives }) => objectives[across] !== null && objectives[up] !== null).sort((a, b) => a.objectives[across] - b.objectives[across]);
  const column = (path) => designs.map(({ objectives }) => objectives[path]);
  const chart = { columns: 6, x_label: across, y_label: up, x_marks: [], y_marks: [], y_range: [], series: [{ x: column(across), y: column(up), style: "dots", colour: "none" }] };
  const dots = (x, y) => designs.map((design, index) => {
    const label = Object.entries(design.objectives).map(([path, value]) => `${path} ${figure(value, 5)}`).join(", ");
    const onclick = ({ currentTarget }) => {
      $("#pareto .chosen")?.classList.remove("chosen");
      currentTarget.classList.add("chosen");
      load(design, origin);
    };
    const onkeydown = (event) => {
      const step = { ArrowRight: "nextSibling", ArrowLeft: "previousSibling" }[event.key];
      if (step && event.target[step]?.role === "button") event.target[step].focus();
      if (event.key === "Enter" || event.key === " ") onclick(event);
    };
    return svg("circle", { cx: x(design.objectives[across]), cy: y(design.objectives[up]), r: 5, role: "button", tabindex: index ? -1 : 0, "aria-label": label, onclick, onkeydown }, svg("title", {}, label));
  });
  $("#pareto").append(html("h2", {}, "Choose a design"), html("p", { class: "caption" }, "Click a point to load it. Arrow keys and Enter work too."), plot(chart, $("main").clientWidth - 40, null, dots));
}

for (const job of JOBS) {
  $(".start", panelOf(job)).addEventListener("click", () => run(job));
  $(".cancel", panelOf(job)).addEventListener("click", () => cancel(job));
  addEventListener("pagehide", () => cancel(job));
}
