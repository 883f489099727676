
/** Answers what the failure of one site or link cuts off, by searching the graph without it. */
class Failures {
  constructor({ names, links }) {
    this.around = names.map(() => []);
    links.forEach(([u, v], link) => {
      this.around[u].push([v, link]);
      this.around[v].push([u, link]);
    });
  }

  /** The number of the link between two sites. */
  link(u, v) {
    return this.around[u].find(([other]) => other === v)[1];
  }

  /**
   * The sites that lose their way to the largest part that remains, in a graph with so many
   * `copies` of each link, if site u (u = v) or one copy of the link between u and v fails.
   */
  cutOff([u, v], copies) {
    if (u !== v && copies[this.link(u, v)] !== 1) return [];
    const failed = u === v ? -1 : this.link(u, v);
    const next = (site) => this.around[site]
      .filter(([, link]) => copies[link] > 0 && link !== failed)
      .map(([other]) => other);
    const seen = new Set(u === v ? [u] : []);
    const parts = [];
    for (const start of u === v ? next(u) : [u, v]) {
      if (seen.has(start)) continue;
      const part = [start];
      seen.add(start);
      for (const site of part) {
        for (const other of next(site)) {
          if (!seen.has(other)) part.push(other);
          seen.add(other);
        }
      }
      parts.push(part);
    }
    return parts.sort((a, b) => b.length - a.length).slice(1).flat().sort((a, b) => a - b);
  }
}
