import { Group } from 'three';
import type { Up } from '../markup/values.ts';
import { cloneHierarchy } from './clone.ts';
import { cloneOnUse } from './instantiate.ts';
import type { Model } from './model.ts';
import { uprightTurn } from './upright.ts';

/** `data-up`: a model with its file's axis `up` on Y. Its cameras, lights and clips turn with it. */
export function turnUpright(model: Model, up: Up, signal: AbortSignal): Model {
  const { fileSpace, outline, animations, refine } = model;
  if (up === fileSpace.up) return model;
  const turned = cloneHierarchy(model.original, signal);
  // A clip may turn the root itself.
  const scene = new Group().add(turned.scene);
  scene.quaternion.copy(uprightTurn(up, fileSpace.up));
  scene.updateMatrixWorld();
  const original = { ...turned, scene };
  return cloneOnUse({ original, fileSpace: { ...fileSpace, up }, outline, animations, refine }, signal);
}
