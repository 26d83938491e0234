import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    exclude: process.platform === 'win32' ? [] : ['tests/windows/**'],
    setupFiles: ['tests/support/own-state-folder.ts'],
    // Only a guard against hangs: many tests start Blender, Chromium or the daemon.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
