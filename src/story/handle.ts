import type { Store } from '../assets/store.ts';
import { getOrMake } from '../common/memo.ts';
import type { Step } from '../markup/story.ts';
import type {
  MaterialTarget,
  MaterialValues,
  ReadsMaterials,
  SceneHandle,
  SceneView,
  Targets,
} from '../scenes/handle.ts';
import type { Feature } from '../scenes/model/feature.ts';
import { gsap } from '../scroll/gsap.ts';
import { createSceneTimeline, type SceneTimeline } from './timeline.ts';

/** What a material reads as until its model has loaded. */
const UNKNOWN_MATERIAL: MaterialValues = {
  color: 'rgba(255,255,255,1)',
  emissive: 'rgba(0,0,0,1)',
  emissiveIntensity: 1,
  roughness: 1,
  metalness: 1,
  opacity: 1,
};

const xyz = (value: number) => ({ x: value, y: value, z: value });
const attributeName = (key: string) =>
  key.replace(/^data-/, '').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function createMaterialTarget(base: MaterialValues | undefined, isScrubbing: () => boolean): MaterialTarget {
  const target: MaterialTarget = {
    proxy: {} as MaterialValues,
    values: { ...(base ?? UNKNOWN_MATERIAL) },
    base,
    assigned: {},
  };
  for (const key of Object.keys(UNKNOWN_MATERIAL)) {
    Object.defineProperty(target.proxy, key, {
      enumerable: true,
      get: () => Reflect.get(target.values, key),
      set(value) {
        Reflect.set(target.values, key, value);
        if (!isScrubbing()) Reflect.set(target.assigned, key, value);
      },
    });
  }
  return target;
}

/** The running scene behind a handle. It may be replaced, and the handle stays. */
interface Host extends ReadsMaterials {
  view(): SceneView | undefined;
  invalidate(): void;
  report(problem: unknown): void;
}

export type HandleOwner = ReturnType<typeof createHandle>;

/**
 * A scene's handle, as its element's `scrollstage` property, and the story's side of it. `changed` has the scene read
 * again. With `hasOwnFeatures`, the view may get objects though nobody has asked the handle for it.
 */
export function createHandle(
  element: HTMLElement,
  changed: () => void,
  { hasOwnFeatures, store }: { hasOwnFeatures: boolean; store: Store },
) {
  let timeline: SceneTimeline | undefined;
  let steps: readonly Step<HTMLElement>[] = [];
  let usesView = hasOwnFeatures;
  const targets: Targets = {
    parts: new Map(),
    materials: new Map(),
    rewound: (change) => (timeline ? timeline.rewound(change) : change()),
  };

  /** Something new has been asked for, which the scene must plan for. */
  function added<T>(target: T): T {
    owner.version++;
    changed();
    return target;
  }

  const members: SceneHandle = {
    get timeline() {
      if (!timeline) {
        timeline = createSceneTimeline(store.script, (problem) => owner.host?.report(problem));
        timeline.label(steps);
      }
      return timeline.timeline;
    },
    part: (names) =>
      getOrMake(targets.parts, names, () => added({ position: xyz(0), rotation: xyz(0), scale: xyz(1) })),
    material: (name) =>
      getOrMake(targets.materials, name, () =>
        added(createMaterialTarget(owner.host?.readMaterial(name), () => Boolean(timeline?.isScrubbing))),
      ).proxy,
    get cameraGroup() {
      targets.camera ??= added({ position: xyz(0), rotation: xyz(0) });
      return targets.camera;
    },
    set(attributes) {
      for (const [key, value] of Object.entries(attributes)) {
        // The latest of two ways to place the camera wins.
        owner.overrides.delete(attributeName(key));
        if (value !== null && value !== undefined) owner.overrides.set(attributeName(key), String(value));
      }
      changed();
    },
    get view() {
      usesView ||= added(true);
      return owner.host?.view();
    },
    invalidate: () => owner.host?.invalidate(),
  };
  // Inherited, so that a page which logs or serialises an event's detail does not start the timeline.
  const handle: SceneHandle = Object.create(members);
  Object.defineProperty(element, 'scrollstage', { value: handle, configurable: true });

  const owner = {
    handle,
    host: undefined as Host | undefined,
    /** What `set` has been given. */
    overrides: new Map<string, string>(),
    /** Counts the targets that have been asked for. */
    version: 0,
    /** Whether the script has asked for what only a model scene has. */
    needsModel: () => targets.parts.size + targets.materials.size > 0 || targets.camera !== undefined,

    /** Shows the targets in a model scene. */
    feature: {
      when: (): boolean => usesView || owner.needsModel(),
      async load() {
        const { showTargets } = await import('../scenes/model/features/handle.ts');
        return { default: (model) => showTargets(model, targets) };
      },
    } satisfies Feature as Feature,

    /** Takes all the scene's steps, the hidden ones too. */
    label(all: readonly Step<HTMLElement>[]) {
      steps = all;
      timeline?.label(steps);
    },

    isPending: () => Boolean(timeline?.isPending),
    /** `timeOf` is called only if there is a timeline. */
    seek: (timeOf: () => number) => timeline?.seek(timeOf()),

    destroy() {
      timeline?.revert();
      const transforms = [...targets.parts.values(), targets.camera ?? {}].flatMap(Object.values);
      const tweened = [...transforms, ...[...targets.materials.values()].map(({ proxy }) => proxy)];
      if (tweened.length > 0) gsap.killTweensOf(tweened);
      owner.host = undefined;
      if (element.scrollstage === handle) Reflect.deleteProperty(element, 'scrollstage');
    },
  };
  return owner;
}
