// Choosing a point of a curve. The drawing, if there is one, then shows its design.
function choosePoint(number) {
  for (const part of document.querySelectorAll("[data-of-point]")) {
    part.hidden = part.dataset.ofPoint !== number;
  }
  for (const part of document.querySelectorAll("[data-point]")) {
    part.classList.toggle("chosen", part.dataset.point === number);
    part.querySelector("button")?.setAttribute("aria-pressed", part.dataset.point === number);
  }
  if (document.getElementById("map")) drawPoint(data.points[number]);
}

function drawPoint({ marks, legend, kept, keptInRisks, safeLinks }) {
  const held = new Set([...marks.kept, ...marks.new, ...(data.layers.existing?.marks ?? [])].map(String));
  const dropped = view.courses.links.filter((mark) => !held.has(String(mark)));
  for (const [style, own] of Object.entries({ ...marks, dropped })) {
    const layer = data.layers[style];
    if (!layer) continue;
    layer.marks.length = 0; // the view holds this very list
    own.forEach((mark) => layer.marks.push(mark));
    const entry = document.querySelector(`#legend [data-style="${style}"]`);
    if (entry) entry.lastChild.textContent = legend[style] ?? `${layer.legend} (0)`;
  }
  data.risks.forEach(({ links }, risk) => links.forEach((link, at) => (link[1] = keptInRisks[risk][at])));
  Object.assign(data, { kept, safeLinks });
  Object.assign(failures, new Failures(data));
  show({});
}

document.getElementById("curve").addEventListener("click", ({ target }) => {
  const number = target.closest("[data-point]")?.dataset.point;
  if (number !== undefined) choosePoint(number);
});
const shown = document.querySelector("[data-of-point]:not([hidden])");
if (shown) choosePoint(shown.dataset.ofPoint);
