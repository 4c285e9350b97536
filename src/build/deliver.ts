import { extensionOf } from '../markup/files.ts';
import type { Responsive, Scene } from '../markup/story.ts';
import type { Story } from './check/check-pages.ts';
import { isBuiltIn, type Use } from './check/uses.ts';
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

type Versions = Responsive<{ name: string; bytes: number }>;

const VARIANTS = ['desktop', 'mobile'] as const;
const UNFILTERED = /^(hdr|exr|jpg|png|webp|avif)$/;

/** The sides of the breakpoint on which an attribute holds. */
function variantsOf({ written: { element, attribute } }: Use): (keyof Versions)[] {
  if (attribute.endsWith('-mobile')) return ['mobile'];
  return attributeOf(element, `${attribute}-mobile`) === undefined ? [...VARIANTS] : ['desktop'];
}

async function lighter(
  { key, files, models, remote, undecided }: Use,
  workshop: Workshop,
): Promise<Versions | undefined> {
  if (remote || undecided) return undefined;
  const [model] = models;
  // A model that some build has optimised would only lose by a second rounding.
  if (model?.gltf)
    return model.gltf.nodes?.some((node) => node.extras?.holdsMesh) ? undefined : workshop.model(model);
  const isUnfiltered = files.length > 0 && files.every(({ path }) => UNFILTERED.test(extensionOf(path)));
  const lighting = key === 'env' && isUnfiltered ? await workshop.lighting(files) : undefined;
  return lighting && { desktop: lighting, mobile: lighting };
}

/** Of the files that are shipped as they are, those that the first frame waits for. */
function firstFiles({ key, files, models, undecided }: Use, kind: string): SiteFile[] {
  if (undecided || key === 'sound') return [];
  if (kind === 'flipbook' && key === 'src') return files.slice(0, 1);
  const [model] = models;
  const later = model?.gltf?.images?.map(({ extras }) => model.needs.get(String(extras?.detail))) ?? [];
  return files.filter((file) => !later.includes(file));
}

/** Makes an attribute's root-relative URLs relative, and leaves its ranges and lists as they are written. */
function uprooted(
  { written: { element, attribute, text }, remote }: Use,
  page: Page,
  { home }: Folder,
): Edit[] {
  if (remote || text.startsWith('data:') || page.options.assets?.aliases?.[text]) return [];
  const root = linkFrom(page.path, page.assetsUrl, home).replace(/([^/])$/, '$1/');
  const rooted = new RegExp(`(?<=^|[\\s,])${home.pathname.replace(/\W/g, '\\$&')}(?!/)`, 'g');
  const relative = text.replace(rooted, () => root);
  return relative === text ? [] : [setAttribute(element, attribute, relative)];
}

/** The known size of what a scene downloads, for its progress bar. */
function sizeEdits({ scene: { element, kind, values }, fetched }: Delivery): Edit[] {
  const [desktop = 0, mobile = 0] = VARIANTS.map((variant) => {
    const inStudio = kind !== 'backdrop' && !values[variant].env?.length;
    const sizes = new Map(fetched[variant].map(({ url, bytes }) => [url, bytes])).values();
    return [...sizes].reduce(
      (sum, bytes) => sum + bytes,
      inStudio ? sizeOf(ownFile('stage/studio.lighting')) : 0,
    );
  });
  return [
    ...(desktop > 0 ? [setAttribute(element, 'data-bytes', desktop)] : []),
    ...(mobile !== desktop ? [setAttribute(element, 'data-bytes-mobile', mobile)] : []),
  ];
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
  const link = (url: URL) => linkFrom(page.path, page.url, url).replace(/#.*/, '');

  function keep(use: Use) {
    delivery.kept.push(...use.files);
    edits.push(...uprooted(use, page, folder));
    for (const { url, file, path } of firstFiles(use, scene.kind)) {
      const format = use.models.find(({ source }) => source.path === path)?.format ?? extensionOf(path);
      for (const variant of variantsOf(use))
        fetched[variant].push({ url: link(url), format, bytes: sizeOf(file) });
    }
  }

  function replace(use: Use, versions: Versions) {
    const { element, attribute } = use.written;
    delivery.replaced.push(...use.files);
    variantsOf(use).forEach((variant, index) => {
      const { name, bytes } = versions[variant];
      const url = folder.urlOf(workshop.pathOf(name));
      fetched[variant].push({ url: link(url), format: extensionOf(name), bytes });
      const value = linkFrom(page.path, page.assetsUrl, url) + (use.models[0]?.source.url.hash ?? '');
      if (index === 0) edits.push(setAttribute(element, attribute, value));
      else if (name !== versions.desktop.name)
        edits.push(setAttribute(element, `${attribute}-mobile`, value));
    });
  }

  const hashes: string[] = [];
  for (const use of uses) {
    // A custom kind may read a model's vertices, so it gets the source unless it asks otherwise.
    const wanted = variantsOf(use).every((variant) => scene.values[variant].optimize ?? isBuiltIn(scene));
    const versions = wanted ? await lighter(use, workshop) : undefined;
    if (versions) replace(use, versions);
    else keep(use);
    hashes.push(versions ? JSON.stringify(versions) : workshop.hashFiles(use.files));
  }
  // A sound is no part of the picture, nor of the bar.
  const seen = uses.filter(({ key }) => key !== 'sound');
  if (seen.some(({ remote }) => remote)) return delivery;
  if (isBuiltIn(scene) && scene.kind !== 'flipbook' && !seen.some(({ undecided }) => undecided))
    edits.push(...sizeEdits(delivery));
  return { ...delivery, hash: hashOf(...hashes) };
}
