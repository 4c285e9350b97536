import { readFileSync } from 'node:fs';
import { parse } from 'postcss';
import { isKnown } from './support.ts';

/** Functions, by their names. MDN files them under the type that they give. */
const FUNCTIONS = [
  '',
  '.color',
  '.image',
  '.gradient',
  '.basic-shape',
  '.easing-function',
  '.transform-function',
];
const UNITS = [
  [/^cq/, 'container_query_length_units'],
  [/^dv/, 'viewport_percentage_units_dynamic'],
  [/^lv/, 'viewport_percentage_units_large'],
  [/^sv/, 'viewport_percentage_units_small'],
];

const all = (text, pattern) =>
  [...text.replace(/"[^"]*"|'[^']*'/g, '').matchAll(pattern)].map(([, name]) => name);

function valueFeatures({ prop, value }) {
  const own = (name) => `css.properties.${prop}.${name}`;
  return [
    `css.properties.${prop}`,
    ...all(value, /(?<![\w#-])([a-z][\w-]*)(?![\w(-])/g).flatMap((word) => [
      own(word),
      `css.types.global_keywords.${word}`,
    ]),
    ...all(value, /([\w-]+)\(/g).flatMap((name) => [
      own(name),
      ...FUNCTIONS.map((type) => `css.types${type}.${name.replace(/^linear$/, 'linear-function')}`),
    ]),
    ...all(value, /([a-z]+)\(from /g).map((name) => `css.types.color.${name}.relative_syntax`),
    ...all(value, /\d([a-z]+)\b/g).map(
      (unit) => `css.types.length.${UNITS.find(([pattern]) => pattern.test(unit))?.[1] ?? unit}`,
    ),
  ];
}

function atRuleFeatures({ name, params }) {
  const within = name === 'import' ? ['import', 'media'] : [name];
  const words = all(params, /\(\s*([a-z-]+)/g).concat(all(params, /([a-z-]+)\(/g));
  return [
    `css.at-rules.${name}`,
    ...within.flatMap((rule) => words.map((word) => `css.at-rules.${rule}.${word}`)),
  ];
}

const isNested = ({ parent }) => parent !== undefined && (parent.type === 'rule' || isNested(parent));

/** Each use of a browser's feature, as `{ feature, file, inPart }`, in a stylesheet. */
export function styleFeatures(file) {
  const uses = [];
  const add = (features, inPart = false) =>
    uses.push(...features.filter(isKnown).map((feature) => ({ feature, file, inPart })));
  parse(readFileSync(file, 'utf8'), { from: file }).walk((node) => {
    if (node.type === 'decl') add(valueFeatures(node));
    if (node.type === 'atrule') add(atRuleFeatures(node));
    if (node.type !== 'rule') return;
    add(all(node.selector, /:([\w-]+)/g).map((name) => `css.selectors.${name}`));
    // The first implementations of nesting drop a rule that begins with an element's name.
    const beginsWithName = node.selectors.some((selector) => /^[a-z]/i.test(selector));
    if (isNested(node)) add(['css.selectors.nesting'], !beginsWithName);
  });
  return uses;
}
