import { SyntaxKind } from 'typescript/ast';
import { API, ModuleKind } from 'typescript/sync';
import { entryOf, isKnown } from './support.ts';

/** Everything that TypeScript knows, so that a new member has a type to be found by. */
const OPTIONS = {
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
  module: ModuleKind.Preserve,
  allowImportingTsExtensions: true,
  types: [],
};

/** Syntax that is newer than 2022, by the kind of node and a pattern for its text. */
const SYNTAX = [
  ['VariableDeclarationList', /^using\b/, 'statements.using'],
  ['VariableDeclarationList', /^await using\b/, 'statements.await_using'],
  ['ImportAttributes', /json/, 'statements.import.import_attributes.type_json'],
  ['ImportAttributes', /css/, 'statements.import.import_attributes.type_css'],
  ['ImportDeclaration', /^import defer \*/, 'statements.import.defer'],
  ['RegularExpressionLiteral', /\/\w*v\w*$/, 'builtins.RegExp.unicodeSets'],
  ['RegularExpressionLiteral', /(?<!\\)\(\?[ims-]+:/, 'regular_expressions.modifier'],
  [
    'RegularExpressionLiteral',
    /(\(\?<\w+>).*\1/,
    'regular_expressions.named_capturing_group.duplicate_named_capturing_groups',
  ],
];

const isBuiltIn = (symbol) => symbol?.declarations.some(({ path }) => /\/lib\.[\w.]+\.d\.ts$/.test(path));
const kebab = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** MDN's name for one of TypeScript's interfaces. */
const mdnName = (name) =>
  name
    .replace(/^Readonly|Constructor$/, '')
    .replace(/^IteratorObject$/, 'Iterator')
    .replace(/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/, 'TypedArray');

/** A type's built-in interfaces, with those that they extend. */
function interfacesOf(checker, type) {
  if (!type) return [];
  if (type.isUnionType() || type.isIntersectionType())
    return type.getTypes().flatMap((each) => interfacesOf(checker, each));
  const symbol = checker.getApparentType(type).getSymbol();
  if (!symbol) return [];
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  const bases = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
  const own = isBuiltIn(symbol) ? [symbol.name, mdnName(symbol.name)] : [];
  return [...own, ...bases.flatMap((base) => interfacesOf(checker, base))];
}

const globalFeature = (name) =>
  [`api.${name}`, `javascript.builtins.${name}`, `api.Window.${name}`].find(isKnown);

/** The feature that `owner.name` is. A cast, which is how a member that TypeScript lacks is reached, is seen through. */
function memberFeature(checker, owner, name) {
  if ([SyntaxKind.ParenthesizedExpression, SyntaxKind.AsExpression].includes(owner.kind)) {
    const uncast = memberFeature(checker, owner.expression, name);
    if (uncast) return uncast;
  }
  const global = owner.kind === SyntaxKind.Identifier && isBuiltIn(checker.getSymbolAtLocation(owner));
  if (/^(window|globalThis|self)$/.test(owner.text) && globalFeature(name)) return globalFeature(name);
  const statics = global
    ? [`api.${owner.text}.${name}_static`, `javascript.builtins.${owner.text}.${name}`]
    : [];
  const members = interfacesOf(checker, checker.getTypeAtLocation(owner)).flatMap((type) =>
    type === 'CSSStyleDeclaration'
      ? [`api.${type}.${name}`, `css.properties.${kebab(name)}`]
      : [`api.${type}.${name}`, `javascript.builtins.${type}.${name}`],
  );
  return [...statics, ...members].find(isKnown);
}

/** What a method's arguments add to it: the event that it listens for, and its options. */
function argumentFeatures(checker, { expression: callee, arguments: args }) {
  if (callee.kind !== SyntaxKind.PropertyAccessExpression) return [];
  if (callee.name.text === 'addEventListener')
    return [memberFeature(checker, callee.expression, `${args[0].text}_event`)];
  const options = args.flatMap((arg) => [...(arg.properties ?? [])]).map(({ name }) => name?.text);
  const method = options.length > 0 && memberFeature(checker, callee.expression, callee.name.text);
  if (!method) return [];
  const isGiven = (key) => options.some((option) => key.split('_').includes(option));
  return Object.keys(entryOf(method))
    .filter(isGiven)
    .map((key) => `${method}.${key}`);
}

function featuresOf(checker, node) {
  const { kind, parent } = node;
  if (kind === SyntaxKind.PropertyAccessExpression)
    return [memberFeature(checker, node.expression, node.name.text)];
  if (kind === SyntaxKind.CallExpression) return argumentFeatures(checker, node);
  if (kind === SyntaxKind.BindingElement && parent.kind === SyntaxKind.ObjectBindingPattern)
    return [
      memberFeature(checker, parent.parent.initializer ?? parent, (node.propertyName ?? node.name).text),
    ];
  if (kind === SyntaxKind.ForOfStatement && node.awaitModifier)
    return [memberFeature(checker, node.expression, '@@asyncIterator')];
  if (kind === SyntaxKind.Identifier) {
    const feature = parent.name !== node && parent.propertyName !== node && globalFeature(node.text);
    return feature && isBuiltIn(checker.getSymbolAtLocation(node)) ? [feature] : [];
  }
  return SYNTAX.filter(([name, pattern]) => SyntaxKind[name] === kind && pattern.test(node.getText())).map(
    ([, , feature]) => `javascript.${feature}`,
  );
}

const TYPES_ONLY = ['TypeReference', 'TypeQuery', 'InterfaceDeclaration'].map((name) => SyntaxKind[name]);

/** Each use of a browser's feature, as `{ feature, file }`, in these files and all of ours that they import. */
export function scriptFeatures(entries) {
  const api = new API();
  try {
    const program = api.createProgram(entries, OPTIONS);
    const { checker } = program.getProject();
    const uses = [];
    for (const file of program.getSourceFileNames().filter((name) => !/node_modules|\.d\.ts$/.test(name))) {
      const visit = (node) => {
        if (TYPES_ONLY.includes(node.kind)) return;
        for (const feature of featuresOf(checker, node)) if (feature) uses.push({ feature, file });
        node.forEachChild(visit);
      };
      visit(program.getSourceFile(file));
    }
    return uses;
  } finally {
    api.close();
  }
}
