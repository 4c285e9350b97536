// How `released/site` was made: `tsx tests/contract/write-released.ts <a built checkout of 19381b2>`.
// Every file kept is as that commit wrote it. Its runtime (scripts, stylesheet, decoders and studio lighting) is left
// out for its size, and is still listed in `.scrollstage.json`: stored.spec.ts puts stand-ins in its place.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { SphereGeometry } from 'three';
import { BLUE, hdrOf, imageOf, RED, redOverBlue } from '../support/media.ts';
import { glb, glbOf, modelOf } from '../support/models.ts';
import { CHECKOUT, htmlOf, openScratch, sceneOf } from '../support/sites.ts';

/** Stripes too fine for the small copy in the model, beside enough noise to make the texture worth deferring. */
function paint(x, y) {
  if (x < 0.125) return Math.floor(x * 256) % 2 ? RED : BLUE;
  return Array(3).fill(Math.floor(Math.abs(Math.sin(x * 91_711 + y * 7919) * 43_758) % 256));
}

const striped = modelOf(
  [
    { name: 'Board', color: 'grey', size: [3, 1, 0.1] },
    { name: 'Pivot', at: [0, 1, 0] },
    { name: 'Knob', parent: 'Pivot', color: 'green', size: [0.5, 0.5, 0.5], variants: { Sunny: 'yellow' } },
  ],
  {
    clips: [
      {
        name: 'Slide',
        part: 'Pivot',
        values: [
          [0, 1, 0],
          [1, 1, 0],
        ],
      },
    ],
  },
);
const [board] = striped.getRoot().listMeshes()[0].listPrimitives();
const position = board.getAttribute('POSITION');
const uvs = Array.from({ length: position.getCount() }, (_, at) => [
  position.getElement(at, [])[0] > 0 ? 0.12 : 0.005,
  0.5,
]);
board.setAttribute('TEXCOORD_0', position.clone().setType('VEC2').setArray(Float32Array.from(uvs.flat())));
const texture = striped
  .createTexture()
  .setMimeType('image/png')
  .setImage(await imageOf(paint, 'png', 2048, 16));
board.getMaterial().setBaseColorFactor([1, 1, 1, 1]).setBaseColorTexture(texture);

const STYLE = '<style>body { margin: 0; --scrollstage-fade: 0s }</style>';
const steps = [
  'data-orbit="0 90" data-clip="Slide" data-time="0%"',
  'data-time="100%" data-variant="Sunny" data-hide="Board"',
];
const scratch = openScratch();
scratch.write({
  'index.html': htmlOf(sceneOf('striped.glb', steps, 'data-shadow="0"'), STYLE),
  'lit.html': htmlOf(sceneOf('ball.glb', ['data-orbit="0 90"'], 'data-shadow="0" data-env="sky.hdr"'), STYLE),
  'striped.glb': await glb(striped),
  'ball.glb': await glbOf([{ name: 'Ball', color: 'grey', geometry: new SphereGeometry(1, 16, 12) }]),
  'sky.hdr': hdrOf(redOverBlue, 512, 256),
});
const cli = resolve(process.argv[2], 'lib/build/cli.js');
const { status, stderr } = await scratch.exec(process.execPath, [cli, 'build', 'site', '--out', 'out'], {
  env: { SCROLLSTAGE_CACHE: scratch.path('cache') },
});
if (status !== 0 || stderr) throw new Error(stderr);
const kept = Object.entries(scratch.read('out')).filter(([name]) => !/\.(js|css|wasm)$|\/studio-/.test(name));
const target = join(CHECKOUT, 'tests/contract/released/site');
rmSync(target, { recursive: true, force: true });
for (const [name, bytes] of kept) {
  mkdirSync(dirname(join(target, name)), { recursive: true });
  writeFileSync(join(target, name), bytes);
}
scratch.close();
