// The attributes, but for those of the model's features. The doc comment on each is what editors show for it, and its
// list gives the values that they offer: see `node/editor/html-data.ts`.
import { environment, formatName } from './files.ts';
import * as ofParts from './part-values.ts';
import type { Rules, Values } from './rule.ts';
import * as value from './values.ts';

export const SHAPES = [
  'torus',
  'cone',
  'knot',
  'sphere',
  'box',
  'cylinder',
  'capsule',
  'gem',
  'none',
] as const;
export type Shape = (typeof SHAPES)[number];

const SPIN_RADIANS_A_SECOND = 0.25;

/** Attributes that make an element what it is. */
export const MARKS = {
  /**
   * Makes this element a scene: a stage that is pinned while its steps pass.
   * - `backdrop`: One drifting object beside each step
   * - `model`: One model, shown as each step says
   * - `nest`: A menu of nesting dolls, one for each link
   * - `flipbook`: A sequence of images, without WebGL
   */
  scene: {},
  /** Where a scene's picture goes. It is made if it is absent. An `<img>` in it is its poster. */
  stage: {},
  /** A step of a scene. It keeps what it does not mention, and an empty value returns to the default. */
  step: {},
  /** The element rises into view, staggered with its neighbours. */
  reveal: {},
  /** On an inline `<svg>`: its strokes draw themselves in source order. */
  draw: {},
  /** Your own picture of a step, in place of the build's, for print and for the article. */
  poster: {},
  /** On a `<script>` that calls `mount()` itself, so that the build adds none. */
  mounts: {},
  /** On a `<script type="application/json">`: the options that the added script mounts with. */
  scrollstage: {},
};

export const SCENE_RULES = {
  /** The scene's file, resolved as `<img src>` is. */
  src: { parse: value.text },
  /** The format of `data-src`, where its URL does not tell, such as `glb`. */
  format: { parse: formatName },
  /**
   * The file's up axis. Default: what the format says; `z` for STEP; else `y`.
   * - `x`: X points up
   * - `y`: Y points up, as in glTF
   * - `z`: Z points up, as in most CAD
   * - `-x`: X points down
   * - `-y`: Y points down, as in some scans
   * - `-z`: Z points down
   */
  up: { parse: value.up },
  /**
   * What one unit of the file is, where it does not say or says wrongly. A number may come first:
   * `2.5cm`.
   * - `um`: Micrometres
   * - `mm`: Millimetres
   * - `cm`: Centimetres
   * - `m`: Metres
   * - `in`: Inches
   * - `km`: Kilometres
   * - `ft`: Feet
   */
  'file-unit': { parse: value.fileUnit },
  /** Use the lights in the file. */
  lights: { parse: value.flag, bare: true },
  /**
   * Where the text stands. Split layouts stack on a phone.
   * - `split`: Text, then the stage. The default for a model
   * - `split-reverse`: The stage, then text
   * - `overlay`: Text over the picture
   */
  layout: { parse: value.keyword(['split', 'split-reverse', 'overlay']), passive: true },
  /** The lighting: an HDR, EXR or equirectangular image, or six faces as `sky/{px,nx,py,ny,pz,nz}.jpg`. */
  env: { parse: environment },
  /** Brightness. Default `1`. */
  exposure: { parse: value.strength },
  /** Strength of the ground shadow. Default `1`; `0` for none. */
  shadow: { parse: value.switchable(value.strength, 1) },
  /** Strength of the shade in creases, bores and contacts. Default `1`; `0` for none. */
  occlusion: { parse: value.switchable(value.strength, 1), bare: 1 },
  /** Draw creases and outlines, as in a technical illustration. It may name a CSS colour. */
  edges: {
    parse: value.edges,
    bare: true,
    colorsIn: (edges: boolean | string) => (typeof edges === 'string' ? [edges] : []),
  },
  /** Seconds by which the picture trails the scroll. Default `0`. */
  scrub: { parse: value.switchable(value.seconds, 0), passive: true },
  /** Settle on a step when scrolling ends. */
  snap: { parse: value.flag, bare: true, passive: true },
  /** Strength of the cursor parallax. Default: `1` for a backdrop, else `0`. */
  parallax: { parse: value.switchable(value.strength, 1), bare: 1 },
  /** Let the visitor turn the model by mouse, touch or arrow keys. */
  drag: { parse: value.flag, bare: true },
  /** Turn by itself, by this angle a second. About `14deg` if bare. */
  spin: { parse: value.switchable(value.turnRate, SPIN_RADIANS_A_SECOND), bare: SPIN_RADIANS_A_SECOND },
  /** A loop, heard while the scene is in view, once the visitor turns sound on. */
  sound: { parse: value.text },
  /** How many specks a backdrop has. Default: 90 a step. */
  particles: { parse: value.count(100_000) },
  /** A backdrop's colour: any CSS colour. Default: the text's. */
  color: { parse: value.color, colorsIn: (css: string) => [css] },
  /** A font file for a backdrop's `data-text`. */
  font: { parse: value.text },
  /**
   * How a backdrop is shaded.
   * - `toon`: Flat bands of one colour. The default
   * - `own`: Models keep their materials
   */
  materials: { parse: value.keyword(['toon', 'own']) },
  /** The part of a nest's doll that lifts off. */
  lid: { parse: value.text, names: 'part' },
  /** The size of each doll of a nest against the one before, such as `0.82`. */
  shrink: { parse: value.shrink },
  /** The animation in a flipbook's sprite sheet. */
  clip: { parse: value.text },
  /**
   * Whether the build optimises the scene's files.
   * - `on`: Optimise them, for a custom kind too
   * - `off`: Ship them as they are
   */
  optimize: { parse: value.flag, passive: true, oneValue: true },
  /**
   * How much of a heavy model the build keeps.
   * - `auto`: What the steps can show on each screen. The default
   * - `full`: Every triangle
   */
  detail: { parse: value.keyword(['auto', 'full']), passive: true, oneValue: true },
  /** The size of the scene's files, for the progress bar. The build writes it. */
  bytes: { parse: value.count(Number.MAX_SAFE_INTEGER), passive: true, oneValue: true },
} satisfies Rules;

