import type { Plane } from 'three';
import type { Script } from '../../assets/script.ts';
import type { SceneValues } from '../../markup/grammar.ts';
import type { Batches } from '../batches/batch.ts';
import type { ColorContext } from '../css-color.ts';

export interface OverlayOptions extends Pick<Batches, 'adaptOverride'> {
  clippingPlanes?: Plane[] | null;
  /** Whether any step highlights parts. */
  highlights?: boolean;
}

export interface OverlayContext extends ColorContext {
  values: SceneValues;
  script: Script;
  report(problem: Error): void;
}
