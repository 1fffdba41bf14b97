module.exports = {
  testEnvironment: 'node',
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  testTimeout: 120_000,
  transform: {
    // CommonJS output turns the source's lazy import() calls into require(), which jest can follow.
    '\\.ts$': [
      'ts-jest',
      { tsconfig: { module: 'commonjs', isolatedModules: true, target: 'es2022', rootDir: '.' } },
    ],
  },
  moduleNameMapper: {
    // The package is ESM only, but also ships a build that jest can load.
    '^d3-array$': '<rootDir>/node_modules/d3-array/dist/d3-array.js',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
};
