import type { Rolldown } from 'vite';
import { CUTS } from './cuts.ts';
import { lateCuts } from './late-imports.ts';
import { isLibrary, isThree, isThreePrivate, reachesThree } from './reach.ts';
import { slimShaders } from './shaders.ts';
import { blank } from './syntax.ts';
import { findUnusedMembers } from './unused-members.ts';

const LATE_USE =
  "A script that a plugin added to the bundle uses three.js, which was slimmed before that was known. Add import 'three' to one of the project's own scripts to keep it whole.";

/**
 * Leaves out of three.js what the library does not use, if no other code of the bundle can reach it. It is bundled
 * from its sources, since its published build is two modules, which would load whole with every scene.
 */
export function slimThree(): Rolldown.Plugin {
  const cuts = [...CUTS, ...lateCuts()];
  let entries: string[] = [];
  let isPrivate: Promise<boolean> | undefined;
  let unused: ReturnType<typeof findUnusedMembers> | undefined;

  function maySlim(context: Rolldown.PluginContext) {
    isPrivate ??= isThreePrivate(context, entries);
    return isPrivate;
  }

  return {
    name: 'scrollstage:slim-three',

    buildStart({ input }) {
      entries = Object.values(input);
      isPrivate = undefined;
    },

    transform: {
      filter: { id: /\/three\/|\/assets\// },
      async handler(source, id) {
        if (!(isThree(id) || isLibrary(id)) || !(await maySlim(this))) return;
        if (id.endsWith('/three.module.js')) return { code: "export * from '../src/Three.js';", map: null };
        let code = id.endsWith('.glsl.js') ? slimShaders(source, id) : source;
        for (const { file, find, put } of cuts) if (id.includes(file)) code = code.replace(find, put);
        return { code, map: null };
      },
    },

    async buildEnd(error) {
      if (error || !(await isPrivate)) return;
      const modules = [...this.getModuleIds()].flatMap((id) => this.getModuleInfo(id) ?? []);
      if (modules.some((module) => reachesThree(this, module))) this.error(LATE_USE);
    },

    renderStart() {
      unused = undefined;
    },

    // Only now is it known which code is left after tree shaking.
    renderChunk: {
      order: 'pre',
      async handler(source, chunk, _, { chunks }) {
        if (!(await isPrivate)) return;
        const modules = Object.values(chunks).flatMap((each) => Object.entries(each.modules));
        const ours = modules.filter(([id]) => isThree(id) || isLibrary(id));
        unused ??= findUnusedMembers(
          new Map(ours.map(([id, { code }]) => [id, this.parse(code ?? '')])),
          isThree,
        );
        let code = source;
        for (const [id, module] of Object.entries(chunk.modules)) {
          const [before, spans = []] = [module.code ?? '', unused.get(id)];
          if (spans.length > 0) code = code.replace(before, () => blank(before, spans));
        }
        return { code, map: null };
      },
    },
  };
}
