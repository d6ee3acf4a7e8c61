// The page works without this script, but for the sliders. It helps browsers whose CSS cannot unfold.
const folds = [...document.querySelectorAll("details")];
const links = [...document.querySelectorAll("nav a")];
const targetOf = (link) => document.getElementById(link.hash.slice(1));
const unfoldAll = document.getElementById("unfold");

function unfold() {
  const closed = folds.filter((fold) => !fold.open);
  for (const fold of closed) fold.open = true;
  return () => closed.forEach((fold) => (fold.open = false));
}

let refold, refoldAfterPrint;
unfoldAll.addEventListener("change", () => (unfoldAll.checked ? (refold = unfold()) : refold?.()));
addEventListener("beforeprint", () => (refoldAfterPrint = unfold()));
addEventListener("afterprint", () => refoldAfterPrint?.());
for (const link of links) link.addEventListener("click", () => targetOf(link).closest(".fold")?.setAttribute("open", ""));

addEventListener("scroll", () => {
  const reached = links.findLast((link) => (targetOf(link).closest(".fold") ?? targetOf(link)).getBoundingClientRect().top < 90);
  for (const link of links) link.ariaCurrent = link === reached ? "location" : null;
}, { passive: true });

for (const slider of document.querySelectorAll(".slider")) {
  const frames = slider.querySelectorAll(":scope > .blocks");
  slider.addEventListener("input", ({ target }) => {
    frames.forEach((frame, index) => (frame.hidden = index !== target.valueAsNumber));
    slider.querySelector("output").textContent = frames[target.valueAsNumber].dataset.label;
  });
}
