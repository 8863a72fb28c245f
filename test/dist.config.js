/**
 * Runs against the build the tests of what only it has: the full pools of literals, and the
 * runtime's bare records.
 */
import source from '../jest.config.js';

export default {
  ...source,
  rootDir: '..',
  testMatch: [
    '**/backends/{agreement,built,columns,hot-tables,seats,stored-modules}.test.ts',
    '**/excel/stored-modules.test.ts',
    '**/salesforce/dialect.test.ts',
    '**/table/whole.test.ts',
  ],
  moduleNameMapper: {
    '^formulith$': '<rootDir>/dist/index.js',
    '^formulith/(.*)$': '<rootDir>/dist/$1.js',
  },
};
