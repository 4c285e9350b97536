import { FORMATS } from '../markup/files.ts';
import type { Assets, Loader } from './loader.ts';

type Import = () => Promise<{ default: Loader }>;

const each = (formats: readonly string[], load: Import) => formats.map((format) => [format, load] as const);

/** Each loader is its own chunk, fetched with the first file that needs it. */
export const BUILT_IN = new Map<string, Import>([
  ...each(['glb', 'gltf'], () => import('./loaders/gltf.ts')),
  ['obj', () => import('./loaders/obj.ts')],
  ['fbx', () => import('./loaders/fbx.ts')],
  ['stl', () => import('./loaders/stl.ts')],
  ['ply', () => import('./loaders/ply.ts')],
  ['dae', () => import('./loaders/collada.ts')],
  ['3mf', () => import('./loaders/3mf.ts')],
  ['step', () => import('./loaders/step.ts')],
  ['hdr', () => import('./loaders/hdr.ts')],
  ['exr', () => import('./loaders/exr.ts')],
  ['lighting', () => import('./loaders/lighting.ts')],
  ...each(FORMATS.image, () => import('./loaders/image.ts')),
  ['ktx2', () => import('./loaders/ktx2.ts')],
  ...each(FORMATS.video, () => import('./loaders/video.ts')),
  ...each(FORMATS.audio, () => import('./loaders/audio.ts')),
  ...each(FORMATS.font, () => import('./loaders/font.ts')),
  ['json', async () => ({ default: async (file) => JSON.parse(await file.text()) })],
]);

/** The built-in formats that can give each kind of asset. */
export const FORMATS_FOR: Record<Exclude<keyof Assets, 'file'>, readonly string[]> = {
  model: FORMATS.model,
  texture: [...FORMATS.image, ...FORMATS.light, ...FORMATS.video],
  audio: [...FORMATS.audio, ...FORMATS.video],
  font: FORMATS.font,
  data: FORMATS.json,
};

/** Where a container holds either of two things, what is asked for decides how it is read. */
export function readAs(kind: keyof Assets, format: string): string {
  if (kind === 'model' && format === 'json') return 'gltf';
  return kind === 'audio' && (format === 'mp4' || format === 'webm') ? 'm4a' : format;
}
