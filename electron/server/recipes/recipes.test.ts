import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { systemClock } from '#shared/base/clock.ts';
import { isHarmless } from '#shared/host/link-api.ts';
import { parseRecipe, RECIPE_LIMITS, recipeText } from '#shared/values/recipe-file.ts';
import { mediumIn, RECIPE_COMMANDS, RecipeStore } from '#shared/values/recipe-store.ts';
import { openLocalLink } from '../../simulator/local-link.ts';
import { Form } from '../core/form.ts';
import { recipeFolder } from './recipe-folder.ts';
import { Recipes } from './recipes.ts';

const save = (name, text = 'Variable,Value\n/a,1\n') => ({ kind: 'save', name, text, replaces: false });

function folder() {
  const root = mkdtempSync(join(tmpdir(), 'recipes-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  return { root, open: () => new RecipeStore(recipeFolder(root), () => 1000) };
}

it('keeps odd names inside its folder, and through a restart', () => {
  const { root, open } = folder();
  const names = ['a/../b', 'CON', '50%2f', 'Süß 0.5 l.', '__proto__'];
  for (const name of names) open().change('P', save(name));
  expect(
    new Set(
      open()
        .list('p')
        .map(({ name }) => name),
    ),
  ).toEqual(new Set(names));
  expect(readdirSync(join(root, 'p'))).toHaveLength(names.length);
  expect(() => open().change('P', save('con'))).toThrow('There is already a recipe con.');
  expect(() => open().change('P', { kind: 'rename', name: 'CON', to: '__PROTO__' })).toThrow('already');
});

it('names the line of a damaged file, and loses no other recipe', () => {
  const { root, open } = folder();
  const store = open();
  for (const name of ['a', 'b']) store.change('P', save(name));
  writeFileSync(join(root, 'p', 'a.csv'), '#Values,2\nVariable,Value\n/a,1\n/b,12');
  expect(() => store.read('P', 'a')).toThrow('a.csv, line 4: the file is cut short.');
  expect(store.list('P').map(({ damage }) => damage !== undefined)).toEqual([true, false]);
  store.change('P', { kind: 'delete', name: 'a' });
  expect(store.read('P', 'b').rows).toMatchObject([{ variable: '/a', text: '1' }]);
});

it('is bounded', () => {
  const texts = new Map(Array.from({ length: RECIPE_LIMITS.recipes }, (_, index) => [`p\n${index}`, '']));
  const store = new RecipeStore(mediumIn(texts), () => 0);
  expect(() => store.change('P', save('more'))).toThrow('no room');
  expect(() => store.change('P', { ...save('1'), replaces: true })).not.toThrow();
});

it('gives every text back as it was', () => {
  const texts = ['', ' a ', '=1+1', "'=x", '007', '-5', 'a,"b";c', 'one\r\ntwo', 'Variable;', '#x'];
  const rows = texts.map((text, index) => ({ variable: `/v${index}`, type: 'STRING', text }));
  expect(parseRecipe(recipeText({ type: 'P', title: 'a\nValue;', time: 5, rows }), 'f').rows).toMatchObject(rows);
});

it.each([
  ['', 'line 1: the header'],
  ['Variable,Value\n/a,1,5\n', 'line 2: the number of cells'],
  ['Variable,Value\n/a,"x\ny"\n/A,2', 'line 4: /A is there twice'],
  ['Variable,Value\n/a,"1', 'line 2: a quotation mark'],
])('refuses %j', (text, fault) => expect(() => parseRecipe(text, 'f.csv')).toThrow(fault));

it('takes a change only from who may write the variables', async () => {
  const link = await openLocalLink({
    variables: [{ address: '/a', initial: 0, writeRight: 'set' }],
    patterns: [],
    users: [{ name: 'u', password: 'p', rights: ['set'] }],
  });
  onTestFinished(() => link.close());
  const change = async (args) => {
    const reply = new Promise((resolve) => link.data.call(RECIPE_COMMANDS.change, { type: 'P', ...args }, resolve));
    await link.settle();
    return reply;
  };
  expect(await change(save('a'))).toMatchObject({ error: -4 });
  link.data.login('u', 'p');
  await link.settle();
  expect(await change(save('a'))).toEqual({ error: 0 });
  link.data.logout();
  await link.settle();
  expect(await change({ kind: 'delete', name: 'a' })).toMatchObject({ error: -4 });
});

it('changes nothing on a server that is read-only, or through a link that is not armed', () => {
  const recipes = new Recipes(systemClock, undefined, () => 'read-only');
  const call = { form: new Form('type=P&kind=save&name=a'), session: () => ({}) };
  expect(() => recipes.commandNamed(RECIPE_COMMANDS.change)(call)).toThrow('read-only');
  expect(Object.values(RECIPE_COMMANDS).filter(isHarmless)).toEqual([RECIPE_COMMANDS.list, RECIPE_COMMANDS.read]);
});
