import { instantiate } from '../../src/assets/instantiate.ts';
import { plainNodes } from '../../src/assets/model.ts';
import { createParts } from '../../src/model/parts.ts';

export const { signal } = new AbortController();
export const yieldToMain = async () => {};
export const context = { signal, script: (importing) => importing };

/** A three.js scene as the parts of a model. */
export const partsOf = (scene, animations = []) =>
  createParts(instantiate({ scene, animations, nodes: plainNodes(scene) }, signal), yieldToMain);
