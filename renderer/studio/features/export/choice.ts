import { create } from 'zustand';
import type { ExportFormat } from '#shared/host/export-api.ts';
import { resolveTyped, stemOf } from '../../core/host/paths.ts';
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
  readonly paths: Readonly<Partial<Record<ExportFormat, string>>>;
}

/** The next project starts with the format that was chosen last. */
const useLastFormat = create<Pick<Choice, 'format'>>(() => ({ format: 'web' }));

export const useChoice = defineStore<Choice>(() => ({
  name: '',
  place: { path: '', separator: '/', home: '' },
  format: useLastFormat.getState().format,
  paths: {},
}));

export function offerPlace(session: Session, fileName: string, place: Place): void {
  const name = stemOf(fileName);
  useChoice
    .of(session)
    .setState((old) => (old.name === name && old.place.path === place.path ? {} : { name, place, paths: {} }));
}

export function typedPath({ name, place, format, paths }: Choice): string {
  return paths[format] ?? `${place.path}${name}-${format}${FORMATS[format].kinds[0].value}`;
}

export function setFormat(session: Session, format: ExportFormat): void {
  useChoice.of(session).setState({ format });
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
