import type { Load } from '../assets/loader.ts';
import type { Script } from '../assets/script.ts';
import type { Words } from '../common/words.ts';
import type { SceneValues } from '../markup/grammar.ts';
import type { Limits } from '../markup/limits.ts';
import type { Breakpoint, Mistake, Scene } from '../markup/story.ts';
import type { View } from '../render/view.ts';
import type { Frame } from '../scroll/frame.ts';
import type { SceneHandle } from './handle.ts';

/** Where a sound is, seen from the camera: x right, y up, z backwards; the subject is about 1 away. */
export interface Voice {
  x: number;
  y: number;
  z: number;
}

/** What a scene kind is given. Whatever it gets from here is released with `signal`. */
export interface SceneContext {
  element: HTMLElement;
  stage: HTMLElement;
  /** The layer in the stage that fades in when the scene is ready. A kind without WebGL puts its picture here. */
  picture: HTMLElement;
  /** The parsed markup: `values` and `steps`, each for desktop and mobile. */
  markup: Scene<HTMLElement>;
  /** The scene's values at the window's width when it began to load. */
  values: SceneValues;
  breakpoint: Breakpoint;
  /** Another name for `breakpoint`. */
  variant: Breakpoint;
  handle: SceneHandle;
  limits: Limits;
  words: Words;
  /** Aborts when the scene is unloaded, which may be long before the story ends, and may be in mid-load. */
  signal: AbortSignal;
  load: Load;
  script: Script;
  /** A three.js view that is drawn into the stage. Rejects where there is no WebGL. */
  view(): Promise<View>;
  /** Lights the view as `data-env` and `data-exposure` say. */
  light(): Promise<void>;
  /** A positional loop, heard while the scene is in view and sound is on. Move it by changing the result. */
  sound(url: string, until?: AbortSignal): Voice;
  /** Has the scene updated and drawn in the next frame, as if the scroll had moved it. */
  invalidate(): void;
  /** Reports an error that the scene can go on without. */
  report(problem: Mistake<HTMLElement> | Error): void;
}

/** A scene's steps have changed, or the window has crossed the breakpoint. */
export interface Change {
  markup: Scene<HTMLElement>;
  breakpoint: Breakpoint;
  /** Whether the visitor would see it happen. */
  eases: boolean;
}

/** A running scene. */
export interface Player {
  /** Poses the scene for a frame in which its stage is in view. True means that the picture changed. */
  update(frame: Frame): boolean | undefined;
  /** Runs after drawing, to place HTML over the picture. */
  afterDraw?(frame: Frame): void;
  /** The scene moves by itself, so the page needs its pause control. */
  ambient?: boolean;
  /** The picture on the stage is a stand-in for one that is on its way. */
  pending?(): boolean;
  /** Takes a change on, one at a time. Without this, a scene whose steps change is started again. */
  change?(change: Change): Promise<void>;
}

/** Starts a scene: called when the visitor comes near, and again on each return after it was unloaded. */
export type SceneKind = (context: SceneContext) => Player | Promise<Player>;
