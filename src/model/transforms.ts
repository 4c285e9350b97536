import { Euler, Matrix4, Quaternion, Vector3 } from 'three';
import type { Part } from '../markup/names.ts';
import { clipMotionOf, inheritedBy, transformOf } from './carry.ts';
import { createMovers, type Mover } from './movers.ts';
import type { Parts, TransformLayer } from './parts.ts';

/** About a mover's centre, in the axes of the model at rest as its parent carries them. */
export interface Transform {
  position: Vector3;
  rotation: Euler;
  scale: Vector3;
}

/** A matrix that scales by 0 has no inverse, and no normals. */
const MIN_SCALE = 1e-4;
const IDENTITY = new Matrix4();

const transform: Transform = { position: new Vector3(), rotation: new Euler(), scale: new Vector3() };
const [next, motion, axes, turn] = [new Matrix4(), new Matrix4(), new Matrix4(), new Quaternion()];
const [centre, offset] = [new Vector3(), new Vector3()];

export type Transforms = ReturnType<typeof createTransforms>;

/** A layer that moves, turns and scales parts from wherever clips, moves and explosions have them. `isTop` puts it over the others. */
export function createTransforms(parts: Parts, isTop = false) {
  let movers = createMovers(parts, []);
  const layer: TransformLayer = { isEnabled: true, byPrimitive: [], byNode: movers.byNode };
  parts.transforms[isTop ? 'push' : 'unshift'](layer);
  let isIdentity = true;

  function motionOf(part: Part | undefined, move = inheritedBy(part, parts.moves)): Matrix4 {
    return clipMotionOf(parts, part, motion).premultiply(move ?? IDENTITY);
  }

  /** The centre goes with the mover's own node, so that a child that spins does not shake it. */
  function findCentre({ match, primitives, centre: atRest }: Mover) {
    const own = match.by === 'node' ? undefined : primitives[0];
    offset.setScalar(0);
    for (const primitive of primitives) offset.add(primitive.offset);
    centre.copy(atRest).applyMatrix4(motionOf(match.part, own?.move));
    centre.addScaledVector(offset, 1 / (primitives.length || 1));
    centre.applyMatrix4(transformOf(parts, match.part, own, layer));
  }

  function compose(mover: Mover, { position, rotation, scale }: Transform) {
    next.compose(position, turn.setFromEuler(rotation), scale.clampScalar(MIN_SCALE, Infinity));
    if (!next.equals(IDENTITY)) {
      findCentre(mover);
      axes.extractRotation(motionOf(mover.match.part.parent)).setPosition(centre);
      next.premultiply(axes).multiply(axes.invert());
    }
    if (mover.above) next.premultiply(mover.above.matrix);
  }

  return {
    /** Chooses the names that it can transform. Call it while the model is at rest. */
    select(names: Iterable<string>) {
      movers = createMovers(parts, names);
      layer.byPrimitive = movers.byPrimitive;
      layer.byNode = movers.byNode;
      isIdentity = true;
    },
    named: (name: string) => movers.named(name),
    /** The primitives that it may have moved. */
    moved: () => (isIdentity ? [] : movers.primitives),

    /** Places the parts, and says whether any has moved. `fill` is given a transform that changes nothing, for each mover. */
    apply(fill: (mover: Mover, transform: Transform) => void): boolean {
      let hasChanged = false;
      isIdentity = true;
      for (const mover of movers.all) {
        transform.position.setScalar(0);
        transform.rotation.set(0, 0, 0);
        transform.scale.setScalar(1);
        fill(mover, transform);
        compose(mover, transform);
        hasChanged ||= !next.equals(mover.matrix);
        isIdentity &&= next.equals(IDENTITY);
        mover.matrix.copy(next);
      }
      if (hasChanged) parts.place(movers.primitives);
      return hasChanged;
    },

    /** Takes the layer off, or puts it back within the same frame. */
    setEnabled(isEnabled: boolean) {
      if (layer.isEnabled === isEnabled) return;
      layer.isEnabled = isEnabled;
      const { poseVersion } = parts;
      if (!isIdentity) parts.place(movers.primitives);
      parts.poseVersion = poseVersion;
    },
  };
}
