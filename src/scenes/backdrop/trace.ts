type Point = [x: number, y: number];

/** Drops the points of an open line that lie within `tolerance` of the rest (Ramer, Douglas and Peucker). */
function simplify(points: Point[], tolerance: number): Point[] {
  const [[ax, ay], [bx, by]] = [points[0] as Point, points.at(-1) as Point];
  const length = Math.hypot(bx - ax, by - ay);
  let farthest = 0;
  let most = tolerance;
  points.forEach(([x, y], index) => {
    const away = length
      ? Math.abs((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / length
      : Math.hypot(x - ax, y - ay);
    if (away > most) [most, farthest] = [away, index];
  });
  if (farthest === 0) return [[ax, ay]];
  return [
    ...simplify(points.slice(0, farthest + 1), tolerance),
    ...simplify(points.slice(farthest), tolerance),
  ];
}

const TOLERANCE_PIXELS = 0.3;
const EDGE = 127.5;

/**
 * The closed outlines of a picture's ink, by marching squares. `coverage` gives 0 to 255, and must be 0 all round
 * the border. Outer outlines and holes wind opposite ways.
 */
export function trace(coverage: (x: number, y: number) => number, width: number, height: number): Point[][] {
  // An outline crosses the sides of cells. Each side has a number, and leads to the next.
  const links = new Map<number, { next: number; point: Point }>();
  for (let y = 0; y < height - 1; y++) {
    for (let x = 0; x < width - 1; x++) {
      const [a, b, c, d] = [coverage(x, y), coverage(x + 1, y), coverage(x + 1, y + 1), coverage(x, y + 1)];
      if (Math.max(a, b, c, d) < EDGE || Math.min(a, b, c, d) > EDGE) continue;
      const cell = 2 * (y * width + x);
      const between = (from: number, to: number) => (EDGE - from) / (to - from);
      const crossings = [
        { side: cell, from: a, to: b, point: [x + between(a, b), y] },
        { side: cell + 3, from: b, to: c, point: [x + 1, y + between(b, c)] },
        { side: cell + 2 * width, from: c, to: d, point: [x + between(d, c), y + 1] },
        { side: cell + 1, from: d, to: a, point: [x, y + between(a, d)] },
      ].filter(({ from, to }) => from > EDGE !== to > EDGE);
      crossings.forEach(({ side, to, point }, index) => {
        const next = crossings[(index + 1) % crossings.length]?.side ?? side;
        if (to > EDGE) links.set(side, { next, point: point as Point });
      });
    }
  }
  const outlines: Point[][] = [];
  for (const start of links.keys()) {
    const points: Point[] = [];
    for (let side = start, link = links.get(side); link; side = link.next, link = links.get(side)) {
      links.delete(side);
      points.push(link.point);
    }
    outlines.push(simplify([...points, points[0] as Point], TOLERANCE_PIXELS));
  }
  return outlines.filter(({ length }) => length > 2);
}
