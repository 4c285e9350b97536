import { Session } from 'node:inspector/promises';
import { Group, Mesh, SphereGeometry, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { createBatches } from '../../../src/model/batches/batches.ts';
import { createDrawing } from '../../../src/model/drawing.ts';
import { aim, createShot } from '../../../src/model/framing.ts';
import { createCaster } from '../../../src/model/raycast.ts';
import { createView } from '../../../src/render/view.ts';
import { createLooks } from '../../../src/scenes/model/appearance.ts';
import { createCut } from '../../../src/scenes/model/cut.ts';
import { createExplosion } from '../../../src/scenes/model/explode.ts';
import { createPoses } from '../../../src/scenes/model/poses.ts';
import { createShots } from '../../../src/scenes/model/shots.ts';
import { bytesByOwner, SAMPLING } from '../../support/allocation.ts';
import { context, pace, partsOf, signal } from '../../support/parts.ts';

const [PARTS, FRAMES] = [40, 200];

/** All that a frame of a `model` scene does before the drawing: pose, fade, cut, focus, and a label's ray. */
async function busyScene() {
  const scene = new Group();
  for (let index = 0; index < PARTS; index++) {
    const geometry = new SphereGeometry(0.4, 16, 8);
    if (index % 10 === 0) geometry.morphAttributes.position = [geometry.attributes.normal];
    const mesh = Object.assign(new Mesh(geometry), { name: `Ball ${index}` });
    mesh.morphTargetInfluences?.fill(0.1);
    scene.add(mesh.translateX(index % 5).translateZ(index / 5));
  }
  const view = createView(signal);
  const parts = await partsOf(scene);
  const steps = [
    { focus: 'Ball *', cut: { axis: 0, side: 1, at: 0.5 } },
    { focus: 'Ball 1*', hide: 'Ball 2*', explode: { amount: 1 } },
  ];
  const poses = createPoses(parts, steps, { explosion: createExplosion(parts, steps) });
  const looks = createLooks(parts);
  const [from, to] = steps.map(looks.of);
  const batches = await createBatches(parts, looks.all(), view, context);
  const cut = await createCut(parts, batches, view.scene, pace);
  const drawing = createDrawing(parts, batches, { scene: view.scene, clippingPlanes: null }, true);
  const [shoot, shot] = [createShots(parts, steps, poses), createShot()];
  const caster = createCaster(parts.primitives, cut.activePlane);
  const target = new Vector3(0, 0, 2);
  return (t) => {
    const place = { from: 0, to: 1, t, progress: t };
    poses.pose(place, 0);
    drawing.show(from, to, t);
    cut.show(steps, poses.envelopes, place, parts.version);
    aim(view, shoot(place, 1, shot), poses.whole);
    return caster.towards(view.camera, target);
  };
}

test('a frame makes no list of points or hits', { timeout: 60_000 }, async () => {
  const frame = await busyScene();
  const session = new Session();
  session.connect();
  async function bytesForEachPart() {
    await session.post('HeapProfiler.startSampling', SAMPLING);
    for (let at = 0; at < FRAMES; at++) frame(at / FRAMES);
    const { head } = (await session.post('HeapProfiler.stopSampling')).profile;
    const ownerOf = ({ url }) => (/\/src\/|\/three\//.test(url) ? 'frame' : 'test');
    return bytesByOwner(head, ownerOf).frame / FRAMES / PARTS;
  }
  for (let at = 0; at < 3 * FRAMES; at++) frame((at / FRAMES) % 1);
  // Until the engine has optimised a function, it boxes every number. One part's points alone would take 1,500 bytes.
  await expect.poll(bytesForEachPart, { timeout: 50_000 }).toBeLessThan(300);
  session.disconnect();
});
