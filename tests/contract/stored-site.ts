import { existsSync, readFileSync } from 'node:fs';

/** Reads an output folder that a release wrote, and that is kept under `released/` without its runtime. */
export function storedSite(folder) {
  const stored = (name) => new URL(`released/${folder}/${name}`, import.meta.url);
  const textOf = (name) => readFileSync(stored(name), 'utf8');
  const named = (page, pattern) => pattern.exec(textOf(page))[1];

  /** Every file that the release listed. The pages' script and stylesheet load today's library; other chunks are empty. */
  function releasedFolder() {
    const standIns = {
      [named('index.html', /<script type="module" src="(.+?)"/)]:
        "import '/lab/lab.js'; window.story = mount();",
      [named('index.html', /rel="stylesheet" href="(.+?)"/)]: '@import "/lab/style.css";',
    };
    const names = ['.scrollstage.json', ...JSON.parse(textOf('.scrollstage.json')).files];
    return Object.fromEntries(
      names.map((name) => [
        name,
        existsSync(stored(name)) ? readFileSync(stored(name)) : (standIns[name] ?? ''),
      ]),
    );
  }

  return { textOf, named, releasedFolder };
}
