import { MeshBasicMaterial, MeshStandardMaterial, ShaderLib, ShaderMaterial } from 'three';
import { expect, test } from 'vitest';
import { patchShader } from '../../../src/model/shader-patch.ts';

/** What three.js would go on to compile for a material. */
function compiled(material, { vertexShader, fragmentShader } = material) {
  const shader = { vertexShader, fragmentShader, uniforms: {} };
  material.onBeforeCompile(shader);
  return shader;
}
const GLOW = {
  name: 'glow',
  fragment: { head: '// head', color_fragment: '// color', aomap_fragment: '// lit' },
};

test.for([
  [new MeshStandardMaterial(), ShaderLib.physical],
  [new MeshBasicMaterial(), ShaderLib.basic],
])('a hook that three.js lacks throws, with both names', ([material, shader]) => {
  patchShader(material, { name: 'glow', fragment: { color_fragment: '', gone_fragment: '' } });
  expect(() => compiled(material, shader)).toThrow(
    /patch "glow" finds no #include <gone_fragment> in the fragment shader.*three\.js r\d+/,
  );
});

test("a hook of the other stage's is missing too", () => {
  const material = patchShader(new MeshStandardMaterial(), { name: 'glow', vertex: { color_fragment: '' } });
  expect(() => compiled(material, ShaderLib.physical)).toThrow(/color_fragment> in the vertex shader/);
});

test('a material gets the parts for the hooks that it has', () => {
  const { fragmentShader } = compiled(patchShader(new MeshBasicMaterial(), GLOW), ShaderLib.points);
  expect(fragmentShader.match(/\/\/ (head|color|lit)/g)).toEqual(['// head', '// color']);
});

test('a shader with none of its hooks is left alone, and one with no main() throws', () => {
  const own = (fragmentShader) => patchShader(new ShaderMaterial({ fragmentShader }), GLOW);
  expect(compiled(own('void main() {}')).fragmentShader).toBe('void main() {}');
  expect(compiled(own('void main ( void ) { #include <color_fragment> }')).fragmentShader).toMatch(
    /^\/\/ head/,
  );
  expect(() => compiled(own('MAIN { #include <color_fragment> }'))).toThrow(/"glow" finds no "void main/);
});

test("a material's own callback runs last, and may take a hook out", () => {
  const material = new MeshStandardMaterial({ name: 'own' });
  material.onBeforeCompile = function (shader) {
    shader.fragmentShader = shader.fragmentShader.replace('#include <color_fragment>', `// ${this.name}`);
  };
  const { fragmentShader } = compiled(patchShader(material, GLOW), ShaderLib.physical);
  expect(fragmentShader).toContain('// own\n// color');
});

test('a patch that others need is added once, ahead of them', () => {
  const patch = (name, needs) => ({ name, needs, fragment: { color_fragment: `// patch ${name}` } });
  const base = patch('base');
  const material = patchShader(new MeshStandardMaterial(), patch('a', base), { a: { value: 1 } });
  const { fragmentShader, uniforms } = compiled(patchShader(material, patch('b', base)), ShaderLib.physical);
  expect(fragmentShader.match(/(?<=\/\/ patch )\w+/g)).toEqual(['base', 'b', 'a']);
  expect(uniforms).toEqual({ a: { value: 1 } });
});
