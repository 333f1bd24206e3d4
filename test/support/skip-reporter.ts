import type { Reporter, TestCase } from 'vitest/node';

/** Names each skipped test, which the minimal reporter only counts. */
export const skipReporter: Reporter = {
  onTestCaseResult(test: TestCase): void {
    if (test.result().state !== 'skipped' || test.project.globalConfig.testNamePattern) return;
    console.log(`skipped: ${test.module.relativeModuleId} > ${test.fullName}`);
  },
};
