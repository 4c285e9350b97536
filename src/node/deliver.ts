import { extensionOf } from '../markup/files.ts';
import { isBuiltIn, traitsOf } from '../markup/kinds.ts';
import type { Responsive, Scene } from '../markup/story.ts';
import type { BuildContext } from './build-context.ts';
import type { Story } from './check/check-pages.ts';
import type { Use } from './check/uses.ts';
import { hashOf, sizeOf } from './content.ts';
import { laterFilesOf } from './models/gltf-source.ts';
import type { ModelFile } from './models/model-file.ts';
import { needOf } from './optimize/need.ts';
import { ownFile } from './own-code.ts';
import { escapeHtml, prependTo, setAttribute } from './pages/edits.ts';
import { attributeOf, type Element } from './pages/elements.ts';
import type { Edit } from './pages/encoding.ts';
import { type Folder, linkFrom, type SiteFile } from './pages/folder.ts';
import { isHidden } from './pages/hidden.ts';
import { isAlias, outdatedFormats, relink } from './relink.ts';
import { VISITORS, type Visitor } from './visitors.ts';

/** A file that a scene fetches before its first frame, by the URL that the page would link to it with. */
interface Fetched {
  url: string;
  format: string;
  bytes: number;
  /** Those of `VISITORS` who fetch it. */
  visitors: Visitor[];
}

/** How a scene gets its files in the built site. */
export interface Delivery {
  scene: Scene<Element>;
  edits: Edit[];
  fetched: Fetched[];
  /** What `edits` say of lighter files, and of the size of the download, for a page that is not rewritten. */
  substitutes: { use: Use; versions: Versions }[];
  sizes: Record<string, number>;
  /** Sources that lighter files stand in for, and those that are still fetched. */
  replaced: SiteFile[];
  kept: SiteFile[];
  /** Changes with any of its files. Absent if some are on another host. */
  hash?: string;
}

type Versions = Responsive<{ name: string; bytes: number }>;

const UNFILTERED = /^(hdr|exr|jpg|png|webp|avif)$/;

export const fetchedBy = ({ fetched }: Delivery, visitor: Visitor) =>
  fetched.filter(({ visitors }) => visitors.includes(visitor));

/** Those on whose side of the breakpoint an attribute holds. */
function visitorsOf({ written: { element, attribute } }: Use): Visitor[] {
  const only = (side: Visitor['breakpoint']) => VISITORS.filter(({ breakpoint }) => breakpoint === side);
  if (attribute.endsWith('-mobile')) return only('mobile');
  return attributeOf(element, `${attribute}-mobile`) === undefined ? VISITORS : only('desktop');
}

// A custom kind may read a model's vertices, so it gets the source unless it asks otherwise.
const wantsLighter = (scene: Scene<Element>, use: Use) =>
  visitorsOf(use).every(({ breakpoint }) => scene.values[breakpoint].optimize ?? isBuiltIn(scene));

/** The scenes of a page that want a model lighter. */
const usersOf = ({ source }: ModelFile, { scenes }: Story) =>
  scenes.flatMap(({ scene, uses }) =>
    uses
      .filter((use) => wantsLighter(scene, use))
      .flatMap(({ models }) => models.filter((model) => model.source.path === source.path))
      .map((model) => ({ scene, model, isCustom: !isBuiltIn(scene) })),
  );

/** A model that some build has optimised would only lose by a second rounding. The mark is on the file or on its nodes. */
const isOptimized = ({ gltf }: ModelFile) =>
  Object(gltf?.extras).scrollstage || gltf?.nodes?.some((node) => node.extras?.holdsMesh);

async function lighter(
  { key, files, models, remote, undecided }: Use,
  story: Story,
  context: BuildContext,
): Promise<Versions | undefined> {
  const [model] = models;
  if (remote || undecided || model?.converted?.isPartial) return undefined;
  if (model?.gltf)
    return isOptimized(model) ? undefined : context.model(model, needOf(usersOf(model, story)));
  const isUnfiltered = files.length > 0 && files.every(({ path }) => UNFILTERED.test(extensionOf(path)));
  const lighting = key === 'env' && isUnfiltered ? await context.lighting(files) : undefined;
  return lighting && { desktop: lighting, mobile: lighting };
}

/** Of the files that are shipped as they are, those that the first frame waits for. */
function firstFiles({ key, files, models, undecided }: Use, scene: Scene<Element>): SiteFile[] {
  if (undecided || key === 'sound') return [];
  if (traitsOf(scene).source === 'frames' && key === 'src') return files.slice(0, 1);
  const [model] = models;
  const later = model?.gltf ? laterFilesOf(model.gltf).map((uri) => model.needs.get(uri)) : [];
  return files.filter((file) => !later.includes(file));
}

