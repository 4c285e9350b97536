import type { Words } from '../common/words.ts';
import type { SceneValues } from '../markup/grammar.ts';
import type { Scene } from '../markup/story.ts';

/** The part of a scene's context that the camera rig, picking and labels need. */
export interface StageContext {
  stage: HTMLElement;
  markup: Scene<HTMLElement>;
  values: SceneValues;
  words: Words;
  signal: AbortSignal;
}
