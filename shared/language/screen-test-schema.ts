import { faceplateNamesOf } from '../analysis/faceplates.ts';
import type { CompiledProject } from '../compile/compile.ts';
import { allBelow } from '../compile/scene.ts';
import { SWIPES } from '../objects/kit/page-motion.ts';
import { NAMED_KEYS } from '../recording/steps.ts';
import { SET_ACTIVE, SET_VALUE, VALUE_CHANGED } from '../runtime/stage/triggers.ts';
import { ALARM_STATE } from '../webmi/data.ts';
import { colorTerms, containerTerms, type Term, valueTerms, variableTerms } from './terms.ts';

type Names = (compiled: CompiledProject) => Term[];

/** What may stand at one place of a screen test. The items of a list have the list's own. */
export interface Schema {
  readonly help: string;
  readonly fields?: Readonly<Record<string, Schema>>;
  /** For a map whose keys are names of the project. */
  readonly keys?: Names;
  readonly values?: Names;
  /** What its keys are names of, or without `keys` its value. */
  readonly names?: 'variable' | 'page' | 'object' | 'alarm';
  /** A faceplate's name may stand for the page. */
  readonly takesFaceplate?: boolean;
}

const oneOf =
  (...words: string[]): Names =>
  () =>
    valueTerms(words);

const objects: Names = ({ pages, init }) => {
  return [...pages, ...(init ? [init] : [])].flatMap(({ name, root }) =>
    allBelow(root).map(
      ({ address, typeName }): Term => ({ name: address, kind: 'object', detail: `${typeName} on ${name}` }),
    ),
  );
};
const pages: Names = (compiled) => containerTerms(compiled, 'page').filter(({ name }) => !/^init$/i.test(name));
const faceplates: Names = (compiled) => valueTerms(faceplateNamesOf(compiled), 'group');
const windows: Names = (compiled) => [...pages(compiled), ...faceplates(compiled)];
const users: Names = ({ simulation }) => valueTerms((simulation.users ?? []).map(({ name }) => name));
const alarms: Names = ({ simulation }) => valueTerms((simulation.alarms ?? []).map(({ address }) => address));
const languages: Names = ({ scope, languages }) => valueTerms([scope.definitions.languages[0] ?? 'en', ...languages]);
const flag = oneOf('true', 'false');
const keys = oneOf(...NAMED_KEYS);

const object: Schema = { help: "An object's address, such as pump[2]/start.", names: 'object', values: objects };
const firing: Schema['fields'] = {
  trigger: { help: "The trigger's name.", values: oneOf(SET_ACTIVE, SET_VALUE, VALUE_CHANGED) },
  value: { help: 'The value that it carries.' },
  object,
};
const color = (help: string): Schema => ({
  help,
  values: (compiled) =>
    colorTerms(compiled).filter(({ name }) => !compiled.scope.definitions.colors.has(name.toLowerCase())),
});

const EXPECT: Schema['fields'] = {
  object,
  text: { help: 'The text that the object shows.' },
  value: { help: 'The value that it shows; null while that is not good.' },
  on: { help: 'Whether a switch or radiobutton is on.', values: flag },
  visible: { help: 'Whether it is shown.', values: flag },
  enabled: { help: 'False when it is hidden, locked or disabled.', values: flag },
  type: { help: 'Its type, such as Button.' },
  box: { help: '[x, y, width, height] on the page.' },
  blink: { help: 'In Hz; 0 when it is steady.' },
  color: color('Its colour; of a bar or meter, the colour at the value.'),
  textColor: color('The colour of its text.'),
  backcolor: color('Its background.'),
  fill: { help: 'From 0 to 1: where the value stands between the ends.' },
  ranges: {
    help: 'The coloured stretches of a VBar or VMeter.',
    fields: { from: { help: 'Its start.' }, to: { help: 'Its end.' }, color: color('Its colour.') },
  },
  scale: { help: "The scale's labels, from the low end." },
  indication: {
    help: 'Its extra border: status while it has no good value, alarm while it shows one.',
    values: oneOf('none', 'status', 'alarm'),
  },
  page: { help: 'The top page or faceplate.', names: 'page', takesFaceplate: true, values: windows },
  level: { help: 'The password level.' },
  screenSaver: { help: 'Whether the screen saver runs.', values: flag },
  variables: { help: 'Values on the server.', names: 'variable', keys: variableTerms },
  alarms: { help: 'The states of alarms.', names: 'alarm', keys: alarms, values: oneOf(...Object.keys(ALARM_STATE)) },
  fired: { help: 'All firings of these triggers since the last such check, in order.', fields: firing },
  focus: { help: 'The object that has the focus; null for none.', names: 'object', values: objects },
  user: { help: 'Who is logged in; null for nobody.', values: users },
  language: { help: 'The language shown.', values: languages },
  dialog: { help: "Words of a list's open question, notice or request; null for none." },
  saved: {
    help: 'The last file saved since the last such check; null for none.',
    fields: {
      name: { help: 'Its name.' },
      text: { help: 'Its whole text.' },
      contains: { help: 'A part of its text.' },
    },
  },
  refused: { help: 'English words of a refusal since the last such check; null for none.' },
  told: { help: 'Words of a refusal as the operator read it, since the last such check; null for none.' },
  keypad: { help: 'Words on the open keypad, in the language shown; null when none is open.' },
};

