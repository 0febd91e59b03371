import type { UnusableFile } from '../compile/compile.ts';
import type { Project } from '../project/document.ts';
import type { SimulationModel } from '../values/simulation.ts';
import type { Value } from '../values/value.ts';

/**
 * The calls that the studio makes to its host: each is `POST /api/<name>` with the argument as its JSON body.
 * A call that fails answers with a 4xx or 5xx status and `{"error": "<one line for the user>"}`.
 */
export interface HostApi {
  /** What the studio needs when it starts. */
  session(request: Record<string, never>): Session;
  open(request: { path: string }): OpenedProject;
  /** A copy of a bundled example that has no file yet, so that saving it asks where. */
  openExample(request: { name: string }): OpenedProject;
  /** Without `path`, saves in place. With one, saves as that file, of the type that its extension names. */
  save(request: { handle?: string; project: Project; path?: string; overwrite?: boolean }): SaveOutcome;
  /** The studio has let go of this project. */
  close(request: { handle: string }): Record<string, never>;
  /** The images in the project's folder, as paths from there, and which of the named files cannot be shown. */
  images(request: { handle: string; names: readonly string[] }): { available: string[]; missing: UnusableFile[] };
  /** For the studio's own file dialog: folders and project files. Without a path, a fitting start folder. */
  browse(request: { path?: string }): FolderListing;
  /** Shows the shell's native dialog. No `path` when the user cancels. Only when `Session.nativeShell`. */
  pickFile(request: { purpose: 'open' | 'save'; suggestedName?: string }): { path?: string };
  /** Merges these into the stored settings. */
  saveSettings(request: Partial<Settings>): Record<string, never>;
  recentFiles(request: Record<string, never>): { paths: string[] };
  /** Gives the simulator the project's variables, users and alarms. They keep their state, unless `reset`. */
  simulate(request: { model: SimulationModel; reset?: boolean }): Record<string, never>;
  /** Sets a variable from the PLC's side. With `hold` it keeps that value against Simulate and writes. */
  force(request: { address: string; value: Value; hold: boolean }): { held: string[] };
  release(request: { address: string }): { held: string[] };
  /** Gives a variable an OPC UA status code. 0 is good. */
  setStatus(request: { address: string; status: number }): Record<string, never>;
}

export interface Session {
  readonly version: string;
  /** The studio runs in the Electron shell, which has a native menu and native dialogs. */
  readonly nativeShell: boolean;
  /** The project that the studio shows first: the one last opened or saved here, else the one on the command line. */
  readonly start: { readonly path: string } | { readonly example: string };
  readonly examples: readonly string[];
  readonly settings: Settings;
  /** The simulator's own address, for other clients. The studio reaches it through `/webMI/` on the host. */
  readonly simulatorUrl: string;
}

export interface Settings {
  readonly theme: 'system' | 'light' | 'dark';
  readonly snapToGrid: boolean;
  readonly gridSize: number;
}

export interface OpenedProject {
  /** Names this open project in later calls. Its images are at `/files/<handle>/<path>`. */
  readonly handle: string;
  /** Absent for an example. */
  readonly path?: string;
  /** The file's name without its folder. */
  readonly name: string;
  readonly project: Project;
}

export type SaveOutcome =
  | {
      readonly outcome: 'saved';
      readonly handle: string;
      readonly path: string;
      readonly name: string;
      /** What the user should know, such as formula results that may be out of date. */
      readonly notices: readonly string[];
    }
  /** Nothing was written. Asking again with `overwrite` writes all the same. */
  | { readonly outcome: 'needs-consent'; readonly reasons: readonly string[] };

export interface FolderListing {
  readonly path: string;
  readonly parent?: string;
  /** The path's separator on this system. */
  readonly separator: string;
  /** The home folder and, on Windows, the drives. */
  readonly places: readonly { readonly name: string; readonly path: string }[];
  readonly entries: readonly { readonly name: string; readonly path: string; readonly folder: boolean }[];
}
