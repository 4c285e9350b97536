import { Document } from '@gltf-transform/core';
import { BoxGeometry, Color, CylinderGeometry, TorusGeometry } from 'three';
import { glb } from './models.ts';

const BOLTS = 8;
export const PARTS_A_UNIT = 2 + BOLTS;

/** A number from 0 to 1 that differs for every unit, so that no optimiser finds two shapes or materials alike. */
const spread = (unit) => (unit * Math.SQRT2) % 1;

/** A unit's ten parts. The bolts have no geometry of their own. */
function partsOf(unit) {
  const own = spread(unit);
  const housing = new BoxGeometry(0.62 + 0.1 * own, 0.2, 0.72 - 0.1 * own, 3, 1, 3);
  const ring = new TorusGeometry(0.15 + 0.04 * own, 0.05, 8, 40).rotateX(Math.PI / 2);
  const bolts = Array.from({ length: BOLTS }, (_, bolt) => {
    const angle = (2 * Math.PI * bolt) / BOLTS;
    return { name: `Bolt ${unit}.${bolt}`, at: [0.28 * Math.cos(angle), 0.1, 0.28 * Math.sin(angle)] };
  });
  return [
    { name: `Housing ${unit}`, at: [0, 0, 0], geometry: housing, color: new Color().setHSL(own, 0.5, 0.3) },
    { name: `Ring ${unit}`, at: [0, 0.35, 0], geometry: ring, color: new Color().setHSL(1 - own, 0.7, 0.5) },
    ...bolts,
  ];
}

/**
 * A glTF document of exactly `count` parts, as CAD exports them: a mesh and a material for each shape.
 * "Machine" holds "Unit 0", "Unit 1" and so on, 1 apart in a cube that fills along x, then y, then z.
 * "Unit 7" holds its own "Housing 7" and "Ring 7", and "Bolt 7.0" to "Bolt 7.7", which share one mesh with all bolts.
 */
export function assemblyOf(count) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, { array }) =>
    document.createAccessor().setType(type).setArray(array).setBuffer(buffer);
  function meshOf(name, { attributes, index }, color) {
    const material = document
      .createMaterial(name)
      .setBaseColorFactor([...color, 1])
      .setMetallicFactor(0.2)
      .setRoughnessFactor(0.5);
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', accessor('VEC3', attributes.position))
      .setAttribute('NORMAL', accessor('VEC3', attributes.normal))
      .setIndices(accessor('SCALAR', index))
      .setMaterial(material);
    return document.createMesh(name).addPrimitive(primitive);
  }

  const bolt = meshOf('Bolt', new CylinderGeometry(0.04, 0.04, 0.3, 16), [0.2, 0.2, 0.2]);
  const machine = document.createNode('Machine');
  const units = Math.ceil(count / PARTS_A_UNIT);
  const side = Math.ceil(Math.cbrt(units));
  for (let unit = 0; unit < units; unit++) {
    const place = [1, side, side * side].map((stride) => Math.floor(unit / stride) % side);
    const parent = document.createNode(`Unit ${unit}`).setTranslation(place);
    machine.addChild(parent);
    for (const { name, at, geometry, color } of partsOf(unit).slice(0, count - unit * PARTS_A_UNIT)) {
      const mesh = geometry ? meshOf(name, geometry, color) : bolt;
      parent.addChild(document.createNode(name).setTranslation(at).setMesh(mesh));
    }
  }
  document.getRoot().setDefaultScene(document.createScene().addChild(machine));
  return document;
}

/** The same as a GLB file. */
export const assembly = (count) => glb(assemblyOf(count));
