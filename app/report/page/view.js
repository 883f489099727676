
/**
 * The drawing under pan and zoom. A unit of the view is a pixel of the screen, so names keep their
 * size at any zoom and in any window. It is redrawn in place, so that marks and names stay sharp.
 */
class View {
  static MOST_ZOOM = 200;
  static LARGE = 1000; // links
  static LEAST_HEIGHT = 300;
  static NAME_HEIGHT = 24; // for which the margins of a shrunken canvas have no room
  static CLEAR = 60; // the length from which a link shows well between its sites

  constructor(frame, data) {
    this.frame = frame;
    this.svg = frame.querySelector("svg");
    this.data = data;
    this.courses = new Courses(data);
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
      const { style } = group.parentNode.dataset, { marks, least } = data.layers[style];
      const width = group.getAttribute("stroke-width") / this.scale(least);
      return { style, group, marks, least, width };
    });
  }

  /** Show the whole network in so many pixels or fewer; a view that is zoomed in stays so. */
  fit(width, height) {
    if (!(width > 0)) return; // as in a frame that is hidden
    const { canvas, data } = this;
    const closer = this.zoom / this.home;
    const [x, y] = [(this.width / 2 - this.left) / this.zoom, (this.height / 2 - this.top) / this.zoom];
    this.home = Math.min(width / data.span, height / canvas.height);
    this.width = width;
    const needed = canvas.height * this.home + (this.home < 1 ? View.NAME_HEIGHT : 0);
    this.height = Math.min(height, Math.max(View.LEAST_HEIGHT, needed));
    this.zoom = this.home * closer;
    this.left = this.width / 2 - x * this.zoom;
    this.top = this.height / 2 - y * this.zoom;
    this.svg.setAttribute("viewBox", `0 0 ${this.width} ${this.height}`);
    this.draw();
  }

  get zoomed() {
    return this.zoom > this.home;
  }

  get middle() {
    return [this.width / 2, this.height / 2];
  }

  /** Crowded marks grow to their full size as there is room for them. */
  scale(least) {
    return Math.min(1, Math.max(least, this.data.scale * this.zoom ** this.data.growth));
  }

  /** Where a point of the canvas is in the view. */
  shown([x, y]) {
    return [x * this.zoom + this.left, y * this.zoom + this.top];
  }

  /** Likewise for a site, or for the middle of a trench. */
  place(spot) {
    return this.shown([this.data.x[spot], this.data.y[spot]]);
  }

  /** The lines of a mark in the view; none if its box is not `near`. */
  lines([u, v, course], near) {
    if (course === undefined) {
      const ends = [this.place(u), this.place(v)];
      return near(...ends) ? [ends] : [];
    }
    const { lines, low, high } = this.courses.all[course];
    if (!near(this.shown(low), this.shown(high))) return [];
    return lines.map((line) => line.map((point) => this.shown(point)));
  }

  /** Where a mouse event is in the view. */
  under({ clientX, clientY }) {
    const { x, y } = this.frame.getBoundingClientRect();
    return [clientX - x - this.frame.clientLeft, clientY - y - this.frame.clientTop];
  }

  pan(dx, dy) {
    const within = (at, size, all) => Math.min(size / 2, Math.max(size / 2 - all * this.zoom, at));
    this.left = within(this.left + dx, this.width, this.canvas.width);
    this.top = within(this.top + dy, this.height, this.canvas.height);
    this.redraw();
  }

  /** Zoom, and keep one point of the view where it is. */
  magnify(factor, [x, y] = this.middle) {
    const zoom = Math.min(View.MOST_ZOOM, this.zoom * factor);
    if (zoom <= this.home) return this.reset();
    const growth = zoom / this.zoom - 1;
    this.zoom = zoom;
    this.pan((this.left - x) * growth, (this.top - y) * growth);
  }

  /** Bring a point of the view to its middle. */
  centre([x, y]) {
    this.pan(this.width / 2 - x, this.height / 2 - y);
  }

  reset() {
    this.zoom = this.home;
    this.centre(this.shown([this.canvas.width / 2, this.canvas.height / 2]));
  }

  /** Zoom in on what is chosen, or else on the site nearest to the middle: never on empty space. */
  closer(factor) {
    const marks = this.chosen.length ? this.chosen : this.data.layers.site?.marks ?? [];
    const points = marks.map((mark) => this.halfway(mark));
    const nearer = (a, b) => (apart(b, this.middle) < apart(a, this.middle) ? b : a);
    if (points.length) this.centre(points.reduce(nearer));
    this.magnify(factor);
  }

  /** A point on a mark, about halfway along it. */
  halfway(mark) {
    const [line] = this.lines(mark, () => true), step = Math.floor(line.length / 2);
    return between(line[step - 1], line[step]);
  }

  /** Put a mark in the middle: a site near enough for its name, a link so that it shows well. */
  bring(mark) {
    const trench = this.courses.trench(mark);
    const spot = trench ? this.data.names.length + this.data.trenches.indexOf(trench) : mark[0];
    let zoom;
    if (trench || mark[0] === mark[1]) {
      const named = this.data.labels.find((label) => label.spot === spot && !label.until);
      zoom = Math.max(this.zoom, 1.5 / this.data.scale, (named?.zoom ?? 1) * 1.01); // despite rounding
    } else {
      const length = apart(this.place(mark[0]), this.place(mark[1]));
      const wanted = Math.min(Math.max(length, View.CLEAR), Math.min(this.width, this.height) / 2);
      zoom = this.zoom * wanted / length;
    }
    this.centre(this.halfway(mark));
    this.magnify(zoom / this.zoom);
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
    this.svg.style.transform = `translate(${left}px, ${top}px) scale(${growth})`;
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
    const [links, wide] = this.svg.getElementById("chosen").children;
    const size = this.chosen.length > 1 ? this.scale(0.5) : 1;
    const isWide = (mark) => mark[0] === mark[1] || this.courses.trench(mark);
    this.stroke(links, this.chosen.filter((mark) => !isWide(mark)), 14 * size);
    this.stroke(wide, this.chosen.filter(isWide), 32 * size);
    this.stroke(this.svg.getElementById("lost"), this.lost, 28 * this.scale(0.4));
    const names = this.labels().map((label) => this.name(label));
    const leaders = this.labels().filter(({ leader }) => leader);
    const path = leaders.map(({ spot, leader }) => `M${this.place(spot)}l${leader}`).join("");
    this.svg.querySelector(".leaders").setAttribute("d", path);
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
    const near = (a, b) => this.sees(a, b, 20);
    const lines = marks.flatMap((mark) => this.lines(mark, near)).map((line) => outline(line, near));
    group.setAttribute("stroke-width", width);
    group.replaceChildren();
    for (let start = 0; start < lines.length; start += this.data.batch) {
      const batch = lines.slice(start, start + this.data.batch).join("");
      group.appendChild(this.element("path")).setAttribute("d", batch);
    }
  }

  element(kind) {
    return document.createElementNS(this.svg.namespaceURI, kind);
  }

  /** Those that are in view at this zoom. */
  labels() {
    const now = Math.max(this.zoom, this.data.leastZoom);
    return this.data.labels.filter(({ spot, zoom, until = Infinity }) => (
      zoom <= now && now < until && this.sees(this.place(spot), this.place(spot), 20)));
  }

  name({ spot, text, offset, anchor }) {
    const name = this.element("text"), [x, y] = this.place(spot);
    name.setAttribute("x", x + offset[0]);
    name.setAttribute("y", y + offset[1]);
    name.setAttribute("text-anchor", anchor);
    if (spot < this.data.names.length) name.dataset.site = spot;
    else name.setAttribute("class", "length");
    name.textContent = text;
    return name;
  }
}
