// The attributes in VS Code's custom-data format, version 1.1.
import { groupBy } from '../../common/memo.ts';
import * as grammar from '../../markup/grammar.ts';
import type { Rules } from '../../markup/rule.ts';
import { stepRulesOf } from '../../scenes/model/features.ts';
import { readMeanings } from './meanings.ts';

interface Entry {
  name: string;
  text: string;
  values: Record<string, string>;
  isBare: boolean;
}

/** Where attributes stand, their rules, and the tables in which those are declared. */
const PLACES: [where: string, Rules, tables: string[]][] = [
  ['On a scene', grammar.SCENE_RULES, ['SCENE_RULES']],
  ['On a step', stepRulesOf([]), ['STEP_RULES', 'FEATURES']],
  [
    'In a step',
    { ...grammar.ANCHOR_RULES, ...grammar.MEASURE_RULES, ...grammar.CONTROL_RULES },
    ['ANCHOR_RULES', 'MEASURE_RULES', 'CONTROL_RULES'],
  ],
  ['With `data-reveal`', grammar.REVEAL_RULES, ['REVEAL_RULES']],
];
/** The value set that tells the editor to complete a name without `=""`. */
const NO_VALUE = 'v';

function listEntries(): Entry[] {
  const meaningOf = readMeanings();
  const marks = Object.keys(grammar.MARKS).map((key) => {
    const meaning = meaningOf(['MARKS'], key);
    return { name: `data-${key}`, ...meaning, isBare: Object.keys(meaning.values).length === 0 };
  });
  const ruled = PLACES.flatMap(([where, rules, tables]) =>
    Object.entries(rules).flatMap(([key, { bare, oneValue }]) => {
      const { text, values } = meaningOf(tables, key);
      const own = { name: `data-${key}`, text: `**${where}.** ${text}`, values, isBare: bare === true };
      const mobile = { ...own, name: `${own.name}-mobile`, text: `**${where}, below 768 px.** ${text}` };
      return oneValue ? [own] : [own, mobile];
    }),
  );
  return [...marks, ...ruled];
}

const markdown = (value: string) => ({ kind: 'markdown', value });

/** The file's text. An attribute that several kinds of element take has all of its meanings. */
export function htmlData(): string {
  const globalAttributes = [...groupBy(listEntries(), ({ name }) => name)].map(([name, entries]) => {
    const values = entries.flatMap((entry) => Object.entries(entry.values));
    return {
      name,
      description: markdown(entries.map(({ text }) => text).join('\n\n')),
      ...(entries.every(({ isBare }) => isBare) && { valueSet: NO_VALUE }),
      ...(values.length > 0 && {
        values: values.map(([value, text]) => ({ name: value, description: markdown(text) })),
      }),
    };
  });
  return `${JSON.stringify({ version: 1.1, globalAttributes }, null, 2)}\n`;
}
