import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Files, writeContent } from '../content.ts';
import { switchOnEditor } from '../editor/switch-on.ts';
import { filesOf } from '../models/model-file.ts';
import { openModel } from '../models/open-model.ts';
import { ownFile } from '../own-code.ts';
import { BuildError, type Log } from '../report.ts';
import { draftStory } from './draft/draft-story.ts';

const STARTER = ['index.html', 'style.css', 'icon.svg'];
const starter = (name: string) => ownFile(`node/init/starter/${name}`);

/** Writes a story that builds as it is: the portfolio, or a draft about the model at `modelPath`. It overwrites nothing. */
export async function initSite(dir: string, modelPath: string | undefined, log: Log): Promise<void> {
  const files: Files = new Map(STARTER.map((name) => [name, starter(name)]));
  if (modelPath) {
    const model = await openModel(modelPath, log);
    if (model.faults.length > 0) throw new BuildError(model.faults.map(({ message }) => message).join('\n'));
    for (const { message } of model.warnings) log.warn(message);
    for (const { path, file } of filesOf(model)) files.set(`models/${path}`, readFileSync(file));
    const { pathname, hash } = model.source.url;
    files.set(
      'index.html',
      Buffer.from(
        await draftStory(readFileSync(starter('index.html'), 'utf8'), model, `models${pathname}${hash}`, log),
      ),
    );
  } else {
    files.set('models/gyroscope.glb', await (await import('./gyroscope.ts')).gyroscope());
    files.set('models/doll.glb', await (await import('./doll.ts')).doll());
  }
  const isTaken = ([path, content]: [string, Uint8Array | string]) =>
    existsSync(join(dir, path)) &&
    (typeof content === 'string' || !readFileSync(join(dir, path)).equals(content));
  const taken = [...files].find(isTaken)?.[0];
  if (taken)
    throw new BuildError(`${join(dir, taken)} exists already. Name a new folder, or move that file away.`);
  for (const [path, content] of files) writeContent(join(dir, path), content);
  switchOnEditor(dir, log);
  const typed = /^[\w./-]+$/.test(dir) ? dir : JSON.stringify(dir);
  const out = /^\.\/?$/.test(dir) ? '../dist' : 'dist';
  log.info(`Wrote ${[...files.keys()].join(', ')} to ${dir}. Next:\n`);
  log.info(`  npx scrollstage dev ${typed}\n  npx scrollstage build ${typed} --out ${out}`);
}
