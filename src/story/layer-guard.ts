/** Where resets are commonly put. A stylesheet of another origin cannot be asked. */
const COMMON_LAYERS = ['base', 'reset'];
const GUARDED =
  '[data-scene], [data-stage], [data-step], [data-scene] :is([data-anchor], [data-measure]), [data-label], [data-scene~="nest" i] a';
const GUARD = `:where(${GUARDED}):not(a a a a a a) { margin: revert-layer; padding: revert-layer }
:where([data-stage] > *, [data-stage] > picture > img, [data-picture] canvas, [data-held] > canvas):where(img, canvas, svg[data-leaders]):not(a a a a a a) { height: revert-layer; max-width: revert-layer }
:where([data-scrollstage-controls] *, [data-stage] > [data-status] *):not(a a a a a a) { all: revert-layer }`;

function layersIn(sheet: CSSStyleSheet | null): string[] {
  try {
    return [...(sheet?.cssRules ?? [])].flatMap((rule) => {
      if (rule instanceof CSSImportRule) return rule.layerName ?? layersIn(rule.styleSheet);
      return rule instanceof CSSLayerBlockRule ? rule.name : [];
    });
  } catch {
    return [];
  }
}

/**
 * `styles/guard.css` keeps off the resets that are in no layer. One in a layer that comes after ours, as Tailwind's
 * may, needs the same guard inside that layer. A stylesheet cannot name the page's layers without reordering them.
 */
export function guardLayers(signal: AbortSignal): void {
  const found = [...document.styleSheets].flatMap(layersIn).filter((name) => name && name !== 'scrollstage');
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    [...new Set([...found, ...COMMON_LAYERS])].map((name) => `@layer ${name} { ${GUARD} }`).join(''),
  );
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  signal.addEventListener('abort', () => {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((each) => each !== sheet);
  });
}
