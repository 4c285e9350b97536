import { Box3, type SkinnedMesh, Sphere, Vector3 } from 'three';
import { boxOf, expandSphere } from '../../model/bounds.ts';
import type { Parts } from '../../model/parts.ts';
import type { Primitive } from '../../model/primitive.ts';

const box = new Box3();

export type Subject = NonNullable<ReturnType<typeof findSubject>>;

/** The parts that a name stands for, with a way to find them as they are posed now. Nothing for an unknown name. */
export function findSubject(parts: Parts, name: string | undefined) {
  const { primitives, matches } = parts.select(name);
  if (matches.length === 0) return undefined;
  // An empty node or a bone has a place but no size. It goes with the part that it is fixed to.
  const markers = (primitives.length > 0 ? [] : matches).flatMap(({ part }) => {
    const node = parts.posed.objects.get(part);
    return node
      ? { node, carrier: part.parent && parts.byPart.get(part.parent)?.[0], at: new Vector3() }
      : [];
  });
  const named = new Set(matches.map(({ part }) => part));
  const own = primitives.filter(({ part }) => named.has(part));
  const isSkin = ({ object }: Primitive) =>
    (object as Partial<SkinnedMesh>).skeleton?.bones.some((bone) =>
      markers.some(({ node }) => node === bone),
    );
  const sphere = new Sphere();
  let version = -1;

  function measure() {
    boxOf(primitives, box);
    for (const { node, carrier, at } of markers) {
      at.setFromMatrixPosition(node.matrixWorld);
      if (carrier?.move) at.applyMatrix4(carrier.move);
      box.expandByPoint(carrier ? at.add(carrier.offset) : at);
    }
    box.getCenter(sphere.center);
    sphere.radius = 0;
    for (const { at } of markers) sphere.radius = Math.max(sphere.radius, at.distanceTo(sphere.center));
    expandSphere(sphere, primitives);
  }

  return {
    primitives,
    /** What the visitor sees of it: its primitives, or a bone's skin. */
    seen: new Set(markers.length > 0 ? parts.primitives.filter(isSkin) : primitives),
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
