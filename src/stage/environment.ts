import { CubeTexture, EquirectangularReflectionMapping, type Texture } from 'three';
import type { View } from './view.ts';

function cubeOf(faces: Texture[], signal: AbortSignal): Texture {
  const isData = faces.every((face) => 'isDataTexture' in face);
  // Pictures were decoded bottom row first, as flat textures are; cube faces go top row first.
  const upright = (face: Texture) => {
    const image = face.image as ImageBitmap;
    const canvas = Object.assign(document.createElement('canvas'), {
      width: image.width,
      height: image.height,
    });
    const pen = canvas.getContext('2d');
    pen?.scale(1, -1);
    pen?.drawImage(image, 0, -image.height);
    return canvas;
  };
  const cube = new CubeTexture<unknown>(isData ? faces : faces.map(upright));
  signal.addEventListener('abort', () => cube.dispose());
  return Object.assign(cube, { type: faces[0]?.type, colorSpace: faces[0]?.colorSpace, needsUpdate: true });
}

/** Lights a view with a filtered cube, one equirectangular picture, or six faces. three.js filters the last two. */
export function setEnvironment(view: View, textures: Texture[], signal: AbortSignal): void {
  const [only] = textures;
  if (!only) return;
  if (textures.length === 1 && !('isCubeTexture' in only)) only.mapping = EquirectangularReflectionMapping;
  view.scene.environment = textures.length === 1 ? only : cubeOf(textures, signal);
}
