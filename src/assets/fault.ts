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
  | 'unsupported';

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

export function warn(url: string, problem: string): void {
  console.warn(`Scrollstage: ${shown(url)}: ${problem}`);
}
