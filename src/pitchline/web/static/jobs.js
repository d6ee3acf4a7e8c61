// Wear runs, fits and searches: progress, cancelling, and loading a design that a search found.

import { $ } from "./dom.js";
import { inspections, offerFitted, showInspectionError } from "./inspections.js";
import { showPareto } from "./pareto.js";
import { showResult } from "./results.js";
import { foldChoices, takeChoices } from "./search.js";
import { Refusal, askJson, withCase } from "./server.js";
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
  if (job === "optimize" && !(await takeChoices())) return foldChoices(false);
  if (running[job]) return;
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
    if (job === "optimize") foldChoices(shown.best);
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
  if (job === "optimize") foldChoices(false);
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

function showChoices({ best, pareto, marked }, origin) {
  $("#load-best").hidden = !best;
  $("#load-best").onclick = () => load(best, origin);
  showPareto(pareto, marked, (design) => load(design, origin));
}

for (const job of JOBS) {
  $(".start", panelOf(job)).addEventListener("click", () => run(job));
  $(".cancel", panelOf(job)).addEventListener("click", () => cancel(job));
  addEventListener("pagehide", () => cancel(job));
}
