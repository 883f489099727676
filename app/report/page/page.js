
// The controls. Names reach the document only through `textContent` and `value`.
const byId = (id) => document.getElementById(id);
const map = byId("map");
const view = new View(map, data);
const LEAST_SHARE = 0.7; // of the window's height, that the drawing may take

function element(kind, ...content) {
  const made = document.createElement(kind);
  made.append(...content);
  return made;
}

/** Show an answer: shade its marks and the sites that are lost, and say its lines. */
function show({ title, lines = [], marks = [], lost = [], risks = [], risk = "" }) {
  view.select(marks, lost);
  byId("risk").value = risk;
  const buttons = risks.slice(0, MOST_NAMES).map((number) => {
    const button = element("button", data.risks[number].name);
    button.addEventListener("click", () => show(afterRisk(number)));
    return button;
  });
  const all = title === undefined ? [] : [element("strong", title), ...lines];
  if (risks.length) all.push(element("span", `It is in ${count(risks.length, "risk group")}:`, ...buttons));
  byId("answer").replaceChildren(...all.map((line) => element("p", line)));
}

/** The answer for a mark, or for none. */
function answerFor(mark) {
  const trench = mark && view.courses.trench(mark);
  return trench ? afterTrench(trench) : mark ? afterFailure(mark) : {};
}

/** Choose a mark that the reader did not point at, and that may be out of sight. */
function goTo(mark) {
  show(answerFor(mark));
  view.bring(mark);
}

/** Show an answer with many marks in the whole network. */
function reveal(answer) {
  show(answer);
  view.reset();
}

/** Where marks lie on each other, each further click goes on to the next. */
function click(at, reach) {
  const marks = picked(view, at, reach);
  const last = marks.findIndex((mark) => isSame(mark, view.chosen.at(-1) ?? []));
  const answer = answerFor(marks[(last + 1) % marks.length]);
  if (marks.length > 1) {
    const next = marks[(last + 2) % marks.length];
    answer.lines = [...answer.lines ?? [], `Click there again for ${markWords(next)}.`];
  }
  show(answer);
}

function hover(at, reach) {
  const [mark] = picked(view, at, reach);
  map.classList.toggle("pointing", mark !== undefined);
  map.title = mark ? markWords(mark) : "";
}

