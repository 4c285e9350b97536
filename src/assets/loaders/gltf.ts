import type { Material, Mesh, Object3D } from 'three';
import { GLTFLoader, type GLTFParser } from 'three/addons/loaders/GLTFLoader.js';
import { createYield } from '../../common/time-slices.ts';
import { Fault, warn } from '../fault.ts';
import type { AssetFile } from '../loader.ts';
import { isFar } from '../map-coordinates.ts';
import { descendants, isDrawable, type ModelSource } from '../model.ts';
import { whyBlank } from './gltf-blank.ts';
import { refinerOf } from './gltf-detail.ts';
import { createImages } from './gltf-images.ts';
import { type GltfJson, keepOneScene, readGltf } from './gltf-json.ts';
import { readPath } from './paths.ts';
import { revealUnlit } from './unlit.ts';

const VARIANTS = 'KHR_materials_variants';
const VISIBILITY = 'KHR_node_visibility';
const MANY_NODES = 500;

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
    const object = await parser.getDependency('node', index);
    object.visible = node.extensions?.[VISIBILITY]?.visible !== false;
    nodes.set(object, { index, name: node.name ?? '', mesh, camera });
  }
  return nodes;
}

async function readVariants(parser: GLTFParser, json: GltfJson, scene: Object3D) {
  const names = (json.extensions?.[VARIANTS]?.variants ?? []).map(({ name }) => name ?? '');
  const materials = new Map<Object3D, (Material | undefined)[]>();
  for (const object of names.length > 0 ? descendants(scene).filter(isDrawable) : []) {
    const mappings: { material: number; variants: number[] }[] =
      object.userData.gltfExtensions?.[VARIANTS]?.mappings ?? [];
    const mapped = names.map(async (_, variant) => {
      const mapping = mappings.find(({ variants }) => variants.includes(variant));
      if (!mapping) return undefined;
      const material = await parser.getDependency('material', mapping.material);
      const dummy = Object.assign(object.clone(false), { material });
      parser.assignFinalMaterial(dummy as Mesh);
      return dummy.material;
    });
    materials.set(object, await Promise.all(mapped));
  }
  return { names, materials };
}

async function readBuffer(file: AssetFile, byteLength: number): Promise<ArrayBuffer> {
  const { blob, url } = file;
  const impostor =
    blob.size !== byteLength &&
    (await (await file.script(import('../diagnose.ts'))).findImpostor(file, 'bin'));
  if (impostor) throw impostor;
  if (blob.size >= byteLength) return blob.arrayBuffer();
  const problem = `only ${blob.size} of the ${byteLength} bytes that the model needs came. Upload the file again.`;
  throw new Fault('truncated', url, problem);
}

async function parse(file: AssetFile, decoding: AbortSignal): Promise<ModelSource> {
  const { json, data } = await readGltf(file);
  const uses = (...names: string[]) => names.some((name) => json.extensionsUsed?.includes(name));
  const loader = new GLTFLoader();
  if (uses('KHR_draco_mesh_compression')) {
    loader.setDRACOLoader(await (await file.script(import('./draco.ts'))).createDraco(file, decoding));
  }
  if (uses('EXT_meshopt_compression', 'KHR_meshopt_compression')) {
    loader.setMeshoptDecoder(
      (await file.script(import('three/addons/libs/meshopt_decoder.module.js'))).MeshoptDecoder,
    );
  }
  if (uses('KHR_animation_pointer'))
    loader.register((await file.script(import('./gltf-pointers.ts'))).readPointers);
  const images = createImages(file, json);
  const yieldToMain = createYield(file.signal);
  let indices = new Set<number>();

  // Every file comes through the store, for its retries, its progress and its abort.
  loader.register((parser) => {
    indices = keepOneScene(parser.json, file.url);
    file.checkParts?.([...indices].filter((index) => !json.nodes?.[index]?.extras?.holdsMesh).length);
    const embedded = parser.loadBuffer.bind(parser);
    // three.js asks for a KTX2 image only if it has something by this name.
    Object.assign(parser.options, { ktx2Loader: {} });
    Object.assign(parser, {
      loadImageSource: (index: number) => images.load(index, parser),
      loadBuffer(index: number) {
        const { uri, byteLength = 0 } = json.buffers?.[index] ?? {};
        return uri ? readPath(file, uri, (buffer) => readBuffer(buffer, byteLength)) : embedded(index);
      },
    });
    // One node after another, so that thousands of them leave the page time to scroll.
    let queue = Promise.resolve();
    const loadNode = (index: number) => {
      queue = queue.then(yieldToMain);
      return queue.then(() => parser.loadNode(index));
    };
    // three.js complains of a required extension unless something has its name.
    return { name: VISIBILITY, loadNode: indices.size > MANY_NODES ? loadNode : undefined };
  });

  const { scene, animations, parser } = await loader.parseAsync(data, '');
  animations.forEach((clip, index) => {
    clip.name = json.animations?.[index]?.name ?? '';
  });
  const drawables = descendants(scene).filter(isDrawable);
  for (const { material } of drawables) revealUnlit(material);
  if (drawables.some(({ geometry }) => isFar(geometry.boundingBox)))
    (await file.script(import('./recentre.ts'))).recentre(scene, animations);
  const blank = whyBlank(json, parser.json.scenes[0].nodes ?? []);
  if (blank) warn(file.url, blank);
  const nodes = await readNodes(parser, json, indices);
  const source = { scene, animations, nodes, variants: await readVariants(parser, json, scene) };
  return { ...source, refine: refinerOf(file, json, source, images, loader) };
}

export default function loadGltf(file: AssetFile): Promise<ModelSource> {
  const decoding = new AbortController();
  return parse(file, decoding.signal).finally(() => decoding.abort());
}
