import { readFileSync } from 'node:fs';

/** The first code block of a language under a heading of a page in docs/. */
export function exampleIn(page, heading, language) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  const [, section] = text.split(new RegExp(`^#+ ${heading}$`, 'm'));
  return section.split(`\`\`\`${language}\n`)[1].split('```')[0];
}
