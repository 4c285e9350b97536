import type { Transfer } from './download.ts';

/** The size that a download of unknown length is taken to be halfway at. */
const TYPICAL_BYTES = 2 ** 20;

/** How far some downloads are, from 0 to 1, weighted by bytes. `knownBytes` is their total, if the page states it. */
export function downloaded(transfers: readonly Transfer[], knownBytes = 0): number {
  let loaded = 0;
  let total = 0;
  let guessed = 0;
  for (const transfer of transfers) {
    loaded += transfer.loaded;
    total += transfer.done ? transfer.loaded : Math.max(transfer.total, transfer.loaded);
    // A length that has been reached without an end was the compressed one.
    if (!transfer.done && transfer.total <= transfer.loaded) guessed += TYPICAL_BYTES;
  }
  return loaded === 0 ? 0 : loaded / (knownBytes > total ? knownBytes : total + guessed);
}
