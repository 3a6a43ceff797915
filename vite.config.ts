import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

// The app: static files that work from any sub-path.
export default defineConfig({
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/app', chunkSizeWarningLimit: 1500 },
});
