import { type IUniform, type Material, REVISION, ShaderLib } from 'three';

/** GLSL to add to a shader: under `head` before it, under `main` at its start, or after the chunk that the key names. */
type Additions = Record<string, string>;

/** Code added to one of three.js's materials. Materials with the same patches share a program, but not the uniforms. */
export interface ShaderPatch {
  name: string;
  vertex?: Additions;
  fragment?: Additions;
  /** A patch that is added with this one, once for all that need it. At a hook that both have, its code runs first. */
  needs?: ShaderPatch;
}

type Uniforms = Record<string, IUniform>;
type Compile = Material['onBeforeCompile'];
type Shader = Parameters<Compile>[0];
type Stage = (typeof STAGES)[number];

const STAGES = ['vertex', 'fragment'] as const;
const MAIN = /void\s+main\s*\(\s*(void\s*)?\)\s*\{/;

/** For each `onBeforeCompile` that is made here, its patches and the callback that the material had before them. */
const patched = new WeakMap<Compile, { patches: Map<ShaderPatch, Uniforms>; own: Compile }>();

const include = (chunk: string) => `#include <${chunk}>`;
const chunksOf = (additions: Additions = {}) =>
  Object.keys(additions).filter((hook) => hook !== 'head' && hook !== 'main');

/** Unlit and custom materials rightly lack many chunks. The physical and the points material have all between them. */
const isInThree = (chunk: string, stage: Stage) =>
  [ShaderLib.physical, ShaderLib.points].some((shader) =>
    shader?.[`${stage}Shader`].includes(include(chunk)),
  );

function add(source: string, { head = '', main = '', ...chunks }: Additions = {}): string {
  let code = source.replace(MAIN, `${head}\n$&${main}\n`);
  for (const [chunk, added] of Object.entries(chunks)) code = code.replace(include(chunk), `$&\n${added}\n`);
  return code;
}

function apply(patch: ShaderPatch, shader: Shader): void {
  const missing = (hook: string, stage: Stage, remedy: string) =>
    new Error(`the shader patch "${patch.name}" finds no ${hook} in the ${stage} shader. ${remedy}`);
  const hooks = STAGES.flatMap((stage) =>
    chunksOf(patch[stage]).map((chunk) => {
      const isThere = shader[`${stage}Shader`].includes(include(chunk));
      if (isThere || isInThree(chunk, stage)) return isThere;
      throw missing(include(chunk), stage, `three.js r${REVISION} has no such hook: use 0.187 or 0.188.`);
    }),
  );
  // A shader that is written from scratch, perhaps in another version of GLSL, is left as it is.
  if (hooks.length > 0 && !hooks.includes(true)) return;
  for (const stage of STAGES) {
    const source = shader[`${stage}Shader`];
    if ((patch[stage]?.head || patch[stage]?.main) && !MAIN.test(source))
      throw missing('"void main() {"', stage, 'Write it there, and not in a chunk or a macro.');
    shader[`${stage}Shader`] = add(source, patch[stage]);
  }
}

/**
 * Adds a patch to a material, at those of its hooks that the material has. Compiling throws if three.js lacks a hook
 * altogether. The material's own `onBeforeCompile` runs after all patches, since it may take their hooks out.
 */
export function patchShader<M extends Material>(material: M, patch: ShaderPatch, uniforms: Uniforms = {}): M {
  const { patches: earlier, own = material.onBeforeCompile } = patched.get(material.onBeforeCompile) ?? {};
  if (earlier?.has(patch)) return material;
  const patches = new Map(earlier).set(patch, uniforms);
  const key = `${material.customProgramCacheKey()} ${patch.name}`;
  material.customProgramCacheKey = () => key;
  material.onBeforeCompile = (shader, renderer) => {
    Object.assign(shader.uniforms, ...patches.values());
    const needed = [...patches.keys()].flatMap(({ needs }) => needs ?? []);
    // Each goes in straight after its hook, so the last comes first in the shader.
    for (const each of new Set([...patches.keys(), ...needed])) apply(each, shader);
    own.call(material, shader, renderer);
  };
  patched.set(material.onBeforeCompile, { patches, own });
  return material;
}
