import { type Loader, LoadingManager, type Mesh, type Object3D, Texture } from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { descendants, instantiate, isDrawable, plainNodes } from '../../assets/model.ts';
import { splitByMaterial } from '../../assets/split-materials.ts';
import { decodeText } from '../../assets/text.ts';
import type { ModelFile } from './model-file.ts';

type Read = Pick<ModelFile, 'outline' | 'triangles' | 'clipSeconds'> & { textures: string[] };

function describe(scene: Object3D, textures: string[]): Read {
  const nodes = plainNodes(scene);
  for (const mesh of descendants(scene) as Mesh[]) {
    if (Array.isArray(mesh.material)) splitByMaterial(mesh, mesh.material);
  }
  const { animations } = scene;
  const corners = descendants(scene)
    .filter(isDrawable)
    .filter((object) => 'isMesh' in object)
    .reduce((sum, { geometry }) => sum + (geometry.index ?? geometry.getAttribute('position')).count, 0);
  return {
    outline: instantiate({ scene, animations, nodes }, new AbortController().signal).outline,
    triangles: Math.floor(corners / 3),
    clipSeconds: animations.map(({ duration }) => duration),
    textures,
  };
}

export const readObj = (text: string) => describe(new OBJLoader().parse(text), []);

export function readFbx(bytes: Buffer): Read {
  const textures: string[] = [];
  const recorder = {
    path: '',
    setPath: () => recorder,
    load(path: string) {
      if (!/^(blob|data):/.test(path)) textures.push(path);
      return new Texture();
    },
  };
  const manager = new LoadingManager().addHandler(/./, recorder as unknown as Loader);
  const isBinary = bytes.toString('latin1', 0, 7) === 'Kaydara';
  const data = new Uint8Array(isBinary ? bytes : Buffer.from(decodeText(bytes))).buffer;
  // The loader asks the window for its size and for object URLs, and warns of what it skips. It does not yield.
  const { warn } = console;
  Object.assign(globalThis, {
    window: { innerWidth: 1, innerHeight: 1, URL: { createObjectURL: () => 'blob:' } },
  });
  console.warn = () => {};
  try {
    return describe(new FBXLoader(manager).parse(data, ''), textures);
  } finally {
    Reflect.deleteProperty(globalThis, 'window');
    console.warn = warn;
  }
}
