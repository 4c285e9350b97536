import type { Document } from '@gltf-transform/core';
import { KHRMaterialsVariants } from '@gltf-transform/extensions';
import { Box3, Ray, Triangle, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { toGlb } from '../../../src/site/models/gltf/document.ts';
import { watch } from '../../../src/site/models/watch/watch.ts';
import {
  centreOf,
  channels,
  file,
  gap,
  io,
  keysOf,
  measureTeeth,
  part,
  root,
  running,
  spread,
  triangles,
  turning,
} from './watch-gauges.ts';

describe.each([
  ['Barrel drum', 80, 'Centre pinion', 10, 'Centre wheel', 0.22, -0.61],
  ['Centre wheel', 80, 'Third pinion', 10, 'Third wheel', 0.17, -3.41],
  ['Third wheel', 75, 'Fourth pinion', 10, 'Fourth wheel', 0.155, -2.25],
  ['Fourth wheel', 80, 'Escape pinion', 8, 'Escape wheel', 0.13, -0.71],
  ['Minute wheel', 36, 'Cannon pinion', 12, 'Cannon pinion', 0.2, 1.71],
  ['Hour wheel', 40, 'Minute pinion', 10, 'Minute wheel', 0.192, 2.26],
])('%s of %i teeth and %s of %i', (wheel, teeth, pinion, leaves, carrier, module, z) => {
  test('have those teeth, one module and the distance to suit', () => {
    const [large, small] = [measureTeeth(wheel, z), measureTeeth(pinion, z)];
    expect([large.count, small.count]).toEqual([teeth, leaves]);
    // Tips stand about 1.3 modules above the pitch circle on a wheel, and 0.5 on a pinion.
    expect(large.tip / (teeth / 2 + 1.3)).toBeCloseTo(module, 2);
    expect(small.tip / (leaves / 2 + 0.5)).toBeCloseTo(module, 2);
    expect(centreOf(wheel).distanceTo(centreOf(pinion))).toBeCloseTo((module * (teeth + leaves)) / 2, 4);
  });

  test('turn opposite ways in the ratio of their teeth', () => {
    expect(turning(carrier)(600) / turning(wheel)(600)).toBeCloseTo(-teeth / leaves, 3);
  });

  test('stay in mesh without passing through each other', () => {
    const [large, small] = [running(wheel, wheel, z), running(pinion, carrier, z)];
    const toothS = (600 * 360) / teeth / Math.abs(turning(wheel)(600));
    for (const time of [...spread(24, 0, toothS), ...spread(14, 0.093, 0.107)]) {
      expect(gap(small(time), large(time)), `at ${time} s`).toSatisfy(
        (mm: number) => mm > 0 && mm < module / 2,
      );
    }
  });
});

describe('the escapement', () => {
  const Z_MM = -1.55;
  const times = [0, 0.2, ...spread(60, 0.092, 0.108), ...spread(60, 0.292, 0.308)];

  test('beats 18,000 times an hour, half a tooth of fifteen at a time', () => {
    expect(measureTeeth('Escape wheel', Z_MM).count).toBe(15);
    expect(2 * Math.round(3600 / (keysOf('Balance wheel').times.at(-1) ?? 0))).toBe(18_000);
    expect(turning('Balance wheel')(0.2)).toBeCloseTo(-540, 2);
    expect(turning('Escape wheel')(0.2)).toBeCloseTo(12, 0);
    expect(turning('Escape wheel')(3600) / 18_000).toBeCloseTo(12, 4);
  });

  test('locks a tooth on each stone in turn, and never cuts into one', () => {
    const wheel = running('Escape wheel', 'Escape wheel', Z_MM);
    const [entry, exit, fork] = ['Entry stone', 'Exit stone', 'Pallet fork'].map((name) => {
      const body = running(name, 'Pallet fork', Z_MM);
      return (time: number) => gap(body(time), wheel(time));
    });
    expect(entry?.(0)).toBeLessThan(0.005);
    expect(exit?.(0.2)).toBeLessThan(0.005);
    for (const time of times) {
      for (const gapAt of [entry, exit, fork]) expect(gapAt?.(time), `at ${time} s`).toBeGreaterThan(0);
    }
  });

  test('holds the escape wheel still while the fork is banked', () => {
    const [wheel, fork] = [turning('Escape wheel'), turning('Pallet fork')];
    const banked = spread(3000, 0, 6).filter(
      (time) => Math.abs(fork(time + 4e-4) - fork(time - 4e-4)) < 1e-4,
    );
    expect(banked.length).toBeGreaterThan(2700);
    for (const time of banked) expect(wheel(time + 1e-4)).toBeCloseTo(wheel(time - 1e-4), 3);
  });

  test('carries the impulse pin through the notch', () => {
    const [pin, fork] = [
      running('Impulse pin', 'Balance wheel', Z_MM),
      running('Pallet fork', 'Pallet fork', Z_MM),
    ];
    for (const time of [0.097, 0.1, 0.103, 0.3]) expect(gap(pin(time), fork(time))).toBeLessThan(0.04);
    for (const time of times) expect(gap(pin(time), fork(time)), `at ${time} s`).toBeGreaterThan(0);
  });

  test('breathes the hairspring with the balance', () => {
    const offsets = part('Hairspring')
      .getMesh()
      ?.listPrimitives()[0]
      ?.listTargets()[0]
      ?.getAttribute('POSITION');
    expect(offsets?.getMax([])[0]).toBeGreaterThan(0.0003);
    const { values } = keysOf('Hairspring');
    expect([values[0], values[(values.length - 1) / 2], values.at(-1)]).toEqual([0, 1, 0]);
  });
});

describe('the file', () => {
  test('turns the hands clockwise, once in a minute, an hour and twelve hours', () => {
    expect(turning('Seconds hand')(60)).toBeCloseTo(-360, 2);
    expect(turning('Minute hand')(3600)).toBeCloseTo(-360, 2);
    expect(turning('Hour hand')(12 * 3600)).toBeCloseTo(-360, 2);
  });

  test('gives each part one running clip, which starts at rest', () => {
    expect(new Set(channels.map((channel) => channel.getTargetNode())).size).toBe(channels.length);
    for (const channel of channels.filter((each) => each.getTargetPath() === 'rotation')) {
      const rest = channel
        .getTargetNode()
        ?.getRotation()
        .map((value) => expect.closeTo(value, 6));
      expect(channel.getSampler()?.getOutput()?.getElement(0, [])).toEqual(rest);
    }
  });

  test('has at least 40 parts with their own names, and three finishes', () => {
    const names = root.listNodes().map((node) => node.getName());
    expect(new Set(names).size).toBe(names.length);
    expect(root.listNodes().filter((node) => node.getMesh()).length).toBeGreaterThanOrEqual(40);
    const variants = file.createExtension(KHRMaterialsVariants).listVariants();
    expect(variants.map((variant) => variant.getName())).toEqual(['Gilt', 'Silver', 'Midnight']);
  });

  test('has the seventeen jewels that its bridge claims', () => {
    const isRuby = (primitive) => primitive.getMaterial().getName() === 'Ruby';
    expect(root.listNodes().filter((node) => node.getMesh()?.listPrimitives().some(isRuby))).toHaveLength(17);
  });

  test('is made of closed solids that face outward, within 200,000 triangles', () => {
    const solids = root.listNodes().map((node) => [node.getName(), triangles(node)] as const);
    expect(solids.reduce((sum, [, faces]) => sum + faces.length, 0)).toBeLessThanOrEqual(200_000);
    for (const [name, faces] of solids.filter(([, each]) => each.length)) {
      const edges = (step: number) =>
        faces.flatMap((face) => {
          const ends = face.map(
            ({ x, y, z }) => Math.round(x * 1e4) * 2 ** 32 + Math.round(y * 1e4) * 2 ** 16 + z,
          );
          return ends.map((end, i) => `${end} ${ends[(i + step) % 3]}`);
        });
      const returning = new Set(edges(2));
      expect(edges(1).filter((edge) => !returning.has(edge)).length, name).toBe(0);
      const volume = faces.reduce((sum, [a, b, c]) => sum + (a && b && c ? a.dot(b.clone().cross(c)) : 0), 0);
      expect(volume, name).toBeGreaterThan(0);
    }
  });

  // PNG encoders differ between machines, so the numbers are compared and the bytes are not.
  test('is what the code builds', { timeout: 30_000 }, async () => {
    const numbers = (document: Document) =>
      document
        .getRoot()
        .listAccessors()
        .map((accessor) => [
          accessor.getCount(),
          [...(accessor.getArray() ?? [])].reduce((sum, value) => sum + value).toPrecision(6),
        ]);
    expect(numbers(await io.readBinary(await toGlb(watch())))).toEqual(numbers(file));
  });
});

test('the nesting case holds a copy of itself at 0.78', async () => {
  const halves = (await io.read('public/models/case.glb')).getRoot().listNodes();
  expect(halves.map((node) => node.getName())).toEqual(['Lid', 'Body']);
  const faces = halves.flatMap(triangles);
  expect(faces.length).toBeLessThanOrEqual(12_000);
  const centre = new Box3().setFromPoints(faces.flat()).getCenter(new Vector3());
  const walls = faces.map((face) => new Triangle().setFromPointsAndIndices(face, 0, 1, 2));
  // The case is round, so the points of one profile stand for all.
  const profile = faces.flat().filter(({ x, z }) => x >= 0 && Math.abs(z) < 1e-3);
  const poking = profile.filter((point) => {
    const ray = new Ray(centre).lookAt(point);
    return walls.some(({ a, b, c }) => {
      const hit = ray.intersectTriangle(a, b, c, false, new Vector3());
      return hit && hit.distanceTo(centre) < 0.78 * point.distanceTo(centre);
    });
  });
  expect(profile.length).toBeGreaterThan(50);
  expect(poking).toEqual([]);
});
