import { defineConfig } from 'vitest/config';

/** Each file of these projects starts a VS Code or an install of its own, so they take turns. */
const heavy = { fileParallelism: false, testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    testTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'unit', include: ['test/unit/**/*.test.ts'] } },
      { extends: true, test: { name: 'cli', include: ['test/cli/**/*.test.ts'] } },
      { extends: true, test: { name: 'code', include: ['test/code/**/*.test.ts'] } },
      { extends: true, test: { name: 'shared', include: ['test/shared/**/*.test.ts'] } },
      { extends: true, test: { name: 'e2e', include: ['test/e2e/**/*.test.ts'], ...heavy } },
      { extends: true, test: { name: 'frames', include: ['test/frames/**/*.test.ts'], ...heavy } },
      { extends: true, test: { name: 'release', include: ['test/release/**/*.test.ts'], ...heavy } },
    ],
  },
});
