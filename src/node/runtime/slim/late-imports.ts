import { readFileSync } from 'node:fs';
import { ownFile } from '../../own-code.ts';
import { type Cut, importsOf } from './cuts.ts';

const GLTF_CLASSES = ownFile('assets/loaders/gltf-classes.ts');

/** What a module of three.js gets only when a lazy module of ours arrives, without which it never uses them. */
const lateImports = () => [
  {
    user: 'src/renderers/webgl/WebGLEnvironments.js',
    names: ['PMREMGenerator', 'WebGLCubeRenderTarget'],
    bringer: ownFile('assets/environment.ts'),
    from: 'three',
  },
  {
    user: 'examples/jsm/loaders/GLTFLoader.js',
    names: readFileSync(GLTF_CLASSES, 'utf8').match(/(?<=export \{[^}]*)\w+/g) ?? [],
    bringer: GLTF_CLASSES,
    from: GLTF_CLASSES,
  },
];

/** The edits that turn those imports into variables, which the lazy module sets. */
export const lateCuts = (): Cut[] =>
  lateImports().flatMap(({ user, names, bringer, from }) => [
    {
      file: `/three/${user}`,
      find: importsOf(names),
      put: '',
    },
    {
      file: `/three/${user}`,
      find: /$/,
      put: `\nlet ${names}; export function provide(...late) { [${names}] = late; }`,
    },
    {
      file: bringer,
      find: /$/,
      put: `\nimport * as late from ${JSON.stringify(from)}; import { provide } from 'three/${user}';
        provide(${names.map((name) => `late.${name}`)});`,
    },
  ]);
