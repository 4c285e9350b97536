import { type Camera, Vector3 } from 'three';
import { linkOfElement } from '../../common/dom.ts';
import { clamp } from '../../common/math.ts';
import { createLabels } from '../../model/labels/labels.ts';
import type { Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';
import type { Caster } from '../../model/raycast.ts';
import type { Frame } from '../../scroll/frame.ts';
import type { SceneContext } from '../kind.ts';
import { choosePoint } from './anchor-point.ts';
import { isBehindCloud } from './cloud-cover.ts';
import type { Dimensions } from './dimensions.ts';
import { findSubject } from './subject.ts';

/** A label is whole within the first share of the way to the next step, and gone beyond the second. */
const WHOLE_WITHIN = 0.25;
const GONE_BEYOND = 0.48;
/** A surface this near to an empty node or to a point, in radii of the model, is the one that it marks. */
const MARKER_DEPTH = 0.05;
const POINT_DEPTH = 0.015;

const heard = new Vector3();

function isGone(seen: Set<Primitive>): boolean {
  for (const { appearance } of seen) if (appearance.opacity > 0) return false;
  return seen.size > 0;
}

const shownAt = (position: number, step: number) =>
  clamp((GONE_BEYOND - Math.abs(position - step)) / (GONE_BEYOND - WHOLE_WITHIN));

/** `data-anchor`: ties the labels in a scene's steps to their parts and points. Dimensions' labels are placed with them. */
export function createAnchors(
  context: SceneContext,
  parts: Parts,
  camera: Camera,
  caster: Caster,
  dimensions?: Dimensions,
) {
  const anchors = context.markup.steps.flatMap(({ anchors: own }, step) =>
    own.map(({ element, values }) => {
      const subjects = {
        desktop: findSubject(parts, values.desktop.anchor),
        mobile: findSubject(parts, values.mobile.anchor),
      };
      const { sound } = values[context.variant];
      const link = linkOfElement(element);
      const label = { element, point: new Vector3(), way: { x: 1, y: -1 }, shown: 0, covered: false };
      return {
        step,
        subjects,
        label,
        link,
        nudge: new Vector3(),
        voice: sound ? context.sound(sound) : undefined,
      };
    }),
  );
  const labels = createLabels(
    context,
    [...(dimensions?.all ?? []), ...anchors].map(({ label }) => label),
    camera,
  );
  const clouds = parts.primitives.filter(({ object }) => 'isPoints' in object);
  let variant = context.variant;

  return {
    ...labels,

    /** Chooses each label's point and way, on the picture of its own step. */
    choosePoints(chosen: Frame['variant'], showStep: (step: number) => void) {
      variant = chosen;
      dimensions?.chooseWays(chosen, showStep);
      for (const { step, subjects, nudge, label } of anchors) {
        const subject = subjects[variant];
        if (!subject) continue;
        showStep(step);
        const sphere = subject.locate();
        nudge.subVectors(choosePoint(subject.own, sphere, camera, caster, label.way), sphere.center);
      }
    },

    /** Call it after posing. */
    follow({ position }: Frame, modelRadius: number, subjectDistance: number) {
      for (const dimension of dimensions?.all ?? []) {
        dimension.label.shown = shownAt(position, dimension.step);
        if (dimension.label.shown > 0) dimensions?.follow(dimension);
      }
      for (const { step, subjects, label, nudge, voice } of anchors) {
        const subject = subjects[variant];
        label.shown = shownAt(position, step);
        // A label whose part is unknown has been reported; its text still shows, dimmed.
        label.covered = !subject;
        if (!subject || (label.shown === 0 && !voice)) continue;
        label.point.addVectors(subject.locate().center, nudge);
        if (voice) {
          heard.copy(label.point).applyMatrix4(camera.matrixWorldInverse).divideScalar(subjectDistance);
          voice.x = heard.x;
          voice.y = heard.y;
          voice.z = heard.z;
        }
        if (label.shown === 0) continue;
        const hit = caster.towards(camera, label.point);
        const depth = subject.isPoint
          ? Math.max(modelRadius * POINT_DEPTH, subject.locate().radius)
          : modelRadius * MARKER_DEPTH;
        const touches = hit && subject.primitives.length === 0 && hit.point.distanceTo(label.point) < depth;
        const isOwn = hit && !subject.isPoint && subject.seen.has(hit.primitive);
        label.covered = isGone(subject.seen) || (hit !== undefined && !touches && !isOwn);
        label.covered ||= subject.isPoint && isBehindCloud(clouds, camera, label.point, modelRadius);
      }
    },

    /** The link in a label that names this primitive and is showing. */
    linkOf: (primitive: Primitive) =>
      anchors.find(
        ({ link, label, subjects }) =>
          link && label.shown > 0 && subjects[variant]?.primitives.includes(primitive),
      )?.link,
  };
}
