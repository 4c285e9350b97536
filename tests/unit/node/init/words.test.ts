import { expect, test } from 'vitest';
import { inWords, titleOfFile, titleOfPart } from '../../../../src/node/init/draft/words.ts';

test.for([
  ['BodyPanelsColor2', 'Body panels'],
  ['WheelFrontL', 'Front left wheel'],
  ['InteriorDoorR01', 'Right interior door'],
  ['01_02_00-cutting_unit_Standard', 'Cutting unit'],
  ['cylinder_screw_M5x25-DIN912', 'Cylinder screw M5x25 DIN912'],
  ['USBPort.001', 'USB port'],
  ['GehäuseÜberwurf', 'Gehäuse überwurf'],
  ['歯車', '歯車'],
  ['constructor', 'Constructor'],
  ['Left', 'Left'],
  ['Object_2', ''],
  ['Cube.003', ''],
  ['NAUO61', ''],
  ['#14', ''],
])('the part %s is called "%s"', ([name, title]) => expect(titleOfPart(name)).toBe(title));

test('a file loses its notes, and a file or a clip keeps its numbers', () => {
  const files = ['CarConcept', '2CylinderEngine', 'vase_final_draco', 'Apollo 11', 'final'];
  expect(files.map(titleOfFile)).toEqual(['Car concept', '2 cylinder engine', 'Vase', 'Apollo 11', 'Final']);
  expect(inWords('WalkCycle2')).toBe('Walk cycle 2');
});
