// What an editor says of each attribute. It is kept apart from the grammar, which visitors download.
import type {
  ANCHOR_RULES,
  CONTROL_RULES,
  MEASURE_RULES,
  REVEAL_RULES,
  SCENE_RULES,
  STEP_RULES,
} from '../../markup/grammar.ts';

/** A sentence or two of Markdown, and the values to offer: every keyword, or else examples. */
export type Meaning = readonly [text: string, values?: Record<string, string>];
type Meanings<Rules> = Record<keyof Rules, Meaning>;

const LENGTHS = { mm: 'Millimetres', cm: 'Centimetres', m: 'Metres', in: 'Inches' };
const FORMAT: Meaning = ['The format of `data-src`, where its URL does not tell, such as `glb`.'];
const COLOR: Meaning = ["A backdrop's colour: any CSS colour. Default: the text's."];

/** Attributes that make an element what it is, and that no table of the grammar holds. */
export const MARKS: Record<string, Meaning> = {
  scene: [
    'Makes this element a scene: a stage that is pinned while its steps pass.',
    {
      backdrop: 'One drifting object beside each step',
      model: 'One model, shown as each step says',
      nest: 'A menu of nesting dolls, one for each link',
      flipbook: 'A sequence of images, without WebGL',
    },
  ],
  stage: ["Where a scene's picture goes. It is made if it is absent. An `<img>` in it is its poster."],
  step: ['A step of a scene. It keeps what it does not mention, and an empty value returns to the default.'],
  reveal: ['The element rises into view, staggered with its neighbours.'],
  draw: ['On an inline `<svg>`: its strokes draw themselves in source order.'],
  poster: ["Your own picture of a step, in place of the build's, for print and for the article."],
  mounts: ['On a `<script>` that calls `mount()` itself, so that the build adds none.'],
  scrollstage: ['On a `<script type="application/json">`: the options that the added script mounts with.'],
};

export const ON_SCENE: Meanings<typeof SCENE_RULES> = {
  src: ["The scene's file, resolved as `<img src>` is."],
  format: FORMAT,
  up: [
    "The file's up axis. Default: what the format says; `z` for STEP; else `y`.",
    {
      x: 'X points up',
      y: 'Y points up, as in glTF',
      z: 'Z points up, as in most CAD',
      '-x': 'X points down',
      '-y': 'Y points down, as in some scans',
      '-z': 'Z points down',
    },
  ],
  'file-unit': [
    'What one unit of the file is, where it does not say or says wrongly. A number may come first: `2.5cm`.',
    { um: 'Micrometres', ...LENGTHS, km: 'Kilometres', ft: 'Feet' },
  ],
  lights: ['Use the lights in the file.'],
  layout: [
    'Where the text stands. Split layouts stack on a phone.',
    {
      split: 'Text, then the stage. The default for a model',
      'split-reverse': 'The stage, then text',
      overlay: 'Text over the picture',
    },
  ],
  env: ['The lighting: an HDR, EXR or equirectangular image, or six faces as `sky/{px,nx,py,ny,pz,nz}.jpg`.'],
  exposure: ['Brightness. Default `1`.'],
  shadow: ['Strength of the ground shadow. Default `1`; `0` for none.'],
  occlusion: ['Strength of the shade in creases, bores and contacts. Default `1`; `0` for none.'],
  edges: ['Draw creases and outlines, as in a technical illustration. It may name a CSS colour.'],
  scrub: ['Seconds by which the picture trails the scroll. Default `0`.'],
  snap: ['Settle on a step when scrolling ends.'],
  parallax: ['Strength of the cursor parallax. Default: `1` for a backdrop, else `0`.'],
  drag: ['Let the visitor turn the model by mouse, touch or arrow keys.'],
  spin: ['Turn by itself, by this angle a second. About `14deg` if bare.'],
  sound: ['A loop, heard while the scene is in view, once the visitor turns sound on.'],
  particles: ['How many specks a backdrop has. Default: 90 a step.'],
  color: COLOR,
  font: ["A font file for a backdrop's `data-text`."],
  materials: [
    'How a backdrop is shaded.',
    { toon: 'Flat bands of one colour. The default', own: 'Models keep their materials' },
  ],
  lid: ["The part of a nest's doll that lifts off."],
  shrink: ['The size of each doll of a nest against the one before, such as `0.82`.'],
  clip: ["The animation in a flipbook's sprite sheet."],
  optimize: [
    "Whether the build optimises the scene's files.",
    { on: 'Optimise them, for a custom kind too', off: 'Ship them as they are' },
  ],
  detail: [
    'How much of a heavy model the build keeps.',
    { auto: 'What the steps can show on each screen. The default', full: 'Every triangle' },
  ],
  bytes: ["The size of the scene's files, for the progress bar. The build writes it."],
};

