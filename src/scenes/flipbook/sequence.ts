import { Fault } from '../../assets/fault.ts';
import { unknownName } from '../../markup/check-names.ts';
import { sequenceOf } from '../../markup/files.ts';
import { mistake } from '../../markup/story.ts';
import type { SceneContext } from '../kind.ts';
import type { Cel } from './frames.ts';
import { readSpriteSheet } from './sprite-sheet.ts';

async function celsOfSheet(context: SceneContext): Promise<Cel[]> {
  const { values, load, markup, limits } = context;
  const open = async (name: string) => {
    const [{ url }, data] = await Promise.all([load('file', name), load('data', name)]);
    return { url, ...readSpriteSheet(data, url) };
  };
  const first = await open(values.src ?? '');
  const sheets = [first, ...(await Promise.all(first.related.map(open)))];
  const cels = new Map(sheets.flatMap((sheet) => [...sheet.cels]));
  const animations = new Map(sheets.flatMap((sheet) => [...sheet.animations]));
  const chosen = values.clip ? animations.get(values.clip) : undefined;
  const written = markup.written.findLast(
    ({ attribute, text }) => attribute.startsWith('data-clip') && text === values.clip,
  );
  if (written && !chosen)
    context.report(
      mistake(written, 'unknown-name', unknownName('animation', written.text, [...animations.keys()])),
    );
  // A packer lists frames in the order in which it placed them; their names hold the order of the film.
  const names = chosen ?? [...cels.keys()].sort(new Intl.Collator('en', { numeric: true }).compare);
  if (names.length > limits.frames) {
    throw new Fault(
      'too-large',
      first.url,
      `${names.length} frames, and a flipbook takes ${limits.frames} at most. Use fewer, or raise limits.frames.`,
    );
  }
  return names.map((name) => {
    const cel = cels.get(name);
    if (cel) return cel;
    throw new Fault(
      'damaged',
      first.url,
      `its animation needs a frame "${name}" that no sheet has. Export all sheets again.`,
    );
  });
}

/** A flipbook's frames in order, from numbered files or from a sprite sheet. */
export async function readSequence(context: SceneContext): Promise<Cel[]> {
  const files = sequenceOf(context.values.src ?? '');
  return files
    ? Array.from({ length: files.length }, (_, index) => ({ file: files.at(index), scale: 1 }))
    : celsOfSheet(context);
}
