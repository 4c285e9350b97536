import { hydrateRoot } from 'react-dom/client';
import { appOf } from './app.ts';

const { name, prepared } = window.given;
const gate = new Promise((resolve) => {
  window.openGate = resolve;
});
window.root = hydrateRoot(document.querySelector('main'), appOf(name, gate, prepared));
window.render = (index) => window.root.render(appOf(name, gate, index));
