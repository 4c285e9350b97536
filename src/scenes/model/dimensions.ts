import { Box3, type InstancedMesh, Matrix4, type PerspectiveCamera, Vector3 } from 'three';
import { formatLength } from '../../markup/format-length.ts';
import type { Measure } from '../../markup/part-values.ts';
import { boxOf, reachAlong } from '../../model/bounds.ts';
import type { Label } from '../../model/labels/labels.ts';
import type { Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';
import { followAllVertices } from '../../model/vertices.ts';
import type { Frame } from '../../scroll/frame.ts';
import type { SceneContext } from '../kind.ts';
import { costOf, distanceToClear, type Span } from './dimension-line.ts';
import { findSubject } from './subject.ts';

/** A line that would cost more than this outside the whole model, as in a close-up, stands beside its own parts. */
const MOST_COST = 1.2;
/** A line need not keep clear of what is fainter than this. */
const GHOST_OPACITY = 0.5;
const UNMOVED = new Matrix4();
/** In radians: a face that is this near to square on counts as the end, and its outer edge is taken. */
const LEAN = 0.02;
const [along, across, other, leaning] = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
const [low, high] = [new Vector3(), new Vector3()];

/** What is measured: its length at rest, and the several ways in which a line can lie along it now. */
interface Target {
  length: number;
  primitives: Primitive[];
  ways: number;
  span(way: number, out: Span): Span;
}

/** By every vertex: the points that span a turned part can miss a little of it. */
function exactBox(primitives: Primitive[]): Box3 {
  const [box, point, placed] = [new Box3(), new Vector3(), new Matrix4()];
  for (const { object, matrix } of primitives) {
    const { index, attributes } = object.geometry;
    const positions = attributes.position ? followAllVertices(object)() : [];
    const { instanceMatrix, count = 1 } = object as Partial<InstancedMesh>;
    for (let instance = 0; instance < count; instance++) {
      if (instanceMatrix) placed.fromArray(instanceMatrix.array, 16 * instance).premultiply(matrix);
      else placed.copy(matrix);
      for (let at = 0; at < (index?.count ?? positions.length / 3); at++)
        box.expandByPoint(point.fromArray(positions, 3 * (index?.getX(at) ?? at)).applyMatrix4(placed));
    }
  }
  return box;
}

/** Where some primitives end, in terms of `along`, `across` and `other`. Leaning the direction a little tells the last two. */
function findEnd(primitives: Primitive[], sign: number, out: Vector3) {
  const reach = reachAlong(primitives, leaning.copy(along).multiplyScalar(sign));
  const leant = reachAlong(primitives, leaning.addScaledVector(across, LEAN));
  const leantAgain = reachAlong(primitives, leaning.addScaledVector(other, LEAN));
  out.set(reach, (leant - reach) / LEAN, (leantAgain - leant) / LEAN);
}

/** From the parts' two ends, out by one of four sides, at its near or its far edge. The sides turn with `data-turn`. */
function extentOf(primitives: Primitive[], axis: number, isExact: boolean): Target {
  const { min, max } = isExact ? exactBox(primitives) : boxOf(primitives);
  const isOne = () => primitives.every(({ move }) => move === primitives[0]?.move);
  return {
    length: max.getComponent(axis) - min.getComponent(axis),
    primitives,
    ways: 8,
    span(way, out) {
      const move = (isOne() && primitives[0]?.move) || UNMOVED;
      along.setFromMatrixColumn(move, axis);
      across.setFromMatrixColumn(move, (axis + 1 + (way >> 2)) % 3).multiplyScalar(way & 1 ? -1 : 1);
      other.setFromMatrixColumn(move, (axis + 2 - (way >> 2)) % 3).multiplyScalar(way & 2 ? -1 : 1);
      findEnd(primitives, -1, low);
      findEnd(primitives, 1, high);
      const outer = Math.max(low.y, high.y);
      out.side.copy(across);
      out.from.copy(across).multiplyScalar(outer);
      out.to.copy(out.from.addScaledVector(other, (low.z + high.z) / 2));
      out.from.addScaledVector(along, -low.x);
      out.to.addScaledVector(along, high.x);
      out.insets[0] = outer - low.y;
      out.insets[1] = outer - high.y;
      return out;
    },
  };
}

function findTarget(
  parts: Parts,
  measure: Measure | undefined,
  isExact: boolean,
  camera: PerspectiveCamera,
): Target | undefined {
  if (!measure) return undefined;
  if ('axis' in measure) {
    const { primitives } = parts.select(measure.parts);
    return primitives.length > 0 ? extentOf(primitives, measure.axis, isExact) : undefined;
  }
  const [first, second] = measure.ends.map((name) => findSubject(parts, name));
  if (!first || !second) return undefined;
  return {
    length: first.locate().center.distanceTo(second.locate().center),
    primitives: [...first.primitives, ...second.primitives],
    ways: 2,
    span(way, out) {
      along.subVectors(out.to.copy(second.locate().center), out.from.copy(first.locate().center));
      out.side.setFromMatrixPosition(camera.matrixWorld).sub(out.from).cross(along).normalize();
      if (way) out.side.negate();
      out.insets.fill(0);
      return out;
    },
  };
}

export type Dimensions = ReturnType<typeof createDimensions>;

/** `data-measure`. Make it while the model is at rest: a dimension's value is that of the model as the file has it. */
export function createDimensions(
  context: SceneContext,
  parts: Parts,
  camera: PerspectiveCamera,
  metres: number | undefined,
) {
  const span: Span = { from: new Vector3(), to: new Vector3(), side: new Vector3(), insets: [0, 0] };
  const dimensions = context.markup.steps.flatMap(({ dimensions: own }, step) =>
    own.map(({ element, values }) => {
      const isEmpty = !element.textContent.trim();
      const targets = {
        desktop: findTarget(parts, values.desktop.measure, isEmpty, camera),
        mobile: findTarget(parts, values.mobile.measure, isEmpty, camera),
      };
      const text = isEmpty ? element.appendChild(document.createTextNode('')) : undefined;
      context.signal.addEventListener('abort', () => text?.remove());
      const line = [new Vector3(), new Vector3(), new Vector3(), new Vector3()] as const;
      const label: Label = {
        element,
        point: new Vector3(),
        way: { x: 0, y: 0 },
        shown: 0,
        covered: false,
        line,
      };
      return {
        step,
        values,
        targets,
        text,
        label,
        line,
        way: 0,
        rank: 0,
        isRoomy: true,
        side: new Vector3(),
        clears: [] as Primitive[],
      };
    }),
  );
  type Dimension = (typeof dimensions)[number];
  let variant = context.variant;

  /** Tries each way on the picture of its step. Lines on one side stand one outside the other. */
  function choose(dimension: Dimension, target: Target, placed: Dimension[]) {
    const shown = parts.primitives.filter(({ appearance }) => appearance.opacity > GHOST_OPACITY);
    let least = Infinity;
    for (const clears of [shown, target.primitives]) {
      if (least < MOST_COST) break;
      for (let way = 0; way < target.ways; way++) {
        const { side } = target.span(way, span);
        const rank = placed.filter((each) => each.side.dot(side) > 0.9).length;
        for (const isRoomy of [true, false]) {
          const distance = distanceToClear(span, clears, { rank, isRoomy }, camera);
          const cost = costOf(span, distance, camera) + 0.3 * rank + (isRoomy ? 0 : 0.2);
          if (cost >= least) continue;
          least = cost;
          Object.assign(dimension, { way, rank, isRoomy, clears }).side.copy(side);
        }
      }
    }
  }

  return {
    all: dimensions,

    chooseWays(chosen: Frame['variant'], showStep: (step: number) => void) {
      variant = chosen;
      for (const [at, dimension] of dimensions.entries()) {
        const { step, targets, text, values, label } = dimension;
        const target = targets[variant];
        const language = label.element.closest('[lang]')?.getAttribute('lang') ?? undefined;
        if (text)
          text.data =
            target && metres ? formatLength(target.length * metres, values[variant].unit, language) : '';
        if (!target) continue;
        showStep(step);
        choose(
          dimension,
          target,
          dimensions.slice(0, at).filter((each) => each.step === step),
        );
      }
    },

    /** Call it after aiming the camera, for a dimension that shows. */
    follow(dimension: Dimension) {
      const { targets, label, line, way, clears } = dimension;
      const target = targets[variant];
      if (!target) {
        label.shown = 0;
        return;
      }
      const { from, to, side, insets } = target.span(way, span);
      const distance = distanceToClear(span, clears, dimension, camera);
      line[0].copy(from).addScaledVector(side, -insets[0]);
      line[1].copy(from).addScaledVector(side, distance);
      line[2].copy(to).addScaledVector(side, distance);
      line[3].copy(to).addScaledVector(side, -insets[1]);
      label.point.lerpVectors(line[1], line[2], 0.5);
    },
  };
}
