import type { Material, Mesh, Object3D } from 'three';
import { GLTFLoader, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { Fault } from '../fault.ts';
import type { AssetFile } from '../loader.ts';
import { descendants, isDrawable, type ModelSource } from '../model.ts';
import { diagnose, HEAD_BYTES, isPlaceholder, sniff } from '../sniff.ts';
import { createImages } from './gltf-images.ts';
import { type GltfJson, keepOneScene, readGltf } from './gltf-json.ts';

const VARIANTS = 'KHR_materials_variants';

async function readNodes(parser: GLTFParser, json: GltfJson, indices: Set<number>) {
  const nodes: ModelSource['nodes'] = new Map();
  for (const index of indices) {
    const node = json.nodes?.[index];
    if (!node || node.extras?.holdsMesh) continue;
    // An optimiser may move a node's mesh to a child, so that quantising leaves the node's pivot alone.
    const holder = node.children
      ?.map((child) => json.nodes?.[child])
      .find((child) => child?.extras?.holdsMesh);
    const mesh = json.meshes?.[(holder ?? node).mesh ?? -1]?.name ?? '';
    const camera = json.cameras?.[node.camera ?? -1]?.name;
    nodes.set(await parser.getDependency('node', index), { index, name: node.name ?? '', mesh, camera });
  }
  return nodes;
}

async function readVariants(parser: GLTFParser, json: GltfJson, scene: Object3D) {
  const names = (json.extensions?.[VARIANTS]?.variants ?? []).map(({ name }) => name ?? '');
  const materials = new Map<Object3D, (Material | undefined)[]>();
  for (const object of descendants(scene).filter(isDrawable)) {
    const mappings: { material: number; variants: number[] }[] =
      object.userData.gltfExtensions?.[VARIANTS]?.mappings ?? [];
    const worn = names.map(async (_, variant) => {
      const mapping = mappings.find(({ variants }) => variants.includes(variant));
      if (!mapping) return undefined;
      const material = await parser.getDependency('material', mapping.material);
      const dummy = Object.assign(object.clone(false), { material });
      parser.assignFinalMaterial(dummy as Mesh);
      return dummy.material;
    });
    materials.set(object, await Promise.all(worn));
  }
  return { names, materials };
}

async function loadBuffer(file: AssetFile, uri: string, byteLength: number): Promise<ArrayBuffer> {
  const { blob, url } = await file.sibling(uri);
  const head = new Uint8Array(await blob.slice(0, HEAD_BYTES).arrayBuffer());
  if (isPlaceholder(sniff(head, blob.size))) throw diagnose(url, 'bin', head, blob.size);
  if (blob.size >= byteLength) return blob.arrayBuffer();
  const problem = `only ${blob.size} of the ${byteLength} bytes that the model needs came. Upload the file again.`;
  throw new Fault('truncated', url, problem);
}

export default async function loadGltf(file: AssetFile): Promise<ModelSource> {
  const { json, data } = await readGltf(file);
  const uses = (...names: string[]) => names.some((name) => json.extensionsUsed?.includes(name));
  const [draco, meshopt, ktx2] = await Promise.all([
    uses('KHR_draco_mesh_compression')
      ? import('./draco.ts').then((module) => module.createDraco())
      : undefined,
    uses('EXT_meshopt_compression', 'KHR_meshopt_compression')
      ? import('three/addons/libs/meshopt_decoder.module.js')
      : undefined,
    uses('KHR_texture_basisu')
      ? import('./ktx2.ts').then((module) => module.createTranscoder(file))
      : undefined,
  ]);
  const loader = new GLTFLoader();
  if (draco) loader.setDRACOLoader(draco);
  if (meshopt) loader.setMeshoptDecoder(meshopt.MeshoptDecoder);
  const images = createImages(file, json, ktx2?.transcode);
  let indices = new Set<number>();

  // Every file comes through the store, for its retries, its progress and its abort.
  loader.register((parser) => {
    indices = keepOneScene(parser.json, file.url);
    const embedded = parser.loadBuffer.bind(parser);
    Object.assign(parser.options, { ktx2Loader: ktx2 });
    Object.assign(parser, {
      loadImageSource: (index: number) => images.load(index, parser),
      loadBuffer(index: number) {
        const { uri, byteLength = 0 } = json.buffers?.[index] ?? {};
        return uri ? loadBuffer(file, uri, byteLength) : embedded(index);
      },
    });
    return { name: 'scrollstage' };
  });

  try {
    const { scene, animations, parser } = await loader.parseAsync(data, '');
    animations.forEach((clip, index) => {
      clip.name = json.animations?.[index]?.name ?? '';
    });
    const nodes = await readNodes(parser, json, indices);
    const source = { scene, animations, nodes, variants: await readVariants(parser, json, scene) };
    return { ...source, refine: images.refiner(source) };
  } finally {
    draco?.dispose();
    ktx2?.dispose();
  }
}
