import { join } from 'node:path';
import { expect } from 'vitest';
import { CHECKOUT } from '../../support/sites.ts';
import { test } from '../node/scratch.ts';

const PROGRAM = `import { type Feature, mount, type SceneHandle } from 'scrollstage';

const lamp: Feature<{ lamp: number }> = {
  attributes: { lamp: { parse: Number } },
  setup: ({ view }) => ({
    beforeDraw({ from, t }) {
      view.exposure = (from.values.lamp ?? 1) * t + (from.values.orbit?.zoom ?? 0);
      // @ts-expect-error
      from.values.lmap;
    },
  }),
};
// @ts-expect-error
const wrong: Feature<{ lamp: number }> = { attributes: { lamp: { parse: String } }, setup: () => ({}) };

const watch = mount(document.body, { features: { lamp, wrong } }).scene('#watch');
watch.timeline.to(watch.part('Lid').rotation, { x: -1.9 }, 'open').to(watch.cameraGroup.position, { z: 1 });
watch.set({ variant: 'Midnight', tint: null });
watch.view?.scene.add(watch.view.camera);
// @ts-expect-error
watch.material('Dial').roughness = 'matt';
document.querySelector('section')?.scrollstage satisfies SceneHandle | undefined;
document.addEventListener('scrollstage:mount', ({ detail }) => detail.handle.invalidate());`;

test("the handle and an author's feature are typed", async ({ site }) => {
  const compilerOptions = { typeRoots: [join(CHECKOUT, 'node_modules/@types')], types: ['node'] };
  const files = ['program.ts', join(CHECKOUT, 'node_modules/vite/client.d.ts')];
  const config = { extends: join(CHECKOUT, 'tsconfig.json'), compilerOptions, files, include: [] };
  site.write({ 'program.ts': PROGRAM, 'tsconfig.json': JSON.stringify(config) }, '');
  const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc');
  expect(await site.exec(process.execPath, [tsc])).toMatchObject({ status: 0, stdout: '' });
});
