import { KHRAnimationPointer } from './animation-pointer.ts';
import { EXTMaterialsBump } from './bump.ts';

/** The extensions that the runtime shows and glTF-Transform does not know. */
export const OWN_EXTENSIONS = [KHRAnimationPointer, EXTMaterialsBump];
