import { MathUtils, type Object3D, type SkinnedMesh, type SpotLight } from 'three';

/** A transparency that does not say how it is to be read. */
const UNQUALIFIED =
  /(?<=(?:<transparent>\s*<color[^>]*>[^<]*<\/color>\s*<\/transparent>|(?<!<\/transparent)>)\s*<transparency>\s*<float[^>]*>)[^<]+/g;
const ACROSS = /<xfov[^>]*>([^<]+)<\/xfov>(?=\s*<aspect_ratio[^>]*>([^<]+))/g;

/** Collada's "transparency" is opacity, but older exporters took the word as it stands: 0 for all that is solid. */
function mendTransparency(text: string): string {
  const values = (text.match(/<library_effects.*<\/library_effects>/s)?.[0].match(UNQUALIFIED) ?? []).map(
    Number,
  );
  if (!values.includes(0) || values.includes(1)) return text;
  return text.replace(/<library_effects.*<\/library_effects>/s, (effects) =>
    effects.replace(UNQUALIFIED, (value) => `${1 - Number(value)}`),
  );
}

/** three.js reads only the vertical field of view. */
const mendLenses = (text: string) =>
  text.replace(ACROSS, (_, across, aspect) => {
    const half = Math.atan(Math.tan(MathUtils.degToRad(across / 2)) / aspect);
    return `<yfov>${2 * MathUtils.radToDeg(half)}</yfov>`;
  });

/** A Collada text, in the words that three.js reads as its tool meant them. */
export const tidyCollada = (text: string) => mendLenses(mendTransparency(text));

/** Since 2.80, Blender binds a skin from its parent and the bones from the world. A spot's angle is its whole cone. */
export function mendBlenders(scene: Object3D, version: number): void {
  scene.updateMatrixWorld();
  const toFile = scene.matrixWorld.clone().invert();
  scene.traverse((object) => {
    if ('isSpotLight' in object) (object as SpotLight).angle /= 2;
    if (version < 2.8 || !('isSkinnedMesh' in object) || !object.parent) return;
    (object as SkinnedMesh).bindMatrix.premultiply(object.parent.matrixWorld).premultiply(toFile);
  });
}
