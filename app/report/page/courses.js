"use strict";

/**
 * The drawn lines of links and trenches, on the canvas.
 *
 * A mark is [u, v] for a site (u = v) or a straight link, and [u, v, course] for one that is drawn.
 */
class Courses {
  static STRAIGHT = -1;

  constructor({ links, courses, steps, ofCopies, trenches }) {
    Object.assign(this, { ends: links, ofCopies });
    this.all = courses.map((moves) => Courses.read(moves, steps));
    this.links = links.flatMap((_, link) => this.marks(link));
    this.trenches = new Map(trenches.map((trench) => [trench.mark[2], trench]));
  }

  /** The lines that these moves make, and two corners of the box round them. */
  static read(movesByLine, steps) {
    const low = [Infinity, Infinity], high = [-Infinity, -Infinity];
    const lines = movesByLine.map((moves) => {
      const line = [];
      for (let at = 0, x = 0, y = 0; at < moves.length; at += 2) {
        line.push([(x += moves[at]) / steps, (y += moves[at + 1]) / steps]);
      }
      return line;
    });
    for (const point of lines.flat()) {
      for (const axis of [0, 1]) {
        low[axis] = Math.min(low[axis], point[axis]);
        high[axis] = Math.max(high[axis], point[axis]);
      }
    }
    return { lines, low, high };
  }

  /** A mark for each way that a link goes; or that these of its copies go. */
  marks(link, copies) {
    const ends = this.ends[link], all = this.ofCopies[link];
    if (!all) return [ends];
    const own = new Set(copies?.map((copy) => all[copy]) ?? all);
    return [...own].map((course) => (course === Courses.STRAIGHT ? ends : [...ends, course]));
  }

  /** The trench or crossing that a mark is, if it is one. */
  trench(mark) {
    return this.trenches.get(mark[2]);
  }
}

const isSame = (a, b) => a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const between = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** From a point to the nearest of some lines. */
function distance([x, y], lines) {
  let least = Infinity;
  for (const line of lines) {
    for (let at = 1; at < line.length; at++) {
      const [ax, ay] = line[at - 1], dx = line[at][0] - ax, dy = line[at][1] - ay;
      const along = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1);
      const t = Math.min(1, Math.max(0, along));
      least = Math.min(least, Math.hypot(ax + t * dx - x, ay + t * dy - y));
    }
  }
  return least;
}

/** The data of a path for the steps of a line that are `near`, without bends within a pixel. */
function outline(line, near) {
  const text = ([x, y]) => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
  let path = "", from = line[0], isDown = false;
  for (let at = 1; at < line.length; at++) {
    const to = line[at];
    if (at < line.length - 1 && apart(from, to) < 1) continue;
    const isSeen = near(from, to);
    if (isSeen && isDown) path += `L${text(to)}`;
    // A line of no length gets a little, so that its caps show.
    else if (isSeen) path += `M${text(from)}${text(from) === text(to) ? "h.01" : `L${text(to)}`}`;
    [from, isDown] = [to, isSeen];
  }
  return path;
}
