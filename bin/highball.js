#!/usr/bin/env node
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const main = join(__dirname, '..', 'dist', 'cli', 'main.js');
if (existsSync(main)) {
  require(main);
} else {
  console.error('Highball is not built yet. Run "npm run build" in the checkout first.');
  process.exitCode = 2;
}
