import type { ESTree } from 'vite';
import { type Span, walk } from './syntax.ts';

/** Code that runs only if its name is asked for, and the names that it asks for in its turn. */
interface Member extends Span {
  name: string;
  mentions: Set<string>;
  members: Member[];
}

/** The language calls these by itself. It calls `toJSON` too, but nothing of three.js's is ever serialised. */
const IMPLICIT = ['constructor', 'toString', 'valueOf', 'then', 'next', 'handleEvent'];

function nameOfKey(key: ESTree.Node, computed: boolean) {
  return !computed && key.type === 'Identifier' ? key.name : undefined;
}

/** The name of a method, be it written in a class or as `this.name = function`. */
function nameOfMethod(node: ESTree.Node): [name: string | undefined, body: ESTree.Node] | undefined {
  if (node.type === 'MethodDefinition' && node.kind === 'method')
    return [nameOfKey(node.key, node.computed), node.value];
  if (node.type !== 'ExpressionStatement' || node.expression.type !== 'AssignmentExpression')
    return undefined;
  const { left, right } = node.expression;
  const isOwn = left.type === 'MemberExpression' && left.object.type === 'ThisExpression';
  return isOwn && right.type === 'FunctionExpression'
    ? [nameOfKey(left.property, left.computed), right]
    : undefined;
}

function mentionOf(node: ESTree.Node): string | undefined {
  if (node.type === 'MemberExpression') return nameOfKey(node.property, node.computed);
  if (node.type === 'Property') return nameOfKey(node.key, node.computed);
  if (node.type === 'TemplateElement') return node.value.raw;
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

function read(root: ESTree.Node, name: string, { start, end }: Span, hasMembers: boolean): Member {
  const member: Member = { name, start, end, mentions: new Set(), members: [] };
  walk(root, (node, parent) => {
    const isListed = parent?.type === 'ClassBody' || parent?.type === 'BlockStatement';
    const [method, body] = (hasMembers && isListed && nameOfMethod(node)) || [];
    if (method && body) member.members.push(read(body, method, node, true));
    else member.mentions.add(mentionOf(node) ?? '');
    return !method;
  });
  return member;
}

/**
 * The methods of the `prunable` modules whose names no running code of the whole program has, as a property, a key
 * or a string. A name that is put together at run time is not seen.
 */
export function findUnusedMembers(programs: Map<string, ESTree.Program>, prunable: (id: string) => boolean) {
  const modules = new Map(
    [...programs].map(([id, program]) => [id, read(program, '', program, prunable(id))]),
  );
  const mentioned = new Set(['', ...IMPLICIT]);
  const unused = new Set(modules.values());
  for (let before = -1; before !== mentioned.size; ) {
    before = mentioned.size;
    for (const member of unused) {
      if (!mentioned.has(member.name)) continue;
      unused.delete(member);
      for (const name of member.mentions) mentioned.add(name);
      for (const inner of member.members) unused.add(inner);
    }
  }
  const within = (member: Member): Member[] =>
    unused.has(member) ? [member] : member.members.flatMap(within);
  return new Map([...modules].map(([id, module]) => [id, within(module)]));
}
