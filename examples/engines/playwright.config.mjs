// In a project that has camtex, @playwright/test, esbuild and the engines installed: npx playwright test
export default {
  timeout: 120_000,
  // camtex finds its browser by itself. Playwright uses the one that it installed, unless it is given a path.
  use: { launchOptions: { executablePath: process.env.CAMTEX_BROWSER } },
};
