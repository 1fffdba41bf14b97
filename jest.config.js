module.exports = {
  testEnvironment: 'node',
  testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
  testTimeout: 120_000,
  transform: {
    // CommonJS output turns the source's lazy import() calls into require(), which jest can follow.
    '\\.ts$': ['ts-jest', { tsconfig: { module: 'commonjs', isolatedModules: true, target: 'es2022', rootDir: '.' } }],
  },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
};
