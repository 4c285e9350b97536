import type { IUniform, Material } from 'three';

/** GLSL to add to a shader: under `head` before it, under `main` at its start, or after the chunk that the key names. */
type Additions = Record<string, string>;

/** Code added to one of three.js's materials. Materials with the same patches share a program, but not the uniforms. */
export interface ShaderPatch {
  name: string;
  vertex?: Additions;
  fragment?: Additions;
}

function add(source: string, { head = '', main = '', ...chunks }: Additions = {}): string {
  let code = source.replace(/void main\(\)\s*\{/, `${head}\n$&${main}\n`);
  for (const [chunk, added] of Object.entries(chunks))
    code = code.replace(`#include <${chunk}>`, `$&\n${added}\n`);
  return code;
}

export function patchShader<M extends Material>(
  material: M,
  { name, vertex, fragment }: ShaderPatch,
  uniforms: Record<string, IUniform> = {},
): M {
  const earlier = material.onBeforeCompile;
  const key = `${material.customProgramCacheKey()} ${name}`;
  material.customProgramCacheKey = () => key;
  material.onBeforeCompile = (shader, renderer) => {
    earlier(shader, renderer);
    Object.assign(shader.uniforms, uniforms);
    shader.vertexShader = add(shader.vertexShader, vertex);
    shader.fragmentShader = add(shader.fragmentShader, fragment);
  };
  return material;
}
