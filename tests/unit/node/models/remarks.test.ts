import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { SHOWN_EXTENSIONS } from '../../../../src/node/models/remarks.ts';
import { addInstances, withPointers } from '../../../support/extensions.ts';
import { glb, modelOf } from '../../../support/models.ts';
import { CHECKOUT, htmlOf, sceneOf } from '../../../support/sites.ts';
import { test } from '../scratch.ts';

const box = () => modelOf([{ name: 'Box', color: 'red' }]);
const check = (site, name, content, attributes) =>
  site.check({ [name]: content, 'index.html': htmlOf(sceneOf(name, [''], attributes)) });

test("check names just the extensions that the docs' table says it does", async ({ site }) => {
  const [, table] = /## glTF extensions(.*?)\n## /s.exec(readFileSync(`${CHECKOUT}docs/assets.md`, 'utf8'));
  const rows = table.split('\n').filter((line) => line.startsWith('| `'));
  const namesIn = (some) => some.flatMap((row) => row.split('|')[1].match(/\b(KHR|EXT)_\w+/g));
  const named = namesIn(rows.filter((row) => row.includes('Not shown')));
  expect(namesIn(rows).toSorted()).toEqual([...SHOWN_EXTENSIONS, ...named].toSorted());
  const all = await withPointers(
    box(),
    [
      [
        '/materials/0/emissiveFactor',
        [
          [0, 0, 0],
          [1, 1, 1],
        ],
      ],
    ],
    (json) => {
      json.extensionsUsed = [...namesIn(rows), 'ACME_fur'];
    },
  );
  const problems = await check(site, 'a.gltf', all);
  expect(problems.map((line) => /warning: .* uses (\w+)/.exec(line)?.[1])).toEqual([...named, 'ACME_fur']);
});

test('check names a pointer that nothing follows, instanced lines, missing lights and a blank model', async ({
  site,
}) => {
  const pointers = [
    '/materials/0/extras/ior',
    '/nodes/0/extensions/ACME_fur/length',
    '/materials/0/alphaCutoff',
  ];
  expect(
    await check(
      site,
      'a.gltf',
      await withPointers(
        box(),
        pointers.map((each) => [each, [0, 1]]),
      ),
    ),
  ).toEqual([
    expect.stringMatching(/warning: .*KHR_animation_pointer names \/materials\/0\/extras\/ior and 1 more/),
  ]);
  const lines = box();
  addInstances(lines, 'Box', [
    [0, 0, 0],
    [1, 0, 0],
  ]);
  lines.getRoot().listMeshes()[0].listPrimitives()[0].setMode(1);
  lines.getRoot().listMaterials()[0].setAlphaMode('MASK').setAlpha(0.2);
  expect(await check(site, 'a.glb', await glb(lines), 'data-lights')).toEqual(
    [/"Box" repeats points or lines/, /nothing shows/, /has no lights/].map((each) =>
      expect.stringMatching(each),
    ),
  );
});
