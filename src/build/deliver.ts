import { extensionOf } from '../markup/files.ts';
import { KINDS } from '../markup/grammar.ts';
import type { Responsive, Scene } from '../markup/story.ts';
import type { Story } from './check/check-pages.ts';
import type { Use } from './check/uses.ts';
import { hashOf, sizeOf } from './content.ts';
import { ownFile } from './own-code.ts';
import { setAttribute } from './pages/edits.ts';
import { attributeOf, type Element } from './pages/elements.ts';
import type { Edit } from './pages/encoding.ts';
import { type Folder, linkFrom, type SiteFile } from './pages/folder.ts';
import type { Page } from './pages/page.ts';
import type { Workshop } from './workshop.ts';

/** A file that a scene fetches before its first frame, by the URL that the page would link to it with. */
interface Fetched {
  url: string;
  format: string;
  bytes: number;
}

/** How a scene gets its files in the built site. */
export interface Delivery {
  scene: Scene<Element>;
  edits: Edit[];
  fetched: Responsive<Fetched[]>;
  /** Sources that lighter files stand in for, and those that are still fetched. */
  replaced: SiteFile[];
  kept: SiteFile[];
  /** Changes with any of its files. Absent if some are on another host. */
  hash?: string;
}

const VARIANTS = ['desktop', 'mobile'] as const;
const UNFILTERED = /^(hdr|exr|jpg|png|webp|avif)$/;
/** Files that only come later, or perhaps never. */
const LATE = /^(png|jpg|webp|avif)$/;

async function lighter(
  use: Use,
  workshop: Workshop,
): Promise<Responsive<{ name: string; bytes: number }> | undefined> {
  if (use.remote || use.undecided) return undefined;
  const [model] = use.models;
  if (model?.gltf)
    return model.gltf.nodes?.some((node) => node.extras?.holdsMesh) ? undefined : workshop.model(model);
  const isWhole = [1, 6].includes(use.files.length);
  if (use.key !== 'env' || !isWhole || !use.files.every(({ path }) => UNFILTERED.test(extensionOf(path))))
    return undefined;
  const lighting = await workshop.lighting(use.files);
  return lighting && { desktop: lighting, mobile: lighting };
}

function firstFiles({ key, files, models, undecided }: Use, kind: string): SiteFile[] {
  if (undecided || key === 'sound') return [];
  if (kind === 'flipbook' && key === 'src') return files.slice(0, 1);
  const isLight = models[0]?.gltf?.images?.some(({ extras }) => extras?.detail);
  return isLight ? files.filter(({ path }) => !LATE.test(extensionOf(path))) : files;
}

/** Points a scene at lighter files where there are any, by relative URLs, and tells it their size. */
export async function deliver(
  { scene, uses }: Story['scenes'][number],
  page: Page,
  folder: Folder,
  workshop: Workshop,
): Promise<Delivery> {
  const delivery: Delivery = {
    scene,
    edits: [],
    fetched: { desktop: [], mobile: [] },
    replaced: [],
    kept: [],
  };
  const { edits, fetched } = delivery;
  const isBuiltIn = KINDS.some((kind) => kind === scene.kind);
  const fromScene = (url: URL) => linkFrom(page.path, page.assetsUrl, url);
  const fromPage = (url: URL) => linkFrom(page.path, page.url, Object.assign(new URL(url), { hash: '' }));
  const hashes: string[] = [];

  for (const use of uses) {
    const { element, attribute, text } = use.written;
    const isOverridden = attributeOf(element, `${attribute}-mobile`) !== undefined;
    const variants = VARIANTS.filter((variant) =>
      variant === 'mobile' ? !isOverridden : !attribute.endsWith('-mobile'),
    );
    // A custom kind may read a model's vertices, so it gets the source unless it asks otherwise.
    const wanted = variants.every((variant) => scene.values[variant].optimize ?? isBuiltIn);
    const versions = wanted ? await lighter(use, workshop) : undefined;
    hashes.push(versions ? versions.desktop.name + versions.mobile.name : workshop.hashFiles(use.files));
    (versions ? delivery.replaced : delivery.kept).push(...use.files);
    if (!versions) {
      const root = fromScene(folder.home);
      const rooted = new RegExp(`(?<=^|[\\s,])${folder.home.pathname.replace(/\W/g, '\\$&')}(?!/)`, 'g');
      const relative =
        use.remote || text.startsWith('data:')
          ? text
          : text.replace(rooted, root && `${root.replace(/\/$/, '')}/`);
      if (relative !== text && !page.options.assets?.aliases?.[text])
        edits.push(setAttribute(element, attribute, relative));
      const files = firstFiles(use, scene.kind).map(({ url, file, path }) => ({
        url: fromPage(url),
        format: path === use.models[0]?.source.path ? use.models[0].format : extensionOf(path),
        bytes: sizeOf(file),
      }));
      for (const variant of variants) fetched[variant].push(...files);
      continue;
    }
    variants.forEach((variant, index) => {
      const { name, bytes } = versions[variant];
      const url = Object.assign(folder.urlOf(workshop.pathOf(name)), {
        hash: use.models[0]?.source.url.hash ?? '',
      });
      fetched[variant].push({ url: fromPage(url), format: extensionOf(name), bytes });
      if (index === 0) edits.push(setAttribute(element, attribute, fromScene(url)));
      else if (name !== versions.desktop.name)
        edits.push(setAttribute(element, `${attribute}-mobile`, fromScene(url)));
    });
  }

  if (uses.some(({ remote }) => remote)) return delivery;
  if (scene.kind !== 'flipbook' && isBuiltIn && !uses.some(({ undecided }) => undecided)) {
    const [desktop = 0, mobile = 0] = VARIANTS.map((variant) => {
      const inStudio = scene.kind !== 'backdrop' && !scene.values[variant].env?.length;
      const distinct = new Map(fetched[variant].map(({ url, bytes }) => [url, bytes]));
      return [...distinct.values()].reduce(
        (sum, bytes) => sum + bytes,
        inStudio ? sizeOf(ownFile('stage/studio.lighting')) : 0,
      );
    });
    if (desktop > 0) edits.push(setAttribute(scene.element, 'data-bytes', desktop));
    if (mobile !== desktop) edits.push(setAttribute(scene.element, 'data-bytes-mobile', mobile));
  }
  return { ...delivery, hash: hashOf(...hashes) };
}
