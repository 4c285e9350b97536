import { expect, test } from './story.ts';

/** Each page, with the endings of files that it must have asked for. The first preloads a lighting file of its own. */
const PAGES = {
  'index.html': ['.js', '.css', '.glb', '.lighting', '.webp'],
  'studio.html': ['.js', '.css', '.glb', '.lighting'],
};

for (const [page, endings] of Object.entries(PAGES)) {
  test(`each file of ${page} is fetched once`, async ({ story }) => {
    await story.open(`posters/${page}`);
    const stops = await story.run(() =>
      [...document.querySelectorAll('[data-scene] [id]')].map(({ id }) => id),
    );
    for (const id of stops) {
      await story.go(`#${id}`);
      const state = await story.run(
        (id) => document.getElementById(id).closest('[data-scene]').dataset.state,
        id,
      );
      expect(state, id).toBe('ready');
    }
    const { requests } = story.server;
    expect(endings.filter((ending) => !requests.some((path) => path.endsWith(ending)))).toEqual([]);
    expect(requests.filter((path, at) => requests.indexOf(path) < at)).toEqual([]);
  });
}
