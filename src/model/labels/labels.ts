import { type Camera, Vector3 } from 'three';
import { restoreAttributes } from '../../common/dom.ts';
import { approach, clamp } from '../../common/math.ts';
import { isFixedCaptured } from '../../scroll/ancestors.ts';
import type { Frame } from '../../scroll/frame.ts';
import type { Layout } from '../../scroll/layout.ts';
import { rectOf, scaleOf } from '../../scroll/rect.ts';
import { restoreStyle } from '../../scroll/restore-style.ts';
import type { StageContext } from '../stage-context.ts';
import { arrange, type Box } from './arrange.ts';
import { dimensionPath, LINE_SPOTS, placeAlong } from './dimension-path.ts';

/** The scene sets these for each label; the rest is done here. */
export interface Label {
  element: HTMLElement;
  /** What it names, in the world. */
  point: Vector3;
  way: Box['way'];
  /** From 0 to 1. */
  shown: number;
  covered: boolean;
  /** For a dimension: the corners of its lines, in the world. */
  line?: readonly Vector3[];
}

const SVG = 'http://www.w3.org/2000/svg';
const COVERED_OPACITY = 0.25;
const FADE_RATE = 12;
/** A circle of radius 2.5 about the pen. */
const DOT = 'm-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0';
const projected = new Vector3();

/**
 * Holds the author's own elements over the stage, on leader lines. They stay where they are in the document, so
 * reading order and links are untouched. Sizes come from an observer, and on a plain page no frame reads the layout.
 */