export const STEP_SCHEMAS: Readonly<Record<string, Schema>> = {
  click: { help: 'Taps the middle of an object.', names: 'object', values: objects },
  expect: { help: 'Checks the fields that it names.', fields: EXPECT },
  set: {
    help: 'The PLC writes these variables. The value .nan gives a bad status until a number follows.',
    names: 'variable',
    keys: variableTerms,
  },
  hold: {
    help: 'Forces variables to keep their values against Simulate and writes, until false. The step set still changes them.',
    names: 'variable',
    keys: variableTerms,
    values: flag,
  },
  enter: {
    help: 'Taps an object, then commits the text in its keypad or picks it from its list.',
    fields: { object, text: { help: 'What to enter.' } },
  },
  drag: {
    help: 'Drags a slider to a place from 0, its minimum, to 1, its maximum.',
    fields: { object, to: { help: 'From 0, its minimum, to 1, its maximum.' } },
  },
  move: {
    help: 'Drags an open faceplate to a place on the screen.',
    fields: {
      page: { help: 'The faceplate.', names: 'page', takesFaceplate: true, values: faceplates },
      x: { help: 'Its left edge.' },
      y: { help: 'Its top edge.' },
    },
  },
  scroll: {
    help: 'Scrolls a scroll list to a place from 0, its start, to 1, its end. Direction x scrolls across.',
    fields: {
      object,
      to: { help: 'From 0, its start, to 1, its end.' },
      direction: { help: 'x scrolls across, y down.', values: oneOf('x', 'y') },
    },
  },
  wait: {
    help: 'Moves the clock by a time in ms, s, min or h, at most 24 hours.',
    values: oneOf('500ms', '1s', '5min'),
  },
  press: { help: 'Puts a finger down on an object. Several can be down at once.', names: 'object', values: objects },
  release: { help: 'Lifts the finger from an object.', names: 'object', values: objects },
  swipe: {
    help: 'Draws a finger across the page, from a free place or from an object.',
    values: oneOf(...SWIPES),
    fields: { direction: { help: 'Where the finger goes.', values: oneOf(...SWIPES) }, object },
  },
  hover: { help: 'Moves the mouse to an object.', names: 'object', values: objects },
  key: {
    help: 'Presses a key or a character, after giving the object the focus. An open keypad, list or menu takes only Escape.',
    values: keys,
    fields: { key: { help: 'A named key or a character.', values: keys }, object },
  },
  softKey: { help: 'Taps a key inside a list or trend.', fields: { object, label: { help: 'What the key says.' } } },
  select: {
    help: 'Taps a row of a list, by its number from 1 or by words that it holds.',
    fields: { object, row: { help: 'Its number, from 1.' }, text: { help: 'In place of row: words that it holds.' } },
  },
  answer: { help: 'Answers a question, or closes a notice.', values: oneOf('yes', 'no', 'ok') },
  type: { help: 'Commits a text, or a time such as 2026-03-01 14:30:00, in the keypad that a list has opened.' },
  file: {
    help: 'Gives a list the file that it asks for.',
    fields: { name: { help: 'Its name.' }, text: { help: 'Its text.' } },
  },
  status: {
    help: 'Gives variables an OPC UA status: 0 is good, 2147483648 is Bad.',
    names: 'variable',
    keys: variableTerms,
  },
  acknowledge: { help: "Acknowledges an alarm from the PLC's side.", names: 'alarm', values: alarms },
  disconnect: { help: 'Cuts the link, or mends it.', values: flag },
  login: {
    help: 'Logs in a user of the Users sheet. After a wrong password the test goes on.',
    fields: {
      user: { help: 'A name from the Users sheet.', values: users },
      password: { help: 'The password to try.' },
    },
  },
  logout: { help: 'With true, logs the user out.', values: oneOf('true') },
  language: { help: 'Switches the language.', values: languages },
  open: { help: 'Opens a page without a button.', names: 'page', values: pages },
  level: { help: 'Sets the password level without a password.' },
  fire: { help: 'Fires a trigger at an object.', fields: firing },
  screenshot: { help: 'Compares the screen with this PNG file.' },
};

export const TEST_FILE_SCHEMA: Schema = {
  help: 'A file of screen tests.',
  fields: {
    project: { help: 'The workbook or .pw file, relative to this file.' },
    source: { help: 'In place of project: the text form itself, after "source: |".' },
    tests: {
      help: 'The list of tests.',
      fields: {
        name: { help: 'What the test shows.' },
        page: { help: 'The page to start on.', names: 'page', values: pages },
        given: { help: 'Values before the page opens.', names: 'variable', keys: variableTerms },
        steps: { help: 'The list of steps. Each does one thing.', fields: STEP_SCHEMAS },
      },
    },
  },
};
