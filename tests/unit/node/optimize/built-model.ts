import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Texture } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { parseGltf } from '../../../../src/node/models/gltf-source.ts';
import { optimizeModel } from '../../../../src/node/optimize/optimize.ts';

/** A GLB as three.js reads it in a browser, but with blank textures. */
export function loadInThree(bytes) {
  const loader = new GLTFLoader().setMeshoptDecoder(MeshoptDecoder).register((parser) => {
    parser.loadTextureImage = async () => new Texture();
    return { name: 'blank' };
  });
  return loader.parseAsync(new Uint8Array(bytes).buffer, '');
}

/** Runs the optimiser alone. `first(device)` is the file that shows first, and its JSON. */
export async function optimize(source, need = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'scrollstage-test-'));
  try {
    const file = join(folder, 'm.glb');
    writeFileSync(file, source);
    const model = { source: { file, path: 'm.glb' }, needs: new Map(), warnings: [] };
    const { facts, files } = await optimizeModel(model, { magnification: 1, detail: 'auto', ...need });
    const first = (device = 'desktop') => {
      const bytes = Buffer.from(files.get(facts.versions[device].name));
      return { bytes, json: parseGltf(bytes, '').json };
    };
    return { files, versions: facts.versions, first };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
