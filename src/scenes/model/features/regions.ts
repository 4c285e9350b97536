import { createKeyed } from '../../../common/keyed.ts';
import { clamp } from '../../../common/math.ts';
import { getOrMake } from '../../../common/memo.ts';
import { type Spot, spotOfPoint } from '../../../model/anchor-spots.ts';
import { sphereOf } from '../../../model/bounds.ts';
import type { Effect } from '../../../model/color-mesh.ts';
import { patchShader, type ShaderPatch } from '../../../model/shader-patch.ts';
import type { Hooks, ModelScene, Step } from '../feature.ts';

/** A point with no radius lights this share of the model's. */
const DEFAULT_RADII = 0.2;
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

function createEffect(balls: Float32Array): Effect {
  const patch = dimming(balls.length / 8);
  return (material) => {
    const dimmed = [0, 0];
    patchShader(material, patch, { regions: { value: balls }, dimmed: { value: dimmed } });
    return ({ from, to, t }) => {
      dimmed[0] = from.emphasis === 'dimmed' ? 1 - clamp(t) : 0;
      dimmed[1] = to.emphasis === 'dimmed' ? clamp(t) : 0;
    };
  };
}

/** `data-highlight` with points: balls of space stay bright, and the rest dims. */
export default function regions({ parts, meshes, view, signal }: ModelScene): Hooks {
  const known = new Map<string | undefined, Spot[]>();
  const spotsOf = ({ values: { highlight } }: Step) =>
    getOrMake(known, highlight, () =>
      parts.select(highlight).points.map((point) => spotOfPoint(parts, point)),
    );
  const defaultRadius = DEFAULT_RADII * sphereOf(parts.primitives).radius;
  const keep = createKeyed<Float32Array>(signal);
  let balls: Float32Array = new Float32Array();

  function write(step: Step, first: number) {
    spotsOf(step).forEach(({ locate, radius }, at) => {
      locate()
        .applyMatrix4(view.camera.matrixWorldInverse)
        .toArray(balls, first + 4 * at);
      balls[first + 4 * at + 3] = radius || defaultRadius;
    });
  }

  return {
    reads: ['highlight'],

    plan(steps) {
      const count = Math.max(1, balls.length / 8, ...steps.map((step) => spotsOf(step).length));
      balls = keep([count], (life) => {
        const own = new Float32Array(8 * count);
        const effect = createEffect(own);
        meshes.effects.add(effect);
        life.addEventListener('abort', () => meshes.effects.delete(effect));
        return own;
      });
    },

    beforeDraw({ from, to }) {
      balls.fill(0);
      write(from, 0);
      write(to, balls.length / 2);
    },
  };
}
