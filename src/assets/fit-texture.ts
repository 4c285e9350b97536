import type { Texture } from 'three';
import { onAbort } from '../common/abort.ts';
import { Fault } from './fault.ts';
import type { AssetFile } from './loader.ts';

/** Every WebGL 2 device takes textures of this size. */
const SAFE_SIZE = 2048;

/** Scales a texture down, if need be, until the GPU takes it. Its bitmap is closed when the file is released. */
export async function fitTexture(texture: Texture, file: AssetFile): Promise<void> {
  const closeWithFile = ({ image }: Texture) =>
    image instanceof ImageBitmap && onAbort(file.signal, () => image.close());
  closeWithFile(texture);
  const { width = 0, height = 0 } = (texture.image ?? {}) as { width?: number; height?: number };
  if (Math.max(width, height) <= SAFE_SIZE) return;
  const { maxTextureSize } = (await file.renderer()).capabilities;
  if (Math.max(width, height) <= maxTextureSize) return;
  if (await (await file.script(import('./shrink.ts'))).shrink(texture, maxTextureSize))
    return void closeWithFile(texture);
  const problem = `a compressed texture of ${width} by ${height} has no level within this GPU's ${maxTextureSize}. Encode it with mipmaps.`;
  throw new Fault('too-large', file.url, problem);
}
