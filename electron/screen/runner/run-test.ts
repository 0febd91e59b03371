import { LocalScreen } from '../local-screen.ts';
import { type Field, TestFault } from './field.ts';
import { setVariables, takeStep } from './steps.ts';
import type { ScreenTest, TestFile } from './test-file.ts';
import { type RunOptions, Trial } from './trial.ts';

export interface TestResult {
  readonly name: string;
  readonly line: number;
  readonly seconds: number;
  /** Nothing when it passed. */
  readonly fault: TestFault | undefined;
}

/** Runs one test on a fresh screen, up to its first fault. */
export async function runTest(
  file: TestFile,
  { name, body }: ScreenTest,
  options: RunOptions = {},
): Promise<TestResult> {
  const started = performance.now();
  const screen = await LocalScreen.open(file.project.compiled, file.project.folder);
  const trial = new Trial(screen, file, options);
  let current = body;
  let fault: TestFault | undefined;
  try {
    const steps = start(body, trial);
    await settle(screen);
    for (current of steps) {
      await takeStep(current, trial);
      await settle(screen);
    }
  } catch (error) {
    // The simulator's refusals, and a screen that never settles, belong to the step that caused them.
    fault = error instanceof TestFault ? error : current.error(error instanceof Error ? error.message : String(error));
  }
  // A screen that never settled throws again here.
  await screen.close().catch(() => undefined);
  return { name, line: body.line, seconds: (performance.now() - started) / 1000, fault };
}

async function settle(screen: LocalScreen): Promise<void> {
  await screen.settle();
  const [fault] = screen.takeScriptFaults();
  if (fault !== undefined) throw new Error(`A script has stopped. ${fault}`);
}

export function describeFault(path: string, { line, message }: TestFault): string {
  return `${path}:${line}: ${message}`;
}

/** Opens the first page, and gives the steps. */
function start(body: Field, trial: Trial): Field[] {
  const { name, steps, page, given } = body.fields(['steps'], ['name', 'page', 'given']);
  name?.text();
  const items = steps.items('A step');
  if (items.length === 0) throw steps.error('The test has no steps.');
  setVariables(given?.entries() ?? [], trial);
  trial.screen.link.simulator.restartAlarms();
  trial.runtime.pages.start(page && trial.page(page));
  return items;
}
