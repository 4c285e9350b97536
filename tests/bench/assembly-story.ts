import { HEAD, ORBITS } from './story.ts';

const orbit = ([azimuth, polar]) => `data-orbit="${azimuth}deg ${polar}deg"`;

/** Steps inherit, so each change is made on top of those before it. The first three orbit as the peer's do. */
const STEPS = [
  orbit(ORBITS[0]),
  orbit(ORBITS[1]),
  orbit(ORBITS[2]),
  'data-focus="Unit 7"',
  'data-focus=""',
  'data-explode="1"',
  'data-highlight="Ring*"',
  'data-hide="Bolt*"',
  'data-cut="x 50%"',
];
const LABELLED_STEP = 2;

/** Between which positions, counted in steps, each motion is measured. A label shows only near its step. */
export const MOTIONS = {
  orbit: [0, 1],
  label: [LABELLED_STEP - 0.25, LABELLED_STEP],
  focus: [2, 3],
  explode: [4, 5],
  highlight: [5, 6],
  hide: [6, 7],
  cut: [7, 8],
};

export function assemblyPage(src) {
  const steps = STEPS.map((attributes, at) => {
    const label = at === LABELLED_STEP ? '<span data-anchor="Ring 7">A ring</span>' : '';
    return `<div data-step ${attributes}><h2>Step ${at + 1}</h2>${label}</div>`;
  });
  const scene = `<section data-scene="model" data-src="${src}" data-optimize="off">${steps.join('')}</section>`;
  return `${HEAD}<body>${scene}<footer></footer></body></html>`;
}
