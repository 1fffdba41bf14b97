// The tests that need a real GEOS. `npm run test:geos` runs them.
module.exports = { ...require('./jest.config'), testMatch: ['<rootDir>/__tests__/**/*.geos.ts'] };
