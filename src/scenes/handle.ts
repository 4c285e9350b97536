// The handle's types. `story/handle.ts` makes one, and `model/features/handle.ts` shows what it says.
import type { PerspectiveCamera, Scene, WebGLRenderer } from 'three';

export interface Xyz {
  x: number;
  y: number;
  z: number;
}

/** In the camera's own axes: x right, y up, z backwards. Lengths are in the model's units, and angles in radians. */
export interface CameraTransform {
  readonly position: Xyz;
  readonly rotation: Xyz;
}

/** About each named part's own centre, in the axes of the model at rest. */
export interface PartTransform extends CameraTransform {
  readonly scale: Xyz;
}

export interface MaterialValues {
  /** Any CSS colour. */
  color: string;
  emissive: string;
  emissiveIntensity: number;
  roughness: number;
  metalness: number;
  opacity: number;
}

export interface SceneView {
  scene: Scene;
  camera: PerspectiveCamera;
  renderer: WebGLRenderer;
  /** Aborts when the scene is unloaded. */
  signal: AbortSignal;
}

/** A script's way into one scene. It lasts as long as the scene's element is in the story. */
export interface SceneHandle {
  /** Scrubbed with the scene. Step n, counted from 0, stands at n seconds, with its `id` as a label. */
  readonly timeline: gsap.core.Timeline;
  /** Moves these parts, on top of what the steps do. The camera does not follow. */
  part(names: string): PartTransform;
  /** The materials of this name. Tweens on the timeline start from the file's values. */
  material(name: string): MaterialValues;
  /** Moves the camera, on top of the step's shot. */
  readonly cameraGroup: CameraTransform;
  /** Eases step attributes in, over all the steps, until each is set to `null`. They are named without `data-`. */
  set(attributes: Record<string, string | number | null | undefined>): void;
  /** Present while the scene is ready, if it draws with three.js. */
  readonly view: SceneView | undefined;
  /** Draws again, after a change to `view`. */
  invalidate(): void;
}

/** What stands behind `material(name)`. */
export interface MaterialTarget {
  /** What the script holds. Its properties read and write `values`. */
  proxy: MaterialValues;
  values: MaterialValues;
  /** The file's values, once a model has loaded. */
  base?: MaterialValues;
  /** What has been written other than by scrubbing the timeline. */
  assigned: Partial<MaterialValues>;
}

/** What a script has asked a handle for. */
export interface Targets {
  parts: Map<string, PartTransform>;
  materials: Map<string, MaterialTarget>;
  camera?: CameraTransform;
  /** Runs `change` with the timeline rewound, if there is one, and then has it show its time again. */
  rewound(change: (timeline?: gsap.core.Timeline) => void): void;
}

/** The model scene's player, which can tell a material's values in its file at once. */
export interface ReadsMaterials {
  readMaterial(name: string): MaterialValues | undefined;
}
