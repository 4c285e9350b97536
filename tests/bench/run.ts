// `npm run bench`, or `npm run bench -- race looks` for some of its parts. ROUNDS sets how often visits are repeated,
// and PARTS the sizes of the assembly.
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
import { buildOurs } from './sites.ts';

const work = mkdtempSync(join(tmpdir(), 'scrollstage-bench-'));
const rounds = Number(process.env.ROUNDS ?? 3);
const sizes = (process.env.PARTS ?? '3000,30000').split(',').map(Number);
const ours = () => buildOurs(work, 'ours', SCENES);
const PARTS = {
  race: async () => race(work, await ours(), rounds),
  assembly: () => assemblyRace(work, sizes, rounds),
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
  console.log(`${cpus().length} cores of ${cpus()[0].model}, software WebGL`);
  for (const name of chosen) await PARTS[name]();
} finally {
  rmSync(work, { recursive: true });
}