export const ON_STEP: Meanings<typeof STEP_RULES> = {
  orbit: [
    'The camera: azimuth (0 looks from +Z), angle down from +Y, and distance against the fitted one.',
    {
      '30deg 70deg': 'Three quarters',
      '0deg 90deg': 'The front',
      '90deg 90deg': 'The side',
      '0deg 0deg': 'From above',
    },
  ],
  focus: ['Aim at these parts and fit them, or at a point with a radius: `Crown`, `@0.1 0.4 0 0.05`.'],
  fit: [
    'How the camera frames the model or its focus.',
    {
      sphere: 'By its bounding sphere, the same from every side. The default',
      tight: 'By its outline from this angle. Hidden parts count for nothing',
    },
  ],
  position: ["The camera's place: three numbers in the model's units."],
  target: [
    "What the camera looks at: three numbers in the model's units. Default: the focus, else the centre.",
  ],
  roll: ["The camera's tilt, such as `10deg`."],
  fov: ['The vertical field of view. Default `30deg`.'],
  camera: ['A camera in the file, by name.'],
  clip: ['The clip that the scroll plays. `data-time` sets its time at each step.'],
  time: ["The clip's or the flipbook's time at this step: `50%` or `1.2s`."],
  play: ['Loop these clips in real time.'],
  explode: [
    'Move the parts apart by this amount, perhaps along an axis.',
    { '1': 'In every direction', '1 x': 'Along X', '1 y': 'Up and down', '1 z': 'Along Z' },
  ],
  pieces: ['What moves as one piece in an explosion: `Gearbox, Motor`. All else stays.'],
  move: [
    "Move parts: `Lid: 0 40mm 0; Screw*: 0 150% 0`. Lengths are in the model's units, in `mm`, `cm`, `m` or `in`, or a share of the part's size.",
  ],
  turn: ['Turn parts about an axis, through a point or else their centre: `Lid: x -110deg @0 0.1 0`.'],
  tint: ["Replace parts' base colour with any CSS colour: `Balance: tomato; Train: var(--gold)`."],
  highlight: [
    'Keep these parts, or the region about a point, and fade the rest: `Train`, `@0.1 0.4 0 0.05`.',
  ],
  hide: ['Fade these parts out.'],
  cut: [
    "Remove what lies beyond this share of the model's length. A minus before the axis removes the low side.",
    { 'x 50%': 'The right half', 'y 50%': 'The top half', 'z 50%': 'The front half' },
  ],
  variant: ['A material variant in the file, by name.'],
  ease: [
    "One of GSAP's core eases, into this step.",
    {
      'power1.inOut': 'Gentle at both ends. The default',
      'power3.inOut': 'Slow at both ends, quick between',
      'back.out': 'Overshoots a little',
      none: 'Even with the scroll',
    },
  ],
  shape: [
    "A backdrop's object for this step.",
    {
      torus: 'A ring',
      cone: 'A cone',
      knot: 'A knotted tube',
      sphere: 'A ball',
      box: 'A box',
      cylinder: 'A cylinder',
      capsule: 'A cylinder with round ends',
      gem: 'A faceted stone',
      none: 'No object',
    },
  ],
  src: ["A model, an image or a video, as a backdrop's object for this step."],
  format: FORMAT,
  text: ["One line of extruded text, as a backdrop's object for this step."],
  color: COLOR,
};

export const IN_STEP: Meanings<typeof ANCHOR_RULES & typeof MEASURE_RULES & typeof CONTROL_RULES> = {
  anchor: ['Makes this element a label on a part or a point: `Crown`, `@0.1 0.4 0`, `Lid@0.1 0.4 0`.'],
  sound: ["On a label: a loop that is heard from the part's place."],
  measure: [
    "Draws a dimension: parts' extent along an axis (`Case x`), or between two points or parts (`@0 0 0, @3 4 0`). An empty element gets the value.",
    { '* x': "The whole model's width", '* y': 'Its height', '* z': 'Its depth' },
  ],
  unit: ['The unit that `data-measure` shows. Default: `mm`, or `m` from one metre on.', LENGTHS],
  adjust: [
    'Lets the visitor set one thing with this control.',
    {
      time: "On a range: the time of the step's `data-clip`",
      speed: "On a range: the speed of the step's `data-play`",
      explode: 'On a range: the explosion',
      cut: "On a range: the place of the step's `data-cut`",
      variant: 'On a select, radio buttons or their fieldset: the variant',
    },
  ],
};

export const WITH_REVEAL: Meanings<typeof REVEAL_RULES> = {
  'toggle-actions': [
    'What happens on enter, leave, enter back and leave back: `play`, `pause`, `resume`, `reverse`, `restart`, `reset`, `complete` or `none`.',
    {
      'play none none none': 'Once. The default',
      'play none none reverse': 'Hides again when the visitor scrolls back',
    },
  ],
};
