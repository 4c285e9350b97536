import { BLUE, GREEN, hdrOf, imageOf, RED, redOverBlue } from '../support/media.ts';
import { glbOf, trio } from '../support/models.ts';
import { htmlOf } from '../support/sites.ts';

export const FILES = {
  'trio.glb': await trio(),
  'doll.glb': await glbOf([
    { name: 'Lid', color: 'red', size: [1, 0.7, 1], at: [0, 0.7, 0] },
    { name: 'Base', color: 'green', size: [1, 0.7, 1] },
  ]),
  'card.png': await imageOf(redOverBlue),
  'card.data': await imageOf(() => GREEN),
  'sky.hdr': hdrOf(() => [200, 200, 200], 64, 32),
  'film/1.png': await imageOf(redOverBlue),
  'film/2.png': await imageOf(() => GREEN),
  'film/3.png': await imageOf((x) => (x < 0.5 ? RED : BLUE)),
};

const pageOf = (body, css = '') =>
  htmlOf(
    body,
    `<style>:root { --scrollstage-fade: 0s } body { margin: 0; background: #fff; font: 16px/1.4 sans-serif } ${css}</style>`,
  );
const step = (id, attributes = '', content = '') =>
  `<div data-step id="${id}" ${attributes}><h2>${id}</h2>${content}</div>`;
const scene = (kind, attributes, steps) =>
  `<section data-scene="${kind}" ${attributes}>${steps.join('\n')}</section>`;
const model = (steps, attributes = '') =>
  scene('model', `data-src="trio.glb" data-shadow="0" ${attributes}`, steps);

/** The steps of `poses.html`. Each is the front view but for what it names. */
const POSES = {
  front: {},
  orbit: { orbit: '180deg 90deg' },
  focus: { focus: 'Right' },
  position: { orbit: '', position: '0 0 -12' },
  target: { orbit: '', position: '0 0 12', target: '-1.5 0 0' },
  roll: { roll: '90deg' },
  fov: { orbit: '', position: '0 0 -12', fov: '60deg' },
  camera: { orbit: '', camera: 'On blue' },
  clip: { clip: 'Lift', time: '100%' },
  time: { clip: 'Lift', time: '0.5s' },
  ease: { clip: 'Lift', time: '100%', ease: 'power4.in' },
  explode: { explode: '1 x' },
  highlight: { highlight: 'Right' },
  hide: { hide: 'Left' },
  cut: { cut: 'x 50%', orbit: '90deg 90deg' },
  variant: { variant: 'Sunny' },
  fit: { fit: 'tight', hide: 'Left, Right' },
  move: { move: 'Middle*: 0 150% 0' },
  turn: { turn: 'Middle*: z 45deg' },
  scale: { scale: 'Middle*: 0.5; Left: 0' },
  pieces: { explode: '1 y', pieces: 'Middle*' },
  tint: { tint: 'Left: yellow' },
  region: { highlight: '@1.5 0 0 1' },
  exposure: { exposure: '0.3' },
  'env-turn': { 'env-turn': '150deg' },
  shadow: { orbit: '0deg 60deg', shadow: '2' },
  play: { play: 'Lift' },
};
const UNSET = Object.fromEntries(
  Object.values(POSES)
    .flatMap(Object.keys)
    .map((name) => [name, '']),
);
const poses = Object.entries(POSES).map(([id, own]) => {
  const values = Object.entries({ ...UNSET, orbit: '0deg 90deg', ...own });
  return step(id, values.map(([name, value]) => `data-${name}="${value}"`).join(' '));
});

const BACKDROP = scene('backdrop', 'data-particles="0" data-parallax="0" data-color="#00f"', [
  step('sphere', 'data-shape="sphere"'),
  step('torus', 'data-shape="torus" data-color="#0c0"'),
  step('text', 'data-text="WWWWWW" data-color="#f00"'),
  step('model', 'data-src="doll.glb"'),
  step('card', 'data-src="card.png"'),
  step('format', 'data-src="card.data" data-format="png"'),
]);
const NEST = `<nav data-scene="nest" data-src="doll.glb" data-shadow="0">
<a id="first" href="#one">One</a><a id="second" href="#two">Two</a></nav>`;
const FLIPBOOK = scene('flipbook', 'data-src="film/{1..3}.png" data-layout="split"', [
  step('start', 'data-time="0%"'),
  step('end', 'data-time="100%"'),
  step('middle', 'data-time="50%"'),
]);

/** A link, and under it a story that looks from the front, from the back, and from the front at two colours. */
const STORY = `<header style="height: 200px"><a id="link" href="#back">To the back</a></header>
${model([
  step('front', 'data-orbit="0deg 90deg"'),
  step(
    'back',
    'data-orbit="180deg 90deg" data-variant-mobile="Sunny"',
    '<a id="label" data-anchor="Left" href="#last">Left</a>',
  ),
  step('last', 'data-orbit="0deg 90deg" data-hide="Left"'),
])}
<footer style="height: 900px"></footer>`;

/** The same story in pages that scroll in different ways. */
export const SCROLLERS = {
  page: pageOf(STORY),
  body: pageOf(STORY, 'html, body { height: 100%; overflow-x: hidden }'),
  box: pageOf(
    `<main id="box">${STORY}</main>`,
    '#box { position: fixed; inset: 60px 0 20px 10px; overflow: auto }',
  ),
};

/** The same story under a page's own styles. */
export const HOSTS = {
  reset: pageOf(
    STORY,
    '* { margin: 0; padding: 0; position: static } section, div, a, canvas { display: block }',
  ),
  'zoom-root': pageOf(STORY, 'html { zoom: 1.25 }'),
  'zoom-wrapper': pageOf(`<main>${STORY}</main>`, 'main { zoom: 0.8 }'),
  clipped: pageOf(`<main>${STORY}</main>`, 'main { overflow: hidden }'),
  transformed: pageOf(`<main>${STORY}</main>`, 'main { overflow: hidden; transform: translateZ(0) }'),
};

export const PAGES = {
  'poses.html': pageOf(model(poses, 'data-occlusion="0"')),
  'overlay.html': pageOf(
    model(
      [step('a', 'data-orbit="0 90" data-move="Middle*: 1 0 -1" data-highlight="Middle*, Right"')],
      'data-edges="yellow"',
    ),
    'body { --scrollstage-rim: red }',
  ),
  'backdrop.html': pageOf(BACKDROP, 'h2 { opacity: 0 }'),
  'nest.html': pageOf(NEST),
  'flipbook.html': pageOf(FLIPBOOK),
  ...Object.fromEntries(
    Object.entries({ ...SCROLLERS, ...HOSTS }).map(([name, html]) => [`${name}.html`, html]),
  ),
};

export const PAGES_WITH_POSTERS = {
  'index.html': pageOf(
    model([step('lit')], 'data-env="sky.hdr"') +
      model([step('again')]) +
      scene('backdrop', '', [step('card', 'data-src="card.png"')]) +
      FLIPBOOK +
      NEST,
  ),
  'studio.html': pageOf(model([step('only')])),
};
