import { type DownloadOptions, watchForStall } from './download.ts';
import { Fault } from './fault.ts';

/** Waits for an `import()`, and gives up on one that stalls as a download would. */
export type Script = <T>(importing: Promise<T>) => Promise<T>;

export function createScriptTimeout(options: Pick<DownloadOptions, 'stallSeconds' | 'traffic'>): Script {
  const problem = `a script did not arrive within ${options.stallSeconds} s. Check the connection, or raise assets.stallSeconds.`;
  return (importing) =>
    new Promise((resolve, reject) => {
      const stop = watchForStall(options, true, () => reject(new Fault('stalled', document.URL, problem)));
      importing.then(resolve, reject).finally(stop);
    });
}
