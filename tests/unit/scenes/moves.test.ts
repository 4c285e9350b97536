import fc from 'fast-check';
import {
  AnimationClip,
  BoxGeometry,
  CylinderGeometry,
  Group,
  Mesh,
  QuaternionKeyframeTrack,
  Vector3,
} from 'three';
import { expect, test } from 'vitest';
import { boxOf } from '../../../src/model/bounds.ts';
import { findSubject } from '../../../src/scenes/model/subject.ts';
import { parseStep, playScene } from '../../support/model-scene.ts';

function part(name, at = [0, 0, 0], geometry = new BoxGeometry()) {
  const mesh = Object.assign(new Mesh(geometry), { name });
  mesh.position.fromArray(at);
  return mesh;
}
const near = (...numbers) => numbers.map((each) => expect.closeTo(each, 6));

/** Poses a model by steps that are written as in the markup. One unit is a centimetre. */
async function tell(children, written, animations = []) {
  const { show } = await playScene(new Group().add(...children), written.map(parseStep), {
    animations,
    values: { 'file-unit': 0.01 },
  });
  return (position, name) => {
    const { parts } = show(position);
    return {
      centre: findSubject(parts, name).locate().center.toArray(),
      box: boxOf(parts.select(name).primitives),
    };
  };
}

test("a move is in the model's units, in real ones, or in each part's own size", async () => {
  const screws = [part('Screw 1'), part('Screw 2', [5, 0, 0], new BoxGeometry(1, 4, 1))];
  const at = await tell(
    [...screws, part('a:b')],
    [{}, { move: 'Screw*: 0 150% 0; a:b: 1in 40 mm -2; a:b: 0 0 0.01m' }],
  );
  expect(at(1, 'Screw 1').centre).toEqual(near(0, 1.5, 0));
  expect(at(0.5, 'Screw 2').centre).toEqual(near(5, 3, 0));
  expect(at(1, 'a:b').centre).toEqual(near(2.54, 4, -1));
  expect(at(0, 'a:b').centre).toEqual(near(0, 0, 0));
});

test('a turn is by the right hand, through a point or the centre, and may be several whole turns', async () => {
  const at = await tell(
    [part('Lid', [2, 0, 0])],
    [{ turn: 'Lid: z 90deg @1 0 0' }, { turn: 'Lid: z 450deg @1 0 0' }, { turn: 'Lid: -y 90' }],
  );
  expect(at(0, 'Lid').centre).toEqual(near(1, 1, 0));
  expect(at(0.25, 'Lid').centre).toEqual(near(0, 0, 0));
  expect(at(2, 'Lid').centre).toEqual(near(2, 0, 0));
  expect(at(2, 'Lid@3 0 0').centre).toEqual(near(2, 0, 1));
});

test("a move goes with its parent's turn and its parent's clip, and a wildcard moves a subtree once", async () => {
  const lid = () =>
    part('Lid').add(part('Lid screw', [2, 0, 0]), Object.assign(new Group(), { name: 'Mark' }).translateX(1));
  const quarter = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
  const open = new AnimationClip('Open', 1, [
    new QuaternionKeyframeTrack('Lid.quaternion', [0, 1], [0, 0, 0, 1, ...quarter]),
  ]);
  const move = 'Lid screw: 0 1 0';
  const at = await tell(
    [lid()],
    [{ move, turn: 'Lid: z 90 @0 0 0' }, { move, clip: 'Open', time: '100%' }, { move: 'Lid*: 0 0 3' }],
    [open],
  );
  for (const step of [0, 1]) {
    expect(at(step, 'Lid screw').centre).toEqual(near(-1, 2, 0));
    expect(at(step, 'Mark').centre).toEqual(near(0, 1, 0));
  }
  expect(at(2, 'Lid screw').centre).toEqual(near(2, 0, 3));
});

