import { defineConfig } from '@playwright/test';
import browserTests from '../../playwright.config';

export default defineConfig({
  ...browserTests,
  testDir: '.',
  testMatch: 'console.soak.ts',
  tsconfig: '../../tsconfig.base.json',
  outputDir: '../../test-results/soak',
  timeout: 0,
  workers: 1,
});
