// The phases of the model scene, as the hooks that a feature may have.
import type { WebGLRenderer } from 'three';
import type { StepValues } from '../../markup/grammar.ts';
import type { Step as MarkupStep } from '../../markup/story.ts';
import type { Batches } from '../../model/batches/batch.ts';
import type { Shot } from '../../model/framing.ts';
import type { Look } from '../../model/look.ts';
import type { Primitive } from '../../model/primitive.ts';
import type { Frame } from '../../scroll/frame.ts';

/** A step as it is shown: at this width, with what it inherits and what a script has set. `V` are a feature's own values. */
export interface Step<V = object> {
  index: number;
  values: StepValues & Partial<V>;
  /** The steps that it is one of. While a change of markup eases in, the old ones show too. */
  all: readonly Step<V>[];
  markup?: MarkupStep<HTMLElement>;
}

/** What to show: `t` of the way from one step to another. The object is reused. */
export interface Blend<V = object> {
  from: Step<V>;
  to: Step<V>;
  t: number;
  /** 0 at the scene's first step, and 1 at its last. */
  progress: number;
  /** The clock for what plays by itself. It stands while motion is paused or reduced. */
  seconds: number;
  /** In place of that clock, while the scene is measured: a share of each loop. */
  loopShare?: number;
  /** Takes a step's clips, by `weight`, from the story's time to this share of their length. */
  scrub?: { step: Step; share: number; weight: number };
}

/** Changes the look of some primitives, or of all. */
export type Paint = (changes: Partial<Look>, primitives?: readonly Primitive[]) => void;

/** Motion that the camera does not follow, but frames as a whole. */
export interface Animation {
  primitives: readonly Primitive[];
  /** Samples of all that one step can show. */
  posesAt(step: Step): Blend[];
  /** Samples from the first step to the last. */
  posesThrough(steps: readonly Step[]): Blend[];
}

/** What a running feature does. The phases are listed in the order in which they run. */
export interface Hooks<V = object> {
  /** Further steps that it may show, so that the features plan for them. */
  variations?(steps: readonly Step<V>[]): Step<V>[];
  /** With the model at rest, before the first picture and after each change: every step that may be shown. */
  plan?(steps: readonly Step<V>[]): void | Promise<void>;
  /** After that, once there are meshes. Their shaders are compiled next. */
  prepare?(batches: Batches): void | Promise<void>;

  /** At the start of each frame in view. True has the scene posed and drawn again. */
  advance?(frame: Frame): boolean | undefined;
  /** Before a step shows, for what has to pose the model in order to measure it. */
  measure?(step: Step<V>): void;
  /** Moves parts. It also runs to measure the scene, so that the camera frames what it does. */
  pose?(blend: Blend<V>): void;
  /** Says how a step's parts look. The result is cached by the attributes of the features that have this hook. */
  look?(step: Step<V>, paint: Paint): void;
  afterPose?(blend: Blend<V>): void;
  /** Sets or changes a step's own shot. */
  shot?(step: Step<V>, shot: Shot): void;
  /** Changes the shot between two steps. */
  camera?(blend: Blend<V>, shot: Shot): void;
  /** The model is posed and the camera is aimed, and a picture is about to be drawn. */
  beforeDraw?(blend: Blend<V>, frame: Frame): void;
  /** A pass of its own, into the target that the scene has just been rendered to. */
  afterRender?(renderer: WebGLRenderer): void;
  /** At the end of each frame in view, for HTML that follows the picture. */
  afterDraw?(frame: Frame, wasDrawn: boolean): void;

  /** Other features' attributes that its hooks read. They count for its blend and its cache keys, as its own do. */
  reads?: readonly string[];
  /** The primitives that count at a step: for the frame, an explosion, a cut and the ground. Default: all. */
  counted?(step: Step<V>): readonly Primitive[] | undefined;
  /** Says that its `pose` is an animation. */
  animation?: Animation;
  /** Whether it moves by itself, so that the page gets its pause control. */
  isAmbient?(): boolean;
  /** True while its work is unfinished. `settled()` waits. */
  pending?(): boolean;
}
