
// What the page answers, in words: a title and lines, the marks to shade, and the sites that are lost.
const data = JSON.parse(document.getElementById("data").textContent);
const failures = new Failures(data);
const MOST_NAMES = 20;
const NO_ROLE = /^(site$|around-)/; // styles that say nothing of what they mark

const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

function listing(sites) {
  const more = sites.length > MOST_NAMES ? `, and ${sites.length - MOST_NAMES} more` : "";
  return sites.slice(0, MOST_NAMES).map((site) => data.names[site]).join(", ") + more;
}

/** Which of these sites have a style, if any site has it. */
function among(style, title, sites) {
  const own = new Set(data.layers[style]?.marks.map(([site]) => site));
  const found = sites.filter((site) => own.has(site));
  return own.size ? [`${title} among them: ${found.length ? listing(found) : "none"}.`] : [];
}

/** With sources, what counts is the supply; and the largest part only if there are pairs too. */
function consequences(failure) {
  const start = `${data.kept ? "In this design" : "With every link in place"}, its failure`;
  const site = failure.sites.length ? "other site" : "site";
  const found = failures.after(failure), anyway = data.kept && failures.after(failure, true);
  const hasSources = failures.sources.length > 0;
  const lines = [], lost = [];
  const tell = (kind, what, style, title) => {
    const sites = found[kind];
    if (!sites.length) return void lines.push(`${start} cuts off no ${site}${what}.`);
    lines.push(`${start} cuts off ${count(sites.length, "site")}${what}, shaded: ${listing(sites)}.`);
    lines.push(...among(style, title, sites));
    if (anyway) {
      lines.push(`With every link in place, it would cut off ${count(anyway[kind].length, "site")}.`);
    }
    lost.push(sites);
  };
  if (hasSources) tell("unfed", " from the sources", "supply", "To be supplied");
  if (!hasSources || data.hasPairs) {
    tell("stranded", hasSources ? " from the rest" : "", "critical", "Critical");
  }
  return { lines, lost: [...new Set(lost.flat())] };
}

/** The name of a site, a link or a trench. */
function markWords(mark) {
  const [u, v] = mark, trench = view.courses.trench(mark);
  if (trench) return trenchWords(trench);
  return u === v ? data.names[u] : `${data.names[u]} \u2013 ${data.names[v]}`;
}

/** The failure of one site (u = v) or link. */
function afterFailure(mark) {
  const [u, v] = mark, link = u === v ? null : failures.link(u, v);
  const name = markWords(mark);
  const isAmong = (marks = []) => marks.some((other) => isSame(mark, other));
  const roles = Object.entries(data.layers)
    .filter(([style, { legend, marks }]) => legend && !NO_ROLE.test(style) && isAmong(marks))
    .map(([, { legend }]) => legend.toLowerCase());
  const holds = ({ sites, links, copies }) => (u === v ? sites.includes(u)
    : links.some(([l]) => l === link) && isAmong(view.courses.marks(link, copies?.[link])));
  const answer = {
    title: roles.length ? `${name} (${roles.join("; ")})` : name,
    marks: [mark],
    risks: [...data.risks.keys()].filter((number) => holds(data.risks[number])),
  };
  if (isAmong(data.layers.dropped?.marks)) {
    return { ...answer, lines: ["It is not in the design, so its failure cuts off nothing."] };
  }
  const failure = failures.single(mark);
  const isForked = u !== v && view.courses.marks(link).length > 1;
  const isSafeCopy = isForked && isAmong(data.layers["safe-link"]?.marks);
  if (u === v ? data.safeSites?.includes(u) : failure.links[0][1] === 0 || isSafeCopy) {
    return { ...answer, lines: ["It is safe, so it never fails by itself."] };
  }
  return { ...answer, ...consequences(failure) };
}

/** The failure of a risk group. */
function afterRisk(number) {
  const risk = data.risks[number], { lines, lost } = consequences(risk);
  const kept = risk.links.filter(([, copies]) => copies > 0).length;
  const links = count(risk.links.length, "link") + (data.kept ? ` (${kept} in the design)` : "");
  const sites = `${count(risk.sites.length, "site")} (${listing(risk.sites)})`;
  const taken = [risk.links.length && links, risk.sites.length && sites].filter(Boolean);
  const trench = data.trenches.find(({ name }) => name === risk.name);
  return {
    title: `Risk group ${trench ? trenchWords(trench) : risk.name}`,
    lines: [`It takes ${taken.join(" and ") || "nothing"}, in grey.`, ...lines],
    marks: [
      ...risk.links.flatMap(([link]) => view.courses.marks(link, risk.copies?.[link])),
      ...risk.sites.map((site) => [site, site]),
      ...(trench ? [trench.mark] : []),
    ],
    lost,
    risk: number,
  };
}

const trenchWords = ({ name, length }) => `${name}, ${length} long`;

/** Likewise, or only its name if the page had no room for the group. */
function afterRiskNamed(name) {
  const number = data.risks.findIndex((risk) => risk.name === name);
  return number < 0 ? { title: `Risk group ${name}` } : afterRisk(number);
}

const afterTrench = (trench) => ({ marks: [trench.mark], ...afterRiskNamed(trench.name) });

/** A route through these sites. Each hop takes the first copy of its link, or one of `copies`. */
function alongRoute(role, sites, copies = []) {
  const hop = (site, at) => view.courses.marks(failures.link(sites[at], site), [copies[at] ?? 0]);
  const [first, last] = [sites[0], sites.at(-1)];
  return {
    title: `${role[0].toUpperCase()}${role.slice(1)} route, ${data.names[first]} to ${data.names[last]}`,
    lines: [`${count(sites.length - 1, "hop")}, in grey: ${listing(sites)}.`],
    marks: [[first, first], [last, last], ...sites.slice(1).flatMap(hop)],
  };
}
