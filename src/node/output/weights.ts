import { describeSize } from '../content.ts';

/** A row of the table that ends a build, in bytes. */
export interface Weight {
  name: string;
  before?: number;
  after: number;
  /** What must arrive before a model shows, and all that a phone gets of it. */
  first?: number;
  phone?: number;
}

export function describeWeights(weights: Weight[]): string {
  const header = ['', 'Before', 'After', 'Shown after', 'On a phone'];
  const rows = weights.map(({ name, before, after, first, phone }) => [
    name,
    ...[before, after, first, phone].map((bytes) => (bytes === undefined ? '' : describeSize(bytes))),
  ]);
  const widths = header.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  const pad = (cell: string, column: number) =>
    cell[column === 0 ? 'padEnd' : 'padStart'](widths[column] ?? 0);
  return [header, ...rows].map((row) => row.map(pad).join('   ').trimEnd()).join('\n');
}
