import { type Document, type Mesh, type mat4, NodeIO, type vec4 } from '@gltf-transform/core';
import { Matrix4 } from 'three';
import { Fault } from '../../../assets/fault.ts';
import type { FileSpace } from '../../../assets/file-space.ts';
import type { SourceFile } from '../../../assets/loaders/run-parser.ts';
import { uprightTurn } from '../../../assets/upright.ts';
import { counted } from '../../../common/problem.ts';
import type { Conversion, Progress } from '../job.ts';
import { withBodiesAsParts } from './bodies.ts';
import { checkStep, unitIn, unreadIn, withShownNames } from './step-text.ts';
import { tessellate } from './tessellate.ts';

const NO_COLOR: vec4 = [0.5, 0.51, 0.53, 1];
const ROUGHNESS = 0.45;
const MILLIMETRE = 0.001;

/** OpenCascade writes a mesh for each use of a part, though they share their vertices. */
function shareMeshes(document: Document) {
  const root = document.getRoot();
  const ids = new Map(
    [...root.listAccessors(), ...root.listMaterials()].map((each, id) => [each as unknown, id]),
  );
  const meshes = new Map<string, Mesh>();
  for (const node of root.listNodes()) {
    const mesh = node.getMesh();
    if (!mesh) continue;
    const made = mesh
      .listPrimitives()
      .flatMap((each) => [each.getIndices(), each.getAttribute('POSITION'), each.getMaterial()]);
    const key = `${made.map((each) => ids.get(each))} ${mesh.getName()}`;
    const shared = meshes.get(key) ?? mesh;
    meshes.set(key, shared);
    node.setMesh(shared);
  }
  const kept = new Set(meshes.values());
  for (const mesh of root.listMeshes().filter((each) => !kept.has(each))) {
    for (const primitive of mesh.listPrimitives()) primitive.dispose();
    mesh.dispose();
  }
}

/** STEP has only colours, which OpenCascade writes as rough metal, under names of its own making. */
function paint(document: Document) {
  const primitives = document
    .getRoot()
    .listMeshes()
    .flatMap((mesh) => mesh.listPrimitives());
  const bare = primitives.filter((primitive) => !primitive.getMaterial());
  const plain = bare.length > 0 ? document.createMaterial().setBaseColorFactor(NO_COLOR) : null;
  for (const primitive of bare) primitive.setMaterial(plain);
  for (const material of document.getRoot().listMaterials())
    material.setName('').setMetallicFactor(0).setRoughnessFactor(ROUGHNESS).setDoubleSided(true);
}

/** A STEP file as glTF: upright, in metres, with its assembly tree and one mesh for each distinct part. */
export async function convertStep(file: SourceFile, zoom: number, progress: Progress): Promise<Conversion> {
  const text = (await file.text()).trim();
  checkStep(text, file.url);
  const result = await tessellate(withBodiesAsParts(withShownNames(text)), file.url, zoom, progress);
  const io = new NodeIO();
  const document = result && (await io.readBinary(result.glb));
  const scene = document?.getRoot().listScenes()[0];
  const unread = unreadIn(text);
  if (!result || !scene || !document.getRoot().listMeshes().length) {
    const held = unread ? `only ${unread}` : 'no solid or surface. Export it again with its bodies selected.';
    throw new Fault('empty', file.url, `this STEP file holds ${held}`);
  }
  shareMeshes(document);
  paint(document);
  const turn = new Matrix4().makeRotationFromQuaternion(uprightTurn('z'));
  for (const node of scene.listChildren())
    node.setMatrix(new Matrix4().fromArray(node.getMatrix()).premultiply(turn).toArray() as mat4);
  const metres = unitIn(text) ?? MILLIMETRE;
  scene.setExtras({ fileSpace: { up: 'z', scale: metres, metres } satisfies FileSpace });
  const warnings = [
    result.lostFaces > 0 &&
      `it is shown without ${counted(result.lostFaces, 'face')} that could not be tessellated. If a hole shows, repair the part in its CAD tool.`,
    result.isFlawed &&
      'some of its lines break the rules of STEP, and were skipped. If a part is missing, export it again.',
    unread && `it is shown without any ${unread}`,
  ].flatMap((warning) => warning || []);
  return { glb: await io.writeBinary(document), references: [], warnings, isPartial: false };
}
