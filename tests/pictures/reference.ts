// Renders the pictures of docs/markup.md and the guides, or those that are named: `npm run pictures:reference`.
import { mkdirSync } from 'node:fs';
import sharp from 'sharp';
import { exampleIn } from '../support/docs.ts';
import { guideModels } from '../support/guide-models.ts';
import { inProject, inStudio } from './studio.ts';

const CSS = 'body { background: #15110d; color: #f1e8d5 } [data-scrollstage-controls] { display: none }';
const watch = (step, content = '') =>
  `<section data-scene="model" data-layout="overlay" data-src="models/watch.glb" data-shadow="0" data-exposure="1.25"><div data-step ${step}>${content}</div></section>`;

const still =
  (scene) =>
  (step, content = '') =>
    `<section data-scene="model" data-layout="overlay" ${scene}><div data-step ${step}>${content}</div></section>`;
const UNIT = 'data-src="models/bearing-unit.glb" data-up="z" data-file-unit="mm"';
const [plain, unit, fossil] = [UNIT, `${UNIT} data-edges`, 'data-src="models/ammonite.glb"'].map(still);
const TIGHT = 'data-fit="tight" data-orbit="40deg 70deg"';
const ROTOR = 'data-orbit="40deg 70deg" data-hide="Housing, Cover, Screw*"';

const SQUARE = {
  point: fossil(
    'data-orbit="20deg 65deg" data-focus="@0 0 0.029 0.03"',
    '<p data-anchor="@0 0 0.029">First chamber</p>',
  ),
  region: fossil('data-fit="tight" data-highlight="@0.004 -0.045 0.045 0.03"'),
  sphere: unit(ROTOR),
  tight: unit(`${ROTOR} data-fit="tight"`),
  move: unit(
    `${TIGHT} data-move="Screw*: 0 0 60mm; Cover: 0 0 28mm" data-turn="Cover: z 110deg @-20.5 65.5 0"`,
  ),
  pieces: unit(
    'data-fit="tight" data-orbit="50deg 60deg" data-explode="1 z" data-pieces="Screw*, Cover, *bearing, Shaft, Pulley"',
  ),
  tint: unit(`${TIGHT} data-tint="Screw*: #e8702a; Cover: #3d8fe0"`),
  plain: plain(TIGHT),
  edges: unit(TIGHT),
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
  dimension: unit(TIGHT, '<span data-measure="Housing x"></span><span data-measure="Housing y"></span>'),
  control: `<section data-scene="model" ${UNIT} data-edges><div data-step data-fit="tight" data-orbit="65deg 72deg" data-cut="x 50%"><label>Section <input type="range" data-adjust="cut"></label></div></section>`,
  label: watch('data-focus="Case"', '<p data-anchor="Seconds hand">Small seconds</p>'),
  backdrop:
    '<section data-scene="backdrop" data-color="#dcb269"><div data-step data-shape="knot"><h1>My portfolio</h1></div></section>',
  nest: '<nav data-scene="nest" data-src="models/case.glb" data-shrink="0.78"><a href="#">Work</a><a href="#">About</a><a href="#">Contact</a></nav>',
};

const GUIDES = { cad: 'Write the steps', scans: 'Pick the stops' };
const GUIDE_CSS = `${CSS} ${exampleIn('cad.md', GUIDES.cad, 'css')} h2 { visibility: hidden } label { display: none }`;
const wanted = process.argv.slice(2);
const chosen = (pictures) =>
  Object.entries(pictures).filter(([name]) => wanted.length === 0 || wanted.includes(name));
const save = (png, name) =>
  sharp(png)
    .webp({ quality: 85 })
    .toFile(inProject(`docs/pictures/${name}.webp`));

await inStudio(async ({ open, files }) => {
  mkdirSync(inProject('docs/pictures'), { recursive: true });
  for (const [name, bytes] of Object.entries(await guideModels()))
    files[`models/${name}`] = Buffer.from(bytes);
  for (const [name, body] of chosen({ ...SQUARE, ...WIDE })) {
    const pictureAt = await open(body, CSS, { width: name in WIDE ? 800 : 400, height: 400 });
    await save(await pictureAt(-1), name);
  }
  for (const [name, heading] of chosen(GUIDES)) {
    const body = exampleIn(`${name}.md`, heading, 'html').replace(
      '<section',
      '<section data-layout="overlay"',
    );
    const pictureAt = await open(body, GUIDE_CSS, { width: 400, height: 400 });
    for (const step of body.match(/data-step/g).keys())
      await save(await pictureAt(step), `${name}-${step + 1}`);
  }
});
