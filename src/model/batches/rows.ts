import {
  Color,
  DataTexture,
  FloatType,
  type Material,
  type MeshStandardMaterial,
  RedFormat,
  RGBAFormat,
  type ShaderMaterial,
  type Vector3,
} from 'three';
import type { FactorOverrides } from '../factors.ts';
import type { Primitive } from '../primitive.ts';
import { patchShader, type ShaderPatch } from '../shader-patch.ts';
import type { BatchMesh, Member } from './batch.ts';

/** Rows of data in one line of a texture. */
const ACROSS = 512;
const BLACK = new Color(0);
const glow = new Color();

const READ = `attribute float row; uniform sampler2D rowPlaces, rowMask;
  vec4 readRow(sampler2D data, int size, int at) {
    return texelFetch(data, ivec2(int(row) % ${ACROSS} * size + at, int(row) / ${ACROSS}), 0);
  }`;
const PLACE = `if (readRow(rowMask, 1, 0).r == 0.) { gl_Position = vec4(2., 2., 2., 1.); return; }
  rowPlace = transpose(mat3x4(readRow(rowPlaces, 3, 0), readRow(rowPlaces, 3, 1), readRow(rowPlaces, 3, 2)));`;
const MOVE = {
  // By the cofactors, which hold under any scale and shear.
  beginnormal_vertex: `objectNormal = normalize(mat3(
      cross(rowPlace[1], rowPlace[2]), cross(rowPlace[2], rowPlace[0]), cross(rowPlace[0], rowPlace[1])) * objectNormal);
    #ifdef USE_TANGENT
    objectTangent = mat3(rowPlace) * objectTangent;
    #endif`,
  begin_vertex: 'transformed = rowPlace * vec4(transformed, 1.);',
};
const FACTORS = 'varying vec4 rowColor, rowGlow;';

const ROWS: ShaderPatch = {
  name: 'rows',
  vertex: {
    head: `${READ} uniform sampler2D rowFactors; ${FACTORS}`,
    main: `mat4x3 rowPlace; ${PLACE} rowColor = readRow(rowFactors, 2, 0); rowGlow = readRow(rowFactors, 2, 1);`,
    ...MOVE,
  },
  fragment: {
    head: FACTORS,
    map_fragment: 'diffuseColor.rgb *= rowColor.rgb;',
    map_particle_fragment: 'diffuseColor.rgb *= rowColor.rgb;',
    roughnessmap_fragment: 'roughnessFactor *= rowColor.a;',
    metalnessmap_fragment: 'metalnessFactor *= rowGlow.a;',
    emissivemap_fragment: 'totalEmissiveRadiance *= rowGlow.rgb;',
  },
};

/** One override serves every mesh, so it is told before each draw whether that has rows. */
export function adaptOverride(material: ShaderMaterial): void {
  const uniforms = { hasRows: { value: false }, rowPlaces: { value: null }, rowMask: { value: null } };
  const main = `mat4x3 rowPlace = mat4x3(1.); if (hasRows) { ${PLACE} }`;
  patchShader(
    material,
    { name: 'rows', vertex: { head: `\n#define HAS_ROWS\n${READ} uniform bool hasRows;`, main, ...MOVE } },
    uniforms,
  );
  const earlier = material.onBeforeRender;
  material.onBeforeRender = (renderer, scene, camera, geometry, object, group) => {
    const { rows } = object as BatchMesh;
    uniforms.hasRows.value = rows !== undefined;
    uniforms.rowPlaces.value = rows?.rowPlaces?.value ?? null;
    uniforms.rowMask.value = rows?.rowMask?.value ?? null;
    earlier(renderer, scene, camera, geometry, object, group);
  };
}

function createTable(rows: number, texels: number) {
  const lines = Math.ceil(rows / ACROSS);
  const data = new Float32Array(4 * texels * ACROSS * lines);
  const texture = new DataTexture(data, texels * ACROSS, lines, RGBAFormat, FloatType);
  return { data, texture: Object.assign(texture, { needsUpdate: true }) };
}

/** The members' matrices and material factors, as a row for each in textures. `flip` is -1 for mirrored members. */
export function createRows(members: Member[], origin: Vector3, flip: number) {
  const places = createTable(members.length, 3);
  const factors = createTable(members.length, 2);
  const rowOf = new Map(members.map(({ primitive }, row) => [primitive, row]));

  function writeFactors(row: number, overrides?: FactorOverrides) {
    const material = (members[row] as Member).material as MeshStandardMaterial;
    const {
      color = material.color,
      emissive = material.emissive ?? BLACK,
      emissiveIntensity = material.emissiveIntensity ?? 1,
      roughness = material.roughness ?? 1,
      metalness = material.metalness ?? 1,
    } = overrides?.get(material) ?? {};
    color.toArray(factors.data, 8 * row);
    glow
      .copy(emissive)
      .multiplyScalar(emissiveIntensity)
      .toArray(factors.data, 8 * row + 4);
    factors.data[8 * row + 3] = roughness;
    factors.data[8 * row + 7] = metalness;
  }
  for (const row of members.keys()) writeFactors(row);

  function write(row: number) {
    const { elements } = (members[row] as Member).primitive.matrix;
    for (let axis = 0; axis < 3; axis++) {
      const sign = axis === 0 ? flip : 1;
      const first = 12 * row + 4 * axis;
      for (let column = 0; column < 3; column++)
        places.data[first + column] = sign * (elements[4 * column + axis] as number);
      places.data[first + 3] = sign * ((elements[12 + axis] as number) - origin.getComponent(axis));
    }
  }
  // A primitive whose variants differ only in their factors has rows that follow one another.
  const next = (row: number) => members[row - 1]?.primitive === members[row]?.primitive;

  return {
    setFactors(overrides: FactorOverrides) {
      for (let row = 0; row < members.length; row++) {
        if (!overrides.has((members[row] as Member).material)) continue;
        writeFactors(row, overrides);
        factors.texture.needsUpdate = true;
      }
    },

    placeAll() {
      for (let row = 0; row < members.length; row++) write(row);
      places.texture.needsUpdate = true;
    },

    place(primitives: readonly Primitive[]) {
      for (const primitive of primitives) {
        let row = rowOf.get(primitive);
        if (row === undefined) continue;
        write(row);
        while (next(row)) write(--row);
        places.texture.needsUpdate = true;
      }
    },

    /** Makes a material read the rows, and gives the mask that says which of them it draws. */
    attach(material: Material) {
      const lines = places.texture.image.height;
      const shown = new Uint8Array(ACROSS * lines).fill(255);
      const mask = Object.assign(new DataTexture(shown, ACROSS, lines, RedFormat), { needsUpdate: true });
      material.addEventListener('dispose', () => mask.dispose());
      const uniforms = {
        rowPlaces: { value: places.texture },
        rowFactors: { value: factors.texture },
        rowMask: { value: mask },
      };
      patchShader(material, ROWS, uniforms);
      return { uniforms, shown, mask };
    },

    dispose() {
      places.texture.dispose();
      factors.texture.dispose();
    },
  };
}
