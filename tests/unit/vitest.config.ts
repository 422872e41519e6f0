import { defineConfig } from "vitest/config";

export default defineConfig({
  cacheDir: "build/vitest",
  test: {
    include: ["tests/unit/*.test.ts"],
    environment: "jsdom",
    testTimeout: 120_000, // for a hang only: a busy machine must not fail a test
    hookTimeout: 120_000,
    mockReset: true,
    restoreMocks: true,
    unstubGlobals: true,
    coverage: {
      include: ["{web,extension}/src/**/*.ts", "integrations/wordpress/editor/*.ts"],
      exclude: ["**/*.d.ts"],
      reporter: ["text", "html"],
      reportsDirectory: "build/coverage/typescript",
    },
  },
});