// Letters that Unicode does not take for a plain one with an accent.
const PLAIN = { ø: "o", æ: "ae", œ: "oe", ß: "ss", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i", ħ: "h", ŧ: "t", ŋ: "n" };

/** A name without its case, accents and punctuation, as it is typed on any keyboard. */
function plain(name) {
  const letters = [...name.normalize("NFKD").toLowerCase()].map((letter) => PLAIN[letter] ?? letter);
  return letters.join("").replace(/[\p{M}\p{P}\s]/gu, "") || name;
}
const plainNames = data.names.map(plain);

/** The sites whose names hold a text; the closest first. */
function matches(text) {
  const wanted = plain(text);
  const rank = (site) => (data.names[site] === text ? 0 : data.names[site].length);
  const sites = [...data.names.keys()].filter((site) => plainNames[site].includes(wanted));
  return sites.sort((a, b) => rank(a) - rank(b));
}

/** Go to the best match, and say whether there is one. */
function find(text) {
  const [site] = text ? matches(text) : [];
  if (site !== undefined) goTo([site, site]);
  else show(text ? { title: `No site's name contains "${text}".` } : {});
  return site !== undefined;
}

function toDrawing() {
  map.focus({ preventScroll: true });
  byId("controls").scrollIntoView();
}

byId("find").addEventListener("input", ({ target }) => {
  const names = matches(target.value).slice(0, MOST_NAMES).map((site) => data.names[site]);
  // A browser offers only the options whose value or label holds the text, letter for letter.
  const holds = (name) => name.toLowerCase().includes(target.value.toLowerCase());
  const option = (name) => new Option(holds(name) ? name : `${name} (${target.value})`, name);
  byId("matches").replaceChildren(...names.map(option));
  if (names[0] === target.value) find(target.value);
});
byId("find").addEventListener("keydown", ({ key, target }) => {
  if (key === "Enter" && find(target.value)) toDrawing();
});
if (data.risks.length) {
  const some = data.risks.length < data.allRisks ? ` (${data.risks.length} of ${data.allRisks})` : "";
  byId("risk").append(new Option(`Let a risk group fail${some}`, ""));
  data.risks.forEach(({ name }, number) => byId("risk").append(new Option(name, number)));
  byId("risk").hidden = false;
}
byId("risk").addEventListener("change", ({ target }) => {
  if (target.value === "") show({});
  else reveal(afterRisk(Number(target.value)));
});

// A click anywhere on a row of a table or a list stands for one on its button.
document.querySelector("main").addEventListener("click", ({ target }) => {
  const button = target.closest("tr, li")?.querySelector("button.show");
  if (!button || (target !== button && !getSelection().isCollapsed)) return;
  const numbers = (text) => text?.split(",").map(Number);
  const { mark, risk, route, copies } = button.dataset;
  const trench = data.trenches.find(({ name }) => name === risk);
  if (mark) goTo(drawnMark(numbers(mark), button.closest("[data-style]")?.dataset.style));
  else if (route) reveal(alongRoute(button.textContent, numbers(route), numbers(copies)));
  else if (trench) goTo(trench.mark);
  else reveal(afterRiskNamed(risk));
  toDrawing();
});

/** The mark of a site or link. Of a link's several lines, it is one in this style or else kept. */
function drawnMark([u, v], style) {
  if (u === v) return [u, v];
  const marks = view.courses.marks(failures.link(u, v));
  const has = (name, mark) => data.layers[name]?.marks.some((other) => isSame(mark, other));
  return marks.find((mark) => has(style, mark)) ?? marks.find((mark) => !has("dropped", mark)) ?? marks[0];
}

byId("zoom-in").addEventListener("click", () => view.closer(2));
byId("zoom-out").addEventListener("click", () => view.magnify(1 / 2));
byId("whole").addEventListener("click", () => view.reset());
byId("evidence").addEventListener("change", ({ target }) => {
  map.closest("figure").classList.toggle("with-evidence", target.checked);
});

followPointers(view, { click, hover });

let lastSite = null; // that was chosen, whose links the keys go through

/** The mark after the chosen one, or before it for a `step` of -1. */
function next(marks, step) {
  const at = marks.findIndex((mark) => isSame(mark, view.chosen[0] ?? []));
  return marks.at(at < 0 ? Math.min(step, 0) : (at + step) % marks.length);
}

function nextSite(step) {
  const mark = next(data.prominent.map((site) => [site, site]), step);
  if (mark) goTo(mark);
}

function nextLink(step) {
  const [u, v] = view.chosen[0] ?? [];
  if (u === v || ![u, v].includes(lastSite)) lastSite = u ?? null;
  const isOwn = (mark) => lastSite === null || mark.slice(0, 2).includes(lastSite);
  const mark = next(view.courses.links.filter(isOwn), step);
  if (mark) goTo(mark);
}

const KEYS = {
  ArrowLeft: () => view.pan(80, 0),
  ArrowRight: () => view.pan(-80, 0),
  ArrowUp: () => view.pan(0, 80),
  ArrowDown: () => view.pan(0, -80),
  "+": () => view.closer(2),
  "=": () => view.closer(2),
  "-": () => view.magnify(1 / 2),
  0: () => view.reset(),
  s: () => nextSite(1),
  S: () => nextSite(-1),
  l: () => nextLink(1),
  L: () => nextLink(-1),
  Escape: () => show({}),
};
map.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in KEYS)) return;
  event.preventDefault();
  KEYS[event.key]();
});

// A line must not break between the dashes of a --flag.
for (const cell of document.querySelectorAll(".facts td, .facts code")) {
  if (cell.children.length) continue;
  const parts = cell.textContent.split(/(--[a-z-]{1,30})/);
  const whole = (flag) => Object.assign(element("span", flag), { className: "flag" });
  cell.replaceChildren(...parts.map((part, at) => (at % 2 ? whole(part) : part)));
}

byId("controls").hidden = byId("hint").hidden = false;

/** The drawing takes the window's width, and the height that its controls and legend leave. */
function fitWindow() {
  // Where the legend would take much of the window, as on a phone, it does not have to fit in.
  const around = map.closest("figure").offsetHeight - byId("stage").offsetHeight;
  view.fit(map.clientWidth, Math.max(LEAST_SHARE * innerHeight, innerHeight - around - 24));
}
fitWindow();
addEventListener("resize", fitWindow);
addEventListener("beforeprint", () => view.fit(data.span, view.canvas.height));
addEventListener("afterprint", fitWindow);
