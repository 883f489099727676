"use strict";

/** The drawing under pan and zoom. It is redrawn in place, so that marks and names stay sharp. */
class View {
  static MOST_ZOOM = 200;
  static REACH = 10; // how near a click must come, in pixels
  static LARGE = 1000; // links
  static BESIDE = 150; // the room for names on either side of the outermost sites

  constructor(frame, data) {
    this.frame = frame;
    this.svg = frame.querySelector("svg");
    this.data = data;
    const { width, height } = this.svg.viewBox.baseVal;
    this.canvas = { width, height }; // on which the sites were placed
    this.width = width;
    this.height = height;
    this.zoom = this.home = 1; // the latter shows the whole network
    this.left = this.top = 0;
    this.drawn = { zoom: 1, left: 0, top: 0 };
    this.chosen = [];
    this.lost = [];
    this.strokes = [...this.svg.querySelectorAll("[data-style] > g")].map((group) => {
      const { marks, least } = data.layers[group.parentNode.dataset.style];
      return { group, marks, least, width: group.getAttribute("stroke-width") / this.scale(least) };
    });
  }

  /** Show the whole network in so many pixels or fewer; a view that is zoomed in stays so. */
  fit(width, height) {
    if (!(width > 0)) return; // as in a frame that is hidden
    const { canvas } = this;
    const spread = 2 * this.data.x.reduce((most, x) => Math.max(most, x - canvas.width / 2), 0);
    const needed = Math.min(canvas.width, spread + 2 * View.BESIDE);
    const room = Math.min(width / needed, height / canvas.height);
    const closer = this.zoom / this.home;
    const x = (this.width / 2 - this.left) / this.zoom, y = (this.height / 2 - this.top) / this.zoom;
    // With room to spare the sites move apart. With too little, marks and names shrink as well.
    this.home = Math.max(1, room);
    this.width = width / Math.min(1, room);
    this.height = canvas.height * this.home;
    this.zoom = this.home * closer;
    this.left = this.width / 2 - x * this.zoom;
    this.top = this.height / 2 - y * this.zoom;
    this.svg.setAttribute("viewBox", `0 0 ${this.width} ${this.height}`);
    this.draw();
  }

  get zoomed() {
    return this.zoom > this.home;
  }

  /** Crowded marks grow to their full size as there is room for them. */
  scale(least) {
    return Math.min(1, Math.max(least, this.data.scale * this.zoom ** 0.8));
  }

  place(site) {
    return [this.data.x[site] * this.zoom + this.left, this.data.y[site] * this.zoom + this.top];
  }

  /** The size of a pixel on the canvas. */
  get pixel() {
    return this.width / this.frame.clientWidth;
  }

  /** Where a mouse event is on the canvas. */
  under({ clientX, clientY }) {
    const { x, y } = this.frame.getBoundingClientRect();
    const border = this.frame.clientLeft;
    return [(clientX - x - border) * this.pixel, (clientY - y - border) * this.pixel];
  }

  pan(dx, dy) {
    const within = (at, size, all) => Math.min(size / 2, Math.max(size / 2 - all * this.zoom, at));
    this.left = within(this.left + dx, this.width, this.canvas.width);
    this.top = within(this.top + dy, this.height, this.canvas.height);
    this.redraw();
  }

  magnify(factor, [x, y] = [this.width / 2, this.height / 2]) {
    const zoom = Math.min(View.MOST_ZOOM, this.zoom * factor);
    if (zoom <= this.home) return this.reset();
    const growth = zoom / this.zoom - 1;
    this.zoom = zoom;
    this.pan((this.left - x) * growth, (this.top - y) * growth);
  }

  reset() {
    this.zoom = this.home;
    this.pan((this.width - this.canvas.width * this.zoom) / 2 - this.left, -this.top);
  }

  /** Put a site in the middle, near enough for its name to show. */
  centre(site) {
    const named = this.data.labels.find((label) => label[0] === site)?.[2] ?? 1;
    this.zoom = Math.max(this.zoom, 1.5 / this.data.scale, named);
    const [x, y] = this.place(site);
    this.pan(this.width / 2 - x, this.height / 2 - y);
  }

