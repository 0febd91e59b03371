import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Hono } from 'hono';
import { secretAddresses } from '#shared/analysis/security/password-variables.ts';
import { plantOf } from '#shared/compile/plant-model.ts';
import type { PlantModel, PlcConnection } from '#shared/values/connection.ts';
import { folderOfProject, type ProjectFolder } from '../files/folder/text-files.ts';
import { playerRoutes } from '../player/player-routes.ts';
import { distPath } from '../system/paths.ts';
import { sha256 } from '../system/sha256.ts';
import { install } from './installed.ts';
import type { Revision } from './revision.ts';
import { WritePolicy } from './write-policy.ts';

/** All that running a revision needs. The rows and the compiled pages are left behind. */
export interface Deployment {
  readonly id: string;
  readonly model: PlantModel;
  readonly policy: WritePolicy;
  readonly place: ProjectFolder;
  readonly routes: Hono;
}

export interface Site {
  /** Of the project that the engineer gave. */
  readonly path: string;
  readonly dataFolder: string;
  /** Gives the connections with the URLs of this site. Throws a `FileError` if they do not fit. */
  locate(connections: readonly PlcConnection[]): readonly PlcConnection[];
}

/** The page names its scripts by their content, so this changes with each new player. */
function playerMark(): string {
  return sha256(readFileSync(join(distPath('player'), 'index.html'))).slice(0, 8);
}

/** Copies the revision into the data folder, and makes it ready to run. */
export function deploy(revision: Revision, { path, dataFolder, locate }: Site): Deployment {
  const { id, compiled } = revision;
  const plant = plantOf(compiled);
  const connections = locate(plant.connections ?? []);
  const policy = new WritePolicy(compiled, revision.written);
  const secrets = secretAddresses(compiled);
  const projectFile = resolve(install(dataFolder, path, revision));
  return {
    id,
    policy,
    model: { ...plant, connections, users: [], secrets, copied: policy.copied },
    place: { ...folderOfProject(projectFile), original: folderOfProject(path) },
    routes: playerRoutes(compiled, projectFile, distPath('player'), `${id}-${playerMark()}`),
  };
}
