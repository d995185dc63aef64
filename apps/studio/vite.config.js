import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const packages = fileURLToPath(new URL('../../packages', import.meta.url));

export default defineConfig({
  // Relative, so that the site works from any folder of any host.
  base: './',
  resolve: {
    alias: [{ find: /^@equiripple\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` }],
  },
  worker: { format: 'es' },
  build: {
    target: 'es2023',
    license: { fileName: 'THIRD-PARTY-NOTICES.md' },
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1000,
  },
});
