import { Fault } from '../../../assets/fault.ts';
import { entitiesOf, isName, referencesIn, STRING } from './entities.ts';

const OCCURRENCE = entitiesOf('NEXT_ASSEMBLY_USAGE_OCCURRENCE', STRING, STRING, STRING);
const POINT_WITH_COMMAS = /CARTESIAN_POINT\s*\(\s*'[^']*'\s*,\s*\((?:[^,()]*,){3}/;
const PREFIXES: Record<string, number> = {
  $: 1,
  KILO: 1e3,
  DECI: 0.1,
  CENTI: 0.01,
  MILLI: 1e-3,
  MICRO: 1e-6,
  NANO: 1e-9,
};

export const damaged = (url: string, why: string) =>
  new Fault('damaged', url, `this STEP file is damaged: ${why}. Export it again.`);

/** Refuses what OpenCascade would show a part of, or misread, without a word. */
export function checkStep(text: string, url: string): void {
  if (!/ISO-10303-21\s*;/.test(text.slice(0, 2 ** 16))) throw new Error('it is not STEP');
  if (!text.includes('END-ISO-10303-21'))
    throw new Fault('truncated', url, 'this STEP file is cut short. Export or copy it again.');
  const at = text.search(POINT_WITH_COMMAS);
  if (at < 0) return;
  const line = text.slice(0, at).split('\n').length;
  const problem = `the point on line ${line} has decimal commas, which STEP cannot tell from those between numbers. Export it again with the system set to decimal points.`;
  throw new Fault('damaged', url, problem);
}

/** Leaves each use of a part the name that its CAD tool shows, or none, so that it takes the part's own. */
export const withShownNames = (text: string) =>
  text.replace(OCCURRENCE, (whole, entity, id, name, description) => {
    const shown = [name, description, id].find(isName) ?? "''";
    // Lines keep their numbers, for a message that names one.
    return `${entity}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('',${shown},''${'\n'.repeat(whole.split('\n').length - shown.split('\n').length)}`;
  });

/** Metres in the unit of the file's first shape. */
export function unitIn(text: string): number | undefined {
  const entity = (id: string) => new RegExp(`${id}\\s*=[^;]*`).exec(text)?.[0] ?? '';

  function metresOf(unit: string, depth: number): number | undefined {
    const [, prefix] = /SI_UNIT\s*\(\s*\.?(\w+|\$)/.exec(unit) ?? [];
    if (prefix) return PREFIXES[prefix];
    const measure = entity(/CONVERSION_BASED_UNIT\s*\([^#]*(#\d+)/.exec(unit)?.[1] ?? '#0');
    const [, factor, base] = /LENGTH_MEASURE\s*\(([^)]+)\)\s*,\s*(#\d+)/.exec(measure) ?? [];
    return base && depth > 0
      ? Number(factor) * (metresOf(entity(base), depth - 1) ?? NaN) || undefined
      : undefined;
  }
  const units = referencesIn(/GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\([^)]*/.exec(text)?.[0]).map(entity);
  return metresOf(units.find((unit) => unit.includes('LENGTH_UNIT')) ?? '', 3);
}

/** What the file holds that OpenCascade leaves out, and what to do about it. */
export function unreadIn(text: string): string | undefined {
  if (/=\s*TESSELLATED_(SOLID|SHELL)\s*\(/.test(text))
    return 'parts that are stored as triangles, which cannot be read from STEP. Export them with exact geometry, or as glTF or 3MF.';
  if (/=\s*DOCUMENT_FILE\s*\(\s*'[^']*\.(?:stp|step)'/i.test(text))
    return 'parts that are kept in other files. Export the assembly as one file.';
  return undefined;
}

/** Where a text is broken, which OpenCascade does not say. */
export function findDamage(text: string): string | undefined {
  const bare = text.replace(/'[^']*'|\/\*.*?\*\//gs, (quoted) => quoted.replace(/[^\n]+/g, ''));
  const lineAt = (index: number) => bare.slice(0, index).split('\n').length;
  for (const { 0: entity, index } of bare.matchAll(/#\d+\s*=[^;]*/g)) {
    if (entity.split('(').length !== entity.split(')').length || entity.split('=').length > 2)
      return `it cannot be read at line ${lineAt(index)}`;
  }
  // Some exporters write #0 for nothing.
  const held = new Set(['#0', ...(bare.match(/#\d+(?=\s*=)/g) ?? [])]);
  for (const { 0: id, index } of bare.matchAll(/#\d+/g))
    if (!held.has(id)) return `line ${lineAt(index)} refers to ${id}, which it does not hold`;
  return undefined;
}
