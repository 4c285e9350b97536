import type { Scene } from '../../markup/story.ts';
import type { ModelFile } from '../models/model-file.ts';
import { magnificationOf } from './magnification.ts';
import type { Need } from './precision.ts';

/** The most that any of some scenes asks of a model, so that they can share one file. */
export function needOf(users: { scene: Scene<unknown>; model: ModelFile; isCustom: boolean }[]): Need {
  if (users.some(({ isCustom }) => isCustom)) return { magnification: Infinity, detail: 'whole' };
  if (users.some(({ scene }) => Object.values(scene.values).some(({ detail }) => detail === 'full')))
    return { magnification: Infinity, detail: 'full' };
  const magnification = Math.max(...users.map(({ scene, model }) => magnificationOf(scene, model)));
  return { magnification, detail: 'auto' };
}
