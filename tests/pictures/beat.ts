// Renders the flagship's slow-motion beat into public/beat/: `npm run pictures:beat`.
import { mkdirSync } from 'node:fs';
import sharp from 'sharp';
import { inProject, inStudio } from './studio.ts';

const FRAMES = 48;
const [FIRST_SECONDS, LAST_SECONDS] = [0.088, 0.112];
const SIZE = 900;

const steps = Array.from({ length: FRAMES }, (_, frame) => {
  const seconds = FIRST_SECONDS + ((LAST_SECONDS - FIRST_SECONDS) * frame) / (FRAMES - 1);
  const shot = `data-clip="Run *" data-hide="Casing, Face, Bridges, Main plate, Winding work, Train, Hairspring, Collet"
    data-highlight="Escapement, Roller, Balance staff" data-fov="8.2deg" data-position="-0.0122 -0.0115 -0.088" data-target="-0.0087 -0.0076 -0.0015"`;
  return `<div data-step ${frame === 0 ? shot : ''} data-time="${seconds}s"></div>`;
});
const scene = `<section data-scene="model" data-layout="overlay" data-src="models/watch.glb" data-shadow="0" data-exposure="1.05">${steps.join('')}</section>`;

await inStudio(async ({ open }) => {
  const pictureAt = await open(scene, 'body { background: #15110d; --scrollstage-rim: none }', {
    width: SIZE,
    height: SIZE,
  });
  mkdirSync(inProject('public/beat'), { recursive: true });
  for (let frame = 0; frame < FRAMES; frame++) {
    const file = inProject(`public/beat/${String(frame + 1).padStart(2, '0')}.webp`);
    await sharp(await pictureAt(frame))
      .webp({ quality: 72, effort: 6 })
      .toFile(file);
  }
});
