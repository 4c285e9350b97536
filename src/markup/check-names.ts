import { findNamed, findParts, type Part } from './names.ts';
import { suggest } from './nearest.ts';
import { A_POINT, findPartsAndPoints } from './points.ts';
import { type Mistake, mistake, type Scene, type Written } from './story.ts';

/** All that the markup can name in a model. Unnamed clips, cameras and variants are empty strings. */
export interface Outline {
  parts: readonly Part[];
  clips: readonly string[];
  /** One for each node that holds a camera, in the order of the nodes: the node's name, else the camera's. */
  cameras: readonly string[];
  variants: readonly string[];
}

/** What is wrong with a name that matched none of `names`, and the way out. */
export function unknownName(what: string, name: string, names: readonly string[]): string {
  const offers = names.map((offer, index) => offer || `#${index}`);
  return `there is no ${what} named "${name}".${suggest(name, offers) || ` The file has no ${what}s at all.`}`;
}

function partNames(parts: readonly Part[]): string[] {
  const named = parts.flatMap((part) => [part.name, part.mesh, ...part.materials]).filter(Boolean);
  return named.length > 0 ? named : parts.map((part) => `#${part.index}`);
}

/** The names in an attribute: all of its value, or those before its colons. */
export const namesOf = <E>({ rule, text }: Written<E>): string[] =>
  rule?.namesIn?.(rule.parse(text)) ?? [text];

function checkName<E>(written: Written<E>, value: string, outline: Outline): Mistake<E>[] {
  const { names: what, points } = written.rule ?? {};
  if (!what) return [];
  const names = () => (what === 'part' ? partNames(outline.parts) : outline[`${what}s`]);
  const found =
    what === 'part'
      ? (points ? findPartsAndPoints : findParts)(value, outline.parts)
      : findNamed(value, names());
  if ('isMalformed' in found && found.isMalformed)
    return [mistake(written, 'bad-value', `expected ${A_POINT}`)];
  return found.unknown.map((name) => mistake(written, 'unknown-name', unknownName(what, name, names())));
}

/** One mistake for each name in the scene's markup that the model does not have, and for each malformed point. */
export const checkNames = <E>(scene: Scene<E>, outline: Outline): Mistake<E>[] =>
  scene.written.flatMap((written) => namesOf(written).flatMap((value) => checkName(written, value, outline)));
