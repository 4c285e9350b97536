// The script that the build adds to a page with scenes. Its options are data, so that no inline script is needed.
import { mount } from 'scrollstage';

const options = document.querySelector('script[data-scrollstage]')?.textContent;

export const story = mount(document.body, options ? JSON.parse(options) : {});
