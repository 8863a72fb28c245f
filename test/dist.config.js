/** Runs the tests against the build, which has the trimmed Chevrotain and the full pools of literals. */
import source from '../jest.config.js';

export default {
  ...source,
  rootDir: '..',
  moduleNameMapper: {
    '^chevrotain$': source.moduleNameMapper['^chevrotain$'],
    '^formulith$': '<rootDir>/dist/index.js',
    '^formulith/(.*)$': '<rootDir>/dist/$1.js',
  },
};
