import { join } from 'node:path';
import type { Clock } from '#shared/base/clock.ts';
import { nameKey } from '#shared/base/name-key.ts';
import { RECIPE_LIMITS, RecipeFault, type RecipeFile, recipeText } from '#shared/values/recipe-file.ts';
import { ACTUAL, mediumIn, RECIPE_COMMANDS, type RecipeChange, RecipeStore } from '#shared/values/recipe-store.ts';
import type { SimulationModel } from '#shared/values/simulation.ts';
import { REFUSED } from '#shared/webmi/replies.ts';
import { Refusal } from '../../sources/refusal.ts';
import type { Access } from '../core/access.ts';
import type { Command } from '../core/call.ts';
import type { Form } from '../core/form.ts';
import type { LoadOptions, Service } from '../core/service.ts';
import { recipeFolder } from './recipe-folder.ts';

type Handler = (type: string, form: Form, access: Access) => object;

/** The recipes that all panels share. Who may write a recipe's variables may change it. */
export class Recipes implements Service {
  readonly #store: RecipeStore;
  readonly #objection: () => string | undefined;
  /** The types whose start-up is over, by `nameKey`. */
  readonly #started = new Set<string>();
  readonly #handlers = new Map<string, Handler>([
    [RECIPE_COMMANDS.list, (type) => ({ entries: this.#store.list(type) })],
    [RECIPE_COMMANDS.read, (type, form, access) => this.#read(type, form.text('name') ?? '', access)],
    [RECIPE_COMMANDS.change, (type, form, access) => this.#change(type, changeIn(form), access)],
    [RECIPE_COMMANDS.restore, (type, _, access) => this.#restore(type, access)],
  ]);

  /** `objection` says why the server takes no writes now. Without a folder, the recipes last as long as the server. */
  constructor(clock: Clock, folder: string | undefined, objection: () => string | undefined) {
    const medium = folder === undefined ? mediumIn(new Map()) : recipeFolder(join(folder, 'recipes'));
    this.#store = new RecipeStore(medium, () => clock.now());
    this.#objection = objection;
  }

  commandNamed(name: string): Command | undefined {
    const handler = this.#handlers.get(name);
    if (!handler) return undefined;
    return ({ form, session }) => {
      try {
        return handler(form.text('type') ?? '', form, session().access);
      } catch (error) {
        if (!(error instanceof RecipeFault)) throw error;
        return { error: REFUSED, errorstring: error.message, phrase: error.phrase };
      }
    };
  }

  load(_: SimulationModel, { reset }: LoadOptions): void {
    if (reset) this.#started.clear();
  }

  close(): void {
    this.#started.clear();
  }

  #read(type: string, name: string, access: Access): object {
    const file = this.#store.read(type, name);
    checkRights(file, access, 'reading');
    return { text: recipeText(file) };
  }

  #change(type: string, change: RecipeChange, access: Access): object {
    this.#checkWritable(access);
    this.#store.change(type, change, (file) => checkRights(file, access, 'writing'));
    // A panel that has outlasted the server's restart shows that the machine is running.
    if (change.name === ACTUAL) this.#started.add(nameKey(type));
    return { error: 0 };
  }

  /** Only the first panel that asks is told to restore, whatever becomes of that. */
  #restore(type: string, access: Access): object {
    if (this.#started.has(nameKey(type)) || this.#started.size >= RECIPE_LIMITS.recipes) return { isDue: false };
    this.#checkWritable(access);
    this.#started.add(nameKey(type));
    const kept = this.#store.has(type, ACTUAL) ? this.#read(type, ACTUAL, access) : {};
    return { isDue: true, ...kept };
  }

  #checkWritable(access: Access): void {
    const reason = this.#objection();
    if (reason !== undefined) throw new Refusal('denied', reason);
    access.checkOperating();
  }
}

type Purpose = Parameters<Access['variableFor']>[0];

/** A variable that the project no longer has needs no right. */
function checkRights({ rows }: RecipeFile, access: Access, purpose: Purpose): void {
  const { variables } = access;
  for (const { variable } of rows)
    for (const address of [variable, ...variables.inputsOf(variable).map((input) => input.address)])
      if (variables.find(address)) access.variableFor(purpose, address);
}

function changeIn(form: Form): RecipeChange {
  const [kind, name = ''] = [form.text('kind'), form.text('name')];
  if (kind === 'save') return { kind, name, text: form.text('text') ?? '', replaces: form.text('replaces') === 'true' };
  if (kind === 'rename') return { kind, name, to: form.text('to') ?? '' };
  if (kind === 'delete') return { kind, name };
  throw new Refusal('malformed', 'The kind of a change is save, rename or delete');
}
