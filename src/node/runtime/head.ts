import { extensionOf } from '../../markup/files.ts';
import { traitsOf } from '../../markup/kinds.ts';
import { uses } from '../../markup/story.ts';
import { FEATURES, needs } from '../../scenes/model/features.ts';
import type { Story } from '../check/check-pages.ts';
import { type Delivery, fetchedBy } from '../deliver.ts';
import { addBeforeStyles, addToHead, startTag } from '../pages/edits.ts';
import { attributeOf } from '../pages/elements.ts';
import type { Edit } from '../pages/encoding.ts';
import { firstShown } from '../pages/hidden.ts';
import { type Runtime, scriptsFor } from './chunks.ts';
import { type Ahead, earlyTag } from './early.ts';

type Link = (path: string) => string;

const LOADERS: Record<string, string> = { glb: 'gltf', dae: 'collada' };
const loaderOf = (format: string) => `assets/loaders/${LOADERS[format] ?? format}`;

/** The stylesheet blocks rendering, so that nothing shifts. The script blocks nothing. */
export const runtimeTags = ({ script, stylesheet }: NonNullable<Runtime['entry']>, link: Link) => [
  startTag('link', { rel: 'stylesheet', href: link(stylesheet) }),
  `${startTag('script', { type: 'module', src: link(script) })}</script>`,
];

const isLit = ({ scene }: Delivery) => Boolean(traitsOf(scene).isLit?.(scene.values.desktop));
const keysOf = (wanted: Record<string, boolean>) => Object.keys(wanted).filter((name) => wanted[name]);

/** The modules that the browser would otherwise ask for one after another, on its way to a scene's first frame. */
function modulesOf({ scenes }: Story, delivery: Delivery): string[] {
  const { scene, fetched } = delivery;
  const { kind } = scene;
  const { needsWebGl = false, source, hasFeatures } = traitsOf(scene);
  const named = scenes.find((each) => each.scene === scene)?.uses ?? [];
  const remote = named.filter((use) => use.remote);
  const gltfs = named.flatMap(({ models }) => models.map(({ gltf }) => gltf));
  const extensions = gltfs.flatMap(({ extensionsUsed }) => extensionsUsed ?? []);
  const formats = [
    ...fetched.map(({ format }) => format),
    ...remote.map(({ written }) => extensionOf(written.text)),
  ];
  const wanted = {
    [`scenes/${kind}/${kind}`]: true,
    'render/renderer': needsWebGl,
    'assets/share': isLit(delivery) || (needsWebGl && fetched.length > 0),
    'assets/loaders/lighting': isLit(delivery),
    'assets/loaders/gltf-pointers': extensions.includes('KHR_animation_pointer'),
    'assets/turn-upright': Boolean(scene.values.desktop.up),
    'model/glass/glass': source !== 'objects' && extensions.includes('KHR_materials_transmission'),
    'scenes/backdrop/pose': source === 'objects' && uses(scene, 'hide', 'play'),
    'scenes/backdrop/text': uses(scene, 'text'),
  };
  const features = Object.entries(hasFeatures ? FEATURES : {})
    .filter(([, feature]) => needs(scene, feature))
    .map(([name]) => `scenes/model/features/${name}`);
  return [...keysOf(wanted), ...features, ...formats.map(loaderOf)];
}

function preloadTags(story: Story, first: Delivery | undefined, runtime: Runtime, link: Link): string[] {
  const { elements, markup } = story.page;
  const linked = elements.flatMap(
    (element) => attributeOf(element, 'src') ?? attributeOf(element, 'href') ?? [],
  );
  const isNamed = (path: string) =>
    path === runtime.entry?.script || linked.some((url) => url.endsWith(path));
  const forPage = keysOf({
    auto: true,
    index: true,
    'scroll/reveal': markup.reveals.length > 0,
    'scroll/draw': markup.drawings.length > 0,
  });
  return scriptsFor(runtime, [...forPage, ...(first ? modulesOf(story, first) : [])])
    .filter((path) => !isNamed(path))
    .map((path) => startTag('link', { rel: 'modulepreload', href: link(path) }));
}

function aheadOf({ page }: Story, first: Delivery, { studio }: Runtime, link: Link): Ahead | undefined {
  // A plain request could not stand for one with options of its own.
  if (page.options.assets?.request) return undefined;
  return {
    index: page.markup.scenes.indexOf(first.scene),
    urlsFor: (visitor) => [
      ...fetchedBy(first, visitor).map(({ url }) => url),
      ...(isLit(first) && !first.scene.values[visitor.breakpoint].env?.length && studio
        ? [link(studio)]
        : []),
    ],
  };
}

/**
 * All that the build adds to a page's head, so that the first scene's scripts, model and lighting load together.
 * `early` is the path of the early script.
 */
export function headEdits(
  story: Story,
  deliveries: Delivery[],
  bundle: Runtime,
  early: string,
  link: Link,
): Edit[] {
  const { page } = story;
  // Its script may draw without WebGL, and may not know of the early script's responses.
  if (page.mounts === 'own') return [];
  // The ready folder has chunks and lighting of its own.
  const runtime: Runtime = page.mounts ? { chunks: [] } : bundle;
  const shown = firstShown(page.markup.scenes);
  const first = deliveries.find(({ scene }) => scene === shown);
  const tag = earlyTag(page, first && aheadOf(story, first, runtime, link), link(early));
  return [
    ...(tag ? [addBeforeStyles(page, tag)] : []),
    addToHead(page, [
      ...(runtime.entry ? runtimeTags(runtime.entry, link) : []),
      ...preloadTags(story, first, runtime, link),
    ]),
  ];
}
