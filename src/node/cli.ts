#!/usr/bin/env node
import { type Command, cac } from 'cac';
import { counted, isError } from '../common/problem.ts';
import { suggest } from '../markup/nearest.ts';
import type { SiteOptions } from './check/check-site.ts';
import { ownVersion } from './own-code.ts';
import { BuildError, type Log, stopOnMistakes } from './report.ts';

type Flags = Record<string, unknown>;

const log: Log = { info: console.log, warn: console.warn };
/** For commands whose output a program may read. */
const aside: Log = { info: console.warn, warn: console.warn };
const cli = cac('scrollstage');

/** A flag's values as they were typed. The parser would turn a folder called 007 into the number 7. */
function valuesOf(name: string): string[] {
  return process.argv.flatMap((word, index, words) => {
    if (word === `--${name}`) return words[index + 1] ?? [];
    return word.startsWith(`--${name}=`) ? word.slice(name.length + 3) : [];
  });
}

const listOf = (name: string) =>
  valuesOf(name).flatMap((value) => value.split(',').map((each) => each.trim()));
const siteOptions = (): SiteOptions => ({
  base: valuesOf('base').at(-1),
  kinds: listOf('kind'),
  formats: listOf('format'),
  attributes: listOf('attribute'),
});

const readsSite = (command: Command) =>
  command
    .option('--base <path>', 'The sub-path that root-relative URLs begin with, or the URL of the site')
    .option('--kind <name>', 'A custom scene kind that the pages use')
    .option('--format <name>', 'A format that a custom loader reads')
    .option('--attribute <name>', 'A step attribute that a custom feature reads');

// Each command loads its own code, so that none waits for the libraries of another.
cli
  .command('init <dir>', 'Write a starter story')
  .option('--model <file>', "Draft the story from this model's parts and clips")
  .action(async (dir: string) =>
    (await import('./init/init.ts')).initSite(dir, valuesOf('model').at(-1), log),
  );

readsSite(cli.command('dev <dir>', 'Serve a story, with reload and the viewfinder'))
  .option('--port <number>', 'The port on 127.0.0.1 (default: the first free one from 5173)')
  .action(async (dir: string) => {
    const { serveSite } = await import('./dev/server.ts');
    const { url } = await serveSite(dir, { ...siteOptions(), port: valuesOf('port').at(-1) }, log);
    log.info(`Serving ${dir} at ${url}`);
  });

readsSite(cli.command('build <dir>', 'Turn a folder of HTML into a deployable site'))
  .option('--out <dir>', 'Where the site goes')
  .option('--no-posters', 'Render no posters')
  .action(async (dir: string, flags: Flags) => {
    const out = valuesOf('out').at(-1);
    if (!out) throw new BuildError(`Say where the site goes: scrollstage build ${dir} --out dist`);
    const { buildSite } = await import('./build-site.ts');
    await buildSite(dir, { ...siteOptions(), out, posters: flags.posters !== false }, log);
  });

readsSite(
  cli.command(
    'prepare [...sources]',
    "Write lighter files and posters for a framework's pages: a folder, or local URLs",
  ),
)
  .option('--out <dir>', 'Where the files and their index go, such as public/scrollstage')
  .option('--url <url>', 'Where the site serves that folder (default: its path after "public" or "static")')
  .option('--no-posters', 'Render no posters')
  .option('--empty', 'Only write an empty index if there is none, so that an app which imports it can start')
  .action(async (sources: string[], flags: Flags) => {
    const out = valuesOf('out').at(-1);
    if (!out) throw new BuildError('Say where the files go, as in --out public/scrollstage');
    const { prepare, prepareEmpty } = await import('./prepare/prepare.ts');
    const options = { ...siteOptions(), out, url: valuesOf('url').at(-1), posters: flags.posters !== false };
    if (flags.empty) prepareEmpty(sources, options, log);
    else await prepare(sources, options, log);
  });

readsSite(cli.command('check <dir>', 'Check the markup against the models'))
  .option('--json', 'Print the problems as JSON')
  .action(async (dir: string, flags: Flags) => {
    const { checkSite } = await import('./check/check-site.ts');
    const { stories, problems } = await checkSite(dir, siteOptions(), flags.json ? aside : log);
    if (flags.json) {
      process.exitCode = Number(problems.some(isError));
      return log.info(JSON.stringify({ problems }, null, 2));
    }
    stopOnMistakes(problems, log);
    const scenes = stories.flatMap((story) => story.scenes);
    log.info(`No mistakes in ${counted(scenes.length, 'scene')} on ${counted(stories.length, 'page')}.`);
  });

cli
  .command('inspect <model>', "List a model's parts, clips, variants, cameras, size and weight")
  .option('--all', 'List repeated parts one by one')
  .action(async (path: string, flags: Flags) => {
    const [{ openModel }, { describeModel }] = await Promise.all([
      import('./models/open-model.ts'),
      import('./models/inspect.ts'),
    ]);
    log.info(await describeModel(await openModel(path, aside), Boolean(flags.all)));
  });

cli.help().version(ownVersion());
// A reader such as `head` may leave before the end.
process.stdout.on('error', () => {});

try {
  const { args, options } = cli.parse(process.argv, { run: false });
  const names = cli.commands.map(({ name }) => name);
  if (cli.matchedCommand) await cli.runMatchedCommand();
  else if (args[0] && !options.help)
    throw new BuildError(`There is no command "${args[0]}".${suggest(args[0], names, 1)}`);
  else if (!options.help && !options.version) cli.outputHelp();
} catch (error) {
  if (!(error instanceof Error)) throw error;
  if (error.name === 'CACError')
    console.error(`${error.message}. See "scrollstage ${cli.matchedCommandName} --help".`);
  else if ('syscall' in error)
    console.error(`${error.message}. Check the path, its permissions and the free space.`);
  else console.error(error instanceof BuildError ? error.message : error);
  process.exitCode = 1;
}
