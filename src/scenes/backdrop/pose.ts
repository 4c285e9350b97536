import { AnimationMixer } from 'three';
import type { Model } from '../../assets/model.ts';
import { checkNames } from '../../markup/check-names.ts';
import { findNamed, findParts } from '../../markup/names.ts';
import { type Step, writtenOn } from '../../markup/story.ts';
import { matchFinder } from '../../model/match.ts';
import type { SceneContext } from '../kind.ts';

/** `data-hide` and `data-play` on a backdrop's model. Returns what sets the time of its clips. */
export function poseModel(model: Model, step: Step<HTMLElement>, context: SceneContext) {
  const { outline, animations } = model;
  const { hide, play } = step.values[context.breakpoint];
  for (const mistake of checkNames(writtenOn(context.markup, step.element), outline)) context.report(mistake);

  const hidden = hide ? findParts(hide, outline.parts).matches : [];
  // An invisible mesh would take its children with it.
  for (const { object } of model.surfaces.filter(matchFinder(hidden))) object.layers.disableAll();

  const mixer = new AnimationMixer(model.scene);
  const played = play ? findNamed(play, outline.clips).matches : [];
  for (const clip of animations.filter((_, index) => played.includes(index))) mixer.clipAction(clip).play();
  return (seconds: number) => mixer.setTime(seconds);
}
