import { diagnose } from '../../assets/diagnose.ts';
import type { AssetFile } from '../../assets/loader.ts';
import { extensionOf } from '../../markup/files.ts';
import type { SceneContext } from '../kind.ts';
import { type Cel, coarseToFine, nearestIndex } from './frames.ts';

const DOWNLOADS = 4;
const DECODES = 2;
/** Frames on either side of the one shown that are decoded before they are asked for. */
const AHEAD = 6;

/**
 * A flipbook's files. All are downloaded, coarse to fine, and kept as they came. Only those near the frame in
 * view are decoded, and never more than `limits.frameBytes` of them (or one file, if that alone is larger).
 */
export function createFrameCache(cels: Cel[], { load, limits, signal, report }: SceneContext) {
  const queue = [...new Set(coarseToFine(cels.length).map((index) => cels[index]?.file as string))];
  const files = new Map<string, AssetFile>();
  const bitmaps = new Map<string, ImageBitmap>();
  const decoding = new Set<string>();
  const failed = new Set<string>();
  let wanted = 0;
  let largestBytes = 0;
  const fileAt = (index: number) => cels[index]?.file ?? '';

  signal.addEventListener('abort', () => {
    for (const bitmap of bitmaps.values()) bitmap.close();
  });

  function giveUp(name: string, error: unknown) {
    // One error stands for them all: a wrong pattern would otherwise give hundreds.
    if (failed.size === 0) report(error as Error);
    failed.add(name);
    files.delete(name);
  }

  async function decode(name: string, { blob, url }: AssetFile) {
    decoding.add(name);
    try {
      const bitmap = await createImageBitmap(blob);
      largestBytes = Math.max(largestBytes, 4 * bitmap.width * bitmap.height);
      if (signal.aborted) bitmap.close();
      else bitmaps.set(name, bitmap);
    } catch (error) {
      throw await diagnose({ url, blob }, extensionOf(url) || 'image', error);
    } finally {
      decoding.delete(name);
    }
  }

  async function fetchFile(name: string): Promise<AssetFile> {
    queue.splice(queue.indexOf(name), 1);
    const file = await load('file', name);
    files.set(name, file);
    return file;
  }

  async function downloadRest() {
    while (queue.length > 0 && !signal.aborted) {
      // The frame in view goes before the rest.
      const name = queue.includes(fileAt(wanted)) ? fileAt(wanted) : (queue[0] as string);
      await fetchFile(name).catch((error) => giveUp(name, error));
    }
  }

  /** The files to keep decoded, nearest first. Its spare places are empty. */
  const near = Array<string>(2 * AHEAD + 1).fill('');
  const isFetched = (index: number) => files.has(fileAt(index));
  const isDecoded = (index: number) => bitmaps.has(fileAt(index));

  function decodeWithin(room: number, name: string) {
    // The map is in the order of decoding, so the first that is not near has waited longest.
    for (const [old, bitmap] of bitmaps) {
      if (bitmaps.size + decoding.size < room) break;
      if (near.includes(old)) continue;
      bitmap.close();
      bitmaps.delete(old);
    }
    if (bitmaps.size + decoding.size < room)
      decode(name, files.get(name) as AssetFile).catch((error) => giveUp(name, error));
  }

  return {
    /** Gets the first frame ready, and then goes on with the rest in the background. */
    async start() {
      await decode(fileAt(0), await fetchFile(fileAt(0)));
      for (let worker = 0; worker < DOWNLOADS; worker++) downloadRest();
    },

    /** Whether the frame that was last asked for is still to come. */
    pending: () => !isDecoded(wanted) && !failed.has(fileAt(wanted)),

    /** The nearest frame that can be drawn now. Asking also decides what is decoded next, and what is dropped. */
    nearest(index: number) {
      wanted = index;
      const room = Math.max(1, Math.floor(limits.frameBytes / largestBytes));
      const centre = nearestIndex(index, cels.length, isFetched) ?? index;
      near.fill('');
      for (let away = 0, count = 0; away < near.length && count < room; away++) {
        const name = fileAt(centre + (away % 2 ? (away + 1) / 2 : -away / 2));
        if (files.has(name) && !near.includes(name)) near[count++] = name;
      }
      for (const name of near)
        if (name && !bitmaps.has(name) && !decoding.has(name) && decoding.size < DECODES)
          decodeWithin(room, name);
      return nearestIndex(index, cels.length, isDecoded);
    },

    bitmapOf: (index: number) => bitmaps.get(fileAt(index)),
  };
}
