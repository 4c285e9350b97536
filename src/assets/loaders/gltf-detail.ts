import { BufferGeometry } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { pairDetails } from '../../common/other-detail.ts';
import { fullPixelRatio } from '../../common/pixel-ratio.ts';
import { dataOf } from '../../common/user-data.ts';
import { warn } from '../fault.ts';
import type { AssetFile } from '../loader.ts';
import { descendants, isDrawable, type ModelSource } from '../model.ts';
import type { createImages } from './gltf-images.ts';
import { type GltfJson, readGltf } from './gltf-json.ts';
import { readPath } from './paths.ts';

/** A coarse copy stays the same object, with the same outermost vertices, so nothing that was measured on it changes. */
function replace(coarse: BufferGeometry, fine: BufferGeometry | undefined) {
  if (!fine) return;
  dataOf(coarse).recentre?.(fine);
  // Only now can the GPU's copies of the old attributes still be found.
  coarse.dispose();
  const kept = Object.assign(new BufferGeometry(), {
    attributes: { ...coarse.attributes },
    index: coarse.index,
  });
  kept.boundingSphere = fine.boundingSphere;
  pairDetails(coarse, kept);
  coarse.addEventListener('dispose', () => kept.dispose());
  Object.assign(coarse.attributes, fine.attributes);
  const { index, boundingBox, boundingSphere } = fine;
  Object.assign(coarse, { index, boundingBox, boundingSphere });
}

/** Fetches what the build has left out of a model's first picture: once for all its users, and as fine as the screen shows. */
export function refinerOf(
  file: AssetFile,
  json: GltfJson,
  source: ModelSource,
  images: ReturnType<typeof createImages>,
  { meshoptDecoder }: GLTFLoader,
): ModelSource['refine'] {
  const { geometry: uri, small } = json.extras?.scrollstage ?? {};
  const coarse = descendants(source.scene).flatMap((object) =>
    uri && isDrawable(object) && dataOf(object.geometry).detail !== undefined ? object.geometry : [],
  );
  if (coarse.length + images.details.size === 0) return undefined;
  // By the screen and not the window, which may yet grow.
  const pixels = Math.min(screen.width, screen.height) * fullPixelRatio();
  const choose = (full = '') => (small && pixels <= small.pixels && small.files[full]) || full;

  async function readGeometries(detail: AssetFile): Promise<BufferGeometry[]> {
    const loader = new GLTFLoader().setMeshoptDecoder(meshoptDecoder);
    const { parser } = await loader.parseAsync((await readGltf(detail)).data, '');
    return parser.loadGeometries(parser.json.meshes[0].primitives);
  }

  async function fetchGeometry() {
    const fine = await readPath(file, choose(uri), readGeometries).catch((error) => {
      if (!file.signal.aborted) warn(file.url, `shown coarse: ${error.message}`);
    });
    return () => {
      for (const geometry of new Set(coarse.splice(0)))
        replace(geometry, fine?.[dataOf(geometry).detail ?? -1]);
    };
  }

  let fetched: Promise<((() => void) | undefined)[]> | undefined;
  return async () => {
    fetched ??= Promise.all([
      coarse[0] && fetchGeometry(),
      ...[...images.details].map(([image, full]) => images.fetchDetail(source, image, choose(full))),
    ]);
    const swaps = await fetched;
    return () => {
      for (const swap of swaps) swap?.();
    };
  };
}
