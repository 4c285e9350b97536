import { readFileSync } from 'node:fs';
import { Fault } from '../../assets/fault.ts';
import { attributeOf, elementsIn, textOf } from '../pages/elements.ts';
import { applyEdits } from '../pages/encoding.ts';
import type { Folder } from '../pages/folder.ts';
import { type Page, parsePage } from '../pages/page.ts';
import { isScript, type OpenModule, pageImports } from './page-imports.ts';

const OWN_THREE = 'scrollstage/three';

/** Whether a page that is given the runtime imports `scrollstage/three` in a script of its own. */
export async function importsThree(page: Page, folder: Folder): Promise<boolean> {
  const open: OpenModule = async (specifier, importer) => {
    try {
      const found = folder.locate(specifier, new URL(importer));
      return found && { id: folder.urlOf(found.path).href, code: readFileSync(found.file, 'utf8') };
    } catch (error) {
      // A bare name, or a missing script, which is for the browser to report.
      if (error instanceof Fault) return undefined;
      throw error;
    }
  };
  return !page.mounts && pageImports(page, page.url.href, open, (specifier) => specifier === OWN_THREE);
}

/** Leaves only ASCII, which every encoding can hold, and nothing that would end a script. */
const scriptJson = (value: unknown) =>
  JSON.stringify(value).replace(
    /[^ -~]|</g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function parseMap(text: string): { imports?: object } | undefined {
  try {
    return Object(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/**
 * Maps `scrollstage/three` to `url` in a finished page, and `three` too, for its addons. Some browsers take only one
 * import map, and only before the first module. So the page's own is extended, and what that names stays as it is.
 */
export function addImportMap(bytes: Buffer, url: string): Buffer {
  const elements = elementsIn(parsePage(bytes).html);
  const own = elements.find((element) => isScript(element, 'importmap'));
  const map = own ? parseMap(textOf(own)) : {};
  // The browser says what is wrong with it.
  if (!map) return bytes;
  const address = url.replace(/^(?!\.{0,2}\/|\w+:)/, './');
  const json = scriptJson({ ...map, imports: { [OWN_THREE]: address, three: address, ...map.imports } });
  const { startTag, endTag } = own?.sourceCodeLocation ?? {};
  if (startTag && endTag)
    return applyEdits(bytes, [{ start: startTag.endOffset, end: endTag.startOffset, text: json }]);
  const first = elements.find(
    (element) => isScript(element, 'module') || attributeOf(element, 'rel') === 'modulepreload',
  );
  const at = first?.sourceCodeLocation?.startOffset ?? 0;
  return applyEdits(bytes, [{ start: at, end: at, text: `<script type="importmap">${json}</script>\n` }]);
}
