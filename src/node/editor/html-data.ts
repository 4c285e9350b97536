// The attributes in VS Code's custom-data format, version 1.1.
import { groupBy } from '../../common/memo.ts';
import * as grammar from '../../markup/grammar.ts';
import { IN_STEP, MARKS, type Meaning, ON_SCENE, ON_STEP, WITH_REVEAL } from './meanings.ts';

interface Entry {
  name: string;
  text: string;
  values?: Meaning[1];
  isBare: boolean;
}

const IN_STEP_RULES = { ...grammar.ANCHOR_RULES, ...grammar.MEASURE_RULES, ...grammar.CONTROL_RULES };
const TABLES: [where: string, grammar.Rules, Record<string, Meaning>][] = [
  ['On a scene', grammar.SCENE_RULES, ON_SCENE],
  ['On a step', grammar.STEP_RULES, ON_STEP],
  ['In a step', IN_STEP_RULES, IN_STEP],
  ['With `data-reveal`', grammar.REVEAL_RULES, WITH_REVEAL],
];
/** These have one value at every width. */
const NEVER_MOBILE = ['adjust', 'toggle-actions', 'bytes', 'optimize', 'detail'];
/** The value set that tells the editor to complete a name without `=""`. */
const NO_VALUE = 'v';

function listEntries(): Entry[] {
  const marks = Object.entries(MARKS).map(([key, [text, values]]) => ({
    name: `data-${key}`,
    text,
    values,
    isBare: !values,
  }));
  const ruled = TABLES.flatMap(([where, rules, meanings]) =>
    Object.entries(rules).flatMap(([key, { bare }]) => {
      const [text, values] = meanings[key] as Meaning;
      const own = { name: `data-${key}`, text: `**${where}.** ${text}`, values, isBare: bare === true };
      const mobile = { ...own, name: `${own.name}-mobile`, text: `**${where}, below 768 px.** ${text}` };
      return NEVER_MOBILE.includes(key) ? [own] : [own, mobile];
    }),
  );
  return [...marks, ...ruled];
}

const markdown = (value: string) => ({ kind: 'markdown', value });

/** The file's text. An attribute that several kinds of element take has all of its meanings. */
export function htmlData(): string {
  const globalAttributes = [...groupBy(listEntries(), ({ name }) => name)].map(([name, entries]) => {
    const values = entries.flatMap((entry) => Object.entries(entry.values ?? {}));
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
