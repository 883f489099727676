
// The mouse and the fingers: what they point at, and how they move the view.
const REACH = { mouse: 10, pen: 10, touch: 18 }; // how near a click must come, in pixels
const DOT = 9.5; // the width of a site's dot at its full size
const STEADY = 5; // a click that moves by fewer pixels is no drag

/** Those of the marks that lie within so many pixels of a point, the nearest first. */
function marksNear(view, marks, [x, y], most) {
  const near = ([ax, ay], [bx, by]) => Math.min(ax, bx) - most < x && x < Math.max(ax, bx) + most
    && Math.min(ay, by) - most < y && y < Math.max(ay, by) + most;
  const found = [];
  for (const mark of marks) {
    const gap = distance([x, y], view.lines(mark, near));
    if (gap < most) found.push({ mark, gap });
  }
  return found.sort((a, b) => a.gap - b.gap).map(({ mark }) => mark);
}

/** The site whose mark is painted on top at a point, or else the nearest one within reach. */
function siteAt(view, at, reach) {
  for (const { style, marks, least, width } of [...view.strokes].reverse()) {
    if (view.data.layers[style].of !== "site" || style.startsWith("evidence")) continue;
    const [mark] = marksNear(view, marks, at, width * view.scale(least) / 2);
    if (mark) return mark;
  }
  return marksNear(view, view.data.layers.site?.marks ?? [], at, reach * view.scale(0.5))[0];
}

/** The site whose name stands at a point. */
function nameAt(view, [x, y]) {
  for (const name of view.svg.querySelectorAll(".names [data-site]")) {
    const box = name.getBBox(), site = Number(name.dataset.site);
    if (box.x < x && x < box.x + box.width && box.y < y && y < box.y + box.height) return [site, site];
  }
}

/**
 * The marks at a point: sites; or else the trenches there, and then the link.
 *
 * Sites whose dots overlap look like one, and that has the mark and name of the most prominent.
 */
function picked(view, at, reach) {
  const { layers, prominent, trenches } = view.data, site = siteAt(view, at, reach);
  if (site) {
    const { marks, least } = layers.site;
    const crowd = marksNear(view, marks, view.place(site[0]), DOT * view.scale(least));
    return crowd.sort(([a], [b]) => prominent.indexOf(a) - prominent.indexOf(b));
  }
  const bands = marksNear(view, trenches.map(({ mark }) => mark), at, reach);
  const named = nameAt(view, at);
  return named ? [named] : [...bands, ...marksNear(view, view.courses.links, at, reach).slice(0, 1)];
}

/** Let drags, pinches and the wheel move a view. The handlers get a point and a reach. */
function followPointers(view, { click, hover }) {
  const { frame } = view, down = new Map(); // by pointer: where it last was
  let hasMoved = false, reach = REACH.mouse;

  frame.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    down.set(event.pointerId, view.under(event));
    hasMoved = down.size > 1;
    reach = REACH[event.pointerType] ?? REACH.mouse;
    frame.setPointerCapture(event.pointerId);
  });
  frame.addEventListener("pointermove", (event) => {
    const at = view.under(event), last = down.get(event.pointerId);
    if (!last) return hover(at, REACH.mouse);
    if (!hasMoved && apart(at, last) < STEADY) return;
    hasMoved = true;
    const other = [...down.values()].find((point) => point !== last);
    down.set(event.pointerId, at);
    if (other) {
      // What lies between two fingers stays between them.
      view.pan((at[0] - last[0]) / 2, (at[1] - last[1]) / 2);
      view.magnify(apart(at, other) / (apart(last, other) || 1), between(at, other));
    } else if (view.zoomed || event.pointerType !== "touch") {
      view.pan(at[0] - last[0], at[1] - last[1]);
    }
  });
  for (const kind of ["pointerup", "pointercancel"]) {
    frame.addEventListener(kind, ({ pointerId }) => down.delete(pointerId));
  }
  // One finger may scroll the page. Two belong to the drawing.
  frame.addEventListener("touchmove", (event) => {
    if (event.touches.length > 1 && event.cancelable) event.preventDefault();
  }, { passive: false });
  frame.addEventListener("click", (event) => {
    if (!hasMoved && event.detail < 2) click(view.under(event), reach);
  });
  frame.addEventListener("dblclick", (event) => view.magnify(2, view.under(event)));
  // The wheel alone scrolls the page. A pinch on a touchpad comes as the wheel with Ctrl.
  frame.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const step = Math.max(-50, Math.min(50, event.deltaY * (event.deltaMode ? 30 : 1)));
    view.magnify(2 ** (-step / 100), view.under(event));
  }, { passive: false });
}
