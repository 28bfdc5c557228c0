import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import angular from 'angular-eslint';
import { defineConfig } from 'eslint/config';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

/** Who may import whom. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  'lib:contracts': [],
  'lib:documents': [],
  'lib:markup': [],
  'lib:territory': ['contracts', 'documents'],
  'lib:vital': ['contracts', 'territory'],
  'lib:railjson': ['documents', 'territory'],
  'lib:railroad': ['contracts', 'documents', 'territory', 'vital'],
  'lib:timetable': ['contracts', 'documents', 'territory', 'railroad'],
  'lib:proof': ['contracts', 'territory', 'vital', 'railroad'],
  'lib:codeline': ['contracts', 'documents', 'territory'],
  'lib:dispatch': ['contracts', 'territory'],
  'lib:planning': ['contracts', 'documents', 'territory', 'dispatch', 'markup'],
  'lib:risk': ['contracts', 'documents', 'territory', 'markup'],
  'lib:simulation': ['contracts', 'territory', 'railroad', 'proof', 'dispatch', 'planning'],
  'lib:journal': ['contracts'],
  'lib:archive': ['contracts', 'documents', 'territory', 'dispatch', 'journal'],
  'lib:bus': ['contracts'],
  'lib:accounts': ['contracts', 'documents'],
  'lib:diagram': ['contracts', 'territory'],
  'lib:testing': ['contracts', 'documents', 'territory'],
  'app:office': [
    'contracts',
    'documents',
    'territory',
    'codeline',
    'dispatch',
    'planning',
    'journal',
    'archive',
    'bus',
    'accounts',
  ],
  'app:wayside': ['contracts', 'documents', 'territory', 'vital', 'railroad', 'codeline', 'accounts'],
  'app:console': ['contracts', 'territory', 'dispatch', 'planning', 'diagram'],
  'app:panel': ['contracts', 'territory', 'dispatch', 'diagram'],
};

const depConstraints = Object.entries(MAY_IMPORT).map(([sourceTag, libs]) => ({
  sourceTag,
  onlyDependOnLibsWithTags: libs.map((lib) => `lib:${lib}`),
}));
for (const sourceTag of ['app:cli', 'tooling']) {
  depConstraints.push({ sourceTag, onlyDependOnLibsWithTags: ['lib:*', 'app:office', 'app:wayside'] });
}

const TESTS = ['**/*.spec.ts', '**/testing/**', 'e2e/**', '*.config.ts'];
const PURE = [
  'risk',
  'planning',
  'contracts',
  'documents',
  'territory',
  'railjson',
  'vital',
  'railroad',
  'proof',
  'dispatch',
];
const noIo = {
  group: ['node:*', ...builtinModules.map((name) => `/${name}`)],
  message: 'This library does no I/O.',
};

export default defineConfig(
  { ignores: ['dist', '.nx', '.angular', 'coverage', 'test-results', 'playwright-report'] },
  {
    files: ['**/*.{js,mjs}'],
    extends: [js.configs.recommended],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  { files: ['bin/*.js'], languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly' } } },
  {
    files: TESTS.map((tests) => [tests, '**/*.ts']),
    extends: [js.configs.recommended, ts.configs.recommended],
  },
  {
    files: ['{apps,libs,tools/bench}/**/*.ts'],
    ignores: TESTS,
    extends: [js.configs.recommended, ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': [
        'error',
        { depConstraints, checkDynamicDependenciesExceptions: ['@highball/.*'] },
      ],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: 'error',
    },
  },
  {
    files: [`libs/{${PURE.join(',')}}/**/*.ts`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns: [noIo] }],
      'no-restricted-globals': ['error', 'setTimeout', 'setInterval', 'performance', 'process', 'crypto'],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now' },
        { object: 'Math', property: 'random' },
      ],
    },
  },
  {
    files: ['libs/vital/**/*.ts'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            { group: ['@highball/*'], allowTypeImports: true, message: 'Vital logic borrows types only.' },
          ],
        },
      ],
    },
  },
  {
    files: ['{apps/console,apps/panel,libs/diagram}/**/*.ts'],
    ignores: TESTS,
    extends: [angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
  },
  {
    files: ['{apps/console,apps/panel,libs/diagram}/**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
