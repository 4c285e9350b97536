import { ModelViewerElement } from '@google/model-viewer';
import { COMPRESSED, scrubOrbit } from './scroll.js';

// It bundles the decoder, and uses it once this script has loaded.
if (COMPRESSED) ModelViewerElement.meshoptDecoderLocation = 'data:text/javascript,';
if (import.meta.env.MODE === 'sharp') ModelViewerElement.minimumRenderScale = 1;

for (const section of document.querySelectorAll('section')) {
  // The element loads its model lazily by itself.
  const viewer = Object.assign(document.createElement('model-viewer'), { src: section.dataset.src });
  viewer.setAttribute('interaction-prompt', 'none');
  section.querySelector('.stage').append(viewer);
  scrubOrbit(section, ({ azimuth, polar }) => {
    viewer.cameraOrbit = `${azimuth}rad ${polar}rad 105%`;
    viewer.jumpCameraToGoal();
  });
}
