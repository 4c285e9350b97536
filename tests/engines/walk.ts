// Walks a story from top to bottom in each engine, and keeps a picture of every stop in test-results/walk.
// `npm run walk -- [built folder] [--engine webkit] [--size phone] [--page about.html]`; by default, the flagship.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildFlagship, isDrawn, STOPS, sideways } from '../support/flagship.ts';
import { pictureOf } from '../support/pixels.ts';
import { ENGINES } from './drivers/engines.ts';
import { startVisit } from './visit.ts';

const SIZES = { desktop: { width: 1100, height: 640 }, phone: { width: 460, height: 760 } };

/** Runs in the page: goes to a stop, unless it is hidden. */
function goToStop(stops, index) {
  const stop = document.querySelectorAll(stops)[index];
  stop.scrollIntoView({ behavior: 'instant' });
  return stop.getClientRects().length > 0;
}

/** Runs in the page: what the visitor has before them at a stop that is a step. */
function describeStep(stops, index) {
  const step = document.querySelectorAll(stops)[index];
  const stage = step.closest('[data-scene]')?.querySelector('[data-stage]');
  if (!stage) return null;
  const { left, top, right, bottom } = stage.getBoundingClientRect();
  return { isCurrent: step.matches('[data-active]'), stage: { left, top, right, bottom } };
}

async function comeToRest(visit) {
  await visit.stopScrolling();
  await visit.waitFor(isDrawn);
  await visit.waitFor(() =>
    document
      .getAnimations()
      .every(
        ({ playState, effect }) => playState !== 'running' || effect.getTiming().iterations === Infinity,
      ),
  );
  await visit.stopScrolling();
}

/** Whether a stage shows more than its background, which is taken from its corner. */
function showsSomething(picture, stage) {
  const behind = picture.at(stage.left + 2, Math.max(stage.top, 0) + 2);
  const differs = (...color) => color.some((value, channel) => Math.abs(value - behind[channel]) > 40);
  return picture.find(differs, stage).count > 500;
}

async function walk(visit, size, prefix) {
  await visit.resize(size);
  await visit.open(asked.page);
  await comeToRest(visit);
  await visit.run(() => document.querySelector('[data-control="pause"]')?.click());
  const stops = await visit.run((stops) => document.querySelectorAll(stops).length, STOPS);
  let steps = 0;
  for (let index = 0; index < stops; index++) {
    if (!(await visit.run(goToStop, STOPS, index))) continue;
    const file = `${prefix}-${String(index).padStart(2, '0')}.png`;
    await comeToRest(visit).finally(async () => writeFileSync(file, await visit.screenshot()));
    assert.equal(await visit.run(sideways), 0, `${file}: the page scrolls sideways`);
    const step = await visit.run(describeStep, STOPS, index);
    if (!step) continue;
    steps++;
    assert.ok(step.isCurrent, `${file}: the step is not current`);
    const { top, bottom } = step.stage;
    assert.ok(top > -2 && bottom < size.height + 2, `${file}: the stage is not pinned, but at ${top}`);
    assert.ok(showsSomething(await pictureOf(file), step.stage), `${file}: the stage is empty`);
  }
  assert.ok(steps > 0, 'The page has no steps. Name one that has with --page.');
  assert.deepEqual(await visit.errors(), []);
  console.log(`${visit.version}: ${steps} steps are pinned and drawn in ${prefix}-*.png`);
}

const { values: asked, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    engine: { type: 'string', multiple: true, default: Object.keys(ENGINES) },
    size: { type: 'string', multiple: true, default: Object.keys(SIZES) },
    page: { type: 'string', default: 'index.html' },
  },
});
for (const [option, known] of Object.entries({ engine: ENGINES, size: SIZES })) {
  for (const name of asked[option])
    assert.ok(name in known, `--${option} is "${name}". Give one of: ${Object.keys(known).join(', ')}.`);
}
const [given] = positionals;
const folder = given ? resolve(given) : await buildFlagship();
const out = join('test-results/walk', given ? basename(folder) : 'flagship');
if (!given) process.once('exit', () => rmSync(folder, { recursive: true }));
assert.ok(
  existsSync(join(folder, asked.page)),
  `There is no ${asked.page} in ${folder}. Give a built folder, and its page with --page.`,
);
mkdirSync(out, { recursive: true });

for (const engine of asked.engine) {
  const driver = await ENGINES[engine]();
  try {
    for (const size of asked.size) {
      const visit = await startVisit(driver, folder);
      await walk(visit, SIZES[size], join(out, `${engine}-${size}`)).finally(visit.close);
    }
  } finally {
    await driver.close();
  }
}
