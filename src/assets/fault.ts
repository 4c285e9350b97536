export type FaultCode =
  | 'not-found'
  | 'refused'
  | 'server'
  | 'network'
  | 'stalled'
  | 'too-large'
  | 'wrong-content'
  | 'truncated'
  | 'damaged'
  | 'empty'
  | 'unsupported'
  | 'outdated';

const URL_CHARACTERS = 200;

/** A URL short enough for a message: a data URL can be megabytes long. */
export const shown = (url: string) =>
  url.length > URL_CHARACTERS ? `${url.slice(0, URL_CHARACTERS)}…` : url;

/** A file that could not be had. `problem` says what happened and what to do. */
export class Fault extends Error {
  constructor(
    readonly code: FaultCode,
    readonly url: string,
    readonly problem: string,
    cause?: unknown,
  ) {
    super(`${shown(url)}: ${problem}`, { cause });
  }
}

/** What each browser, and webpack, says when `import()` cannot fetch a chunk. */
const SCRIPT_FAILED = /dynamically imported module|module script failed|valid JavaScript MIME|Loading chunk/i;

/** The fault of a script that `url` needed, if that is what `error` is. */
export function scriptFault(error: unknown, url: string): Fault | undefined {
  if (!(error instanceof Error && SCRIPT_FAILED.test(error.message))) return undefined;
  const problem = 'a script did not load. Check the connection, deploy the whole build, and reload the page.';
  return new Fault('network', /https?:[^\s)]+/.exec(error.message)?.[0] ?? url, problem, error);
}

export function warn(url: string, problem: string): void {
  console.warn(`Scrollstage: ${shown(url)}: ${problem}`);
}
