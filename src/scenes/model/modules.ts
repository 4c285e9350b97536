import { modulesNeeded } from '../../markup/model-modules.ts';
import type { SceneContext } from '../kind.ts';

const IMPORTS = {
  adjust: () => import('./adjust.ts'),
  anchors: () => import('./anchors.ts'),
  clips: () => import('./clips.ts'),
  cut: () => import('./cut.ts'),
  dimensions: () => import('./dimensions.ts'),
  lights: () => import('./lights.ts'),
  moves: () => import('./moves.ts'),
  pieces: () => import('./pieces.ts'),
  regions: () => import('./regions.ts'),
  'tight-fit': () => import('./tight-fit.ts'),
  tint: () => import('./tint.ts'),
};
type Name = keyof typeof IMPORTS;
export type Modules = { [K in Name]?: Awaited<ReturnType<(typeof IMPORTS)[K]>> };

/** Fetches the code for those attributes that a scene uses. */
export async function loadModules({ markup, script }: SceneContext): Promise<Modules> {
  const needed: Record<Name, boolean> = modulesNeeded(markup);
  const names = (Object.keys(IMPORTS) as Name[]).filter((name) => needed[name]);
  return Object.fromEntries(
    await Promise.all(names.map(async (name) => [name, await script<unknown>(IMPORTS[name]())])),
  );
}
