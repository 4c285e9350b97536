import { Fault, shown, warn } from '../fault.ts';
import type { AssetFile } from '../loader.ts';

export function warnOfTexture(file: AssetFile, name: string, error: unknown): void {
  if (file.signal.aborted) return;
  const reason =
    error instanceof Fault
      ? error.problem
      : 'it is not an image that this browser reads. Save it as PNG or JPEG.';
  warn(file.url, `shown without its texture "${shown(name)}": ${reason}`);
}