test('concentric pieces come apart along their own axis, a piece stays whole, and all else stays', async () => {
  const round = (radius, length) => new CylinderGeometry(radius, radius, length).rotateZ(Math.PI / 2);
  const motor = part('Motor', [0, 0, 0], round(1, 4)).add(
    part('Plug', [0, 0.2, 0], new BoxGeometry(0.2, 0.2, 0.2)),
  );
  const children = [
    part('Housing', [0, 0, 0], new BoxGeometry(5, 3, 3)),
    motor,
    part('Shaft', [0, 0, 0], round(0.2, 3)),
  ];
  const at = await tell(children, [{ explode: '1', pieces: 'Motor, Shaft' }]);
  expect(at(0, 'Housing').centre).toEqual(near(0, 0, 0));
  const [first, second, plug] = ['Motor', 'Shaft', 'Plug'].map((name) => at(0, name));
  expect(first.box.min.x).toBeGreaterThan(2.5);
  expect(second.box.min.x).toBeGreaterThan(first.box.max.x);
  expect([second.centre.slice(1), plug.centre]).toEqual([near(0, 0), near(first.centre[0], 0.2, 0)]);
});

test('a screw ends up outside its cover, and a square box on the side leaves sideways', async () => {
  const children = [
    part('Housing', [0, 0, 0], new BoxGeometry(4, 4, 4)),
    part('Cover', [0, 2.2, 0], new BoxGeometry(4, 0.4, 4)),
    part('Screw', [1.5, 0.8, 1.5], new CylinderGeometry(0.1, 0.1, 3.6)),
    part('Hopper', [0, 0, 3], new BoxGeometry(1, 2, 2)),
  ];
  const at = await tell(children, [{ explode: '1', pieces: 'Cover, Screw, Hopper' }]);
  expect(at(0, 'Screw').box.min.y).toBeGreaterThan(at(0, 'Cover').box.max.y);
  expect(at(0, 'Hopper').centre.slice(0, 2)).toEqual(near(0, 0));
  expect(at(0, 'Hopper').box.min.z).toBeGreaterThan(2.1);
});

test('however pieces overlap, none does once they are drawn apart', async () => {
  const triple = (min, max) => fc.tuple(...Array(3).fill(fc.integer({ min, max })));
  const boxes = fc.array(fc.tuple(triple(-2, 2), triple(1, 4)), { minLength: 2, maxLength: 8 });
  const property = fc.asyncProperty(boxes, fc.constantFrom('1', '1 x', '1 y'), async (boxes, explode) => {
    const children = boxes.map(([at, size], index) => part(`P${index}`, at, new BoxGeometry(...size)));
    const at = await tell(children, [{ explode, pieces: 'P*' }]);
    const apart = children.map(({ name }) => at(0, name).box);
    for (const [index, box] of apart.entries())
      for (const other of apart.slice(index + 1))
        expect(Math.min(...box.clone().intersect(other).getSize(new Vector3()))).toBeLessThan(0.21);
  });
  await fc.assert(property, { seed: 16, numRuns: 60 });
});

test('a scale is about the centre, wherever a move or an explosion has the part, and takes its children along', async () => {
  const lid = part('Lid', [2, 0, 0]).add(part('Knob', [0, 1, 0]));
  const at = await tell(
    [lid, part('Base', [-2, 0, 0])],
    [
      {},
      { scale: 'Lid: 2; Base: 0' },
      { scale: 'Lid: 2; Knob: 50%', move: 'Lid: 0 0 3' },
      { scale: 'Base: 3', explode: '1' },
    ],
  );
  const sizeOf = (position, name) => at(position, name).box.getSize(new Vector3()).toArray();
  expect([at(1, 'Lid').centre, sizeOf(1, 'Lid')]).toEqual([near(2, 0.5, 0), near(2, 4, 2)]);
  expect(sizeOf(0.5, 'Lid')).toEqual(near(1.5, 3, 1.5));
  expect(Math.max(...sizeOf(1, 'Base'))).toBeLessThan(1e-3);
  expect([at(2, 'Knob').centre, sizeOf(2, 'Knob')]).toEqual([near(2, 1.5, 3), near(1, 1, 1)]);
  expect(at(2, 'Lid@2 -0.5 0').centre).toEqual(near(2, -1.5, 3));
  expect([at(3, 'Base').centre, sizeOf(3, 'Base')]).toEqual([near(-4, -0.5, 0), near(3, 3, 3)]);
});
