import { DOMParser, Document, Element, type Node } from '@xmldom/xmldom';

/** Elements below `root` in the order of the text, by the selectors that three.js uses: `a`, `a b` and `[id="a"]`. */
function* select(root: Node, selector: string): Generator<Element> {
  const [, attribute, value] = /^\[(\w+)="(.*)"\]$/s.exec(selector) ?? [];
  const [name, rest] = attribute ? [] : selector.split(' ');
  for (let node = root.firstChild; node; node = node.nextSibling) {
    if (!(node instanceof Element)) continue;
    const fits = attribute ? node.getAttribute(attribute) === value : node.localName === name;
    if (fits && !rest) yield node;
    if (node.firstChild) yield* select(node, fits && rest ? rest : selector);
  }
}

/** Gives Node the little of a browser that three.js's parsers ask for. */
export function addBrowserGlobals(): void {
  for (const { prototype } of [Document, Element]) {
    Object.assign(prototype, {
      querySelector(this: Node, selector: string) {
        return select(this, selector).next().value ?? null;
      },
      querySelectorAll(this: Node, selector: string) {
        return [...select(this, selector)];
      },
    });
  }
  Object.assign(globalThis, {
    // An FBX camera with no frame of its own takes the window's.
    window: { innerWidth: 1440, innerHeight: 900 },
    DOMParser: class extends DOMParser {
      constructor() {
        super({
          locator: false,
          onError(level, message) {
            if (level !== 'warning') throw new Error(message);
          },
        });
      }
    },
  });
}