export function createLabels({ stage, signal }: StageContext, labels: Label[], camera: Camera) {
  const leaders = document.createElementNS(SVG, 'svg');
  leaders.setAttribute('data-leaders', '');
  leaders.setAttribute('aria-hidden', 'true');
  stage.append(leaders);
  const entries = labels.map((label) => {
    restoreAttributes(label.element, ['data-shown', 'data-covered'], signal);
    signal.addEventListener('abort', restoreStyle(label.element, '--_place', '--_shown'));
    const leader = leaders.appendChild(document.createElementNS(SVG, 'path'));
    const box: Box = {
      width: 0,
      height: 0,
      pointX: 0,
      pointY: 0,
      way: label.way,
      hidden: true,
      left: 0,
      top: 0,
    };
    leader.toggleAttribute('data-dimension', Boolean(label.line));
    return {
      label,
      leader,
      box,
      corners: label.line?.map(() => ({ x: 0, y: 0 })),
      spots: Array.from({ length: label.line ? LINE_SPOTS : 0 }, (): Box => ({ ...box, fixed: true })),
      opacity: 0,
      written: 0,
      dimming: 1,
      origin: { x: 0, y: 0 },
      place: { x: 0, y: 0 },
    };
  });
  let measuredFor: Layout | undefined;
  /** In a box, or under a transform, `position: fixed` does not keep a label still against the stage. */
  let drifts = false;
  let measuredTop = 0;
  let lastTop = NaN;
  let unsettled = true;
  // Dimensions have the first choice of places, and the other labels keep off their lines too.
  const boxes = [
    ...entries.flatMap(({ box, corners }) => (corners ? box : [])),
    ...entries.flatMap(({ spots }) => spots),
    ...entries.flatMap(({ box, corners }) => (corners ? [] : box)),
  ];

  const observer = new ResizeObserver((changes) => {
    for (const { target, borderBoxSize } of changes) {
      const size = { width: borderBoxSize[0]?.inlineSize, height: borderBoxSize[0]?.blockSize };
      for (const { label, box } of entries) if (label.element === target) Object.assign(box, size);
    }
    unsettled = true;
  });
  for (const { element } of labels) observer.observe(element);
  signal.addEventListener('abort', () => {
    observer.disconnect();
    leaders.remove();
  });

  /** Finds where each label would stand with no offset, seen from the stage's corner and in the scene's own pixels. */
  function findOrigins(all: boolean) {
    const corner = rectOf(stage);
    const scale = scaleOf(stage);
    for (const { label, origin, place, opacity } of entries) {
      if (!all && opacity === 0) continue;
      const { left, top } = rectOf(label.element);
      origin.x = (left - corner.left) / scale - place.x;
      origin.y = (top - corner.top) / scale - place.y;
    }
  }

  function write(
    { label, leader, box, corners, opacity, written, origin, place }: (typeof entries)[number],
    drop: number,
  ) {
    const { element } = label;
    const { left, top, width, height, pointX, pointY } = box;
    place.x = Math.round(left - origin.x);
    place.y = Math.round(top - origin.y + drop);
    element.style.setProperty('--_place', `${place.x}px ${place.y}px`);
    element.toggleAttribute('data-covered', label.covered && opacity > 0);
    const end = `${clamp(pointX, left, left + width).toFixed(1)} ${clamp(pointY, top, top + height).toFixed(1)}`;
    leader.setAttribute(
      'd',
      `M${end}L${pointX.toFixed(1)} ${pointY.toFixed(1)}${corners ? dimensionPath(corners) : DOT}`,
    );
    if (opacity === written) return;
    const shown = opacity.toFixed(3);
    element.style.setProperty('--_shown', shown);
    element.toggleAttribute('data-shown', opacity > 0.1);
    leader.style.opacity = shown;
  }

  return {
    /** Whether a label is still fading. */
    pending: () => unsettled,

    /** Call it after drawing. `changed` says whether the picture did. */
    update(frame: Frame, changed: boolean) {
      const { layout, stageTop } = frame;
      if (!changed && !unsettled && !frame.scrolled && stageTop === lastTop && frame.visible) return;
      lastTop = stageTop;
      unsettled = false;
      const width = layout.stage.width / layout.scale;
      const height = layout.stage.height / layout.scale;
      for (const entry of entries) {
        const { label, box } = entry;
        const { x, y, z } = projected.copy(label.point).project(camera);
        const outside = Math.abs(x) > 1 || Math.abs(y) > 1 || Math.abs(z) > 1;
        const dimming = label.covered || outside ? COVERED_OPACITY : 1;
        const arrived = frame.reduced || entry.opacity === 0 || Math.abs(entry.dimming - dimming) < 0.02;
        entry.dimming = arrived ? dimming : approach(entry.dimming, dimming, FADE_RATE, frame.seconds);
        entry.opacity = frame.visible ? label.shown * entry.dimming : 0;
        unsettled ||= !arrived;
        box.pointX = (clamp(x, -1, 1) * 0.5 + 0.5) * width;
        box.pointY = (0.5 - clamp(y, -1, 1) * 0.5) * height;
        box.hidden = entry.opacity === 0;
        if (!entry.corners) continue;
        entry.corners.forEach((corner, at) => {
          projected.copy(label.line?.[at] as Vector3).project(camera);
          corner.x = (projected.x * 0.5 + 0.5) * width;
          corner.y = (0.5 - projected.y * 0.5) * height;
        });
        placeAlong(entry.corners, box, entry.spots);
      }
      arrange(boxes, width, height);
      const isNew = layout !== measuredFor;
      if (isNew) drifts = layout.inBox || labels.some(({ element }) => isFixedCaptured(element));
      if (isNew || drifts) {
        findOrigins(isNew);
        measuredFor = layout;
        measuredTop = stageTop;
      }
      for (const entry of entries) {
        // A box does not clip a label that its stage has carried out of it.
        const top = stageTop + entry.box.top * layout.scale;
        if (layout.inBox && (top < 0 || top + entry.box.height * layout.scale > layout.viewport))
          entry.opacity = 0;
        if (entry.opacity > 0 || entry.written > 0) write(entry, (stageTop - measuredTop) / layout.scale);
        entry.written = entry.opacity;
      }
    },
  };
}
