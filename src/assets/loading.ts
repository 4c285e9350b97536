import { createShelf } from '../common/shelf.ts';
import type { Transfer } from './download.ts';
import type { AssetFile, Instantiate } from './loader.ts';

/** What the files of one asset have in common. */
export interface Owner {
  /** Aborts when the asset is freed. */
  life: AbortController;
  transfers: Set<Transfer>;
  /** How many of its files are on their way, or have failed. */
  missing: number;
  /** That of the story which uses it now. */
  renderer: AssetFile['renderer'];
}

/** One asset, from its first request until it is freed. */
export interface Loading {
  owner: Owner;
  result: Promise<Instantiate>;
}

/** As many as a story holds at most: the current scene's, and those of two scenes on each side. */
const MAX_MODELS = 5;

const free = ({ owner }: Loading) => owner.life.abort();
const recentModels = createShelf(free);
let modelsInUse = 0;

/**
 * Holds a model until `signal` aborts, and then keeps it for a while if it is whole, so that a route which comes back
 * need not fetch and parse it again. Only the parsed file is kept, and nothing on the GPU. All stories share these.
 */
export function holdModel(
  key: string,
  start: () => Loading,
  renderer: Owner['renderer'],
  signal: AbortSignal,
): Loading {
  const recent = recentModels.take(key);
  const loading = recent && !recent.owner.life.signal.aborted ? recent : start();
  const { owner, result } = loading;
  let isParsed = loading === recent;
  result.then(
    () => (isParsed = true),
    () => {},
  );
  owner.renderer = renderer;
  recentModels.trim(MAX_MODELS - ++modelsInUse);
  signal.addEventListener('abort', () => {
    modelsInUse--;
    if (!isParsed || owner.missing > 0) return free(loading);
    // A full-size texture that was still being decoded cannot be finished without a story.
    owner.renderer = async () => {
      free(loading);
      throw owner.life.signal.reason;
    };
    recentModels.put(key, loading);
    recentModels.trim(MAX_MODELS - modelsInUse);
  });
  return loading;
}

/** Holds any other asset, and frees it as soon as `signal` aborts. */
export function holdAsset(loading: Loading, signal: AbortSignal): Loading {
  signal.addEventListener('abort', () => free(loading));
  return loading;
}
