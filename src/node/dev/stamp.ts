import { statSync } from 'node:fs';

/** Changes when a file is written, replaced or removed, and not when it is read, which Windows reports too. */
export function stampOf(file: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(file);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    // It has gone, or is a broken link.
    return '';
  }
}
