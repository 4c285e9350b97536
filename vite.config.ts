import { defineConfig } from 'vite';
import scrollstage from './src/node/vite.ts';

export default defineConfig({
  base: './',
  plugins: [scrollstage()],
  // The library is source here, so its dependencies are looked for at the start, and not with a reload for each.
  optimizeDeps: { entries: ['index.html', 'src/index.ts'] },
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
});
