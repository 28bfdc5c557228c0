// `npm test`: sets up, then runs every check, also after one has failed.
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attempt, attemptAside, build, installPackages, installTestTools } from './setup.mjs';

installPackages();
installTestTools();
build();

const reports = mkdtempSync(join(tmpdir(), 'highball-reports-'));
const [jestFile, playwrightFile] = [join(reports, 'jest.json'), join(reports, 'playwright.json')];
// Not through Nx, which gives each task a session of its own, where a low priority counts for nothing.
const lint = attemptAside('eslint', ['.', '--max-warnings', '0'], join(reports, 'lint.log'));
const typeCheck = attemptAside('tsc', ['-p', 'tsconfig.json'], join(reports, 'types.log'));
const stages = {
  Jest: attempt('jest', ['--json', `--outputFile=${jestFile}`], {
    HIGHBALL_LONG: process.argv.includes('--long') ? '1' : '',
  }),
  Playwright: attempt('playwright', ['test', '--reporter=list,json'], {
    PLAYWRIGHT_JSON_OUTPUT_FILE: playwrightFile,
  }),
  // Without the project graph that the build has left, ESLint skips the rule on module boundaries.
  ESLint: await lint().then(({ passed, output }) => passed && !output.includes('No cached ProjectGraph')),
  'type check': (await typeCheck()).passed,
};

const read = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});
const { numPassedTests = 0, numFailedTests = 0, numPendingTests = 0 } = read(jestFile);
const { expected = 0, unexpected = 0, skipped = 0 } = read(playwrightFile).stats ?? {};
rmSync(reports, { recursive: true });

const failed = Object.keys(stages).filter((stage) => !stages[stage]);
if (failed.length > 0) console.error(`\nFailed: ${failed.join(', ')}`);
console.log(
  `\n${numPassedTests + expected} passed, ${numFailedTests + unexpected} failed, ${numPendingTests + skipped} skipped`,
);
process.exitCode = failed.length > 0 ? 1 : 0;
