import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import opentype from 'opentype.js';
import { bar, type Outline, polygon, turned, union } from '../shape/outline.ts';
import { along, bezier, looped, type Point } from '../shape/point.ts';

const FONT = '@fontsource/cormorant-garamond/files/cormorant-garamond-latin-600-normal.woff';
const font = opentype.parse(
  new Uint8Array(readFileSync(createRequire(import.meta.url).resolve(FONT))).buffer,
);

// The font's own figures are old-style. The typings of opentype.js lack the method that finds the others.
const LINING_FIGURES = (
  font.substitution as unknown as { getSingle(...feature: string[]): { sub: number; by: number }[] }
).getSingle('lnum', 'latn', 'dflt');

const THICK_MM = 0.44;
const THIN_MM = 0.11;
const SPACE_MM = 0.27;

/** Each letter's width, and its strokes: where they start at the top and end at the foot, and how thick. */
const LETTERS: Record<string, { width: number; strokes: [top: number, foot: number, weight: number][] }> = {
  I: { width: THICK_MM, strokes: [[0.22, 0.22, THICK_MM]] },
  V: {
    width: 1.55,
    strokes: [
      [0.22, 0.8, THICK_MM],
      [1.5, 0.93, THIN_MM],
    ],
  },
  X: {
    width: 1.55,
    strokes: [
      [0.22, 1.33, THICK_MM],
      [1.46, 0.09, THIN_MM],
    ],
  },
};

function centred(outline: Outline): Outline {
  const { min, max } = outline.bounds();
  return outline.translate([-(min[0] + max[0]) / 2, -(min[1] + max[1]) / 2]);
}

/** A tall Roman numeral as dial painters draw it, with one serif ruled across all of its letters. */
export function roman(numeral: string, height: number): Outline {
  let pen = 0;
  const strokes = [...numeral].flatMap((letter) => {
    const { width, strokes: own } = LETTERS[letter] ?? { width: 0, strokes: [] };
    const left = pen;
    pen += width + SPACE_MM;
    return own.map(([top, foot, weight]) =>
      polygon([
        [left + foot - weight / 2, 0],
        [left + foot + weight / 2, 0],
        [left + top + weight / 2, height],
        [left + top - weight / 2, height],
      ]),
    );
  });
  const serifs = [0, height].map((y) => bar(-SPACE_MM, pen, THIN_MM).translate([0, y]));
  return centred(union(...strokes, ...serifs));
}

/** Text in Cormorant Garamond, starting at the origin, and its width. */
function typeset(text: string, size: number): { outline: Outline; width: number } {
  const loops: Point[][] = [];
  let pen = 0;
  for (const character of text) {
    const oldStyle = font.charToGlyphIndex(character);
    const glyph = font.glyphs.get(LINING_FIGURES.find(({ sub }) => sub === oldStyle)?.by ?? oldStyle);
    for (const step of glyph.getPath(pen, 0, size).commands) {
      if (step.type === 'Z') continue;
      if (step.type === 'M') loops.push([]);
      const loop = looped(loops, -1);
      const end: Point = [step.x, -step.y];
      if (step.type !== 'Q') loop.push(end);
      else
        loop.push(...along(2, (share) => bezier(looped(loop, -1), [step.x1, -step.y1], end, share)).slice(1));
    }
    pen += ((glyph.advanceWidth ?? 0) * size) / font.unitsPerEm;
  }
  return { outline: (loops.length ? polygon(...loops) : union()).simplify(0.008), width: pen };
}

export const arabic = (figures: string, size: number): Outline => centred(typeset(figures, size).outline);

/** Spaced capitals along a circle, centred on a bearing, that read from the back of the watch. */
export function inscribed(text: string, size: number, radius: number, middle: number): Outline {
  let pen = 0;
  const letters = [...text].map((letter) => {
    const { outline, width } = typeset(letter, size);
    const placed = turned(outline.translate([-width / 2, radius]).mirror([1, 0]), (pen + width / 2) / radius);
    pen += width + size * 0.16;
    return placed;
  });
  return turned(union(...letters), middle - Math.PI / 2 - pen / 2 / radius);
}
