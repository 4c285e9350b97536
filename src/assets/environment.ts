import { CubeTexture, DataTexture, EquirectangularReflectionMapping, LinearFilter, Texture } from 'three';
import { onAbort } from '../common/abort.ts';
import { createShared } from '../common/ref-count.ts';
import { Fault } from './fault.ts';
import { shrinkTexels, sizeWithin, type Texels } from './shrink.ts';

/** The sharpest that lighting is kept. At full size, an 8K panorama would take half a gigabyte to filter. */
const FACE_PIXELS = 256;

const environments = createShared<{ result: Promise<Texture> }>();

function drawn(image: ImageBitmap, size: { width: number; height: number }): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), size);
  const pen = Object.assign(canvas.getContext('2d') as CanvasRenderingContext2D, {
    imageSmoothingQuality: 'high',
  });
  pen.drawImage(image, 0, 0, size.width, size.height);
  return canvas;
}

function panoramaOf({ image, type, flipY }: Texture): Texture {
  const panorama =
    image instanceof ImageBitmap
      ? new Texture(drawn(image, sizeWithin(image, 4 * FACE_PIXELS)))
      : Object.assign(new DataTexture(), { image: shrinkTexels(image as Texels, type, 4 * FACE_PIXELS) });
  return Object.assign(panorama, { flipY, mapping: EquirectangularReflectionMapping });
}

function cubeOf(faces: Texture[]): Texture {
  const sides = faces.map(({ image, type }) =>
    image instanceof ImageBitmap
      ? drawn(image, { width: FACE_PIXELS, height: FACE_PIXELS })
      : Object.assign(new DataTexture(), { image: shrinkTexels(image as Texels, type, FACE_PIXELS) }),
  );
  // Flat textures go to the GPU bottom row first, and cube faces top row first.
  return Object.assign(new CubeTexture<unknown>(sides), { flipY: !faces[0]?.flipY });
}

function check(textures: Texture[], files: string[]): void {
  const shapeOf = ({ image, type, flipY }: Texture) =>
    image instanceof ImageBitmap
      ? ''
      : `${type} ${flipY} ${(image as Texels).width} ${(image as Texels).height}`;
  textures.forEach((texture, at) => {
    const refuse = (problem: string) => new Fault('wrong-content', files[at] ?? '', problem);
    if (!(texture.image instanceof ImageBitmap || 'isDataTexture' in texture)) {
      throw refuse('this cannot light a scene. Use HDR, EXR, or an image such as JPEG.');
    }
    const { width, height } = texture.image as Texels;
    if (textures.length > 1 && (width !== height || shapeOf(texture) !== shapeOf(textures[0] ?? texture))) {
      throw refuse('this cube face does not match. Make all six square, of one size and in one format.');
    }
  });
}

/**
 * Lighting from one equirectangular picture, a cube or six cube faces, for as long as `signal` lasts. three.js
 * filters it, once for all the scenes that use the same `files`.
 */
export function environmentOf(textures: Texture[], files: string[], signal: AbortSignal): Promise<Texture> {
  async function make(life: AbortSignal) {
    const [first] = textures as [Texture];
    if ('isCubeTexture' in first) return first;
    check(textures, files);
    const environment = textures.length === 1 ? panoramaOf(first) : cubeOf(textures);
    onAbort(life, () => environment.dispose());
    const { type, format, colorSpace } = first;
    const filters = { minFilter: LinearFilter, magFilter: LinearFilter, generateMipmaps: false };
    return Object.assign(environment, { type, format, colorSpace, ...filters, needsUpdate: true });
  }
  return environments(textures.map(({ uuid }) => uuid).join(), signal, (life) => ({ result: make(life) }))
    .result;
}
