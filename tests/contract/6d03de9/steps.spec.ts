import { expect, modelScene, PHONE, test } from '../../browser/lab.ts';
import { casket, tiledCasket } from './models.ts';
import { expectPlaces, FOUR_COLORS, HUES } from './places.ts';

const ASIDE = 'data-orbit="25 65"';
/** Early enough that a part which fades out still has its hue, and one which fades in has none yet. */
const BETWEEN = 0.35;

const MOVES = [
  `${ASIDE} data-move="Lid: 0 1 0"`,
  'data-move="Screw*: 0 150% 0; Rod: -500mm 10cm 40in"',
  'data-move="" data-turn="Lid: x -70deg @0 0.6 -1"',
  'data-turn="Lid: x -70deg @0 0.6 -1; Rod: y 0.2turn" data-move="Lid: 0 0.5m 0; Screw*: 0 1 0"',
  'data-turn="Lid: -z 30; Screw:1: x 90deg" data-move="Screw:1: -1 0.5 0"',
  'data-turn="" data-move=""',
];
const COMBINED = [
  `${ASIDE} data-clip="Lift" data-time="0%" data-move="Screw*: 0 0.6 0"`,
  'data-time="100%" data-move="Lid: 1 0 0; Screw*: 0 0.6 0"',
  'data-clip="Swing" data-time="60%" data-turn="Lid: z 25deg"',
  'data-explode="0.7"',
  'data-explode="1 y" data-pieces="Lid, Base" data-focus="Lid"',
];
const TIGHT = [
  `${ASIDE} data-fit="tight"`,
  // From here on, the face that fills the cut is turned away, since it may be of any colour.
  'data-hide="Rod" data-orbit="-25 65"',
  'data-hide="Lid" data-orbit="0 90" data-cut="x 40%"',
  'data-cut="" data-hide="Base" data-explode="1 y"',
  `${ASIDE} data-explode="" data-hide="" data-focus="Lid" data-move="Lid: 0 1 0"`,
  'data-focus="" data-fit="sphere"',
];
const WALKS = {
  'move and turn': [casket, MOVES],
  'move with clips and an explosion': [casket, COMBINED],
  'a tight fit with hide and cut': [casket, TIGHT],
  pieces: [
    casket,
    [
      `${ASIDE} data-pieces="Lid, Rod"`,
      'data-explode="1"',
      'data-pieces="Lid, Screw*, Rod, Base"',
      'data-explode="0.6 y"',
      'data-pieces=""',
    ],
  ],
  'points in data-focus': [
    casket,
    [
      `${ASIDE} data-focus="@1 1.2 0.6"`,
      'data-focus="@1 1.2 0.6 1.5"',
      'data-focus="Lid@1 1.2 0.6 1.5" data-clip="Swing" data-time="100%" data-move="Lid: 0 1 0"',
      'data-focus="Rod, @-1 3 0 0.5" data-fit="tight"',
    ],
  ],
  'batched, move and turn': [tiledCasket, MOVES.slice(1, 5).with(0, `${ASIDE} ${MOVES[1]}`)],
  'batched, move with clips and an explosion': [tiledCasket, COMBINED],
  'batched, a tight fit with hide and cut': [tiledCasket, TIGHT.slice(0, 4)],
};

const open = async (lab, model, steps, css = '') =>
  lab.open(modelScene(steps, '', 'a.glb'), { files: { 'a.glb': await model() }, css });

for (const [walk, [model, steps]] of Object.entries(WALKS)) {
  test(`at and between steps: ${walk}`, async ({ lab }) => {
    await open(lab, model, steps);
    for (const [index, step] of steps.entries()) {
      if (index > 0) {
        await lab.between(`#s${index - 1}`, `#s${index}`, BETWEEN);
        expectPlaces(`${walk} ${index - 1}-${index}`, await lab.stage(), FOUR_COLORS);
      }
      await lab.go(`#s${index}`);
      expectPlaces(`${walk} ${index} ${step}`, await lab.stage(), FOUR_COLORS);
    }
    await lab.go('#s0');
    expectPlaces(`${walk} 0 ${steps[0]}`, await lab.stage(), FOUR_COLORS);
  });
}

for (const [name, model] of Object.entries({ plain: casket, batched: tiledCasket })) {
  test(`data-tint eases, replaces the one before and follows the theme: ${name}`, async ({ lab, page }) => {
    const steps = [
      ASIDE,
      'data-tint="Base: #00f; Screw*: var(--own)"',
      'data-tint="Lid: red"',
      'data-tint=""',
    ];
    const css = ':root { --own: red } @media (prefers-color-scheme: dark) { :root { --own: yellow } }';
    await open(lab, model, steps, css);
    const base = (await lab.stage()).find(HUES.red);
    await lab.between('#s0', '#s1');
    const [r, g, b] = (await lab.stage()).at(base.x, base.y + 10);
    expect(Math.min(r, b)).toBeGreaterThan(g + 50);
    for (const index of [3, 2, 1]) {
      await lab.go(`#s${index}`);
      expectPlaces(`tint ${name} ${steps[index]}`, await lab.stage(), FOUR_COLORS);
    }
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect.poll(async () => (await lab.stage()).find(HUES.red).count).toBeLessThan(30);
    expectPlaces(`tint ${name} in the dark theme`, await lab.stage(), FOUR_COLORS);
  });
}

test('a point in data-highlight keeps its region bright, and rides on a part', async ({ lab }) => {
  const regions = ['@-1 0 1 0.5', '@1 0 1 0.5', 'Base@-1 0 1 0.5" data-move="Base: 0 -1 0'];
  await open(
    lab,
    casket,
    regions.map((region) => `data-orbit="0 90" data-highlight="${region}"`),
  );
  for (const [index, region] of regions.entries()) {
    await lab.go(`#s${index}`);
    expectPlaces(`region ${region}`, await lab.stage(), ['red']);
  }
});

test.describe('on a phone', () => {
  test.use(PHONE);
  test('the step attributes take -mobile', async ({ lab }) => {
    const steps = [
      `${ASIDE} data-fit-mobile="tight" data-move="Lid: 0 9 0" data-move-mobile="Lid: 0 1 0" data-turn-mobile="Rod: y 40"`,
      'data-tint-mobile="Screw*: red; Base: blue" data-pieces-mobile="Rod" data-explode="1"',
    ];
    await open(lab, casket, steps);
    for (const index of steps.keys()) {
      await lab.go(`#s${index}`);
      expectPlaces(`-mobile ${index}`, await lab.stage(), FOUR_COLORS);
    }
  });
});
