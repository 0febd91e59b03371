import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Reporter, TestCase, TestResult } from '@playwright/test/reporter';
import { SAMPLE, type Sample } from './figures.ts';
import { figureTable, type PeerSummary } from './table.ts';

/** Prints the figures of the runs that passed, as a Markdown table. */
export default class FigureReporter implements Reporter {
  readonly #samples: Sample[] = [];

  onTestEnd(_: TestCase, { status, annotations }: TestResult): void {
    if (status !== 'passed') return;
    for (const { type, description } of annotations) {
      if (type === SAMPLE && description) this.#samples.push(JSON.parse(description));
    }
  }

  onEnd(): void {
    const peerFile = process.env.PANELWRIGHT_BENCH_PEER;
    const peer: PeerSummary = peerFile ? JSON.parse(readFileSync(peerFile, 'utf8')).summary : {};
    console.log(`\n${figureTable(this.#samples, peer)}\n`);
    console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}`);
  }
}
