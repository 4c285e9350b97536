import { Matrix4, type Object3D, type SkinnedMesh, type Sphere, Vector3 } from 'three';
import { createCloud } from '../../model/bounds.ts';
import type { Body, Sheet } from '../../model/parts.ts';

const ORIGIN = new Float32Array(3);
const cloud = createCloud();
const placed = new Matrix4();
const position = new Vector3();

/** The parts that a name stands for, with a way to find them as they are posed now. Nothing for an unknown name. */
export function findSubject(body: Body, name: string | undefined) {
  const { sheets, parts } = body.select(name);
  if (parts.length === 0) return undefined;
  // An empty node or a bone has a place but no size.
  const markers = sheets.length > 0 ? [] : parts.flatMap((part) => body.model.objects.get(part) ?? []);
  const carriers = parts.map((part) => body.sheets.find((sheet) => sheet.part === part.parent));
  const own = sheets.filter(({ part }) => parts.includes(part));
  const isSkin = ({ object }: Sheet) =>
    (object as Partial<SkinnedMesh>).skeleton?.bones.some((bone) => markers.includes(bone));
  function addMarker(marker: Object3D, index: number) {
    position.setFromMatrixPosition(marker.matrixWorld);
    const carrier = carriers[index];
    // It goes with the part that it is fixed to when the model is exploded.
    cloud.addPoints(ORIGIN, placed.setPosition(carrier ? position.add(carrier.offset) : position));
  }
  return {
    sheets,
    /** What the visitor sees of it: its sheets, or a bone's skin. */
    seen: [...sheets, ...body.sheets.filter(isSkin)],
    /** Without those of the parts' children, if that leaves any. */
    own: own.length > 0 ? own : sheets,
    locate(out: Sphere): Sphere {
      cloud.clear().add(sheets);
      markers.forEach(addMarker);
      return cloud.sphere(out);
    },
  };
}
