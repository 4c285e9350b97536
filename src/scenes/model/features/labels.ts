import { Vector3 } from 'three';
import { linkOfElement } from '../../../common/dom.ts';
import { createKeyed } from '../../../common/keyed.ts';
import { clamp } from '../../../common/math.ts';
import { createYield } from '../../../common/time-slices.ts';
import { createLabels } from '../../../model/labels/labels.ts';
import type { Primitive } from '../../../model/primitive.ts';
import type { Hooks, ModelScene, Step } from '../feature.ts';
import { choosePoint } from '../labels/anchor-point.ts';
import { isBehindCloud } from '../labels/cloud-cover.ts';
import { findSubject } from '../subject.ts';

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

const anchorsIn = ({ markup, breakpoint }: ModelScene) =>
  markup.steps.flatMap(({ anchors }, step) =>
    anchors.map(({ element, values }) => ({ step, element, values: values[breakpoint] })),
  );

function createAnchors(model: ModelScene, signal: AbortSignal) {
  const dimensions = model.shared.dimensions ?? [];
  const anchors = anchorsIn(model).map(({ step, element, values: { anchor, sound } }) => ({
    step,
    subject: findSubject(model.parts, anchor),
    label: { element, point: new Vector3(), way: { x: 1, y: -1 }, shown: 0, covered: false },
    link: linkOfElement(element),
    /** From the subject's centre to the point that the label names. */
    nudge: new Vector3(),
    voice: sound ? model.sound(sound, signal) : undefined,
  }));
  const labels = [...dimensions, ...anchors].map(({ label }) => label);
  return { anchors, dimensions, layout: createLabels({ ...model, signal }, labels, model.view.camera) };
}

type Anchors = ReturnType<typeof createAnchors>;

/** `data-anchor`: ties the labels in a scene's steps to their parts and points. Dimensions' labels are placed with them. */
export default async function labels(model: ModelScene): Promise<Hooks> {
  const { parts, poses, caster, shared, blends } = model;
  const { camera } = model.view;
  const clouds = parts.primitives.filter(({ object }) => 'isPoints' in object);
  const keep = createKeyed<Anchors>(model.signal);
  let shown: Anchors | undefined;
  /** For each step, the values under which its labels' points were chosen. */
  const chosenAt = new Map<number, string>();
  let isPlanned = false;
  // Labels cast rays in every frame.
  await caster.prepare(createYield(model.signal));

  shared.linkOf = (primitive) =>
    shown?.anchors.find(
      ({ link, label, subject }) => link && label.shown > 0 && subject?.primitives.includes(primitive),
    )?.link;

  /** Chooses each label's point and direction, on the picture of its own step. */
  function choosePoints({ anchors, dimensions }: Anchors, step: Step) {
    const isOwn = (each: { step: number }) => each.step === step.index;
    const key = model.breakpoint + JSON.stringify(step.values);
    if (chosenAt.get(step.index) === key || !(anchors.some(isOwn) || dimensions.some(isOwn))) return;
    chosenAt.set(step.index, key);
    model.showStep(step);
    for (const dimension of dimensions.filter(isOwn)) dimension.chooseSide();
    for (const { subject, nudge, label } of anchors.filter(isOwn)) {
      const sphere = subject?.locate();
      if (subject && sphere)
        nudge.subVectors(choosePoint(subject.own, sphere, camera, caster, label.way), sphere.center);
    }
  }

  function follow({ subject, label, nudge, voice }: Anchors['anchors'][number]) {
    // A label whose part is unknown has been reported; its text still shows, dimmed.
    label.covered = !subject;
    if (!subject || (label.shown === 0 && !voice)) return;
    label.point.addVectors(subject.locate().center, nudge);
    if (voice) {
      heard.copy(label.point).applyMatrix4(camera.matrixWorldInverse).divideScalar(model.shot.distance);
      voice.x = heard.x;
      voice.y = heard.y;
      voice.z = heard.z;
    }
    if (label.shown === 0) return;
    const { radius } = poses.whole;
    const hit = caster.towards(camera, label.point);
    const depth = subject.isPoint
      ? Math.max(radius * POINT_DEPTH, subject.locate().radius)
      : radius * MARKER_DEPTH;
    const touches = hit && subject.primitives.length === 0 && hit.point.distanceTo(label.point) < depth;
    const isOwn = hit && !subject.isPoint && subject.seen.has(hit.primitive);
    label.covered = isGone(subject.seen) || (hit !== undefined && !touches && !isOwn);
    label.covered ||= subject.isPoint && isBehindCloud(clouds, camera, label.point, radius);
  }

  return {
    pending: () => Boolean(shown?.layout.pending()),

    plan() {
      const own = anchorsIn(model).flatMap(({ step, element, values }) => [
        step,
        element,
        JSON.stringify(values),
      ]);
      shown = keep([parts.posed, shared.dimensions, ...own], (signal) => {
        chosenAt.clear();
        return createAnchors(model, signal);
      });
      isPlanned = true;
    },

    // Not in `plan`, since the stage's shape is known only in a frame.
    advance() {
      if (!isPlanned || !shown) return false;
      isPlanned = false;
      for (const step of blends.steps) choosePoints(shown, step);
      return true;
    },

    beforeDraw(_, { position }) {
      for (const dimension of shown?.dimensions ?? []) {
        dimension.label.shown = shownAt(position, dimension.step);
        if (dimension.label.shown > 0) dimension.follow();
      }
      for (const anchor of shown?.anchors ?? []) {
        anchor.label.shown = shownAt(position, anchor.step);
        follow(anchor);
      }
    },

    afterDraw: (frame, wasDrawn) => shown?.layout.update(frame, wasDrawn),
  };
}
