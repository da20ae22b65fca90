import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: here('.'),
  // The page may be served under any path.
  base: './',
  resolve: { alias: { 'tellwire/client': here('../src/client/index.ts') } },
  build: {
    outDir: here('../dist/web'),
    emptyOutDir: true,
    assetsDir: 'inspector',
    // The page's policy allows no data: addresses.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    license: { fileName: 'LICENSES.md' },
    // Older targets would have `light-dark()` rewritten.
    cssTarget: ['chrome123', 'firefox128', 'safari17.5'],
    rolldownOptions: {
      // The client loads this only in Node.
      external: [/node-socket\.js$/],
      // Icons are marked "use client", which means nothing to a page that is built ahead.
      checks: { moduleLevelDirective: false },
    },
  },
});
