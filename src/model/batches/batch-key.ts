import { type BufferGeometry, type Material, type MeshStandardMaterial, ObjectSpaceNormalMap } from 'three';
import { hasHooks } from '../../assets/clone-material.ts';
import { memo } from '../../common/memo.ts';
import { dataOf } from '../../common/user-data.ts';
import type { Parts } from '../parts.ts';
import { isDeforming } from '../vertices.ts';
import type { Member } from './batch.ts';

/** What a batch holds for each member, and what does not change the picture. */
const NOT_COMPARED = new Set(
  'color roughness metalness emissive emissiveIntensity uuid name userData version _listeners'.split(' '),
);
const MERGED_OBJECTS = ['Mesh', 'LineSegments', 'Points'];
const MERGED_MATERIALS = /^(Mesh(Standard|Physical|Basic)|LineBasic|Points)Material$/;

function describeMaterial(material: Material): string | undefined {
  const { transmission, displacementMap, normalMapType } = material as MeshStandardMaterial & {
    transmission?: number;
  };
  // See-through things need sorting, and these maps speak of the mesh's own space.
  const needsOwnDraw =
    material.transparent || transmission || displacementMap || normalMapType === ObjectSpaceNormalMap;
  if (
    needsOwnDraw ||
    hasHooks(material) ||
    dataOf(material).isAnimated ||
    !MERGED_MATERIALS.test(material.type)
  )
    return undefined;
  const compared = Object.entries(material).filter(([key]) => !NOT_COMPARED.has(key));
  return compared
    .map(([, value]) => (value instanceof Object ? (value.uuid ?? Object.values(value)) : value))
    .join('|');
}

function describeGeometry(geometry: BufferGeometry): string | undefined {
  const { attributes, drawRange } = geometry;
  // A coarse copy is replaced in place.
  if (!attributes.position || drawRange.count !== Infinity || dataOf(geometry).detail !== undefined)
    return undefined;
  return Object.entries(attributes)
    .map(([name, { array, itemSize, normalized }]) => [name, array.constructor.name, itemSize, normalized])
    .sort()
    .join();
}

/** Gives members that can share a draw the same text, and nothing to one that needs a draw of its own. */
export function createBatchKey({ model }: Parts) {
  const numbers = new Map<string, number>();
  const numberOf = (text: string | undefined) => {
    if (text && !numbers.has(text)) numbers.set(text, numbers.size + 1);
    return text && numbers.get(text);
  };
  const ofMaterial = memo((material: Material) => numberOf(describeMaterial(material)));
  const ofGeometry = memo((geometry: BufferGeometry) => numberOf(describeGeometry(geometry)));
  const tracks = model.animations.flatMap((clip) => clip.tracks);
  // A batch cannot follow a clip that turns a part inside out, or that changes its material.
  const needsSingles = tracks.some(
    ({ name, values }) =>
      /\.material\b/.test(name) || (name.endsWith('.scale') && values.some((value) => value < 0)),
  );

  return ({ primitive: { object, matrix, index }, material }: Member): string | undefined => {
    const isPosed = object !== model.original.surfaces[index]?.object;
    const isPlain =
      MERGED_OBJECTS.includes(object.type) && !isDeforming(object) && !('isInstancedMesh' in object);
    const [look, layout] = [ofMaterial(material), ofGeometry(object.geometry)];
    if (!isPlain || !look || !layout || (isPosed && needsSingles)) return undefined;
    return `${object.type} ${look} ${layout} ${matrix.determinant() < 0}`;
  };
}
