import { download } from '../../assets/download.ts';
import { Fault } from '../../assets/fault.ts';
import type { Manifest } from '../../assets/manifest.ts';
import { DEFAULT_LIMITS } from '../../markup/limits.ts';
import { INDEX_VERSION, type Prepared } from '../../prepared/format.ts';

/** Every scene waits for the index, and can do without it. */
const STALL_SECONDS = 10;

async function fetchIndex(
  url: string,
  { request, stallSeconds = STALL_SECONDS }: Manifest,
  signal: AbortSignal,
) {
  const options = {
    // Its name never changes, and a cached copy may name files that are gone.
    request: { ...request, cache: 'no-cache' as const },
    retries: 0,
    stallSeconds,
    maxBytes: DEFAULT_LIMITS.fileBytes,
    traffic: { chunks: 0 },
  };
  const file = await download(url, options, { loaded: 0, total: 0 }, signal);
  const index: unknown = await new Response(file.blob).json().catch(() => undefined);
  return { index, folder: new URL('.', file.url).href };
}

/** The scenes in an index, and the URL of their files' folder. Throws a `Fault`. */
export async function readIndex(given: Prepared | string, manifest: Manifest, signal: AbortSignal) {
  const url = typeof given === 'string' ? new URL(given, document.baseURI).href : undefined;
  const { index, folder } = url
    ? await fetchIndex(url, manifest, signal)
    : { index: given, folder: undefined };
  const { version, scenes, url: served = '' }: Partial<Prepared> = Object(index);
  if (version === INDEX_VERSION && scenes)
    return { scenes, folder: folder ?? new URL(served, document.baseURI).href };
  const name = url ?? 'the option "prepared"';
  throw version
    ? new Fault(
        'outdated',
        name,
        'another release of Scrollstage wrote this index. Run "scrollstage prepare" again.',
      )
    : new Fault(
        'damaged',
        name,
        'this is no index. Give the index.json that "scrollstage prepare" writes, or its URL.',
      );
}
