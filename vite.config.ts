import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

const CANVAS = '#1b1d23';

const offline = VitePWA({
  // main.tsx registers it, and only where the app is hosted. A new version waits until the user asks for it.
  injectRegister: false,
  manifest: {
    name: 'Sway',
    short_name: 'Sway',
    description: "Tune how a VRM avatar's hair and clothes swing.",
    theme_color: CANVAS,
    background_color: CANVAS,
    icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
  },
  strategies: 'injectManifest',
  srcDir: 'src/app',
  filename: 'sw.ts',
  injectManifest: {
    globPatterns: ['**/*.{html,js,css,wasm,vrm,json,png,gif}'],
    maximumFileSizeToCacheInBytes: 8e6,
    rollupFormat: 'iife',
  },
});

// The app: static files that work from any sub-path.
export default defineConfig({
  base: './',
  plugins: [react(), offline],
  worker: { format: 'es' },
  build: { outDir: 'dist/app', license: { fileName: 'licenses.md' }, chunkSizeWarningLimit: 2000 },
});
