import { Document, type Material, type Node, NodeIO, type TypedArray } from '@gltf-transform/core';
import { type BufferGeometry, Color, type Vector3Tuple } from 'three';

/** The little that it takes to write three.js geometry as a glTF model with named parts. */
export function startModel() {
  const document = new Document();
  const buffer = document.createBuffer();
  const scene = document.createScene();
  document.getRoot().setDefaultScene(scene);
  const accessor = (type: 'SCALAR' | 'VEC3' | 'VEC4', values: ArrayLike<number>) =>
    document
      .createAccessor('', buffer)
      .setType(type)
      .setArray(values as TypedArray);

  return {
    document,
    accessor,
    write: () => new NodeIO().writeBinary(document),

    material: (name: string, color: string, metallic: number, roughness: number) =>
      document
        .createMaterial(name)
        .setBaseColorFactor([...(new Color(color).toArray() as Vector3Tuple), 1])
        .setMetallicFactor(metallic)
        .setRoughnessFactor(roughness),

    part(name: string, pieces: [BufferGeometry, Material][], parent?: Node): Node {
      const node = document.createNode(name);
      (parent ?? scene).addChild(node);
      if (pieces.length === 0) return node;
      const mesh = document.createMesh(name);
      for (const [geometry, material] of pieces) {
        const primitive = document.createPrimitive().setMaterial(material);
        primitive.setAttribute('POSITION', accessor('VEC3', geometry.getAttribute('position').array));
        primitive.setAttribute('NORMAL', accessor('VEC3', geometry.getAttribute('normal').array));
        mesh.addPrimitive(primitive.setIndices(geometry.index && accessor('SCALAR', geometry.index.array)));
      }
      return node.setMesh(mesh);
    },
  };
}
