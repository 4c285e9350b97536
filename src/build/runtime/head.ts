import { extensionOf } from '../../markup/files.ts';
import { MOBILE_QUERY } from '../../markup/grammar.ts';
import { type Responsive, uses } from '../../markup/story.ts';
import type { Story } from '../check/check-pages.ts';
import type { Delivery } from '../deliver.ts';
import { startTag } from '../pages/edits.ts';
import { attributeOf } from '../pages/elements.ts';
import { type Runtime, scriptsFor } from './chunks.ts';

type Link = (path: string) => string;

const LOADERS: Record<string, string> = { glb: 'gltf', dae: 'collada' };
const loaderOf = (format: string) => `assets/loaders/${LOADERS[format] ?? format}`;

/** The stylesheet blocks rendering, so that nothing shifts. The script blocks nothing. */
export const runtimeTags = ({ script, stylesheet }: NonNullable<Runtime['entry']>, link: Link) => [
  startTag('link', { rel: 'stylesheet', href: link(stylesheet) }),
  `${startTag('script', { type: 'module', src: link(script) })}</script>`,
];

/** The modules that the browser would otherwise ask for one after another, on its way to the first frame. */
function modulesOf({ page }: Story, { scene, fetched }: Delivery, isLit: boolean): string[] {
  const { kind } = scene;
  const files = [...fetched.desktop, ...fetched.mobile];
  const formats = files.map(({ format }) => format);
  const wanted: Record<string, unknown> = {
    auto: true,
    index: true,
    [`scenes/${kind}/${kind}`]: true,
    'stage/painter': isLit || kind === 'backdrop',
    'assets/lend': isLit || (kind === 'backdrop' && files.length > 0),
    'assets/loaders/lighting': isLit,
    'scenes/model/clips': kind === 'model' && uses(scene, 'clip', 'play'),
    'scenes/model/cut': uses(scene, 'cut'),
    'scenes/model/anchors': uses(scene, 'anchor'),
    'scenes/backdrop/text': uses(scene, 'text'),
    'scroll/reveal': page.markup.reveals.length > 0,
    'scroll/draw': page.markup.drawings.length > 0,
  };
  return [...Object.keys(wanted).filter((name) => wanted[name]), ...formats.map(loaderOf)];
}

/** Starts the first scene's script, model and lighting together. */
function preloadTags(story: Story, first: Delivery, runtime: Runtime, link: Link): string[] {
  const { page, scenes } = story;
  const { kind, values } = first.scene;
  const isLit = kind === 'model' || kind === 'nest';
  const urls = (variant: keyof Responsive<unknown>) => [
    ...first.fetched[variant].map(({ url }) => url),
    ...(isLit && !values[variant].env?.length && runtime.studio ? [link(runtime.studio)] : []),
  ];
  const [desktop, mobile] = [urls('desktop'), urls('mobile')];
  // A request with options of its own would not be answered from a preload.
  const files = page.options.assets?.request ? [] : [...new Set([...desktop, ...mobile])];
  const mediaOf = (url: string) =>
    desktop.includes(url) === mobile.includes(url)
      ? undefined
      : `${mobile.includes(url) ? '' : 'not all and '}${MOBILE_QUERY}`;
  const remote =
    scenes[0]?.uses.filter((use) => use.remote).map(({ written }) => extensionOf(written.text)) ?? [];
  const linked = page.elements.flatMap(
    (element) => attributeOf(element, 'src') ?? attributeOf(element, 'href') ?? [],
  );
  const isNamed = (path: string) =>
    path === runtime.entry?.script || linked.some((url) => url.endsWith(path));
  const scripts = scriptsFor(runtime, [...modulesOf(story, first, isLit), ...remote.map(loaderOf)]);
  return [
    ...scripts
      .filter((path) => !isNamed(path))
      .map((path) => startTag('link', { rel: 'modulepreload', href: link(path) })),
    ...files.map((href) =>
      startTag('link', { rel: 'preload', as: 'fetch', crossorigin: true, href, media: mediaOf(href) }),
    ),
  ];
}

/** All that the build adds to a page's head. */
export function headTags(story: Story, first: Delivery, runtime: Runtime, link: Link): string[] {
  if (!runtime.entry) return preloadTags(story, first, runtime, link);
  // Its own script comes from a bundle that the build has not seen.
  if (story.page.mounts) return preloadTags(story, first, { chunks: [] }, link);
  return [...runtimeTags(runtime.entry, link), ...preloadTags(story, first, runtime, link)];
}
