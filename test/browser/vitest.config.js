import base from '../../vitest.config.js';

// These files are not named *.test.ts, so that `npm test` needs no browser.
export default { ...base, test: { ...base.test, include: ['test/browser/*.browser.ts'] } };
