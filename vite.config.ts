import { defineConfig } from 'vite';
import scrollstage from './src/build/vite.ts';

export default defineConfig({
  base: './',
  plugins: [scrollstage()],
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
});
