import * as messages from '../../base/messages.ts';
import { RECIPE_HEADERS } from '../../project/recipe-sheet.ts';
import type { VariableRef } from '../../values/operand.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject, type Verb } from '../kit/object-type.ts';
import { paintTag, TAG_FONT } from '../kit/paint-tag.ts';
import type { ValuesOf } from '../kit/property.ts';
import { flagProperty, nameProperty } from '../kit/property-kinds.ts';
import { shortened } from '../kit/wrap.ts';
import { RecipeBook } from './book.ts';
import { definitionProperty } from './definition.ts';
import { RestoringBook } from './restore.ts';
import { TASKS, type Task } from './tasks.ts';
import { RECIPE_WORDS } from './words.ts';

const properties = {
  definition: definitionProperty,
  type: nameProperty({
    label: 'Recipe type',
    column: 'Option',
    option: 'Type',
    category: 'Data',
    help: "The name by which lists and actions mean it, and under which its recipes are kept. Empty: the sheet's name.",
  }),
  value: common.value('Gets 1 while a recipe loads, 2 once every value has been read back, and 3 if that fails.'),
  dataType: common.limits.dataType,
  restores: flagProperty({
    label: 'Restore',
    column: 'Option',
    option: 'Restore',
    category: 'Data',
    help: "Keeps the machine's latest values, and writes them back once after the server has started.",
  }),
  comment: common.comment,
};

type Props = ValuesOf<typeof properties>;

function verb(label: string, task: Task): Verb<Props> {
  return {
    label,
    run({ definition }, operation) {
      const book = operation.live.follower;
      return definition !== undefined && book instanceof RecipeBook && task(book, operation, book.textOf('file'));
    },
  };
}

function written({ definition, value }: Props): VariableRef[] {
  return [...(definition?.ingredients.map(({ variable }) => variable) ?? []), ...(value ? [value] : [])];
}

export const recipe = defineObject({
  name: 'Recipe',
  help: 'A set of variables whose values are saved and loaded together. It is never shown; put it on the Init page.',
  template: { DX: '160', DY: '32', VarValue: '/PLC/Main/recipeStatus{n}', VarType: 'INT' },
  sheetTemplate: [RECIPE_HEADERS, ['/PLC/Main/setpoint', 'INT', '0']],
  words: RECIPE_WORDS,
  properties,
  role: () => 'none',
  needsNoHistory: true,
  readsOnDemand: ({ restores }) => !restores,
  check({ definition, value, dataType }, context) {
    if (definition?.ingredients.some(({ variable }) => variable.key === value?.key))
      context('value').error(messages.statusInRecipe({ name: value?.name }));
    const type = value && (context('value').declared(value.name)?.type ?? dataType);
    if (type?.kind === 'boolean' || type?.kind === 'array')
      context('value').error(messages.badRecipeStatus({ dataType: type.name }));
  },
  follow: (link) => new RestoringBook(link),
  nameOf: ({ definition }) => definition?.type ?? '',
  isOneOfItsName: true,
  verbs: {
    load: { ...verb('Load the named recipe', TASKS.load), isEpam: true, writes: written },
    save: { ...verb('Save the values as the named recipe', TASKS.save), isEpam: true },
    compare: verb('Compare the named recipe with the machine', TASKS.compare),
  },
  show: ({ definition }, live) => ({ hidden: !live.editing, label: `Recipe ${definition?.type ?? ''}` }),
  paint: (painter, size, { label }) => paintTag(painter, size, shortened(label, TAG_FONT, size.width - 16), 8),
});