export const STEP_RULES = {
  /**
   * One of GSAP's core eases, into this step.
   * - `power1.inOut`: Gentle at both ends. The default
   * - `power3.inOut`: Slow at both ends, quick between
   * - `back.out`: Overshoots a little
   * - `none`: Even with the scroll
   */
  ease: { parse: value.ease },
  /**
   * A backdrop's object for this step.
   * - `torus`: A ring
   * - `cone`: A cone
   * - `knot`: A knotted tube
   * - `sphere`: A ball
   * - `box`: A box
   * - `cylinder`: A cylinder
   * - `capsule`: A cylinder with round ends
   * - `gem`: A faceted stone
   * - `none`: No object
   */
  shape: { parse: value.keyword(SHAPES), local: true },
  /** A model, an image or a video, as a backdrop's object for this step. */
  src: { parse: value.text, local: true },
  /** The format of `data-src`, where its URL does not tell, such as `glb`. */
  format: { parse: formatName, local: true },
  /** One line of extruded text, as a backdrop's object for this step. */
  text: { parse: value.text, local: true },
  /** A backdrop's colour: any CSS colour. Default: the text's. */
  color: { parse: value.color, local: true, colorsIn: (css: string) => [css] },
} satisfies Rules;

export const ANCHOR_RULES = {
  /** Makes this element a label on a part or a point: `Crown`, `@0.1 0.4 0`, `Lid@0.1 0.4 0`. */
  anchor: { parse: value.text, names: 'part', points: true },
  /** On a label: a loop that is heard from the part's place. */
  sound: { parse: value.text },
} satisfies Rules;

export const MEASURE_RULES = {
  /**
   * Draws a dimension: parts' extent along an axis (`Case x`), or between two points or parts
   * (`@0 0 0, @3 4 0`). An empty element gets the value.
   * - `* x`: The whole model's width
   * - `* y`: Its height
   * - `* z`: Its depth
   */
  measure: { parse: ofParts.measure, names: 'part', points: true, namesIn: ofParts.namesOfMeasure },
  /**
   * The unit that `data-measure` shows. Default: `mm`, or `m` from one metre on.
   * - `mm`: Millimetres
   * - `cm`: Centimetres
   * - `m`: Metres
   * - `in`: Inches
   */
  unit: { parse: value.keyword(value.LENGTH_UNITS) },
} satisfies Rules;

export const ADJUSTABLE = ['time', 'speed', 'explode', 'cut', 'variant'] as const;
export type Adjustable = (typeof ADJUSTABLE)[number];

export const CONTROL_RULES = {
  /**
   * Lets the visitor set one thing with this control.
   * - `time`: On a range: the time of the step's `data-clip`
   * - `speed`: On a range: the speed of the step's `data-play`
   * - `explode`: On a range: the explosion
   * - `cut`: On a range: the place of the step's `data-cut`
   * - `variant`: On a select, radio buttons or their fieldset: the variant
   */
  adjust: { parse: value.keyword(ADJUSTABLE), oneValue: true },
} satisfies Rules;

export const REVEAL_RULES = {
  /**
   * What happens on enter, leave, enter back and leave back: `play`, `pause`, `resume`, `reverse`,
   * `restart`, `reset`, `complete` or `none`.
   * - `play none none none`: Once. The default
   * - `play none none reverse`: Hides again when the visitor scrolls back
   */
  'toggle-actions': { parse: value.toggleActions, oneValue: true },
} satisfies Rules;

export type SceneValues = Values<typeof SCENE_RULES>;
/** The model's features add their attributes to it. */
export interface StepValues extends Values<typeof STEP_RULES> {}
export type AnchorValues = Values<typeof ANCHOR_RULES>;
export type MeasureValues = Values<typeof MEASURE_RULES>;
export type RevealValues = Values<typeof REVEAL_RULES>;

/** Below this width, `-mobile` values win. */
export const MOBILE_QUERY = '(max-width: 767.98px)';
