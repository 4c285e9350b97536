import { parse } from 'parse5';
import type { MountOptions } from '../../index.ts';
import { formatName } from '../../markup/files.ts';
import { DEFAULT_LIMITS } from '../../markup/limits.ts';
import { suggest } from '../../markup/nearest.ts';
import { readStory } from '../../markup/read-story.ts';
import type { Markup } from '../../markup/story.ts';
import { stepRulesOf } from '../../scenes/model/features.ts';
import { attributeOf, childrenOf, type Element, elementsIn, TREE, textOf } from './elements.ts';
import { decodeHtml } from './encoding.ts';
import type { Folder } from './folder.ts';

/** What a site's own script gives to `mount`, and the build cannot see. */
export interface Declared {
  /** Custom scene kinds. */
  kinds?: string[];
  /** Formats that custom loaders read. */
  formats?: string[];
  /** Step attributes of the site's own features, with or without `data-`. */
  attributes?: string[];
}

type PageOptions = Pick<MountOptions, 'assets' | 'limits' | 'words' | 'lenis'>;

export interface Page {
  /** Its path in the site, and the name by which messages call its file. */
  path: string;
  name: string;
  bytes: Buffer;
  text: string;
  html: Element;
  elements: Element[];
  /** What its own URLs are resolved against, and what those of its scenes are. */
  url: URL;
  assetsUrl: URL;
  options: PageOptions;
  declared: Declared;
  /** The script that starts it, if it has one: its own, which is marked `data-mounts`, or the ready folder's. */
  mounts?: 'own' | 'ready';
  markup: Markup<Element>;
}

/** The URL of the ready folder's script, wherever that was copied to. */
export const READY_SCRIPT = /(^|\/)scrollstage\.js([?#]|$)/;

const isReadyScript = (element: Element) =>
  element.tagName === 'script' &&
  attributeOf(element, 'type') === 'module' &&
  READY_SCRIPT.test(attributeOf(element, 'src')?.trim() ?? '');

const OPTIONS = ['assets', 'limits', 'words', 'lenis'];
const isObject = (value: unknown) => value instanceof Object && !Array.isArray(value);

function parseOptions(text: string): PageOptions {
  const options = JSON.parse(text);
  if (!isObject(options)) throw new Error('expected a JSON object, such as {"words": {"loading": "Lädt"}}.');
  for (const [key, value] of Object.entries(options)) {
    if (!OPTIONS.includes(key)) throw new Error(`there is no option "${key}".${suggest(key, OPTIONS, 1)}`);
    if (key === 'lenis' ? value !== false : !isObject(value))
      throw new Error(`expected ${key === 'lenis' ? 'false' : 'an object'} for "${key}".`);
  }
  const { base = '', aliases = {} } = options.assets ?? {};
  const sources = Object.values<unknown>(aliases).flat();
  if (![base, ...sources].every((source) => typeof (Object(source).src ?? source) === 'string'))
    throw new Error('expected a URL for assets.base, and a URL or {"src": URL} for each alias.');
  return options;
}

const resolved = (reference: string, from: URL) =>
  URL.canParse(reference, from) ? new URL(reference, from) : from;

export function parsePage(bytes: Buffer): Pick<Page, 'text' | 'html'> {
  const text = decodeHtml(bytes);
  return { text, html: childrenOf(parse(text, { sourceCodeLocationInfo: true }))[0] as Element };
}

/** Parses a page with the browser's own grammar. A page that cannot hold a scene gives nothing. */
export function readPage(
  source: Pick<Page, 'path' | 'name' | 'bytes'>,
  folder: Folder,
  declared: Declared,
): Page | undefined {
  if (!/data-s(c|r|e)/i.test(decodeHtml(source.bytes))) return undefined;
  const { text, html } = parsePage(source.bytes);
  const elements = elementsIn(html);
  const first = (tag: string, attribute: string) =>
    elements.find((element) => element.tagName === tag && attributeOf(element, attribute) !== undefined);

  const mistakes: Markup<Element>['mistakes'] = [];
  const script = first('script', 'data-scrollstage');
  let options: PageOptions = {};
  try {
    if (script) options = parseOptions(textOf(script));
  } catch (error) {
    const remedy = error instanceof SyntaxError ? '. Write the options as JSON.' : '';
    const message = `<script data-scrollstage>: ${(error as Error).message}${remedy}`;
    if (script) mistakes.push({ element: script, attribute: 'data-scrollstage', code: 'bad-value', message });
  }

  const mounts = first('script', 'data-mounts') ? 'own' : elements.some(isReadyScript) ? 'ready' : undefined;
  const base = first('base', 'href');
  const given = resolved((base && attributeOf(base, 'href')) ?? '', folder.urlOf(source.path));
  // Generators write the site's own host into <base>, and its files are still the ones here.
  const url = Object.assign(new URL(folder.home), { pathname: given.pathname });
  const assetsUrl = resolved((options.assets?.base ?? '').replace(/([^/])$/, '$1/'), url);
  const own = declared.attributes?.map((name) => [
    name.toLowerCase().replace(/^data-/, ''),
    { parse: String },
  ]);
  const markup = readStory(html, TREE, {
    stepRules: { ...stepRulesOf([]), ...Object.fromEntries(own ?? []) },
    kinds: declared.kinds,
    formats: declared.formats?.map(formatName),
    limits: { ...DEFAULT_LIMITS, ...options.limits },
  });
  markup.mistakes.push(...mistakes);
  // Without a scene the page is not ours, unless a slip of the finger is why it has none.
  if (markup.scenes.length === 0)
    markup.mistakes = markup.mistakes.filter(({ message }) => message.endsWith('data-scene?'));
  return { ...source, text, html, elements, url, assetsUrl, options, declared, mounts, markup };
}
