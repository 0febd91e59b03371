import { create } from 'zustand';
import { EXPORT_FORMATS, type ExportFormat } from '#shared/host/export-api.ts';
import { resolveTyped, stemOf } from '../../core/host/paths.ts';
import { changeSettings, useSettings } from '../../core/host/settings.ts';
import type { Session } from '../../core/project/session.ts';
import { defineStore } from '../../core/project/session.ts';
import { FORMATS } from './formats.ts';

type Place = Parameters<typeof resolveTyped>[1];

/** What the dialog shows. It is kept, so that the next export of the project goes to the same place. */
interface Choice {
  /** The project's, without extension. */
  readonly name: string;
  /** Where a relative path starts. */
  readonly place: Place;
  readonly format: ExportFormat;
  /** The format was asked for, and is no mere suggestion. */
  readonly isChosen?: boolean;
  readonly paths: Readonly<Partial<Record<ExportFormat, string>>>;
}

const MAX_REMEMBERED = 40;

/** The next project starts with the format that was chosen last. */
const useLastFormat = create<{ readonly format?: ExportFormat }>(() => ({}));

export const useChoice = defineStore<Choice>(() => ({
  name: '',
  place: { path: '', separator: '/', home: '' },
  format: 'web',
  paths: {},
}));

export function offerPlace(session: Session, fileName: string, place: Place): void {
  const name = stemOf(fileName);
  const { file, compiled } = session.state;
  const earlier = (useSettings.getState().exports ?? []).filter(({ project }) => project === file.path);
  const paths = Object.fromEntries(earlier.map(({ format, path }) => [format, path]));
  const suggested =
    EXPORT_FORMATS.find((format) => format === earlier[0]?.format) ??
    useLastFormat.getState().format ??
    (compiled.scope.definitions.connections.size > 0 ? 'panel' : 'web');
  useChoice.of(session).setState((old) => ({
    ...(!old.isChosen && { format: suggested }),
    ...((old.name !== name || old.place.path !== place.path) && { name, place, paths }),
  }));
}

/** A running panel is updated by an export into its folder, which may be weeks after the first. */
export function rememberExport(project: string, format: ExportFormat, path: string): void {
  const others = (useSettings.getState().exports ?? []).filter(
    (one) => one.project !== project || one.format !== format,
  );
  changeSettings({ exports: [{ project, format, path }, ...others].slice(0, MAX_REMEMBERED) });
}

export function typedPath({ name, place, format, paths }: Choice): string {
  return paths[format] ?? `${place.path}${name}-${format}${FORMATS[format].kinds[0].value}`;
}

export function setFormat(session: Session, format: ExportFormat): void {
  useChoice.of(session).setState({ format, isChosen: true });
  useLastFormat.setState({ format });
}

export function setPath(session: Session, path: string): void {
  useChoice.of(session).setState(({ format, paths }) => ({ paths: { ...paths, [format]: path } }));
}

/** The extension that the path has, else the format's usual one. */
export function kindOf(path: string, format: ExportFormat): string {
  const { kinds } = FORMATS[format];
  return (kinds.findLast(({ value }) => path.trim().toLowerCase().endsWith(value)) ?? kinds[0]).value;
}

export function withKind(path: string, kind: string): string {
  return path.trim().replace(/(\.(zip|html?|xlsx|csv)|[\\/]+)?$/i, kind);
}

/** In full, and with its extension. */
export function chosenPath(choice: Choice): string {
  const path = resolveTyped(typedPath(choice), choice.place);
  const kind = kindOf(path, choice.format);
  return path.toLowerCase().endsWith(kind) ? path : withKind(path, kind);
}
