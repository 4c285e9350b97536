// Prints the bytes that a frame allocates for each part. garbage.test.ts runs it.
import { Session } from 'node:inspector/promises';
import { Group, Mesh, SphereGeometry, Vector3 } from 'three';
import { bytesByOwner, SAMPLING } from '../../support/allocation.ts';
import { playScene } from '../../support/model-scene.ts';

const [PARTS, FRAMES, WARM_UP_FRAMES] = [40, 200, 6000];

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
  const steps = [
    { focus: 'Ball *', cut: { axis: 0, side: 1, at: 0.5 } },
    { focus: 'Ball 1*', hide: 'Ball 2*', explode: { amount: 1 } },
  ];
  const { show } = await playScene(scene, steps);
  const target = new Vector3(0, 0, 2);
  return (t) => {
    const { caster, view } = show(t);
    return caster.towards(view.camera, target);
  };
}

const frame = await busyScene();
for (let at = 0; at < WARM_UP_FRAMES; at++) frame((at / FRAMES) % 1);
const session = new Session();
session.connect();
await session.post('HeapProfiler.startSampling', SAMPLING);
for (let at = 0; at < FRAMES; at++) frame(at / FRAMES);
const { head } = (await session.post('HeapProfiler.stopSampling')).profile;
const ownerOf = ({ url }) => (/\/src\/|\/three\//.test(url) ? 'frame' : 'test');
console.log(String(bytesByOwner(head, ownerOf).frame / FRAMES / PARTS));
