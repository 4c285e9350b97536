// Renders the pictures of docs/markup.md: `npm run pictures:reference`.
import { mkdirSync } from 'node:fs';
import sharp from 'sharp';
import { inProject, inStudio } from './studio.ts';

const CSS = 'body { background: #15110d; color: #f1e8d5 } [data-scrollstage-controls] { display: none }';
const watch = (step, content = '') =>
  `<section data-scene="model" data-layout="overlay" data-src="models/watch.glb" data-shadow="0" data-exposure="1.25"><div data-step ${step}>${content}</div></section>`;

const SQUARE = {
  orbit: watch('data-orbit="-25deg 80deg"'),
  focus: watch('data-focus="Crown"'),
  clip: watch('data-orbit="205deg 80deg" data-clip="Open" data-time="100%"'),
  explode: watch('data-orbit="60deg 70deg" data-explode="1 z"'),
  highlight: watch('data-orbit="190deg 80deg" data-highlight="Train"'),
  hide: watch('data-orbit="190deg 80deg" data-hide="Casing"'),
  cut: watch('data-orbit="115deg 80deg" data-cut="x 55%"'),
  variant: watch('data-orbit="-25deg 80deg" data-variant="Midnight"'),
};
const WIDE = {
  label: watch('data-focus="Case"', '<p data-anchor="Seconds hand">Small seconds</p>'),
  backdrop:
    '<section data-scene="backdrop" data-color="#dcb269"><div data-step data-shape="knot"><h1>My portfolio</h1></div></section>',
  nest: '<nav data-scene="nest" data-src="models/case.glb" data-shrink="0.78"><a href="#">Work</a><a href="#">About</a><a href="#">Contact</a></nav>',
};

await inStudio(async ({ open }) => {
  mkdirSync(inProject('docs/pictures'), { recursive: true });
  for (const [name, body] of Object.entries({ ...SQUARE, ...WIDE })) {
    const pictureAt = await open(
      body,
      CSS,
      name in WIDE ? { width: 800, height: 400 } : { width: 400, height: 400 },
    );
    await sharp(await pictureAt(-1))
      .webp({ quality: 85 })
      .toFile(inProject(`docs/pictures/${name}.webp`));
  }
});
