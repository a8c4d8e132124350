import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src-renderer',
  plugins: [vue()],
  logLevel: 'warn',
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The Chromium of Electron 41, the oldest that the app is run on.
    target: 'chrome146',
    // The content security policy allows no inlined font.
    assetsInlineLimit: 0,
  },
});
