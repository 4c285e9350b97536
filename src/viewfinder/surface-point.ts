// From a click on the stage to the markup for that spot.
import { Matrix4, type SkinnedMesh, Vector3 } from 'three';
import { nameOf, type Part } from '../markup/names.ts';
import { findPartsAndPoints, type Point } from '../markup/points.ts';
import { spotOfPoint } from '../model/anchor-spots.ts';
import { sphereOf } from '../model/bounds.ts';
import type { Parts } from '../model/parts.ts';
import type { Hit } from '../model/raycast.ts';
import { followAllVertices } from '../model/vertices.ts';
import type { ModelScene } from '../scenes/model/feature.ts';
import { nearRay } from './near-ray.ts';

/** The radius that is offered, as a share of the stage's height, and at most of the model's radius. */
const RADIUS = { ofStage: 0.1, ofModel: 0.3 };

export interface Picked {
  /** The name of the part that was clicked. */
  part: string;
  /** `Part@x y z`, or `@x y z` in a model where nothing can move. */
  point: string;
  radius: number;
  /** Where a ball about the point is on the stage now, from -1 to 1, with its radius in half heights. */
  locate(model: ModelScene, radius: number): { x: number; y: number; radius: number } | undefined;
}

/** What carries a spot: its part, or on a skin the bone that moves it most. */
function carrierOf({ posed }: Parts, { primitive, point }: Hit): Part {
  const { object, matrix, part } = primitive;
  const { skinIndex, skinWeight } = object.geometry.attributes;
  if (!('skeleton' in object) || !skinIndex || !skinWeight) return part;
  const positions = followAllVertices(object)();
  const vertex = new Vector3();
  const away = (at: number) =>
    vertex
      .fromArray(positions, 3 * at)
      .applyMatrix4(matrix)
      .distanceTo(point);
  let nearest = 0;
  for (let at = 1; at < skinIndex.count; at++) if (away(at) < away(nearest)) nearest = at;
  const weights = [0, 1, 2, 3].map((slot) => skinWeight.getComponent(nearest, slot));
  const joint = skinIndex.getComponent(nearest, weights.indexOf(Math.max(...weights)));
  const bone = (object as unknown as SkinnedMesh).skeleton.bones[joint];
  return [...posed.objects].find(([, each]) => each === bone)?.[0] ?? part;
}

/** The plainest name that a point can ride on and that means this part alone. */
function carrierName(part: Part, parts: readonly Part[]): string {
  const names = [nameOf(part)];
  for (let above = part.parent; above; above = above.parent) names.push(`${nameOf(above)}/${nameOf(part)}`);
  const means = (name: string) => findPartsAndPoints(`${name}@0 0 0`, parts).points[0]?.on?.part === part;
  return names.find(means) ?? `#${part.index}`;
}

/** The point at rest that the scene now shows at `place`. It undoes the scene's own arithmetic, so the two agree. */
function atRest(parts: Parts, on: Point['on'], place: Vector3): Vector3 {
  const shown = (...at: [number, number, number]) => spotOfPoint(parts, { at, on }).locate();
  const origin = shown(0, 0, 0);
  const axes = [shown(1, 0, 0), shown(0, 1, 0), shown(0, 0, 1)].map((end) => end.sub(origin));
  const carrying = new Matrix4().makeBasis(...(axes as [Vector3, Vector3, Vector3])).setPosition(origin);
  return place.clone().applyMatrix4(carrying.invert());
}

function locate({ parts, view: { camera } }: ModelScene, text: string, radius: number) {
  const [point] = parts.select(text).points;
  const place = point && spotOfPoint(parts, point).locate().applyMatrix4(camera.matrixWorldInverse);
  if (!place || place.z >= 0) return undefined;
  const scale = camera.projectionMatrix.elements[5] / -place.z;
  const { x, y } = place.applyMatrix4(camera.projectionMatrix);
  return Math.max(Math.abs(x), Math.abs(y)) > 1 ? undefined : { x, y, radius: radius * scale };
}

/** What lies under a place on a stage that is `height` pixels high. `x` and `y` run from -1 to 1, right and up. */
export function pickPoint(model: ModelScene, x: number, y: number, height: number): Picked | undefined {
  const { parts, caster } = model;
  const { camera } = model.view;
  const pixel = 2 / camera.projectionMatrix.elements[5] / height;
  const [hit] = [caster.under(camera, x, y), nearRay(model, x, y, pixel)]
    .filter((each) => each !== undefined)
    .sort((a, b) => a.distance - b.distance);
  if (!hit) return undefined;

  const { outline } = parts.model;
  const carrier = carrierName(carrierOf(parts, hit), outline.parts);
  const { on } = parts.select(`${carrier}@0 0 0`).points[0] as Point;
  const canMove = parts.byPart.size > 1 || outline.clips.length > 0 || Boolean(hit.primitive.move);
  // The last digit is a pixel or less.
  const decimals = Math.min(20, Math.max(0, Math.ceil(-Math.log10(pixel * hit.distance))));
  const numbers = atRest(parts, on, hit.point)
    .toArray()
    .map((value) => Number(value.toFixed(decimals)));
  const point = `${canMove ? carrier : ''}@${numbers.join(' ')}`;
  const ofStage = RADIUS.ofStage * height * pixel * hit.distance;
  return {
    part: nameOf(hit.primitive.part),
    point,
    radius: Math.min(ofStage, RADIUS.ofModel * sphereOf(parts.primitives).radius || ofStage),
    locate: (now, radius) => locate(now, point, radius),
  };
}
