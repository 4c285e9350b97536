import { EventDispatcher, type Object3D, REVISION, type Scene } from 'three';
import { otherThreeWarning } from '../common/other-three.ts';

const warnOfOtherThree = otherThreeWarning(EventDispatcher, REVISION);
const check = (object: Object3D) => warnOfOtherThree(object, "in a view's scene");

/** Warns of what an author has added to a scene with another copy of three.js, before three.js trips over it. */
export const checkObjects = (scene: Scene) => scene.traverse(check);
