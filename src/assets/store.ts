import type { WebGLRenderer } from 'three';
import { childOf } from '../common/abort.ts';
import { createShared } from '../common/ref-count.ts';
import { extensionOf, formatName } from '../markup/files.ts';
import { tooManyParts } from '../markup/limits.ts';
import { download, type Transfer } from './download.ts';
import { Fault, warn } from './fault.ts';
import { BUILT_IN, readAs } from './formats.ts';
import type { AssetFile, Assets, Load, Loader } from './loader.ts';
import { holdAsset, holdModel, type Loading, type Owner } from './loading.ts';
import { type Manifest, type Source, sourcesFor } from './manifest.ts';
import { fetchCode, read } from './read.ts';
import { createScriptTimeout, type Script } from './script.ts';
import { decodeText } from './text.ts';

export interface StoreOptions {
  manifest: Manifest;
  loaders: Record<string, Loader>;
  maxBytes: number;
  maxParts?: number;
  renderer(): Promise<WebGLRenderer>;
}

/** The files of one scene, held until its signal aborts. */
export interface Bundle {
  load: Load;
  /** Bytes so far, and in all as far as is known. */
  transfers(): Transfer[];
}

export interface Store {
  bundle(signal: AbortSignal): Bundle;
  script: Script;
}

/** Formats that are mostly a list of other files. Until those are known, a download of unknown size stands for them. */
const REFERRING = ['gltf', 'obj', 'mtl'];
const YET_UNKNOWN: Transfer = { loaded: 0, total: 0 };

function resolve(reference: string, base: string): string {
  try {
    return new URL(reference, base).href;
  } catch (error) {
    throw new Fault('not-found', reference, 'this is not a valid URL. Correct its spelling.', error);
  }
}

/** The one way in which scenes get files: each is fetched and parsed once, and freed with its last user, or soon after. */
export function createStore({ manifest, loaders, maxBytes, maxParts, renderer }: StoreOptions): Store {
  const { retries = 3, stallSeconds = 20 } = manifest;
  const custom = new Map(Object.entries(loaders).map(([format, loader]) => [formatName(format), loader]));
  const downloads = createShared<{ result: ReturnType<typeof download>; transfer: Transfer }>();
  const assets = createShared<Loading>();
  const traffic = { chunks: 0 };
  const script = createScriptTimeout({ stallSeconds, traffic });
  /** Files whose last answer was bad. The browser may have cached it, so the next try goes to the host. */
  const suspects = new Set<string>();
  const base = () => resolve((manifest.base ?? '').replace(/([^/])$/, '$1/'), document.baseURI);

  async function open(address: string, owner: Owner, trusted = address) {
    const { transfers } = owner;
    const { signal } = owner.life;
    const [plain = '', fragment] = address.startsWith('data:') ? [address] : address.split('#');
    const request = { ...(new URL(plain).origin === new URL(trusted).origin && manifest.request) };
    if (suspects.delete(plain)) request.cache = 'reload';
    const { result, transfer } = downloads(plain, signal, (life) => {
      const transfer = { loaded: 0, total: 0 };
      return {
        transfer,
        result: download(plain, { request, retries, stallSeconds, maxBytes, traffic }, transfer, life),
      };
    });
    transfers.add(transfer).delete(YET_UNKNOWN);
    if (REFERRING.includes(extensionOf(plain))) transfers.add(YET_UNKNOWN);
    owner.missing++;
    const { blob, url } = await result;
    owner.missing--;
    const file: AssetFile = {
      url: fragment ? `${url}#${fragment}` : url,
      blob,
      signal,
      renderer: () => owner.renderer(),
      script,
      checkParts(count) {
        const problem = tooManyParts(count, maxParts);
        if (problem) throw new Fault('too-large', url, problem);
      },
      text: async () => decodeText(new Uint8Array(await blob.arrayBuffer())),
      sibling: async (reference) =>
        open(resolve(reference, /^(data|blob):/.test(url) ? base() : url), owner, trusted),
    };
    return file;
  }

  function start(kind: keyof Assets, format: string, url: string): Loading {
    const owner: Owner = { life: new AbortController(), transfers: new Set(), missing: 0, renderer };
    if (kind !== 'file') fetchCode(kind, format, custom);
    const result = open(url, owner)
      .then((file) => (kind === 'file' ? () => file : read(kind, format, file, custom)))
      .finally(() => owner.transfers.delete(YET_UNKNOWN));
    result.catch((error) => error instanceof Fault && suspects.add(url).add(error.url));
    return { owner, result };
  }

  /** Whether any story would get the same model from a URL. A story's own loader or request may not give that. */
  const isReusable = (format: string) =>
    !manifest.request && BUILT_IN.has(format) && !custom.has(readAs('model', format));

  function bundle(bundleSignal: AbortSignal): Bundle {
    const watched = new Set<Set<Transfer>>();

    async function loadSource(kind: keyof Assets, source: Source, signal: AbortSignal) {
      const url = resolve(source.src, base());
      const format = source.format ?? extensionOf(url);
      const key = `${kind} ${format} ${url}`;
      const begin = () => start(kind, format, url);
      const { result, owner } = assets(key, signal, (life) =>
        kind === 'model' && isReusable(format)
          ? holdModel(`${key} ${maxBytes} ${maxParts}`, begin, renderer, life)
          : holdAsset(begin(), life),
      );
      watched.add(owner.transfers);
      const instantiate = await result;
      signal.throwIfAborted();
      return instantiate(signal);
    }

    async function load<K extends keyof Assets>(kind: K, name: string, options: Parameters<Load>[2] = {}) {
      const signal = options.signal ? childOf(bundleSignal, options.signal).signal : bundleSignal;
      const sources = sourcesFor(name, manifest, devicePixelRatio);
      for (const source of sources) {
        source.format ??= options.format && formatName(options.format);
        const isLast = source === sources.at(-1);
        const format = source.format ?? extensionOf(source.src);
        if (!isLast && !(await (await script(import('./support.ts'))).isSupported(format))) continue;
        try {
          return (await loadSource(kind, source, signal)) as Assets[K];
        } catch (error) {
          if (isLast || !(error instanceof Fault)) throw error;
          warn(error.url, `${error.problem} The next alternative is used.`);
        }
      }
      throw new Fault('not-found', name, 'this alias lists no file. Add one to assets.aliases.');
    }

    return { load, transfers: () => [...new Set([...watched].flatMap((transfers) => [...transfers]))] };
  }

  return { bundle, script };
}
