import type { Color, Material, Mesh, Object3D, SpotLight, Texture, Vector2 } from 'three';
import { dataOf } from '../../common/user-data.ts';

type Values = readonly number[];
type Write = (target: object, values: Values) => void;
/** A property's value where the file gives none, and how it is set on what three.js made of its owner. */
type Row = [usual: Values, write: Write];

export interface Target {
  /** The pointer to the material, node, camera or light. */
  owner: string;
  usual: Values;
  write: Write;
}

const DEGREES = 180 / Math.PI;
const BLACK = [0, 0, 0];
const WHITE = [1, 1, 1];

/** Unlit materials, lines and points lack most properties. */
const number = (key: string, usual: number, factor = 1): Row => [
  [usual],
  (target, [value = 0]) => key in target && Reflect.set(target, key, value * factor),
];
const color = (key: string, usual: Values): Row => [
  usual,
  (target, values) => (Reflect.get(target, key) as Color | undefined)?.fromArray(values as number[]),
];
const NO_EFFECT: Row = [[0], () => {}];

const baseColor: Write = (target, values) => {
  (Reflect.get(target, 'color') as Color).fromArray(values as number[]);
  (target as Material).opacity = values[3] ?? 1;
};

/** three.js turns Y over for a mesh without tangents. */
const normalScale = (key: string): Row => [
  [1],
  (target, [value = 1]) => {
    const scale: Vector2 | undefined = Reflect.get(target, key);
    scale?.set(value, 1 / scale.x < 0 === 1 / scale.y < 0 ? value : -value);
  },
];

/** three.js keeps the outer angle, and the share of it that lies beyond the inner one. */
const cone = (isOuter: boolean): Row => [
  [isOuter ? Math.PI / 4 : 0],
  (target, [value = 0]) => {
    const light = target as SpotLight;
    const inner = isOuter ? light.angle * (1 - light.penumbra) : value;
    if (isOuter) light.angle = Math.max(value, 1e-6);
    light.penumbra = 1 - inner / light.angle;
  },
];

const halfView = (high: string, low: string): Row => [
  [1],
  (target, [value = 1]) => Object.assign(target, { [high]: value, [low]: -value }),
];

/** By the last step of the pointer, which no two properties share, or by the last two. */
const ROWS: Record<string, Record<string, Row>> = {
  materials: {
    baseColorFactor: [[1, 1, 1, 1], baseColor],
    metallicFactor: number('metalness', 1),
    roughnessFactor: number('roughness', 1),
    alphaCutoff: [
      [0.5],
      (target, [value = 0]) =>
        (target as Material).alphaTest > 0 && Reflect.set(target, 'alphaTest', Math.max(value, 1e-6)),
    ],
    emissiveFactor: color('emissive', BLACK),
    emissiveStrength: number('emissiveIntensity', 1),
    'normalTexture/scale': normalScale('normalScale'),
    'occlusionTexture/strength': number('aoMapIntensity', 1),
    anisotropyStrength: number('anisotropy', 0),
    anisotropyRotation: number('anisotropyRotation', 0),
    clearcoatFactor: number('clearcoat', 0),
    clearcoatRoughnessFactor: number('clearcoatRoughness', 0),
    'clearcoatNormalTexture/scale': normalScale('clearcoatNormalScale'),
    diffuseRoughnessFactor: number('diffuseRoughness', 0),
    dispersion: number('dispersion', 0),
    ior: number('ior', 1.5),
    iridescenceFactor: number('iridescence', 0),
    iridescenceIor: number('iridescenceIOR', 1.3),
    iridescenceThicknessMinimum: number('iridescenceThicknessMinimum', 100),
    iridescenceThicknessMaximum: number('iridescenceThicknessMaximum', 400),
    sheenColorFactor: color('sheenColor', BLACK),
    sheenRoughnessFactor: number('sheenRoughness', 0),
    specularFactor: number('specularIntensity', 1),
    specularColorFactor: color('specularColor', WHITE),
    transmissionFactor: number('transmission', 0),
    thicknessFactor: number('thickness', 0),
    // Endless, as far as a blend can take it.
    attenuationDistance: number('attenuationDistance', 1e30),
    attenuationColor: color('attenuationColor', WHITE),
  },
  nodes: {
    visible: [[1], (target, [value = 1]) => Reflect.set(target, 'visible', value >= 0.5)],
  },
  cameras: {
    yfov: number('fov', 1, DEGREES),
    aspectRatio: number('aspect', 1),
    xmag: halfView('right', 'left'),
    ymag: halfView('top', 'bottom'),
    // The story's camera takes its range from the model.
    znear: NO_EFFECT,
    zfar: NO_EFFECT,
  },
  'extensions/KHR_lights_punctual/lights': {
    color: color('color', WHITE),
    intensity: number('intensity', 1),
    range: number('distance', 0),
    innerConeAngle: cone(false),
    outerConeAngle: cone(true),
  },
};

