
// The controls. Names reach the document only through `textContent` and `value`.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const map = byId("map");
const view = new View(map, data);
const failures = new Failures(data);
const MOST_NAMES = 20;
const LEAST_HEIGHT = 420; // of the room for the drawing, in pixels

const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

function listing(sites) {
  const more = sites.length > MOST_NAMES ? `, and ${sites.length - MOST_NAMES} more` : "";
  return sites.slice(0, MOST_NAMES).map((site) => data.names[site]).join(", ") + more;
}

function say(title, ...lines) {
  const element = (kind, ...content) => {
    const made = document.createElement(kind);
    made.append(...content);
    return made;
  };
  const all = title === undefined ? [] : [element("strong", title), ...lines];
  byId("answer").replaceChildren(...all.map((line) => element("p", line)));
}

function consequences(mark, lost) {
  const [u, v] = mark;
  if (u !== v && data.kept?.[failures.link(u, v)] === 0) {
    return ["It is not in the design, so its failure cuts off nothing."];
  }
  const failure = `${data.kept ? "In this design" : "With every link in place"}, its failure`;
  if (!lost.length) return [`${failure} cuts off no ${u === v ? "other " : ""}site.`];
  const lines = [`${failure} cuts off ${count(lost.length, "site")}, shaded: ${listing(lost)}.`];
  const critical = new Set(data.layers.critical?.marks.map(([site]) => site));
  const among = lost.filter((site) => critical.has(site));
  if (critical.size) lines.push(`Critical among them: ${among.length ? listing(among) : "none"}.`);
  if (data.kept) {
    const anyway = failures.cutOff(mark, data.offered).length;
    lines.push(`With every link in place, it would cut off ${count(anyway, "site")}.`);
  }
  return lines;
}

function choose(mark) {
  const lost = mark ? failures.cutOff(mark, data.kept ?? data.offered) : [];
  view.select(mark, lost);
  if (!mark) return say();
  const [u, v] = mark;
  const name = u === v ? data.names[u] : `${data.names[u]} \u2013 ${data.names[v]}`;
  const roles = Object.values(data.layers)
    .filter((layer) => layer !== data.layers.site)
    .filter(({ marks }) => marks.some(([a, b]) => a === u && b === v))
    .map(({ legend }) => legend.toLowerCase());
  say(roles.length ? `${name} (${roles.join("; ")})` : name, ...consequences(mark, lost));
}

/** The sites whose names hold a text, whatever the case and accents; the closest first. */
function matches(text) {
  const plain = (name) => name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const wanted = plain(text.trim());
  const rank = (site) => (data.names[site] === text ? 0 : data.names[site].length);
  const sites = [...data.names.keys()].filter((site) => plain(data.names[site]).includes(wanted));
  return sites.sort((a, b) => rank(a) - rank(b));
}

function find(text) {
  const [site] = text ? matches(text) : [];
  choose(site === undefined ? null : [site, site]);
  if (site !== undefined) view.centre(site);
  else if (text) say(`No site's name contains "${text}".`);
}

byId("find").addEventListener("input", ({ target }) => {
  const names = matches(target.value).slice(0, MOST_NAMES).map((site) => data.names[site]);
  byId("matches").replaceChildren(...names.map((name) => new Option(name, name)));
  if (names[0] === target.value) find(target.value);
});
byId("find").addEventListener("keydown", ({ key, target }) => {
  if (key !== "Enter") return;
  find(target.value);
  byId("controls").scrollIntoView();
});
byId("zoom-in").addEventListener("click", () => view.magnify(2));
byId("zoom-out").addEventListener("click", () => view.magnify(1 / 2));
byId("whole").addEventListener("click", () => view.reset());
byId("evidence").addEventListener("change", ({ target }) => {
  map.closest("figure").classList.toggle("with-evidence", target.checked);
});

let drag = null;
map.addEventListener("pointerdown", (event) => {
  if (event.button !== 0 || !event.isPrimary) return;
  drag = { last: view.under(event), moved: false };
  map.setPointerCapture(event.pointerId);
});
map.addEventListener("pointermove", (event) => {
  if (!event.isPrimary) return;
  const at = view.under(event);
  if (!drag) return void map.classList.toggle("pointing", view.pick(at) !== null);
  const dx = at[0] - drag.last[0], dy = at[1] - drag.last[1];
  if (!drag.moved && Math.hypot(dx, dy) < 4) return; // an unsteady click is no drag
  drag = { last: at, moved: true };
  view.pan(dx, dy);
});
map.addEventListener("pointerup", (event) => {
  if (drag && !drag.moved) choose(view.pick(view.under(event)));
  drag = null;
});
map.addEventListener("pointercancel", () => (drag = null));
map.addEventListener("dblclick", (event) => view.magnify(2, view.under(event)));
map.addEventListener("wheel", (event) => {
  // With the whole network in view, scrolling down goes on down the page.
  if (!view.zoomed && event.deltaY >= 0 && !event.ctrlKey) return;
  event.preventDefault();
  const step = Math.max(-100, Math.min(100, event.deltaY * (event.deltaMode ? 30 : 1)));
  view.magnify(2 ** (-step / 200), view.under(event));
}, { passive: false });

const KEYS = {
  ArrowLeft: () => view.pan(80, 0),
  ArrowRight: () => view.pan(-80, 0),
  ArrowUp: () => view.pan(0, 80),
  ArrowDown: () => view.pan(0, -80),
  "+": () => view.magnify(2),
  "-": () => view.magnify(1 / 2),
  0: () => view.reset(),
  Escape: () => choose(null),
};
map.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in KEYS)) return;
  event.preventDefault();
  KEYS[event.key]();
});

byId("controls").hidden = byId("hint").hidden = false;

/** The drawing takes the window's width, and the height that its controls and legend leave. */
function fitWindow() {
  const around = map.closest("figure").offsetHeight - byId("stage").offsetHeight;
  view.fit(map.clientWidth, Math.max(LEAST_HEIGHT, innerHeight - around - 24));
}
fitWindow();
addEventListener("resize", fitWindow);
addEventListener("beforeprint", () => view.fit(view.canvas.width, view.canvas.height));
addEventListener("afterprint", fitWindow);
