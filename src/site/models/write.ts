import { mkdir, writeFile } from 'node:fs/promises';
import { toGlb } from './gltf/document.ts';
import { nestCase } from './nest-case.ts';
import { tickWave } from './tick.ts';
import { watch } from './watch/watch.ts';

const FOLDER = new URL('../../../public/models/', import.meta.url);
const MODELS = { watch, case: nestCase };

await mkdir(FOLDER, { recursive: true });
for (const [name, build] of Object.entries(MODELS)) {
  const bytes = await toGlb(build());
  await writeFile(new URL(`${name}.glb`, FOLDER), bytes);
  console.log(`${name}.glb: ${Math.round(bytes.length / 1000)} kB`);
}
await writeFile(new URL('../tick.wav', FOLDER), tickWave());
