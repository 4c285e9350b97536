import type { Model } from '../gltf/part.ts';
import { balance } from './balance.ts';
import { bridges } from './bridges.ts';
import { casing } from './casing.ts';
import { clips } from './clips.ts';
import { escapement } from './escapement.ts';
import { face } from './face.ts';
import { mainPlate } from './plate.ts';
import { train } from './train.ts';
import { windingWork } from './winding.ts';
import { windingClips } from './winding-clips.ts';

export const watch = (): Model => ({
  name: 'Pocket watch',
  parts: [casing(), face(), mainPlate(), train(), escapement(), balance(), bridges(), windingWork()],
  clips: { ...clips(), ...windingClips() },
  variants: true,
});
