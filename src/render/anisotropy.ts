import {
  LinearMipmapLinearFilter,
  type Mesh,
  type MeshStandardMaterial,
  NearestFilter,
  NearestMipmapLinearFilter,
  type Object3D,
  type Texture,
  type WebGLRenderer,
} from 'three';

const SAMPLES = 4;
const MAPS = ['map', 'normalMap', 'roughnessMap', 'aoMap', 'emissiveMap'] as const;

/** Pixel art stays as it is, and so does a texture whose author has chosen. */
const isFiltered = ({ anisotropy, minFilter, magFilter }: Texture) =>
  anisotropy === 1 &&
  magFilter !== NearestFilter &&
  (minFilter === LinearMipmapLinearFilter || minFilter === NearestMipmapLinearFilter);

/**
 * Switches a scene's anisotropic filtering, which keeps textures sharp on surfaces that turn away, and takes a slow GPU
 * a third of its frame rate. It goes past three.js, which would upload each texture again.
 */
export function createAnisotropySwitch(renderer: WebGLRenderer, gl: WebGL2RenderingContext) {
  const sharp = new WeakSet<WebGLTexture>();
  let isOn = false;

  function set(texture: Texture) {
    if (isOn) renderer.initTexture(texture);
    const handle = (renderer.properties.get(texture) as { __webglTexture?: WebGLTexture }).__webglTexture;
    if (!handle || sharp.has(handle) === isOn) return;
    const extension = gl.getExtension('EXT_texture_filter_anisotropic');
    if (!extension) return;
    renderer.state.bindTexture(gl.TEXTURE_2D, handle);
    gl.texParameterf(gl.TEXTURE_2D, extension.TEXTURE_MAX_ANISOTROPY_EXT, isOn ? SAMPLES : 1);
    sharp[isOn ? 'add' : 'delete'](handle);
  }

  function visit(object: Object3D) {
    const material = (object as Mesh).material as MeshStandardMaterial | undefined;
    for (let at = 0; material && at < MAPS.length; at++) {
      const texture = material[MAPS[at] as 'map'];
      if (texture && isFiltered(texture)) set(texture);
    }
  }

  return (scene: Object3D, on: boolean) => {
    isOn = on;
    scene.traverseVisible(visit);
  };
}
