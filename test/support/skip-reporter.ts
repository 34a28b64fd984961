/** Lists the skipped tests, whose titles say what they need. In CI a skip fails the run. */
export class SkipReporter {
  #filtered = false;

  onInit(vitest) {
    this.#filtered = Boolean(vitest.config.testNamePattern);
  }

  onTestRunEnd(modules) {
    if (this.#filtered) return;
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const test of skipped) console.log(`Skipped: ${test.fullName}`);
    if (skipped.length > 0 && process.env.CI && process.env.CI !== 'false') {
      console.error('No test may be skipped in CI.');
      process.exitCode = 1;
    }
  }
}
