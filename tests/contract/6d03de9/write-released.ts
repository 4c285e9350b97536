// How `released/6d03de9/site` was made: `tsx tests/contract/6d03de9/write-released.ts <a built checkout of 6d03de9>`.
// Every file kept is as that commit wrote it. Its runtime is left out for its size: see ../stored-site.ts.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CHECKOUT, htmlOf, openScratch, sceneOf } from '../../support/sites.ts';
import { jig } from '../../support/step.ts';
import { heavyBall } from './models.ts';

const STYLE = '<style>body { margin: 0; --scrollstage-fade: 0s }</style>';
const pageOf = (src, steps) => htmlOf(sceneOf(src, steps, 'data-shadow="0" data-occlusion="0"'), STYLE);

const scratch = openScratch();
scratch.write({
  'index.html': pageOf('ball.glb', [
    'data-orbit="0 90"',
    'data-move="Ball: 50% 0 0" data-turn="Board: z 20"',
  ]),
  'jig.html': pageOf('jig.step', ['data-orbit="30 60"', 'data-move="Pin: 0 20mm 0"']),
  'ball.glb': await heavyBall(),
  'jig.step': jig(),
});
const cli = resolve(process.argv[2], 'lib/node/cli.js');
const { status, stderr } = await scratch.exec(
  process.execPath,
  [cli, 'build', 'site', '--out', 'out', '--no-posters'],
  {
    env: { SCROLLSTAGE_CACHE: scratch.path('cache') },
  },
);
if (status !== 0 || stderr) throw new Error(stderr);
const kept = Object.entries(scratch.read('out')).filter(
  ([name]) => !/\.(js|css|wasm|md)$|\/studio-/.test(name),
);
const target = join(CHECKOUT, 'tests/contract/released/6d03de9/site');
rmSync(target, { recursive: true, force: true });
for (const [name, bytes] of kept) {
  mkdirSync(dirname(join(target, name)), { recursive: true });
  writeFileSync(join(target, name), bytes);
}
scratch.close();
