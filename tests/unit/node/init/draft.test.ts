import { BoxGeometry, IcosahedronGeometry, SphereGeometry, Vector3 } from 'three';
import { expect } from 'vitest';
import { initSite } from '../../../../src/node/init/init.ts';
import { glb, glbOf, modelOf } from '../../../support/models.ts';
import { jig } from '../../../support/step.ts';
import { test } from '../scratch.ts';

/** Drafts a story, which must have no mistake, and gives its page and the attributes of its close-ups. */
async function draft(site, content, name = 'thing.glb') {
  site.write({ [name]: content }, '.');
  await initSite(site.path('site'), site.path(name), site.log);
  expect(await site.check({})).toEqual([]);
  const html = site.text('site/index.html');
  const found = html.matchAll(/data-orbit="(-?\d+)deg (\d+)deg"[^>]* data-focus="([^"]+)"/g);
  const closeUps = [...found].map(([, azimuth, , focus]) => ({
    focus,
    facing: Math.cos((azimuth * Math.PI) / 180),
  }));
  return { html, closeUps };
}

const grey = (name, size, at, more = {}) => ({ name, size, at, color: 'grey', ...more });

test('a draft tells of large, visible and distinct parts, each from its own side', async ({ site }) => {
  const { html, closeUps } = await draft(
    site,
    await glbOf([
      grey('CasingColor2', [1, 1, 1]),
      grey('Hidden core', [0.9, 0.9, 0.9]),
      grey('Wiper', [], [0, 0.5, 0], { geometry: new SphereGeometry(0.02, 64, 64) }),
      grey('BackPlate', [0.8, 0.8, 0.02], [0, 0, -0.51]),
      grey('DoorL', [0.02, 0.7, 0.7], [0.51, 0, 0]),
      grey('DoorR', [0.02, 0.7, 0.7], [-0.51, 0, 0]),
      { name: 'Drive' },
      ...[-1, 0, 1].map((at) =>
        grey(`Bolt ${at + 1}`, [0.2, 0.2, 0.2], [0.3 * at, 0, 0.6], { parent: 'Drive' }),
      ),
    ]),
  );
  const facing = Object.fromEntries(
    closeUps.map((each) => [each.focus.replace(/Door./, 'Door'), each.facing]),
  );
  expect(Object.keys(facing).sort()).toEqual(['BackPlate', 'CasingColor2', 'Door', 'Drive']);
  expect(facing.BackPlate).toBeLessThan(-0.8);
  expect(facing.Drive).toBeGreaterThan(0.8);
  expect(Math.abs(facing.Door)).toBeLessThan(0.6);
  for (const written of [
    '>Casing</h2>',
    'data-fit="tight"',
    'data-edges',
    'data-measure="* y"',
    'data-pieces',
  ])
    expect(html).toContain(written);
  expect(html).not.toContain('data-exposure');
});

test('a STEP file gets edges and its size', async ({ site }) => {
  const { html } = await draft(site, jig(), 'jig.step');
  expect(html).toMatch(/data-edges.*data-focus="Pin unit.*data-measure="\* x"/s);
});

/** A ball that is smooth but for one rough patch, behind and to the right. */
const PATCH = new Vector3(0.6, 0.2, -0.8).normalize();
function roughBall() {
  const geometry = new SphereGeometry(1, 200, 120);
  const { position } = geometry.attributes;
  for (let at = 0; at < position.count; at++) {
    const point = new Vector3().fromBufferAttribute(position, at);
    if (point.distanceTo(PATCH) < 0.25)
      point.multiplyScalar(1 + 0.03 * Math.sin(50 * point.x) * Math.sin(50 * point.y));
    position.setXYZ(at, ...point);
  }
  return geometry;
}

test('a scan gets a close-up of its detail, from the side where that is', async ({ site }) => {
  const { html, closeUps } = await draft(site, await glbOf([{ color: 'grey', geometry: roughBall() }]));
  expect(closeUps).toHaveLength(1);
  const [{ focus, facing }] = closeUps;
  expect(new Vector3(...focus.slice(1).split(' ').map(Number)).distanceTo(PATCH)).toBeLessThan(0.15);
  expect(facing).toBeLessThan(0);
  expect(html).not.toMatch(/data-edges|data-explode/);
});

test('a point cloud gets close-ups too, and no size where its file names no unit', async ({ site }) => {
  const { array, count } = new IcosahedronGeometry(1, 50).attributes.position;
  const properties = [...'xyz'].map((axis) => `property float ${axis}\n`).join('');
  const header = `ply\nformat binary_little_endian 1.0\nelement vertex ${count}\n${properties}end_header\n`;
  const { html, closeUps } = await draft(
    site,
    Buffer.concat([Buffer.from(header), Buffer.from(array.buffer)]),
    'a.ply',
  );
  expect(closeUps.length).toBeGreaterThan(0);
  for (const { focus } of closeUps) expect(Math.hypot(...focus.slice(1).split(' ', 3))).toBeCloseTo(1, 1);
  expect(html).toContain('data-file-unit');
  expect(html).not.toContain('Its size');
});

test('a black box of 700 m gets more light, no size, and smaller type for a long word', async ({ site }) => {
  const model = await glbOf([{ color: 'black', geometry: new BoxGeometry(700, 700, 700) }]);
  const { html } = await draft(site, model, 'OldSchwungradgetriebe.glb');
  expect(html).toMatch(/data-exposure="1.6".*<h1 class="long">Old schwungradgetriebe<.*From the other side/s);
  expect(html).not.toContain('Its size');
});

test('names that a list would split are given by number', async ({ site }) => {
  const parts = [grey('Lid, top; A', [1, 0.4, 1], [0, 0.7, 0]), grey('Tub', [1, 1, 1])];
  expect((await draft(site, await glb(modelOf(parts)))).html).toContain('data-pieces="Tub, #0"');
});
