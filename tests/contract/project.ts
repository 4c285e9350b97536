import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test as base } from '../browser/lab.ts';
import { CHECKOUT, openScratch } from '../support/sites.ts';

export const PACKAGE = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));

/** `project` is a folder that has the compiled package, and reaches it only by its `exports` and its `bin`. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  project: async ({}, use) => {
    const scratch = openScratch();
    mkdirSync(scratch.path('node_modules'));
    symlinkSync(CHECKOUT, scratch.path('node_modules/scrollstage'), 'junction');
    for (const name of ['vite', 'three', 'lenis', '@types'])
      symlinkSync(join(CHECKOUT, 'node_modules', name), scratch.path(`node_modules/${name}`), 'junction');
    scratch.write({ 'package.json': '{ "type": "module" }' }, '');
    const bin = join(CHECKOUT, PACKAGE.bin.scrollstage);
    const node = (args, env) =>
      scratch.exec(process.execPath, args, { env: { SCROLLSTAGE_POSTERS: undefined, ...env } });
    await use({
      ...scratch,
      node,
      run: (line, env) => node([bin, ...line.split(' ')], env),
      serve: (line, pattern) => scratch.start([bin, ...line.split(' ')], pattern),
    });
    scratch.close();
  },
});