/** three.js's names for glTF's textures, where `…Texture` does not simply become `…Map`. */
const MAPS: Record<string, string[]> = {
  baseColor: ['map'],
  metallicRoughness: ['metalnessMap', 'roughnessMap'],
  occlusion: ['aoMap'],
  specular: ['specularIntensityMap'],
};

/** A material's texture, which other scenes no longer share. Its image is still uploaded once. */
function ownTexture(material: Material, key: string): Texture | undefined {
  const shared: Texture | undefined = Reflect.get(material, key) ?? undefined;
  if (!shared || !dataOf(shared).shared) return shared;
  const own = Object.assign(shared.clone(), { matrixAutoUpdate: false, userData: {} });
  const free = () => own.dispose();
  // The shared one is disposed to make way for a sharper image, too.
  shared.addEventListener('dispose', free);
  material.addEventListener('dispose', () => {
    shared.removeEventListener('dispose', free);
    free();
  });
  Reflect.set(material, key, own);
  return own;
}

function textureRow(path: string): Row | undefined {
  const [, name = '', what] =
    /(\w+)Texture\/extensions\/KHR_texture_transform\/(offset|rotation|scale)$/.exec(path) ?? [];
  if (!what || name.startsWith('diffuseTransmission')) return undefined;
  const write: Write = (material, [first = 0, second = 0]) => {
    for (const key of MAPS[name] ?? [`${name}Map`]) {
      const texture = ownTexture(material as Material, key);
      if (!texture) continue;
      const { offset, repeat, matrix } = texture;
      if (what === 'rotation') texture.rotation = first;
      else (what === 'offset' ? offset : repeat).set(first, second);
      // glTF scales before it turns, and three.js after.
      const [cos, sin] = [Math.cos(texture.rotation), Math.sin(texture.rotation)];
      matrix.set(
        cos * repeat.x,
        sin * repeat.y,
        offset.x,
        -sin * repeat.x,
        cos * repeat.y,
        offset.y,
        0,
        0,
        1,
      );
    }
  };
  return [what === 'rotation' ? [0] : what === 'offset' ? [0, 0] : [1, 1], write];
}

function weightRow(path: string): Row | undefined {
  const [, index] = /^weights\/(\d+)$/.exec(path) ?? [];
  const write: Write = (target, [value = 0]) => {
    const node = target as Object3D;
    // A mesh of several primitives is a group.
    for (const { morphTargetInfluences } of ('isMesh' in node ? [node] : node.children) as Mesh[])
      if (morphTargetInfluences) morphTargetInfluences[Number(index)] = value;
  };
  return index ? [[0], write] : undefined;
}

/** Pointers to what a clip without the extension can move too. */
export const PLAIN_POINTER =
  /^\/(?:nodes\/(\d+)\/(translation|rotation|scale|weights)|meshes\/(\d+)\/weights)$/;

/** What any other animation pointer names. Nothing if it cannot be shown. */
export function targetOf(pointer: string): Target | undefined {
  const [, owner = '', list = '', path = ''] = /^(\/(\D+)\/\d+)\/(.+)$/.exec(pointer) ?? [];
  const steps = path.split('/');
  const rows = new Map(Object.entries(Object.hasOwn(ROWS, list) ? (ROWS[list] ?? {}) : {}));
  const row = steps.includes('extras')
    ? undefined
    : (rows.get(steps.slice(-2).join('/')) ??
      rows.get(steps.at(-1) ?? '') ??
      (list === 'materials' ? textureRow(path) : list === 'nodes' ? weightRow(path) : undefined));
  return row && { owner, usual: row[0], write: row[1] };
}
