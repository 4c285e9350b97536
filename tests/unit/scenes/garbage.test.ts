import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

// Until the engine has optimised a function, it boxes every number. With this flag it optimises on the main thread,
// after a count of calls, so the result does not depend on how busy the machine is.
const FLAGS = ['--single-threaded', '--import', 'tsx'];

test('a frame makes no list of points or hits', { timeout: 120_000 }, () => {
  const script = fileURLToPath(new URL('frame-garbage.ts', import.meta.url));
  const bytesForEachPart = Number.parseFloat(String(execFileSync(process.execPath, [...FLAGS, script])));
  // One part's points alone would take 1,500 bytes.
  expect(bytesForEachPart).toBeLessThan(300);
});
