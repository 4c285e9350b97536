import { Document, Logger, type Mesh, type Node, NodeIO } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { dedup, weld } from '@gltf-transform/functions';
import { Quaternion, Vector3 } from 'three';
import type { Surface } from '../look/finishes.ts';
import { createDresser } from '../look/materials.ts';
import { textureCoordinates } from '../look/patterns.ts';
import type { Body, Model, Part, Track } from './part.ts';

const METRES_PER_MM = 0.001;
const AXES = { x: new Vector3(1, 0, 0), y: new Vector3(0, 1, 0), z: new Vector3(0, 0, 1) };

// Rounding lets vertices that differ only by arithmetic noise weld; adding zero turns -0 into 0.
const snap = (value: number) => Math.round(value * 1e5) / 1e5 + 0;
const metres = (mm: number[]) => mm.map((value) => snap(value) * METRES_PER_MM);

function floats(document: Document, type: 'SCALAR' | 'VEC2' | 'VEC3' | 'VEC4', values: number[]) {
  return document.createAccessor().setType(type).setArray(new Float32Array(values));
}

function addClip(document: Document, name: string, tracks: Track[]): void {
  const clip = document.createAnimation(name);
  const nodes = document.getRoot().listNodes();
  for (const { parts, moves, keys } of tracks) {
    const times = floats(
      document,
      'SCALAR',
      keys.map(([time]) => time),
    );
    for (const node of nodes.filter((each) => parts.includes(each.getName()))) {
      const rest = new Quaternion(...node.getRotation());
      const shapes = node.getMesh()?.getWeights() ?? [];
      const values = keys.flatMap(([, value]) =>
        moves === 'morph'
          ? shapes.map((_, index) => Math.max(0, 1 - Math.abs(value - index - 1)))
          : new Quaternion().setFromAxisAngle(AXES[moves], value).multiply(rest).toArray(),
      );
      const output = floats(document, moves === 'morph' ? 'SCALAR' : 'VEC4', values);
      const sampler = document.createAnimationSampler().setInput(times).setOutput(output);
      const channel = document.createAnimationChannel().setSampler(sampler).setTargetNode(node);
      clip.addSampler(sampler).addChannel(channel.setTargetPath(moves === 'morph' ? 'weights' : 'rotation'));
    }
  }
}

/** Writes a model as an uncompressed binary glTF, in metres. */
export async function toGlb(model: Model): Promise<Uint8Array> {
  const document = new Document().setLogger(new Logger(Logger.Verbosity.WARN));
  document.createBuffer();
  const dress = createDresser(document, model.variants ?? false);
  const meshes = new Map<Body, Mesh>();

  async function createMesh(name: string, body: Body, morphs: Body[]): Promise<Mesh> {
    const mesh = document.createMesh(name);
    for (const surface of Object.keys(body) as Surface[]) {
      const solid = body[surface] ?? [];
      const positions = metres(solid.flatMap(({ position }) => position.toArray()));
      const normals = solid.flatMap(({ normal }) => normal.toArray().map(snap));
      const primitive = document
        .createPrimitive()
        .setAttribute('POSITION', floats(document, 'VEC3', positions))
        .setAttribute('NORMAL', floats(document, 'VEC3', normals));
      const pattern = await dress(primitive, surface);
      if (pattern) {
        primitive.setAttribute(
          'TEXCOORD_0',
          floats(document, 'VEC2', textureCoordinates(pattern, solid).map(snap)),
        );
      }
      for (const [index, morph] of morphs.entries()) {
        const other = (morph[surface] ?? solid).flatMap(({ position }) => position.toArray());
        const offsets = floats(
          document,
          'VEC3',
          metres(other).map((value, i) => value - (positions[i] ?? 0)),
        );
        primitive.addTarget(
          document.createPrimitiveTarget(`Shape ${index + 1}`).setAttribute('POSITION', offsets),
        );
      }
      mesh.addPrimitive(primitive);
    }
    meshes.set(body, mesh);
    return mesh.setWeights(morphs.map(() => 0));
  }

  async function createNode({
    name,
    at = [0, 0],
    z = 0,
    turn = 0,
    body,
    morphs = [],
    children = [],
  }: Part): Promise<Node> {
    const node = document
      .createNode(name)
      .setTranslation([at[0] * METRES_PER_MM, at[1] * METRES_PER_MM, z * METRES_PER_MM])
      .setRotation([0, 0, Math.sin(turn / 2), Math.cos(turn / 2)]);
    if (body) node.setMesh(meshes.get(body) ?? (await createMesh(name, body, morphs)));
    for (const child of children) node.addChild(await createNode(child));
    return node;
  }

  const scene = document.createScene(model.name);
  document.getRoot().setDefaultScene(scene);
  for (const part of model.parts) scene.addChild(await createNode(part));
  for (const [name, tracks] of Object.entries(model.clips ?? {})) addClip(document, name, tracks);
  await document.transform(weld(), dedup({ keepUniqueNames: true }));
  return new NodeIO().registerExtensions(ALL_EXTENSIONS).writeBinary(document);
}
