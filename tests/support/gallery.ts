export const SMALL = { viewport: { width: 780, height: 240 } };

/** One `model` scene, seen from +Z, for each file or `[file, scene attributes, step attributes]`: `#c0`, `#c1`, … */
export const gallery = (entries) =>
  entries
    .map((entry, index) => {
      const [src, own = '', step = ''] = [entry].flat();
      return `<section id="c${index}" ${own} data-scene="model" data-src="${src}" data-shadow="0" data-parallax="0">
<div data-step ${step} data-orbit="0deg 90deg"><h2>Scene ${index}</h2></div></section>`;
    })
    .join('');

/** Goes to a scene of a gallery, and gives its picture. */
export async function visit(lab, index) {
  await lab.go(`#c${index} [data-step]`);
  return lab.look(`#c${index} [data-stage]`);
}

/** Goes to a scene of a gallery without waiting for it. */
export const jump = (page, index) =>
  page.evaluate((index) => window.story.scrollTo(`#c${index} [data-step]`, { immediate: true }), index);

/** Mounts a page with a `host` kind, and keeps that scene's `load` in `window.load`. */
export async function openHost(lab, page, files, options = '') {
  const script = `window.story = mount(document.body, { ${options}
    scenes: { host: ({ load }) => { window.load = load; return { update() {} }; } } })`;
  await lab.open('<section data-scene="host"><div data-step></div></section>', { files, script });
  /** What loading gives: `describe` of the asset, run in the page, or the fault. */
  return (kind, name, describe = () => 'loaded', loadOptions = {}) =>
    page.evaluate(`load(${JSON.stringify(kind)}, ${JSON.stringify(name)}, ${JSON.stringify(loadOptions)})
      .then(${describe}, ({ code, message }) => ({ code, message }))`);
}

/** A file that the server holds back until `release` is called. `dropped` counts requests that the browser gave up. */
export function held(content, headers = { 'content-length': content.length }) {
  const gate = Promise.resolve().then(
    () => new Promise((resolve) => Object.assign(answer, { release: resolve })),
  );
  async function answer(_, response) {
    response.on('close', () => response.writableEnded || answer.dropped++);
    const half = content.length >> 1;
    response.writeHead(200, headers).write(content.subarray(0, half));
    await gate;
    response.end(content.subarray(half));
  }
  return Object.assign(answer, { dropped: 0 });
}

export const PAGE = '<!DOCTYPE html><html><title>Home</title></html>';
export const status = (code) => (_, response) => response.writeHead(code).end();

/** Gives each answer once, and `content` from then on. */
export const inTurn = (answers, content) => (request, response) =>
  answers.length > 0 ? answers.shift()(request, response) : response.end(content);
