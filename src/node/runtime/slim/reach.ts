import type { ESTree, Rolldown } from 'vite';
import { ownFile } from '../../own-code.ts';
import { walk } from './syntax.ts';

export const isThree = (id: string) => /\/three\/(build|src|examples)\//.test(id);
/** The flagship uses the library as any project does. */
export const isLibrary = (id: string) => id.startsWith(ownFile('./')) && !id.startsWith(ownFile('site/'));
/** These two hand nothing of three.js's out. */
const isSealed = (id: string) => id === ownFile('auto.ts') || /\.css($|\?)/.test(id);
const isOurs = (id: string) => isLibrary(id) || isThree(id);

/** Whether `mount` is given options in which there can be no `scenes` and no `loaders`. */
function isPlainCall(call: ESTree.Node | undefined, callee: ESTree.Node): boolean {
  if (call?.type !== 'CallExpression' || call.callee !== callee) return false;
  const [root, options] = call.arguments;
  const isPlain = (property: ESTree.ObjectPropertyKind) =>
    property.type === 'Property' &&
    !property.computed &&
    property.key.type === 'Identifier' &&
    !/^(scenes|loaders|__proto__)$/.test(property.key.name);
  if (!options) return root?.type !== 'SpreadElement';
  return (
    root?.type !== 'SpreadElement' && options.type === 'ObjectExpression' && options.properties.every(isPlain)
  );
}

/** Whether a module takes `mount` from `scrollstage` only to call it, with no kind or loader of its own. */
export function mountsPlainly(program: ESTree.Program): boolean {
  const names: string[] = [];
  for (const node of program.body) {
    if (!('source' in node) || node.source?.value !== 'scrollstage') continue;
    if (node.type !== 'ImportDeclaration') return false;
    names.push(...node.specifiers.map(({ local }) => local.name));
  }
  let isPlain = names.length > 0;
  walk(program, (node, parent) => {
    if (node.type === 'Identifier' && names.includes(node.name)) isPlain &&= isPlainCall(parent, node);
    return node.type !== 'ImportDeclaration';
  });
  return isPlain;
}

/** Whether a module that is not ours can get hold of three.js, or of one of its objects. */
export function reachesThree(context: Rolldown.PluginContext, module: Rolldown.ModuleInfo): boolean {
  if (isOurs(module.id)) return module.isEntry && !isSealed(module.id);
  const isOpen = (id: string) => isOurs(id) && !isSealed(id);
  const imported = module.importedIds.filter(isOpen);
  if (module.dynamicallyImportedIds.some(isOpen) || imported.some((id) => id !== ownFile('index.ts')))
    return true;
  return imported.length > 0 && !mountsPlainly(context.parse(module.code ?? ''));
}

/** Whether only the library uses three.js in the bundle of these entries. It waits for all other modules to load. */
export async function isThreePrivate(context: Rolldown.PluginContext, entries: string[]): Promise<boolean> {
  const resolved = await Promise.all(
    entries.map((entry) => context.resolve(entry, undefined, { isEntry: true })),
  );
  const ids = new Set(resolved.map((entry) => entry?.id ?? ''));
  if (ids.size === 0 || [...ids].some((id) => !id || (isOurs(id) && !isSealed(id)))) return false;
  for (const id of ids) {
    if (isOurs(id)) continue;
    const module = await context.load({ id, resolveDependencies: true }).catch(() => undefined);
    // It is external, or it has a mistake that Vite will report.
    if (!module) continue;
    if (reachesThree(context, module)) return false;
    for (const next of [...module.importedIds, ...module.dynamicallyImportedIds]) ids.add(next);
  }
  return true;
}
