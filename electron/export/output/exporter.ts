import type { CompiledProject } from '#shared/compile/compile.ts';
import type { Problem } from '#shared/compile/problems.ts';
import type { LanguageCode } from '#shared/locale/language-code.ts';
import type { Project } from '#shared/project/document.ts';
import type { ProjectFolder } from '../../files/folder/text-files.ts';

export interface ExportJob {
  readonly project: Project;
  readonly compiled: CompiledProject;
  /** A project that was never saved has none. */
  readonly place: ProjectFolder | undefined;
  /** The project's, without extension. */
  readonly name: string;
  /** Of the output path, in lower case and with its dot; '' for a folder. */
  readonly extension: string;
  /** Of the report's headings, in place of the project's first. */
  readonly language?: LanguageCode | undefined;
  /** A report then says at what time its tests ran, and not only on what day. */
  readonly withTime?: boolean | undefined;
  /** From 0 to 1. It lets other work run, and throws once the export is cancelled. */
  progress(fraction: number): Promise<void>;
}

/** For a folder that is a program, which may be running during the next export. */
export interface Installation {
  /** This file is replaced in one step, after all others, even if it is the same. */
  readonly last: string;
  /** Written where they are missing. From then on they are the user's. */
  readonly defaults: ReadonlyMap<string, Uint8Array>;
  /** Gets the files of an earlier export that have changed. */
  noticesOn(replaced: readonly string[]): string[];
}

export interface Exported {
  /** By relative path, with forward slashes. A format that is a single file has one, under any name. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly notices: readonly string[];
  readonly installation?: Installation;
  /** What the format cannot hold, by the project's cell. An error among them stops an export that is not forced. */
  readonly losses?: readonly Problem[];
}

/** The same project gives the same bytes. A `FileFault` is reported under the output's name. */
export type Exporter = (job: ExportJob) => Promise<Exported>;
