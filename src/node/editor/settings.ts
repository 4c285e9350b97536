import { type ESTree, parseAst } from 'vite';

export const SETTING = 'html.customData';

/** Settings are JSON with comments and trailing commas, which is a JavaScript expression. */
function objectIn(text: string): ESTree.ObjectExpression | undefined {
  try {
    // The bracket shifts every offset by one, so a node's start is just inside its own first character.
    const [statement] = parseAst(`[${text}\n]`).body;
    const list = statement?.type === 'ExpressionStatement' ? statement.expression : undefined;
    const [first, second] = list?.type === 'ArrayExpression' ? list.elements : [];
    return first?.type === 'ObjectExpression' && !second ? first : undefined;
  } catch {
    return undefined;
  }
}

/** VS Code's settings with a custom-data file listed, and every other byte as it was. Nothing if they cannot be read. */
export function withCustomData(settings: string, path: string): string | undefined {
  const newline = settings.includes('\r\n') ? '\r\n' : '\n';
  const [item, indent] = [JSON.stringify(path), /^[ \t]+(?=")/m.exec(settings)?.[0] ?? '  '];
  const line = `${newline}${indent}"${SETTING}": [${item}]`;
  if (!settings.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, '').trim())
    return `${settings}${settings.trim() && newline}{${line}${newline}}${newline}`;
  const object = objectIn(settings);
  if (!object) return undefined;
  const insert = (at: number, text: string) => settings.slice(0, at) + text + settings.slice(at);
  const own = object.properties.findLast(
    (each) => each.type === 'Property' && each.key.type === 'Literal' && each.key.value === SETTING,
  );
  if (!own) return insert(object.start, line + (object.properties.length > 0 ? ',' : newline));
  if (own.type !== 'Property' || own.value.type !== 'ArrayExpression') return undefined;
  const { start, elements } = own.value;
  const bare = (name: unknown) => String(name).replace(/^\.\//, '');
  if (elements.some((each) => each?.type === 'Literal' && bare(each.value) === bare(path))) return settings;
  return insert(start, item + (elements.length > 0 ? ', ' : ''));
}
