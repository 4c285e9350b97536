import { type BufferGeometry, ExtrudeGeometry, Path, Shape, ShapeUtils, Vector2 } from 'three';
import { toCreasedNormals } from 'three/addons/utils/BufferGeometryUtils.js';
import { extensionOf } from '../../markup/files.ts';
import type { SceneContext } from '../kind.ts';
import { trace } from './trace.ts';

const EM_PIXELS = 256;
const WIDEST_PIXELS = 4096;
const BORDER_PIXELS = 4;

function contains(outline: Vector2[], { x, y }: Vector2): boolean {
  let inside = false;
  outline.forEach((a, index) => {
    const b = outline.at(index - 1) as Vector2;
    if (a.y > y !== b.y > y && x < a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y)) inside = !inside;
  });
  return inside;
}

/**
 * Has the browser set the text and traces the result, so that any font that a page can use works, in any
 * script, with its ligatures and kerning, and no font parser is fetched.
 */
function traceText(text: string, fontOf: (pixels: number) => string): Shape[] {
  const canvas = document.createElement('canvas');
  const pen = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  pen.font = fontOf(EM_PIXELS);
  const em = Math.min(EM_PIXELS, (EM_PIXELS * WIDEST_PIXELS) / pen.measureText(text).width);
  pen.font = fontOf(em);
  const ink = pen.measureText(text);
  const width = Math.ceil(ink.actualBoundingBoxLeft + ink.actualBoundingBoxRight) + 2 * BORDER_PIXELS;
  const height = Math.ceil(ink.actualBoundingBoxAscent + ink.actualBoundingBoxDescent) + 2 * BORDER_PIXELS;
  Object.assign(canvas, { width, height });
  pen.font = fontOf(em);
  pen.fillText(text, BORDER_PIXELS + ink.actualBoundingBoxLeft, BORDER_PIXELS + ink.actualBoundingBoxAscent);
  const { data } = pen.getImageData(0, 0, width, height);
  const outlines = trace((x, y) => data[4 * (y * width + x) + 3] ?? 0, width, height)
    .map((outline) => outline.map(([x, y]) => new Vector2(x / em, -y / em)))
    .sort((a, b) => Math.abs(ShapeUtils.area(b)) - Math.abs(ShapeUtils.area(a)));
  // The largest outline is an outer one. A hole belongs to the smallest outer outline that holds it.
  const isOuter = (outline: Vector2[]) =>
    ShapeUtils.isClockWise(outline) === ShapeUtils.isClockWise(outlines[0] ?? []);
  const shapes = outlines.filter(isOuter).map((outline) => ({ outline, shape: new Shape(outline) }));
  for (const hole of outlines.filter((outline) => !isOuter(outline))) {
    shapes.findLast(({ outline }) => contains(outline, hole[0] as Vector2))?.shape.holes.push(new Path(hole));
  }
  return shapes.map(({ shape }) => shape);
}

async function shapesOf(
  text: string,
  step: HTMLElement,
  { values, load, script }: SceneContext,
): Promise<Shape[]> {
  if (values.font && extensionOf(values.font) === 'json') {
    const [{ Font }, data] = await Promise.all([
      script(import('three/addons/loaders/FontLoader.js')),
      load('data', values.font),
    ]);
    return new Font(data as ConstructorParameters<typeof Font>[0]).generateShapes(text, 1);
  }
  if (values.font) {
    const { family } = await load('font', values.font);
    return traceText(text, (pixels) => `${pixels}px "${family}"`);
  }
  const { fontStyle, fontWeight, fontFamily } = getComputedStyle(
    step.querySelector('h1, h2, h3, h4') ?? step,
  );
  const fontOf = (pixels: number) => `${fontStyle} ${fontWeight} ${pixels}px ${fontFamily}`;
  // A web font that fails to load leaves the fallback, as in the page.
  await document.fonts.load(fontOf(EM_PIXELS), text).catch(() => {});
  return traceText(text, fontOf);
}

/** `data-text`: extruded, in the font that `data-font` names, else in that of the step's heading. */
export async function extrudeText(
  text: string,
  step: HTMLElement,
  context: SceneContext,
): Promise<BufferGeometry> {
  const bevel = { bevelThickness: 0.012, bevelSize: 0.006, bevelSegments: 2 };
  const geometry = new ExtrudeGeometry(await shapesOf(text, step, context), { depth: 0.18, ...bevel });
  // Vertices are matched to a hundredth of a unit, so the letters must be large when that is done.
  return toCreasedNormals(geometry.scale(100, 100, 100), Math.PI / 9);
}
