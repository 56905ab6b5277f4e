import { defineConfig } from 'vitest/config';
import { viteEmbed } from './scripts/embed.mjs';

import { viteLateModules } from './scripts/parts.mjs';

const project = (name, include, seconds, more = {}) => ({
  plugins: [viteEmbed, viteLateModules],
  test: { name, include, testTimeout: seconds * 1000, hookTimeout: seconds * 1000, ...more },
});

const AWAY_FROM_HOME = { isolate: false, globalSetup: 'tests/support/scratch-home.mjs' };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('unit', ['packages/*/src/**/*.test.ts'], 60, AWAY_FROM_HOME),
      project('cli', ['tests/{cli,release}/**/*.test.ts'], 180, AWAY_FROM_HOME),
      project('package', ['tests/package/**/*.test.ts'], 600),
      project('clients', ['tests/clients/**/*.test.ts'], 300),
      project('editors', ['tests/editors/**/*.test.ts'], 300),
    ],
  },
});
