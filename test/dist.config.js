/** Runs the tests against the build, which has the full pools of literals. */
import source from '../jest.config.js';

export default {
  ...source,
  rootDir: '..',
  moduleNameMapper: {
    '^formulith$': '<rootDir>/dist/index.js',
    '^formulith/(.*)$': '<rootDir>/dist/$1.js',
  },
};
