import { type Scene, uses } from './story.ts';

/** Which of the modules in `scenes/model/` a scene needs beyond the usual. The browser loads them, and the build preloads them. */
export function modulesNeeded<E>(scene: Scene<E>) {
  const says = (attribute: string, pattern: RegExp) =>
    scene.written.some((each) => each.attribute.startsWith(`data-${attribute}`) && pattern.test(each.text));
  return {
    adjust: uses(scene, 'adjust'),
    anchors: uses(scene, 'anchor', 'measure'),
    clips: uses(scene, 'clip', 'play'),
    cut: uses(scene, 'cut'),
    dimensions: uses(scene, 'measure'),
    lights: Boolean(scene.values.desktop.lights),
    moves: uses(scene, 'move', 'turn'),
    pieces: uses(scene, 'pieces'),
    regions: says('highlight', /@/),
    'tight-fit': says('fit', /tight/i),
    tint: uses(scene, 'tint'),
  };
}
