import { Fault } from '../../assets/fault.ts';
import type { PreparedScene } from '../../prepared/format.ts';
import { announce, type ErrorDetail } from '../errors.ts';
import type { Match } from './match.ts';
import { findChanged } from './originals.ts';

export const PREPARE_AGAIN = 'Run "scrollstage prepare" again.';

interface Options {
  root: HTMLElement;
  matches: WeakMap<EventTarget, Match>;
  /** The URL of the prepared files. */
  folder: string;
  request?: RequestInit;
  /** Stops using these entries. False if none was in use. */
  withdraw(isOutdated: (entry: PreparedScene) => boolean): boolean;
  signal: AbortSignal;
}

/** Finds the entries whose files have changed or gone, withdraws them and says why. */
export function watchForOutdated({ root, matches, folder, request, withdraw, signal }: Options): void {
  const checked = new Set<PreparedScene>();

  function report({ scene }: Match, url: string, problem: string) {
    const text = `${problem}, so the scene runs from its source. ${PREPARE_AGAIN}`;
    const { code, message } = new Fault('outdated', url, text);
    announce(scene.element, { code, url, message });
  }

  async function checkOriginals(match: Match, entry: PreparedScene | undefined) {
    if (!entry || checked.has(entry)) return;
    checked.add(entry);
    const changed = await findChanged(entry.originals, request);
    if (!changed || signal.aborted) return;
    const { url, hash } = changed;
    if (withdraw(({ originals }) => originals.some((file) => file.url === url && file.hash === hash)))
      report(match, url, 'this file has changed since it was prepared');
  }

  function checkMissing(match: Match, { code, url }: ErrorDetail) {
    const names = match.files?.substitutes.flatMap(({ name, phone }) => (phone ? [name, phone] : name)) ?? [];
    const isMissing = code === 'not-found' || code === 'wrong-content';
    if (signal.aborted || !isMissing || !url || !names.some((name) => (folder + name).startsWith(url)))
      return;
    if (withdraw((entry) => entry === match.files))
      report(match, url, 'the index names a file that the site does not have');
  }

  // Not until a scene begins to load, so that one which is never seen asks for nothing.
  for (const name of ['scrollstage:progress', 'scrollstage:ready', 'scrollstage:error'] as const) {
    root.addEventListener(
      name,
      ({ target, detail }) => {
        const match = target && matches.get(target);
        if (!match) return;
        checkOriginals(match, match.files);
        checkOriginals(match, match.posters);
        // The scene is still in the middle of failing.
        if ('code' in detail) queueMicrotask(() => checkMissing(match, detail));
      },
      { signal },
    );
  }
}
