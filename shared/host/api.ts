import type { Size } from '../paint/geometry.ts';
import type { DisplayApi } from './display-api.ts';
import type { ExportApi } from './export-api.ts';
import type { FileApi, StartProject } from './file-api.ts';
import type { ImageApi } from './image-api.ts';
import type { LinkApi } from './link-api.ts';
import type { PlantApi } from './plant-api.ts';
import type { SideFileApi } from './side-file-api.ts';
import type { SimulatorApi } from './simulator-api.ts';
import type { TestApi } from './test-api.ts';
import type { VariablesApi } from './variables-api.ts';

/** The calls that need the simulator or a PLC. */
export interface ServerApi extends SimulatorApi, LinkApi, PlantApi {}

/**
 * The calls that the studio makes to its host: each is `POST /api/<name>` with the argument as its JSON body.
 * A call that fails answers with a 4xx or 5xx status and `{"error": "<one line for the user>"}`.
 */
export interface HostApi
  extends FileApi,
    TestApi,
    ServerApi,
    SideFileApi,
    ImageApi,
    DisplayApi,
    VariablesApi,
    ExportApi {
  /** What the studio needs when it starts. */
  session(request: Record<string, never>): Session;
  examplePicture(request: { name: string }): ExamplePicture;
  /** Merges these into the stored settings. */
  saveSettings(request: Partial<Settings>): Record<string, never>;
}

export interface Session {
  readonly version: string;
  /** The studio runs in the Electron shell, which has a native menu and native dialogs. */
  readonly nativeShell: boolean;
  readonly start: StartProject;
  readonly examples: readonly string[];
  readonly settings: Settings;
  /** The simulator's own address, for other clients. The studio reaches it through `/webMI/` on the host. */
  readonly simulatorUrl: string;
}

/** An example's start page as a data URL, the size of its screen, and how many pages it has. */
export interface ExamplePicture extends Size {
  readonly url: string;
  readonly pages: number;
}

export interface Settings {
  readonly theme: 'system' | 'light' | 'dark';
  readonly snapToGrid: boolean;
  readonly gridSize: number;
  /** The studio's own record of its panels, which it checks when it reads it. */
  readonly layout?: unknown;
  /** Where projects were last exported to, the latest first. */
  readonly exports?:
    | readonly { readonly project: string; readonly format: string; readonly path: string }[]
    | undefined;
}
