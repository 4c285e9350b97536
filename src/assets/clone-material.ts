import type { Material, ShaderMaterial } from 'three';

const HOOKS = ['onBeforeCompile', 'customProgramCacheKey', 'onBeforeRender'] as const;

/** Whether a loader has given a material code of its own. */
export const hasHooks = (material: Material) => HOOKS.some((hook) => Object.hasOwn(material, hook));

/** three.js's clone drops a material's hooks and defines, and cuts a shader off from the uniforms that its author holds. */
export function cloneMaterial<M extends Material>(material: M): M {
  // A hook often keeps its shader in `userData`, which three.js would copy through JSON.
  const { userData, defines } = material;
  material.userData = {};
  const clone = material.clone();
  material.userData = userData;
  clone.userData = { ...userData };
  if (defines) clone.defines = { ...defines };
  for (const hook of HOOKS)
    if (Object.hasOwn(material, hook)) Object.assign(clone, { [hook]: material[hook] });
  const { uniforms } = material as Partial<Pick<ShaderMaterial, 'uniforms'>>;
  return uniforms ? Object.assign(clone, { uniforms: { ...uniforms } }) : clone;
}
