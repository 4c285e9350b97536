import { Fault } from '../../assets/fault.ts';
import type { Cel } from './frames.ts';

type Rectangle = { x: number; y: number; w: number; h: number };
interface SpriteFrame {
  filename?: string;
  frame: Rectangle;
  rotated?: boolean;
  spriteSourceSize?: Rectangle;
  sourceSize?: { w: number; h: number };
}
interface Atlas {
  frames?: Record<string, SpriteFrame> | SpriteFrame[];
  image?: string;
  scale?: number | string;
}
interface SheetJson extends Atlas {
  textures?: Atlas[];
  animations?: Record<string, string[]>;
  meta?: Atlas & { related_multi_packs?: string[] };
}

export interface SpriteSheet {
  cels: Map<string, Cel>;
  animations: Map<string, string[]>;
  /** The other sheets of a multi-pack, as absolute URLs. */
  related: string[];
}

/** Reads TexturePacker's JSON: the hash and array forms, and several atlases in one file. */
export function readSpriteSheet(data: unknown, url: string): SpriteSheet {
  const json = (data ?? {}) as SheetJson;
  const refuse = (what: string) =>
    new Fault(
      'wrong-content',
      url,
      `this JSON is not a sprite sheet: ${what}. Export it as "JSON (Hash)" or "JSON (Array)".`,
    );
  const beside = (path: string) =>
    new URL(path.replaceAll('\\', '/'), /^(data|blob):/.test(url) ? document.baseURI : url).href;
  const cels = new Map<string, Cel>();
  for (const atlas of Array.isArray(json.textures)
    ? json.textures
    : [{ ...json.meta, frames: json.frames }]) {
    const { frames, image } = atlas;
    if (!frames || typeof image !== 'string')
      throw refuse(frames ? 'it names no meta.image' : 'it has no frames');
    for (const [key, entry] of Object.entries(frames)) {
      const {
        frame,
        rotated = false,
        spriteSourceSize: trim,
        sourceSize: whole,
        filename = key,
      } = entry ?? {};
      if (!frame || !(frame.w > 0 && frame.h > 0 && frame.x >= 0 && frame.y >= 0))
        throw refuse(`frame "${filename}" has no x, y, w and h`);
      const region = {
        ...{ x: frame.x, y: frame.y, width: frame.w, height: frame.h, rotated },
        ...{
          left: trim?.x ?? 0,
          top: trim?.y ?? 0,
          frameWidth: whole?.w ?? frame.w,
          frameHeight: whole?.h ?? frame.h,
        },
      };
      cels.set(filename, { file: beside(image), region, scale: Number(atlas.scale) || 1 });
    }
  }
  if (cels.size === 0) throw refuse('it has no frames');
  const related = json.meta?.related_multi_packs ?? [];
  return { cels, animations: new Map(Object.entries(json.animations ?? {})), related: related.map(beside) };
}
