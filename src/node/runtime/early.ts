import type { Rolldown } from 'vite';
import { MOBILE_QUERY } from '../../markup/grammar.ts';
import { KINDS, traitsOf } from '../../markup/kinds.ts';
import { cached } from '../cache.ts';
import { type Content, hashedName, hashOf } from '../content.ts';
import { fingerprint, ownFile } from '../own-code.ts';
import { startTag } from '../pages/edits.ts';
import type { Page } from '../pages/page.ts';
import { VISITORS, type Visitor } from '../visitors.ts';

const DRAWN_WITH_WEBGL = Object.keys(KINDS)
  .filter((kind) => traitsOf({ kind }).needsWebGl)
  .map((kind) => `[data-scene~=${kind} i]`)
  .join();

async function make() {
  const { build } = await import('vite');
  const result = await build({
    configFile: false,
    envDir: false,
    root: ownFile('.'),
    publicDir: false,
    logLevel: 'error',
    css: { postcss: {} },
    define: { DRAWN_WITH_WEBGL: JSON.stringify(DRAWN_WITH_WEBGL) },
    build: {
      write: false,
      reportCompressedSize: false,
      rolldownOptions: { input: ownFile('early.ts'), output: { format: 'iife' } },
    },
  });
  const code = Buffer.from((result as Rolldown.RolldownOutput).output[0].code);
  return { facts: {}, files: new Map([[hashedName('early', code, 'js'), code]]) };
}

/** `src/early.ts` as a classic script, which runs sooner than a module would: its name and its content. */
export async function bundleEarly(): Promise<[string, Content]> {
  const key = hashOf(
    'early',
    DRAWN_WITH_WEBGL,
    fingerprint(['early.ts', 'markup/device.ts', 'render/spare-context.ts', 'node/runtime'], ['vite']),
  );
  return [...(await cached(key, make)).files][0] as [string, Content];
}

/** The scene whose files are fetched ahead, by its place among the page's scenes, and their URLs. */
export interface Ahead {
  index: number;
  urlsFor(visitor: Visitor): string[];
}

/** The early script's tag; nothing for a page on which it would have nothing to do. */
export function earlyTag({ markup, declared }: Page, ahead: Ahead | undefined, src: string) {
  // A kind of the page's own may well do without WebGL.
  const probes =
    markup.scenes.some((scene) => traitsOf(scene).needsWebGl) &&
    !declared.kinds?.some((kind) => traitsOf({ kind: kind.toLowerCase() }).needsWebGl);
  const lists = VISITORS.map((visitor) => ({
    name: `data-files${visitor.phone ? '-phone' : ''}${visitor.breakpoint === 'mobile' ? '-mobile' : ''}`,
    urls: [...new Set(ahead?.urlsFor(visitor))].join(' '),
  }));
  if (!probes && lists.every(({ urls }) => !urls)) return undefined;
  const [usual] = lists;
  const others = lists.filter(({ urls }) => urls !== usual?.urls);
  const attributes = {
    async: true,
    'data-scrollstage-early': probes,
    src,
    'data-index': ahead?.index,
    'data-files': usual?.urls,
    ...Object.fromEntries(others.map(({ name, urls }) => [name, urls || true])),
    'data-mobile': others.length > 0 && MOBILE_QUERY,
    // An async script would otherwise queue behind every preloaded module, and come after the runtime.
    fetchpriority: 'high',
  };
  return `${startTag('script', attributes)}</script>`;
}
