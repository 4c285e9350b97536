import { instantiate } from '../../src/assets/instantiate.ts';
import { plainNodes } from '../../src/assets/model.ts';
import { createView } from '../../src/render/view.ts';
import { FEATURES, stepRulesOf } from '../../src/scenes/model/features.ts';
import { playModel } from '../../src/scenes/model/model.ts';

export const STEP_RULES = stepRulesOf([]);
/** Those that need no page. */
const { picking, shading, ...WITHOUT_DOM } = FEATURES;

export const parseStep = (step) =>
  Object.fromEntries(Object.entries(step).map(([key, text]) => [key, STEP_RULES[key].parse(text)]));

const both = (values) => ({ desktop: values, mobile: values });
const markupOf = (steps, values) => ({
  values: both(values),
  written: [],
  steps: steps.map((own, index) => ({ index, values: both(own), anchors: [], dimensions: [], controls: [] })),
});

/** The real `model` player on a three.js scene, with steps as parsed values, and with no page and no renderer. */
export async function playScene(
  scene,
  steps,
  { animations = [], aspect = 1, values = {}, features = [] } = {},
) {
  const { signal } = new AbortController();
  const view = createView(signal);
  view.camera.aspect = aspect;
  const context = {
    markup: markupOf(steps, values),
    features: [...Object.values(WITHOUT_DOM), ...features],
    ...{ values, signal, breakpoint: 'desktop', script: (importing) => importing, invalidate() {} },
  };
  const player = await playModel(
    context,
    view,
    instantiate({ scene, animations, nodes: plainNodes(scene) }, signal),
  );
  const frame = { moved: true, time: 0, delta: 0, velocity: 0, breakpoint: 'desktop' };
  return {
    ...player,
    /** Runs a frame of `seconds` at a position among the steps, which ease linearly. */
    show(position, { seconds = 0, progress = position / (steps.length - 1 || 1) } = {}) {
      frame.from = Math.floor(position);
      frame.to = Math.ceil(position);
      frame.t = position % 1;
      frame.position = position;
      frame.progress = progress;
      frame.seconds = seconds;
      player.update(frame);
      return player.model;
    },
    change: (next, eases = true) =>
      player.change({ markup: markupOf(next, values), breakpoint: 'desktop', eases }),
  };
}
