/** Stands for a string, a reference or a list of references in a pattern, and captures it. */
export const STRING = String.raw`('(?:[^']|'')*'|\$)`;
export const REFERENCE = String.raw`(#\d+)`;
export const LIST = String.raw`\(([^)]*)\)`;

const GAP = String.raw`(?:\s|/\*[^*]*\*/)*`;

/** Finds the entities of some types by their first parameters. The first group is an entity's id. */
export const entitiesOf = (types: string, ...parameters: string[]) =>
  new RegExp(String.raw`(#\d+)\s*=\s*(?:${types})\s*\(${GAP}${parameters.join(`${GAP},${GAP}`)}`, 'g');

export const referencesIn = (text = ''): string[] => text.match(/#\d+/g) ?? [];

/** What exporters write where the CAD tool shows no name. */
const NO_NAME =
  /^(\$|'\s*(NAUO[\s_-]*\d*|#?\d*|=>.*|none|unknown|unspecified|(next )?assembly (relationship|usage).*|next_assembly.*)\s*')$/is;

/** A string may be broken over lines anywhere. */
export const isName = (string: string) => !NO_NAME.test(string.replaceAll('\n', ''));