/** The known size of what a scene downloads, for its progress bar. */
function sizesOf(delivery: Delivery): Delivery['sizes'] {
  const { values } = delivery.scene;
  const [usual = 0, phone = 0, narrow = 0, narrowPhone = 0] = VISITORS.map((visitor) => {
    const own = values[visitor.breakpoint];
    const inStudio = traitsOf(delivery.scene).isLit?.(own) && !own.env?.length;
    const sizes = new Map(fetchedBy(delivery, visitor).map(({ url, bytes }) => [url, bytes])).values();
    return [...sizes].reduce(
      (sum, bytes) => sum + bytes,
      inStudio ? sizeOf(ownFile('render/studio.lighting')) : 0,
    );
  });
  return {
    ...(usual > 0 && { 'data-bytes': usual }),
    ...(phone !== usual && { 'data-bytes-phone': phone }),
    ...(narrow !== usual && { 'data-bytes-mobile': narrowPhone }),
  };
}

/** Points a scene at lighter files where there are any, by URLs that hold wherever the site is put, and tells it their size. */
export async function deliver(
  { scene, uses, lengths }: Story['scenes'][number],
  story: Story,
  folder: Folder,
  context: BuildContext,
): Promise<Delivery> {
  const delivery: Delivery = {
    scene,
    edits: [...lengths].map(([element, text]) => prependTo(element, escapeHtml(text))),
    fetched: [],
    substitutes: [],
    sizes: {},
    replaced: [],
    kept: [],
  };
  const { edits, fetched } = delivery;
  const { page } = story;

  function record(use: Use, url: string, file: Omit<Fetched, 'url'>) {
    if (!isHidden(use.written.element, scene.element)) fetched.push({ url: url.replace(/#.*/, ''), ...file });
  }

  function keep(use: Use) {
    delivery.kept.push(...use.files);
    edits.push(...relink(use, page, folder));
    // An alias stays as the author wrote it, so its file is fetched from beside the page.
    const link = isAlias(use, page) ? linkFrom : folder.link;
    for (const { url, file, path } of firstFiles(use, scene)) {
      const format = use.models.find(({ source }) => source.path === path)?.format ?? extensionOf(path);
      record(use, link(page.path, page.url, url), { format, bytes: sizeOf(file), visitors: visitorsOf(use) });
    }
  }

  function replace(use: Use, versions: Versions) {
    const { desktop: full, mobile: light } = versions;
    const { element, attribute } = use.written;
    delivery.replaced.push(...use.files);
    delivery.substitutes.push({ use, versions });
    edits.push(...outdatedFormats(use).map((name) => setAttribute(element, name, 'glb')));
    function point(name: string, version: typeof full, visitors: Visitor[]) {
      const url = folder.urlOf(context.pathOf(version.name));
      const file = { format: extensionOf(version.name), bytes: version.bytes, visitors };
      record(use, folder.link(page.path, page.url, url), file);
      const fragment = use.models[0]?.source.url.hash ?? '';
      edits.push(setAttribute(element, name, folder.link(page.path, page.assetsUrl, url) + fragment));
    }
    const visitors = visitorsOf(use);
    if (attribute.endsWith('-mobile') || light.name === full.name) return point(attribute, light, visitors);
    point(
      attribute,
      full,
      visitors.filter(({ phone }) => !phone),
    );
    point(
      `${attribute}-phone`,
      light,
      visitors.filter(({ phone }) => phone),
    );
  }

  const hashes: string[] = [];
  for (const use of uses) {
    const step = use.undecided ? undefined : use.models.find(({ format }) => format === 'step');
    const optimized = wantsLighter(scene, use) ? await lighter(use, story, context) : undefined;
    const versions = optimized ?? (step && context.converted(step));
    if (versions) replace(use, versions);
    else keep(use);
    hashes.push(versions ? JSON.stringify(versions) : context.hashFiles(use.files));
  }
  // A sound is no part of the picture, nor of the bar.
  const seen = uses.filter(({ key }) => key !== 'sound');
  if (seen.some(({ remote }) => remote)) return delivery;
  if (traitsOf(scene).needsWebGl && !seen.some(({ undecided }) => undecided))
    delivery.sizes = sizesOf(delivery);
  for (const [name, bytes] of Object.entries(delivery.sizes))
    edits.push(setAttribute(scene.element, name, bytes));
  return { ...delivery, hash: hashOf(...hashes) };
}