  /** The site, or else the link, at a point, as a pair of sites; null if there is none. */
  pick([x, y]) {
    const reach = View.REACH * this.pixel;
    const nearest = (marks, most) => {
      let best = null;
      for (const mark of marks) {
        const [ax, ay] = this.place(mark[0]), [bx, by] = this.place(mark[1]);
        const dx = bx - ax, dy = by - ay;
        const along = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1);
        const t = Math.min(1, Math.max(0, along));
        const distance = Math.hypot(ax + t * dx - x, ay + t * dy - y);
        if (distance < most) [best, most] = [mark, distance];
      }
      return best;
    };
    const sites = this.data.layers.site?.marks ?? [];
    return nearest(sites, reach * this.scale(0.5)) ?? nearest(this.data.links, reach);
  }

  /** Shade some marks, and the sites that their failure cuts off. */
  select(marks, lost) {
    this.chosen = marks;
    this.lost = lost.map((site) => [site, site]);
    this.redraw();
  }

  /** A large drawing is slow to paint, so its last image is moved until the reader pauses. */
  redraw() {
    const growth = this.zoom / this.drawn.zoom;
    const left = this.left - growth * this.drawn.left, top = this.top - growth * this.drawn.top;
    const shift = `${left / this.pixel}px, ${top / this.pixel}px`;
    this.svg.style.transform = `translate(${shift}) scale(${growth})`;
    this.frame.classList.toggle("zoomed", this.zoomed);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.draw(), this.data.links.length > View.LARGE ? 150 : 0);
  }

  draw() {
    this.drawn = { zoom: this.zoom, left: this.left, top: this.top };
    this.svg.style.transform = "";
    for (const { group, marks, least, width } of this.strokes) {
      this.stroke(group, marks, width * this.scale(least));
    }
    const [links, sites] = this.svg.getElementById("chosen").children;
    const size = this.chosen.length > 1 ? this.scale(0.5) : 1;
    this.stroke(links, this.chosen.filter(([u, v]) => u !== v), 14 * size);
    this.stroke(sites, this.chosen.filter(([u, v]) => u === v), 32 * size);
    this.stroke(this.svg.getElementById("lost"), this.lost, 28 * this.scale(0.4));
    const names = this.names();
    this.svg.querySelector(".halos").replaceChildren(...names.map((name) => name.cloneNode(true)));
    this.svg.querySelector(".names").replaceChildren(...names);
  }

  /** Whether any of the box between two points is in view or near it. */
  sees([ax, ay], [bx, by], margin) {
    return Math.max(ax, bx) > -margin && Math.min(ax, bx) < this.width + margin
      && Math.max(ay, by) > -margin && Math.min(ay, by) < this.height + margin;
  }

  /** Fill a group with the marks that are in view, in batches as the page came with. */
  stroke(group, marks, width) {
    const text = ([x, y]) => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
    const lines = [];
    for (const [u, v] of marks) {
      const a = this.place(u), b = this.place(v);
      if (this.sees(a, b, 20)) lines.push(`M${text(a)}${u === v ? "h.01" : `L${text(b)}`}`);
    }
    group.setAttribute("stroke-width", width);
    group.replaceChildren();
    for (let start = 0; start < lines.length; start += this.data.batch) {
      const outline = lines.slice(start, start + this.data.batch).join("");
      group.appendChild(this.element("path")).setAttribute("d", outline);
    }
  }

  element(kind) {
    return document.createElementNS(this.svg.namespaceURI, kind);
  }

  names() {
    const names = [];
    for (const [site, text, zoom, dx, dy, anchor] of this.data.labels) {
      const at = this.place(site);
      if (zoom > this.zoom || !this.sees(at, at, 20)) continue;
      const name = this.element("text");
      name.setAttribute("x", at[0] + dx);
      name.setAttribute("y", at[1] + dy);
      name.setAttribute("text-anchor", anchor);
      name.textContent = text;
      names.push(name);
    }
    return names;
  }
}
