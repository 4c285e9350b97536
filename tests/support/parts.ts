import { instantiate } from '../../src/assets/instantiate.ts';
import { plainNodes } from '../../src/assets/model.ts';
import { createParts } from '../../src/model/parts.ts';
import { cloneAnimated } from '../../src/scenes/model/clips.ts';

export const { signal } = new AbortController();
export const pace = async () => {};
export const context = { signal, script: (importing) => importing };

/** A three.js scene as the parts of a model. */
export function partsOf(scene, animations = []) {
  const model = instantiate({ scene, animations, nodes: plainNodes(scene) }, signal);
  return createParts(model, pace, animations.length > 0 ? cloneAnimated(model, signal) : undefined);
}
