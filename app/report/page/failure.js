
/**
 * Answers what a failure cuts off, by searching the graph without it.
 *
 * A failure has `sites` and `links`, each link as [link, kept copies, offered copies] that it takes.
 */
class Failures {
  constructor({ names, links, kept, offered, sources = [], safeLinks = [], copiesFailTogether }) {
    Object.assign(this, { links, offered, sources, copiesFailTogether, kept: kept ?? offered });
    this.safe = new Map(safeLinks.map(([link, ...copies]) => [link, copies]));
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

  /** The failure of site u (u = v), or of the link between u and v, which spares safe copies. */
  single([u, v]) {
    if (u === v) return { sites: [u], links: [] };
    const link = this.link(u, v);
    const [safeKept, safeOffered] = this.safe.get(link) ?? [0, 0];
    const unsafe = [this.kept[link] - safeKept, this.offered[link] - safeOffered];
    const taken = unsafe.map((copies) => (this.copiesFailTogether ? copies : Math.min(copies, 1)));
    return { sites: [], links: [[link, ...taken]] };
  }

  /**
   * In the design, or `withEveryLink`: the sites that a failure leaves outside the largest part
   * of their piece, and those that it leaves with no path to a source. A failed site is in neither.
   */
  after({ sites, links }, withEveryLink = false) {
    const copies = withEveryLink ? this.offered : this.kept;
    const left = [...copies];
    for (const [link, kept, offered] of links) left[link] -= withEveryLink ? offered : kept;
    const before = this.pieces(copies, []), now = this.pieces(left, sites);
    const size = new Map(), largest = new Map();
    for (const part of now) size.set(part, (size.get(part) ?? 0) + 1);
    const standing = [...now.keys()].filter((site) => now[site] >= 0);
    for (const site of standing) {
      const best = largest.get(before[site]);
      if (best === undefined || size.get(now[site]) > size.get(best)) {
        largest.set(before[site], now[site]);
      }
    }
    const [wasFed, isFed] = [before, now].map((piece) => new Set(this.sources.map((s) => piece[s])));
    return {
      stranded: standing.filter((site) => now[site] !== largest.get(before[site])),
      unfed: standing.filter((site) => wasFed.has(before[site]) && !isFed.has(now[site])),
    };
  }

  /** By site: the first site that so many copies of each link connect it to, or -1 if it failed. */
  pieces(copies, failed) {
    const piece = this.around.map(() => null);
    for (const site of failed) piece[site] = -1;
    for (const start of piece.keys()) {
      if (piece[start] !== null) continue;
      piece[start] = start;
      const reached = [start];
      for (const site of reached) {
        for (const [other, link] of this.around[site]) {
          if (copies[link] <= 0 || piece[other] !== null) continue;
          piece[other] = start;
          reached.push(other);
        }
      }
    }
    return piece;
  }
}
