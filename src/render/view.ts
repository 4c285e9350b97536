import {
  Group,
  type InstancedMesh,
  type Material,
  type Mesh,
  type Object3D,
  PerspectiveCamera,
  Scene,
  type Texture,
  type WebGLRenderer,
} from 'three';
import { dataOf } from '../common/user-data.ts';

/** A picture's size in device pixels, and how many of those make a CSS pixel. */
export interface PictureSize {
  width: number;
  height: number;
  ratio: number;
}

/** What is laid over a view's picture: ambient occlusion, and lines. */
export interface Overlay {
  occludes: boolean;
  /** Objects with every shader that it uses. */
  listObjects(): Object3D[];
  /** Draws into targets of its own. Only a picture of the best quality has occlusion, and is given as `best`. */
  render(renderer: WebGLRenderer, size: PictureSize, best?: Texture): void;
  /** Lays that over the canvas, with its occlusion faded in from 0 to 1. */
  composite(renderer: WebGLRenderer, occlusion: number): void;
}

/** What a scene draws with: a three.js scene, and the rig `cameraGroup` > `parallax` > `camera`. */
export interface View {
  scene: Scene;
  /** Moved by the scroll. */
  cameraGroup: Group;
  /** Moved by the cursor. */
  parallax: Group;
  /** Its aspect follows the stage. */
  camera: PerspectiveCamera;
  exposure: number;
  /** Set it in a frame in which the visitor is moving the picture by hand: smoothness then comes before sharpness. */
  handled: boolean;
  /** Runs before each draw, for passes of the scene's own. `fresh` means that render targets hold nothing yet. */
  beforeDraw?(renderer: WebGLRenderer, fresh: boolean): void;
  /** Runs after the scene has been rendered, and draws into the same target. */
  afterRender?(renderer: WebGLRenderer): void;
  /** While it is set, the stage keeps its last picture. */
  frozen?: boolean;
  /** Compiles the shaders of what has been added since the first picture. */
  compile?(): Promise<void>;
  /** Called once the first picture has been seen and the page is still; and again if it is replaced. */
  loadOverlay?(): Promise<Overlay | undefined>;
  overlay?: Overlay;
}

const FOV_DEGREES = 35;

/** A view whose geometry, materials and textures are freed when `signal` aborts, but for those of the store. */
export function createView(signal: AbortSignal): View {
  const scene = new Scene();
  const camera = new PerspectiveCamera(FOV_DEGREES, 1, 0.1, 100);
  const parallax = new Group().add(camera);
  const cameraGroup = new Group().add(parallax);
  scene.add(cameraGroup);
  signal.addEventListener('abort', () => {
    scene.traverse((object) => {
      const { geometry, material = [] as Material[] } = object as Partial<Mesh>;
      const materials = [material].flat();
      const textures = materials.flatMap((each) => Object.values(each).filter((value) => value?.isTexture));
      for (const resource of [geometry, ...textures])
        if (resource && !dataOf(resource).shared) resource.dispose();
      for (const each of materials) each.dispose();
      if ('isInstancedMesh' in object) (object as InstancedMesh).dispose();
    });
  });
  return { scene, cameraGroup, parallax, camera, exposure: 1, handled: false };
}
