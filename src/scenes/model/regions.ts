import type { Camera } from 'three';
import { clamp } from '../../common/math.ts';
import { getOrMake } from '../../common/memo.ts';
import type { StepValues } from '../../markup/grammar.ts';
import { type Spot, spotOfPoint } from '../../model/anchor-spots.ts';
import { sphereOf } from '../../model/bounds.ts';
import type { Effect } from '../../model/color-mesh.ts';
import type { Parts } from '../../model/parts.ts';
import { patchShader, type ShaderPatch } from '../../model/shader-patch.ts';
import type { Place } from './between-steps.ts';

/** A point with no radius lights this share of the model's. */
const USUAL_RADII = 0.2;
const DIMMED_OPACITY = 0.24;

/** The first `count` balls are those of the step before, and the rest those of the step after. */
const dimming = (count: number): ShaderPatch => ({
  name: `regions ${count}`,
  vertex: { head: 'varying vec3 regionPlace;', project_vertex: 'regionPlace = mvPosition.xyz;' },
  fragment: {
    head: `varying vec3 regionPlace; uniform vec4 regions[${2 * count}]; uniform vec2 dimmed;`,
    // Nothing is blended: the surface's own pixel lets the page through, and so only the nearest one shows.
    colorspace_fragment: `vec2 outside = vec2(1.);
      for (int at = 0; at < ${2 * count}; at++)
        if (regions[at].w > 0.) outside[at / ${count}] *= smoothstep(.85, 1.3, distance(regionPlace, regions[at].xyz) / regions[at].w);
      float kept = 1. - dot(outside, dimmed) * ${1 - DIMMED_OPACITY};`,
    dithering_fragment: 'gl_FragColor *= kept;',
  },
});

/** `data-highlight` with points: balls of space stay bright, and the rest dims. Make it while the model is at rest. */
export function createRegions(parts: Parts, allSteps: StepValues[]) {
  const known = new Map<string | undefined, Spot[]>();
  const spotsOf = ({ highlight }: StepValues = {}) =>
    getOrMake(known, highlight, () =>
      parts.select(highlight).points.map((point) => spotOfPoint(parts, point)),
    );
  const count = Math.max(1, ...allSteps.map((step) => spotsOf(step).length));
  const balls = new Float32Array(8 * count);
  const patch = dimming(count);
  const usual = USUAL_RADII * sphereOf(parts.primitives).radius;

  const effect: Effect = (material) => {
    const dimmed = [0, 0];
    patchShader(material, patch, { regions: { value: balls }, dimmed: { value: dimmed } });
    return ({ from, to, t }) => {
      dimmed[0] = from.emphasis === 'dimmed' ? 1 - clamp(t) : 0;
      dimmed[1] = to.emphasis === 'dimmed' ? clamp(t) : 0;
    };
  };

  function write(step: StepValues | undefined, first: number, camera: Camera) {
    spotsOf(step).forEach(({ locate, radius }, at) => {
      locate()
        .applyMatrix4(camera.matrixWorldInverse)
        .toArray(balls, 4 * (first + at));
      balls[4 * (first + at) + 3] = radius || usual;
    });
  }

  return {
    effect,
    /** Call it after aiming the camera. */
    follow(steps: StepValues[], { from, to }: Place, camera: Camera) {
      balls.fill(0);
      write(steps[from], 0, camera);
      write(steps[to], count, camera);
    },
  };
}
