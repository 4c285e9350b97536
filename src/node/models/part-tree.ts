import { groupBy } from '../../common/memo.ts';
import { counted } from '../../common/problem.ts';
import { nameOf, type Part } from '../../markup/names.ts';

/** Siblings that differ only in their numbers are folded if they have at least this many names. */
const MIN_NUMBERED = 6;
/** Below one parent, more lines than this are cut. */
const MAX_LINES = 60;

const unnumbered = (part: Part) => nameOf(part).replace(/\d+/g, '*');
/** The name with a wildcard for each number in which the parts differ. */
function patternOf(group: Part[]): string {
  const [first = [], ...others] = group.map((part) => nameOf(part).split(/(\d+)/));
  return first.map((piece, at) => (others.every((other) => other[at] === piece) ? piece : '*')).join('');
}
const isUnnamed = (part: Part) => nameOf(part) === `#${part.index}`;

/** The parts as a tree. With `folds`, repeats take one line, under a name that means them all. */
export function treeOf(parts: readonly Part[], folds: boolean): string[] {
  const children = groupBy(parts, ({ parent }) => parent);
  const namesakes = groupBy(parts, nameOf);
  const shapes = new Map<string, number>();
  const shapeOfPart = new Map<Part, number>();
  let isCut = false;

  /** The same number for parts that hold the same, but for numbers in the names. */
  function shapeOf(part: Part): number {
    const known = shapeOfPart.get(part);
    if (known !== undefined) return known;
    const shape = `${unnumbered(part)}(${(children.get(part) ?? []).map(shapeOf)})`;
    if (!shapes.has(shape)) shapes.set(shape, shapes.size);
    shapeOfPart.set(part, shapes.get(shape) as number);
    return shapeOf(part);
  }

  function groupsAmong(siblings: Part[]): Part[][] {
    if (!folds) return siblings.map((part) => [part]);
    return [...groupBy(siblings, shapeOf).values()].flatMap((alike) => {
      const byName = [...groupBy(alike, nameOf).values()];
      return byName.length >= MIN_NUMBERED ? [alike] : byName;
    });
  }

  function describe(group: Part[]): string {
    const [first, last] = [group[0], group.at(-1)] as [Part, Part];
    const name = nameOf(first);
    const isNumbered = group.some((part) => nameOf(part) !== name);
    const all = namesakes.get(name)?.length ?? 0;
    const materials = [...new Set(group.flatMap((part) => part.materials))].filter(
      (each) => each && each !== name,
    );
    const notes = [
      isNumbered
        ? `${name} to ${nameOf(last)}`
        : !isUnnamed(first) && `#${first.index}${group.length > 1 ? ` to #${last.index}` : ''}`,
      !isNumbered && all > group.length && `${group.length > 1 ? group.length : 'one'} of ${all}`,
      first.mesh &&
        first.mesh !== name &&
        group.every(({ mesh }) => mesh === first.mesh) &&
        `mesh ${first.mesh}`,
      materials.length > 0 &&
        `material ${materials.slice(0, 8).join(', ')}${materials.length > 8 ? ', …' : ''}`,
    ].filter(Boolean);
    const title = !isNumbered ? name : isUnnamed(first) ? 'unnamed' : patternOf(group);
    return `${title}${group.length > 1 ? ` × ${group.length}` : ''}${notes.length > 0 ? `  (${notes.join('; ')})` : ''}`;
  }

  function branch(parent: Part | undefined, indent: string): string[] {
    const groups = groupsAmong(children.get(parent) ?? []);
    const rest = folds ? groups.splice(MAX_LINES).flat() : [];
    isCut ||= rest.length > 0 || groups.some((group) => group.length > 1);
    const lines = groups.flatMap((group, index) => {
      const isLast = index === groups.length - 1 && rest.length === 0;
      return [
        `${indent}${isLast ? '└─' : '├─'} ${describe(group)}`,
        ...branch(group[0], indent + (isLast ? '   ' : '│  ')),
      ];
    });
    return rest.length > 0 ? [...lines, `${indent}└─ and ${counted(rest.length, 'more part')}`] : lines;
  }

  const lines = branch(undefined, '');
  return isCut ? [...lines, `Repeats are folded: --all lists all ${parts.length} parts.`] : lines;
}
