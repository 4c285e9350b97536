const inFile = (file, reasons) =>
  Object.entries(reasons).map(([feature, reason]) => ({ feature, file, reason }));

/**
 * What is used although a supported browser lacks it, and what happens there. A script's guard holds in its own file
 * alone. A feature covers those under it.
 */
export const FALLBACKS = [
  ...inFile('controls.ts', { 'api.Navigator.audioSession': 'Guarded. Only an iPhone has a silent switch.' }),
  ...inFile('page-layout.ts', {
    'api.FontFaceSet.loadingdone_event': 'A font that changes the size of a step is noticed by that.',
  }),
  ...inFile('links.ts', {
    'api.Window.navigation': 'Guarded. A typed hash lands where the browser puts it.',
    'api.Navigation': 'Reached through window.navigation alone.',
    'api.NavigateEvent': 'Reached through window.navigation alone.',
  }),
  ...inFile('loading-order.ts', { 'api.Navigator.connection': 'Guarded. No data is saved.' }),
  ...inFile('snap.ts', {
    'api.TouchEvent.touches': 'Guarded. Safari on a Mac has no touches.',
    'api.TouchList': 'Reached through touches alone.',
  }),
  ...inFile('text.ts', {
    'api.CanvasRenderingContext2D.font': 'Safari misreads the weight back, and it is only written.',
  }),
  ...inFile(undefined, {
    'api.Window.devicePixelRatio': 'Safari leaves the zoom out of it, so a zoomed picture is softer.',
    'css.at-rules.property': 'A stacked layout then needs its step height, if it has one, to be a length.',
    'css.properties.accent-color': 'Safari picks no contrasting colour for a check mark, which sliders lack.',
    'css.properties.content-visibility': "Later scenes' posters are fetched sooner.",
    'css.properties.cursor': 'An iPhone has no cursor.',
    'css.properties.font-family.ui-monospace': 'Other families follow it.',
    'css.properties.overflow-anchor':
      'It turns off scroll anchoring, which a browser without it does not do.',
    'css.properties.text-wrap': 'Lines break in the ordinary way.',
    'css.properties.user-select': '-webkit-user-select stands beside it.',
    'css.selectors.-moz-progress-bar': 'Each engine has a rule of its own.',
    'css.selectors.-moz-range-thumb': 'Each engine has a rule of its own.',
    'css.selectors.-webkit-slider-thumb': 'Each engine has a rule of its own.',
    'css.selectors.-webkit-progress-bar': 'Each engine has a rule of its own.',
    'css.selectors.-webkit-progress-value': 'Each engine has a rule of its own.',
    'css.selectors.selection': 'Selected text has the colours of the system.',
  }),
];
