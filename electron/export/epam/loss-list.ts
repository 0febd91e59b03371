import { LOSS_KINDS } from '#shared/base/losses.ts';
import type { Message } from '#shared/base/message.ts';
import { type CellRef, type Finding, locate, type Problem } from '#shared/compile/problems.ts';
import type { Project } from '#shared/project/document.ts';

/** What an export could not carry over, each with the project's cell. */
export class LossList {
  readonly #findings: Finding[] = [];

  add(at: CellRef | undefined, message: Message): void {
    const stops = LOSS_KINDS.some((kind) => kind.code === message.code && kind.stops);
    this.#findings.push({ severity: stops ? 'error' : 'warning', message, at });
  }

  /** Those that stop the export are errors. */
  located(project: Project): Problem[] {
    return locate(project, this.#findings);
  }
}
