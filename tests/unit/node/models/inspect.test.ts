import { expect } from 'vitest';
import { describeModel } from '../../../../src/node/models/inspect.ts';
import { openModel } from '../../../../src/node/models/open-model.ts';
import { assemblyOf } from '../../../support/assembly.ts';
import { addInstances } from '../../../support/extensions.ts';
import { glb, modelOf } from '../../../support/models.ts';
import { test } from '../scratch.ts';

async function inspect(site, document, all) {
  site.write({ 'a.glb': await glb(document) });
  return describeModel(await openModel(site.path('site/a.glb'), site.log), all);
}

test('3,000 parts fold into a page, and --all lists each', async ({ site }) => {
  const document = assemblyOf(3000);
  expect((await inspect(site, document)).split('\n').length).toBeLessThan(60);
  expect((await inspect(site, document, true)).match(/[├└]─/g)).toHaveLength(
    document.getRoot().listNodes().length,
  );
});

test('a fold keeps the numbers that its parts share, and a few kinds of part stay apart', async ({
  site,
}) => {
  const screws = Array.from({ length: 8 }, (_, at) => `Screw M4:${at + 1}`);
  const parts = [...screws, 'Nut M4', 'Nut M4', 'Nut M5'].map((name) => ({ name, color: 'grey' }));
  const lines = (await inspect(site, modelOf(parts))).match(/(?<=─ ).*?(?= {2})/g);
  expect(lines).toEqual(['Screw M4:* × 8', 'Nut M4 × 2', 'Nut M5']);
});

test('the size and the triangles count every instance', async ({ site }) => {
  const document = modelOf([{ name: 'Box', color: 'red', size: [0.1, 0.2, 0.3] }]);
  addInstances(document, 'Box', [
    [0, 0, 0],
    [0.7, 0, 0],
  ]);
  expect(await inspect(site, document)).toMatch(/24 triangles.*\nSize: 800 × 200 × 300 mm/);
});
