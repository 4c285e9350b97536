/** The azimuth and the angle down from the top at each step, in degrees. */
export const ORBITS = [
  [0, 75],
  [110, 55],
  [220, 85],
];

export const HEAD = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Race</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<style>body { margin: 0; background: #f4f1ea; font: 18px/1.5 sans-serif } footer { height: 300vh }</style>`;
const text = (scene, step) =>
  `<h2>Scene ${scene + 1}, step ${step + 1}</h2><p>A few words about what is on the stage.</p>`;

/** The story in Scrollstage's markup. */
export function ourPage(sources, attributes = '') {
  const scenes = sources.map((src, scene) => {
    const steps = ORBITS.map(
      ([azimuth, polar], step) =>
        `<div data-step data-orbit="${azimuth}deg ${polar}deg">${text(scene, step)}</div>`,
    );
    return `<section data-scene="model" data-src="${src}" ${attributes}>${steps.join('')}</section>`;
  });
  return `${HEAD}<body>${scenes.join('')}<footer></footer></body></html>`;
}

/** The side of a scan's texture. */
export const TEXTURE_SIDE = 4096;

/** The story of `scan.glb`, which ends in a close-up. */
export const scanPage = (attributes = '') =>
  ourPage(['scan.glb'], attributes).replace(
    '</section>',
    `<div data-step data-orbit="300deg 70deg 50%">${text(0, 3)}</div>$&`,
  );

/** The same story for a peer's script, with a stage of the same size held by `position: sticky`. */
export function peerPage(sources, script) {
  const scenes = sources.map((src, scene) => {
    const steps = ORBITS.map((_, step) => `<div class="step">${text(scene, step)}</div>`);
    return `<section data-src="${src}"><div>${steps.join('')}</div><div class="stage"></div></section>`;
  });
  return `${HEAD}<style>
section { display: grid; grid-template-columns: 40% 60% }
.stage { position: sticky; top: 0; height: 100vh }
.step { display: grid; align-content: center; height: 100vh; padding: 0 48px }
canvas, model-viewer { display: block; width: 100%; height: 100% }
</style><script type="module" src="${script}"></script><body>${scenes.join('')}<footer></footer></body></html>`;
}
