import { faceplateNamesOf } from '#shared/analysis/faceplates.ts';
import { sentenceOf } from '#shared/base/message.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { findPage } from '#shared/compile/compile.ts';
import { spokenLanguages } from '#shared/compile/locale-of.ts';
import type { TextFile } from '#shared/objects/kit/dialogs.ts';
import type { Runtime } from '#shared/runtime/runtime.ts';
import type { LiveObject } from '#shared/runtime/stage/live-object.ts';
import { type Firing, findObject } from '#shared/runtime/stage/triggers.ts';
import { suggestion } from '#shared/text/suggest.ts';
import { addressKey } from '#shared/values/address.ts';
import type { LocalScreen } from '../local-screen.ts';
import type { Field } from './field.ts';
import { Operator } from './operator.ts';
import type { TestFile } from './test-file.ts';

export interface RunOptions {
  /** Screenshots are written instead of compared. */
  readonly update?: boolean | undefined;
  /** Screenshots are read only from the project's folder, and none is written. */
  readonly confined?: boolean;
}

/** One test while it runs. It finds what the test names, and throws for a name that the project lacks. */
export class Trial {
  readonly screen: LocalScreen;
  readonly runtime: Runtime;
  readonly operator: Operator;
  readonly file: TestFile;
  readonly options: RunOptions;
  // Since they were last checked.
  readonly firings: Firing[] = [];
  readonly refusals: string[] = [];
  readonly saved: TextFile[] = [];
  /** The refusals as the operator read them. */
  readonly told: string[] = [];

  constructor(screen: LocalScreen, file: TestFile, options: RunOptions) {
    this.screen = screen;
    this.runtime = screen.runtime;
    this.operator = new Operator(screen);
    this.file = file;
    this.options = options;
    this.runtime.triggers.onFire.add((firing) => {
      if (firing.byObject) this.firings.push(firing);
    });
    this.runtime.onSave.add((file) => this.saved.push(file));
    this.runtime.onRefusal.add(({ message }) => {
      this.refusals.push(sentenceOf(message));
      this.told.push(this.runtime.locale.sentence(message));
    });
  }

  object(field: Field): LiveObject {
    const { pages } = this.runtime;
    const address = field.text();
    const object = findObject(pages, address);
    if (object) return object;
    const known = pages.active.flatMap(({ root }) => [...root.all()].slice(1).map(({ node }) => node.address));
    const open = pages.shown.map(({ page }) => page.name).join(', ') || 'none';
    const fault = field.error(
      `There is no object "${address}" on the open pages (${open}).${suggestion(address, known)}`,
    );
    fault.dependsOnTime = true;
    throw fault;
  }

  page(field: Field): string {
    const { compiled } = this.runtime;
    const page = findPage(compiled, field.text());
    if (page) return page.name;
    throw field.unknown(
      'page',
      field.text(),
      compiled.pages.map(({ name }) => name),
    );
  }

  /** A page, or a faceplate that some page can open. */
  window(field: Field): string {
    const { compiled } = this.runtime;
    const page = findPage(compiled, field.text());
    if (page) return page.name;
    const names = [...compiled.pages.map(({ name }) => name), ...faceplateNamesOf(compiled)];
    const name = names.find((one) => nameKey(one) === nameKey(field.text()));
    if (name === undefined) throw field.unknown('page', field.text(), names);
    return name;
  }

  user(field: Field): string {
    const names = (this.runtime.compiled.simulation.users ?? []).map(({ name }) => name);
    if (names.includes(field.text())) return field.text();
    throw field.unknown('user', field.text(), names);
  }

  /** That of the cells themselves: the Text sheet's first, else English. */
  get firstLanguage(): string {
    return spokenLanguages(this.runtime.compiled)[0];
  }

  /** By `nameKey`. */
  language(field: Field): string {
    const { languages, simulation } = this.runtime.compiled;
    const preferred = (simulation.users ?? []).flatMap(({ language }) => language ?? []);
    const names = [this.firstLanguage, ...languages, ...preferred];
    if (names.some((name) => nameKey(name) === nameKey(field.text()))) return nameKey(field.text());
    throw field.unknown('language', field.text(), names);
  }

  alarm(field: Field, address: string): string {
    const known = (this.runtime.compiled.simulation.alarms ?? []).map((alarm) => alarm.address);
    if (known.some((other) => addressKey(other) === addressKey(address))) return address;
    throw field.unknown('alarm', address, known);
  }

  /** For an entry whose key is a variable's name or address. */
  variable(entry: Field): string {
    if (this.screen.has(entry.name)) return entry.name;
    throw entry.unknown('variable', entry.name, this.screen.variableNames());
  }
}
