// Never run: package.spec.ts has tsc check it against the package's declarations.
import Lenis from 'lenis';
import {
  type AssetFile,
  type Assets,
  type ErrorCode,
  type ErrorDetail,
  type Frame,
  type Limits,
  type Loader,
  type Manifest,
  type Model,
  type ModelSource,
  type MountOptions,
  mount,
  type Player,
  type SceneContext,
  type SceneKind,
  type Source,
  type Story,
  type View,
  type Voice,
  type Words,
} from 'scrollstage';
import { story as automatic } from 'scrollstage/auto';
import scrollstage, { type Options } from 'scrollstage/vite';
import { Group, type Texture } from 'three';
import type { Plugin } from 'vite';

const source: Source = { src: 'a.glb', format: 'glb', resolution: 2 };
const assets: Manifest = {
  base: '/',
  request: { credentials: 'include' },
  aliases: { a: 'a.glb', b: source, c: ['a.glb', source] },
  retries: 1,
  stallSeconds: 1,
};
const limits: Limits = { fileBytes: 1, scenes: 1, steps: 1, frames: 1, frameBytes: 1 };
const words: Words = {
  loading: '',
  failed: '',
  retry: '',
  sound: '',
  pause: '',
  controls: '',
  stage: '',
  drag: '',
};

const vox: Loader = async (file: AssetFile): Promise<ModelSource> => {
  [file.url, await (await file.sibling('a')).text()] satisfies string[];
  [file.blob, file.signal, (await file.renderer()).capabilities.maxTextureSize] satisfies [
    Blob,
    AbortSignal,
    number,
  ];
  return { scene: new Group(), animations: [], refine: async () => () => {} };
};

const own: SceneKind = async (context: SceneContext): Promise<Player> => {
  const { element, stage, picture, markup, values, variant, signal, load } = context;
  [element, stage, picture, markup.element] satisfies HTMLElement[];
  [values.src, markup.steps[0]?.values[variant].focus, context.words.retry] satisfies (string | undefined)[];
  const view: View = await context.view();
  const model: Model = await load('model', 'a', { format: 'glb', signal });
  view.scene.add(model.scene, ...model.cameras, view.cameraGroup, view.parallax, view.camera);
  view.beforeDraw = (renderer, fresh) => fresh && renderer.clear();
  (await load('texture', 'a')) satisfies Texture & Assets['texture'];
  [await load('audio', 'a'), await load('font', 'a'), await load('file', 'a')] satisfies [
    AudioBuffer,
    FontFace,
    AssetFile,
  ];
  await Promise.all([load('data', 'a'), context.light()]);
  const voice: Voice = context.sound('a');
  voice.x = voice.y + voice.z + context.limits.frames + view.exposure + model.animations.length;
  context.report(new Error());
  return {
    ambient: true,
    pending: () => view.handled,
    update(frame: Frame) {
      [
        frame.position,
        frame.progress,
        frame.from,
        frame.to,
        frame.t,
        frame.scroll,
        frame.pageScroll,
      ] satisfies number[];
      [
        frame.velocity,
        frame.time,
        frame.delta,
        frame.seconds,
        frame.cursor.x,
        frame.stageTop,
      ] satisfies number[];
      [frame.variant, frame.layout.stage.width] satisfies ['desktop' | 'mobile', number];
      return frame.moved && frame.scrolled && frame.reduced && frame.visible;
    },
    afterDraw() {},
  };
};

const options: MountOptions = {
  scenes: { own },
  loaders: { vox },
  assets,
  limits,
  words,
  lenis: new Lenis(),
};
const story: Story = mount(document.body, options);
mount(document.body, { lenis: false, limits: { steps: 1 }, words: { retry: '' } });
for (const target of ['#a', document.body, 1]) story.scrollTo(target, { immediate: true });
story.settled().then(story.refresh).then(mount().destroy);
// @ts-expect-error The types are not `any`.
story.scrollTo(true);

[
  'not-found',
  'refused',
  'server',
  'network',
  'stalled',
  'too-large',
  'wrong-content',
  'truncated',
  'damaged',
  'empty',
  'unsupported',
  'no-webgl',
  'scene-failed',
  'limit',
  'bad-value',
  'unknown-kind',
  'unknown-name',
  'unknown-attribute',
] satisfies ErrorCode[];
({ code: 'empty', message: '', url: '' }) satisfies ErrorDetail;
document.addEventListener('scrollstage:error', ({ detail }) => detail satisfies ErrorDetail);
document.addEventListener('scrollstage:ready', ({ detail }) => detail satisfies object);
document.addEventListener(
  'scrollstage:progress',
  ({ detail }) => detail satisfies { progress: number; phase: string },
);
document.addEventListener(
  'scrollstage:pick',
  ({ detail }) => detail satisfies { name: string; type: string },
);
document.addEventListener(
  'scrollstage:step',
  ({ detail }) => detail satisfies { index: number; step: HTMLElement; scene: HTMLElement },
);

const plugin: Options = { posters: false, kinds: ['own'], formats: ['vox'] };
[scrollstage(), scrollstage(plugin)] satisfies Plugin[];

// Since 6d03de9.
automatic satisfies Story;
// @ts-expect-error The types are not `any`.
automatic.scrollTo(true);
({ ...limits, parts: 1 }) satisfies Limits;
mount(document.body, {
  limits: { parts: 1 },
  loaders: {
    async vox(file) {
      file.checkParts?.(1);
      return new (await file.script(import('three'))).Group();
    },
  },
  scenes: {
    async own({ script, limits, markup, values }) {
      const three = await script(import('three'));
      new three.Group() satisfies Group;
      // @ts-expect-error The module keeps its type.
      three.Nothing;
      [limits.parts, values.occlusion, values['file-unit']] satisfies (number | undefined)[];
      [values.up, values.materials, values.detail] satisfies (string | undefined)[];
      [values.lights, values.edges] satisfies [boolean | undefined, boolean | string | undefined];
      for (const { index, dimensions, controls, values: step } of markup.steps) {
        [index, step.desktop.move?.length, step.desktop.turn?.length] satisfies (number | undefined)[];
        [step.mobile.fit, step.mobile.pieces, step.mobile.tint?.[0]?.parts] satisfies (string | undefined)[];
        [dimensions[0]?.element, controls[0]?.element] satisfies (HTMLElement | undefined)[];
      }
      return { update: () => false };
    },
  },
});
