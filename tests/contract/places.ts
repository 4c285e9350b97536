import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';

const TOLERANCE_PX = 3;
const MEASURES = ['x', 'y', 'left', 'top', 'right', 'bottom'];
/** Fewer pixels than this are the fringes of other colours. */
const LEAST_PIXELS = 30;

/** By hue alone, so that a part is found however it is lit and shaded. */
const leads = (own, ...others) => own > 1.5 * Math.max(...others) + 15;
export const HUES = {
  red: (r, g, b) => leads(r, g, b),
  green: (r, g, b) => leads(g, r, b),
  blue: (r, g, b) => leads(b, r, g),
  yellow: (r, g, b) => leads(Math.min(r, g), b) && Math.abs(r - g) < 30,
};

/** A face that is thinner than a pixel blends with the page, by more or less as the antialiasing has it. */
function faintBoundsOf(picture, color) {
  const found = picture.find((...channels) => {
    const least = Math.min(...channels);
    return HUES[color](...channels.map((channel) => channel - least));
  });
  return MEASURES.map((measure) => (measure.length > 1 ? found[measure] : NaN));
}

function placeOf(picture, color) {
  const found = picture.find(HUES[color]);
  return found.count < LEAST_PIXELS ? null : MEASURES.map((measure) => Math.round(found[measure]));
}

function requireSourceOf(commit) {
  const git = (...args) => execFileSync('git', [...args, '--', ':/src'], { encoding: 'utf8' });
  const changed = git('diff', '--name-only', commit) + git('ls-files', '--others', '--exclude-standard');
  if (changed) throw new Error(`These places belong to ${commit}, and src/ differs from it:\n${changed}`);
}

/** `CONTRACT_RECORD=1 npm run test:contract -- --workers 1 <specs>`. Refused unless `src/` is the release's. */
function record(commit, file, name, places) {
  requireSourceOf(commit);
  const all = Object.entries({ ...JSON.parse(readFileSync(file, 'utf8')), [name]: places });
  const lines = all.map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  writeFileSync(file, `{\n${lines.sort().join(',\n')}\n}\n`);
}

/** Gives a check that each colour has its centroid and bounds where a release drew them, or is absent as it was there. */
export function placesOf(commit, file) {
  return (name, picture, colors = ['red', 'green', 'blue']) => {
    const places = Object.fromEntries(colors.map((color) => [color, placeOf(picture, color)]));
    if (process.env.CONTRACT_RECORD) record(commit, file, name, places);
    const released = JSON.parse(readFileSync(file, 'utf8'))[name];
    const forgiven = colors.map((color) => [
      color,
      places[color]?.map((now, at) => {
        const then = released?.[color]?.[at];
        const isThere = (place) => Math.abs(place - then) <= TOLERANCE_PX;
        return isThere(now) || isThere(faintBoundsOf(picture, color)[at]) ? then : now;
      }) ?? null,
    ]);
    expect.soft(Object.fromEntries(forgiven), `${name}: ${MEASURES.join(', ')}`).toEqual(released);
  };
}

export const expectPlaces = placesOf('19381b2', new URL('released/places.json', import.meta.url));
