/** One node of a model, named as the modelling tool shows it. Missing names are empty. */
export interface Part {
  /** The node's index in its file: what `#12` means. */
  index: number;
  name: string;
  mesh: string;
  materials: string[];
  parent?: Part;
}

/** A part with all below it, or only its own mesh, or only what it draws with one material. */
export interface Match {
  part: Part;
  by: 'node' | 'mesh' | 'material';
  material?: string;
}

export interface Found<T> {
  matches: T[];
  /** The names in the value that matched nothing. */
  unknown: string[];
}

const UNTIDY = /[^ -~]|^ | $| {2}/;
const tidy = (name: string) => (UNTIDY.test(name) ? name.normalize('NFC').replace(/\s+/g, ' ').trim() : name);

/** Whether a name fits a pattern in which `*` stands for any run of characters. */
function fits(pattern: string, name: string): boolean {
  if (!name) return false;
  const text = tidy(name);
  if (!pattern.includes('*')) return text === pattern;
  const [first = '', ...pieces] = pattern.split('*');
  const last = pieces.pop() ?? '';
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const piece of pieces) {
    at = text.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return text.length - last.length >= at && text.endsWith(last);
}

const isIndex = (pattern: string, index: number) => pattern[0] === '#' && pattern === `#${index}`;

/** A value is first tried whole, since a name may hold a comma, and then as a list. */
function wholeOrList<T>(value: string, find: (name: string) => T[]): Found<T> {
  const whole = find(tidy(value));
  if (whole.length > 0) return { matches: whole, unknown: [] };
  const names = value.split(',').map(tidy).filter(Boolean);
  const found = names.map(find);
  return {
    matches: [...new Set(found.flat())],
    unknown: names.length > 0 ? names.filter((_, index) => found[index]?.length === 0) : [value],
  };
}

function findPlain(name: string, parts: readonly Part[]): Match[] {
  // It means everything, also what has no name at all.
  if (name === '*')
    return parts.flatMap((part): Match[] =>
      part.name || part.materials.length > 0 ? [{ part, by: part.name ? 'node' : 'mesh' }] : [],
    );
  const byNode = parts.filter((part) => fits(name, part.name) || isIndex(name, part.index));
  if (byNode.length > 0) return byNode.map((part) => ({ part, by: 'node' }));
  const byMesh = parts.filter((part) => fits(name, part.mesh));
  if (byMesh.length > 0) return byMesh.map((part) => ({ part, by: 'mesh' }));
  return parts.flatMap((part) =>
    part.materials
      .filter((material) => fits(name, material))
      .map((material): Match => ({ part, by: 'material', material })),
  );
}

/** Whether `part` is `ancestor` or lies anywhere below it. */
export function isWithin(part: Part | undefined, ancestor: Part): boolean {
  return part !== undefined && (part === ancestor || isWithin(part.parent, ancestor));
}

function findPath(name: string, parts: readonly Part[]): Match[] {
  const plain = findPlain(name, parts);
  if (plain.length > 0) return plain;
  // Any slash may be the separator or part of a name, so each is tried in turn.
  for (let slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
    const parents = new Set(findPlain(name.slice(0, slash).trim(), parts).map(({ part }) => part));
    if (parents.size === 0) continue;
    const rest = name.slice(slash + 1).trim();
    const isBelow = ({ parent }: Part): boolean =>
      parent !== undefined && (parents.has(parent) || isBelow(parent));
    const below = parts.filter(isBelow);
    // A parent's own mesh and materials count as its children; its own name does not.
    const matches = findPath(rest, below);
    if (matches.length > 0) return matches;
    const own = findPlain(rest, [...parents]).filter(({ by }) => by !== 'node');
    if (own.length > 0) return own;
  }
  return [];
}

/** The parts that a value names: `Wheel 3.5`, `Piston*`, `Engine/Valve`, `#12`, or a list of those. */
export function findParts(value: string, parts: readonly Part[]): Found<Match> {
  return wholeOrList(value, (name) => findPath(name, parts));
}

/** The indices of the clips, cameras or variants that a value names. */
export function findNamed(value: string, names: readonly string[]): Found<number> {
  return wholeOrList(value, (wanted) =>
    names.flatMap((name, index) => (fits(wanted, name) || isIndex(wanted, index) ? [index] : [])),
  );
}

/** The name that the markup would use for a part. */
export function nameOf(part: Part): string {
  return part.name || part.mesh || part.materials.find(Boolean) || `#${part.index}`;
}
