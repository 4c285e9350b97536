// `npm run bench`, or `npm run bench -- race looks` for some of its parts. ROUNDS sets how often visits are repeated,
// PARTS the sizes of the assembly, and TRIANGLES those of the scan.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { assemblyRace } from './assembly-race.ts';
import { buildSpeed } from './build-speed.ts';
import { buildFlagship, flagship } from './flagship.ts';
import { garbage } from './garbage.ts';
import { looks } from './looks.ts';
import { race, SCENES } from './race.ts';
import { scaling } from './scaling.ts';
import { scanBuild } from './scan-build.ts';
import { scanRace } from './scan-race.ts';
import { buildOurs } from './sites.ts';
import { visitInWebKit } from './visit-webkit.ts';

const work = mkdtempSync(join(tmpdir(), 'scrollstage-bench-'));
const rounds = Number(process.env.ROUNDS ?? 3);
const sizes = (process.env.PARTS ?? '3000,30000').split(',').map(Number);
const triangles = (process.env.TRIANGLES ?? '200000,2000000').split(',').map(Number);
const ours = () => buildOurs(work, 'ours', SCENES);
const PARTS = {
  race: async () => race(work, await ours(), rounds),
  webkit: async () => race(work, await ours(), rounds, visitInWebKit),
  assembly: () => assemblyRace(work, sizes, rounds),
  scan: () => scanRace(work, triangles, rounds),
  'scan-build': () => scanBuild(triangles),
  scaling: () => scaling(work),
  looks: async () => looks(work, await ours()),
  flagship: () => flagship(buildFlagship(work), rounds),
  garbage: () => garbage(buildFlagship(work)),
  build: buildSpeed,
};

try {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown)
    throw new Error(`The benchmark has no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
  if (!sizes.every((size) => Number.isInteger(size) && size >= 100))
    throw new Error(`PARTS is "${process.env.PARTS}". Give whole numbers from 100 up, such as 3000,30000.`);
  if (!triangles.every((count) => Number.isInteger(count) && count >= 1000))
    throw new Error(
      `TRIANGLES is "${process.env.TRIANGLES}". Give whole numbers from 1000 up, such as 200000,2000000.`,
    );
  console.log(`${cpus().length} cores of ${cpus()[0].model}, software WebGL`);
  for (const name of chosen) await PARTS[name]();
} finally {
  rmSync(work, { recursive: true });
}
