// With no way to three.js, this gets the slim one that built sites have.
import { mount } from 'scrollstage';

window.mount = (root, { assets, lenis, limits, words, ...others } = {}) => {
  if (Object.keys(others).length > 0) throw new Error('Kinds and loaders need a page with its own script.');
  return mount(root, { assets, lenis, limits, words });
};
