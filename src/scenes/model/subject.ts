import { Box3, type SkinnedMesh, Sphere } from 'three';
import { spotOfNode, spotOfPoint } from '../../model/anchor-spots.ts';
import { boxOf, expandSphere } from '../../model/bounds.ts';
import type { Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';

const [box, ballBox, ball] = [new Box3(), new Box3(), new Sphere()];

export type Subject = NonNullable<ReturnType<typeof findSubject>>;

/** The parts and points that a name stands for, with a way to find them as they are posed now. Nothing for an unknown name. */
export function findSubject(parts: Parts, name: string | undefined) {
  const { primitives, matches, points } = parts.select(name);
  if (matches.length + points.length === 0) return undefined;
  const markers = primitives.length > 0 ? [] : matches.map(({ part }) => part);
  const spots = [
    ...markers.map((part) => spotOfNode(parts, part)),
    ...points.map((point) => spotOfPoint(parts, point)),
  ];
  const named = new Set(matches.map(({ part }) => part));
  const own = primitives.filter(({ part }) => named.has(part));
  const isSkin = ({ object }: Primitive) =>
    (object as Partial<SkinnedMesh>).skeleton?.bones.some((bone) =>
      markers.some((part) => parts.posed.objects.get(part) === bone),
    );
  const sphere = new Sphere();
  let version = -1;

  function measure() {
    boxOf(primitives, box);
    for (const { locate, radius } of spots) box.union(ball.set(locate(), radius).getBoundingBox(ballBox));
    box.getCenter(sphere.center);
    sphere.radius = 0;
    for (const { locate, radius } of spots)
      sphere.radius = Math.max(sphere.radius, locate().distanceTo(sphere.center) + radius);
    expandSphere(sphere, primitives);
  }

  return {
    primitives,
    spots,
    /** Whether it is only points. */
    isPoint: matches.length === 0,
    /** What the visitor sees of it: its primitives, a bone's skin, or what its points ride on. */
    seen: new Set([
      ...(markers.length > 0 ? parts.primitives.filter(isSkin) : primitives),
      ...spots.flatMap(({ carrier }) => carrier ?? []),
    ]),
    /** Without those of the parts' children, if that leaves any. */
    own: own.length > 0 ? own : primitives,
    /** The sphere is its own, and reused. */
    locate(): Sphere {
      if (version !== parts.version) measure();
      version = parts.version;
      return sphere;
    },
  };
}
