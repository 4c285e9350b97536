import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { doll } from '../../../src/node/init/doll.ts';
import { exampleIn } from '../../support/docs.ts';
import { CHECKOUT, htmlOf } from '../../support/sites.ts';
import { test } from './scratch.ts';

test('the markup in the docs has no mistake', async ({ site }) => {
  const examples = [
    exampleIn('../README.md', 'Tell your own', 'html'),
    exampleIn('markup.md', 'Markup', 'html'),
    exampleIn('markup.md', '`nest`', 'html'),
    exampleIn('cli.md', 'Options without a script', 'html'),
  ].join('');
  const files = {
    'watch.glb': readFileSync(join(CHECKOUT, 'public/models/watch.glb')),
    'doll.glb': await doll(),
  };
  expect(await site.check({ ...files, 'index.html': htmlOf(examples) })).toEqual([]);
  expect(await site.check({ 'index.html': htmlOf(examples.replaceAll('Crown', 'Crwn')) })).toHaveLength(2);
});
