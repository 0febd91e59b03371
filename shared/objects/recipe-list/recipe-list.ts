import * as refusals from '../../base/refusals.ts';
import * as common from '../kit/common-properties.ts';
import { defineObject, type Live, type Operation, type Verb } from '../kit/object-type.ts';
import type { Listed } from '../recipe/book.ts';
import { TASKS, tell } from '../recipe/tasks.ts';
import { RECIPE_WORDS } from '../recipe/words.ts';
import { tableInput } from '../table/input.ts';
import { showTable } from '../table/look.ts';
import { paintTable } from '../table/paint.ts';
import { RecipeFeed } from './feed.ts';
import { properties, type RecipeListProps } from './properties.ts';
import { LIST_WORDS, type RecipeKey, tableOf } from './table.ts';

const feedOf = ({ follower }: Live): RecipeFeed | undefined => (follower instanceof RecipeFeed ? follower : undefined);

function perform(operation: Operation, key: RecipeKey, row: Listed | undefined): Promise<boolean> | false {
  const book = feedOf(operation.live)?.book;
  if (!book) operation.report(refusals.noAddressee({ type: 'Recipe' }));
  else if (key !== 'details') return TASKS[key](book, operation, row?.name ?? '');
  else if (book.news?.lines) tell(operation, book.news.title, book.news.lines);
  return false;
}

function verb(label: string, key: RecipeKey): Verb<RecipeListProps> {
  return { label, run: (_, operation) => perform(operation, key, feedOf(operation.live)?.selected) };
}

export const recipeList = defineObject({
  name: 'RecipeList',
  help: 'The recipes of a Recipe object, with keys to load, save and compare them.',
  words: [...LIST_WORDS, ...RECIPE_WORDS],
  template: {
    DX: '480',
    DY: '260',
    Font: 'Arial12.FNT',
    Color: 'black',
    Backcolor: 'white',
    Format: 'Border=Standard',
  },
  sheetTemplate: [
    ['Option', 'ID', 'Format', 'Width', 'Title'],
    ['#Header:Height', '-1'],
    ['#Column', 'File'],
    ['#Column', 'Time'],
  ],
  properties,
  paintsInactive: true,
  needsNoHistory: true,
  role: () => 'document',
  follow: (link) => new RecipeFeed(link),
  writes: ({ value }) => value !== undefined,
  nameOf: ({ type }) => type.name,
  addressee: ({ type }) => ({ family: 'Recipe', name: type.name }),
  verbs: {
    load: { ...verb('Load the selected recipe', 'load'), isEpam: true },
    save: { ...verb('Save the values as a recipe', 'saveAs'), isEpam: true },
    delete: { ...verb('Delete the selected recipe', 'delete'), isEpam: true },
    rename: verb('Rename the selected recipe', 'rename'),
    compare: verb('Compare the selected recipe with the machine', 'compare'),
    import: verb('Import a recipe from CSV', 'import'),
    export: verb('Export the selected recipe as CSV', 'export'),
  },
  show: (props, live) => showTable(tableOf(props, live, feedOf(live)), common.showFrame(props, live), live),
  paint: paintTable,
  input: (props) =>
    tableInput<Listed, RecipeKey>({
      tableOf: (live) => tableOf(props, live, feedOf(live)),
      select(operation, row) {
        const feed = feedOf(operation.live);
        // The variable has no value for "none", so a tap beside the rows leaves the selection.
        if (!feed || (props.value && !row)) return;
        const index = feed.rows.findIndex(({ name }) => name === row?.name);
        if (!props.value || (index >= 0 && operation.change(index))) feed.select(row);
      },
      press: (operation, key, seen) => void perform(operation, key, seen.selectedItem),
    }),
});
