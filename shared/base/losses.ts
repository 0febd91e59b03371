// What an export for EPAM cannot carry over. The table works as the one in `messages.ts`; a code is a kind of loss.
import { define } from './message.ts';

/** In the order in which they are listed. Those that `stop` an export need its `force`. */
export const LOSS_KINDS = [
  { code: 'lost-protection', title: 'Lost protections', stops: true },
  { code: 'lost-write', title: 'Writes that would differ', stops: true },
  { code: 'left-to-plc', title: 'Left to the PLC', stops: false },
  { code: 'lost-function', title: 'Functions that are left out', stops: false },
  { code: 'lost-look', title: 'Changes of the look', stops: false },
  { code: 'renamed-variable', title: 'Renamed variables', stops: false },
] as const;

/** Each kind that has any, with its losses. */
export function byKind<Loss extends { readonly code: string }>(
  losses: readonly Loss[],
): { readonly title: string; readonly stops: boolean; readonly losses: Loss[] }[] {
  return LOSS_KINDS.map((kind) => ({ ...kind, losses: losses.filter(({ code }) => code === kind.code) })).filter(
    (kind) => kind.losses.length > 0,
  );
}

export const right = define('lost-protection', 'EPAM has no rights, so what needs the right {{right}} is locked.');
export const writeRight = define(
  'lost-protection',
  'Writing {{name}} needs the right {{right}}. EPAM has no rights, so the object is locked.',
);
export const readRight = define(
  'lost-protection',
  'Reading {{name}} needs the right {{right}}. EPAM has no rights, and shows it to everybody.',
);
export const bounds = define(
  'lost-protection',
  'EPAM cannot keep this write within the Min and Max of {{name}}, so the object is locked.',
);
export const unguardedWrite = define(
  'lost-protection',
  'EPAM would run {{action}} without the right, Min or Max of {{name}}, so it is left out.',
);
export const unguardedSheet = define(
  'lost-protection',
  'In EPAM, this #{{type}} writes {{names}} without regard to Min, Max and rights.',
);
export const interlock = define(
  'lost-protection',
  'This interlock needs {{name}}, which EPAM cannot compute. The object is hidden until the PLC sets that.',
);
export const computedCondition = define(
  'lost-protection',
  'What this object writes depends on {{name}}, which EPAM cannot compute, so it is locked.',
);
export const momentary = define(
  'lost-protection',
  'EPAM is not known to release a momentary button, so this one writes nothing and is locked.',
);
export const commit = define(
  'lost-protection',
  'EPAM would write at once, without waiting for Commit={{group}}, so the object is locked.',
);
export const rounding = define(
  'lost-protection',
  "EPAM's slider does not round to the decimals that are shown, so this one is locked.",
);
export const displayOnly = define(
  'lost-protection',
  'EPAM does not know {{option}}, which keeps this list from being operated, so it is locked.',
);
export const scriptLock = define(
  'lost-protection',
  'The script {{file}} disables objects. EPAM runs no scripts, so they stay enabled.',
);

export const computedWrite = define(
  'lost-write',
  'EPAM cannot compute {{name}} as Panelwright does, so this write is left out.',
);
export const computedSheet = define(
  'lost-write',
  'This #{{type}} writes {{names}}, which EPAM cannot compute, so it is left out.',
);
export const recipeAtStart = define(
  'lost-write',
  "At each start, EPAM writes this recipe's last values to the PLC. Switch that off in EPAM's tool.",
);
export const handshake = define(
  'lost-write',
  'EPAM always writes the handshake words of {{name}}, so this #Alarm is left out.',
);

export const computed = define('left-to-plc', 'EPAM computes nothing. The PLC must set {{name}} := {{expression}}.');
export const panelVariable = define(
  'left-to-plc',
  'EPAM is not known to have {{source}}. Put its own system variable in place of {{name}}, or have the PLC set that.',
);
export const alarmBit = define(
  'left-to-plc',
  'EPAM takes alarms as bits. The PLC must set {{name}} := {{expression}}.',
);
export const alarmTiming = define('left-to-plc', 'The PLC must apply the {{column}} of {{value}} to {{name}}.');
export const serverScript = define('left-to-plc', 'EPAM runs no scripts. What {{file}} does is up to the PLC.');
export const connection = define(
  'left-to-plc',
  "The connection {{name}} and its variables' items are left out. Set up a driver and a host in EPAM's tool.",
);
export const memory = define('left-to-plc', 'EPAM has no server that keeps {{name}}. The PLC must have it.');
export const address = define('left-to-plc', 'EPAM asks the PLC for {{name}} by that name, and not for {{address}}.');
export const guessedType = define('left-to-plc', '{{name}} has no type, and is declared as {{type}}. Check that.');

export const option = define('lost-function', 'EPAM does not know the option {{option}}.');
export const action = define('lost-function', 'EPAM does not know {{form}}. It is left out with the actions after it.');
export const sheet = define('lost-function', 'EPAM does not know the sheet {{sheet}}.');
export const column = define('lost-function', 'EPAM does not know the column {{column}} of {{sheet}}.');
export const unplaced = define('lost-function', 'No page places {{name}}, so it is left out.');
export const faceplate = define(
  'lost-function',
  '{{name}} is a window for each instance. It cannot be dragged, and does not close when another opens.',
);
export const listKeys = define(
  'lost-function',
  "EPAM's #{{type}} is not known to have keys of its own. Add buttons for them in EPAM's tool.",
);
export const banner = define('lost-function', 'EPAM has no banner. This is a short list under a touch area.');
export const namedRecipe = define(
  'lost-function',
  "EPAM's sheet holds only the default recipe. Enter {{name}} at the panel, and save it there.",
);
export const curves = define('lost-function', 'EPAM shows only the first {{limit}} curves.');
export const otherValues = define(
  'lost-function',
  'A press writes nothing while the value is not a whole number from 0 to {{last}}.',
);
export const chosenFile = define('lost-function', 'A variable names the file. Copy the files that it can name.');

export const hiddenWhileInactive = define('lost-look', 'It is hidden while it is not activated, not greyed.');
export const notHatched = define('lost-look', 'It only displays, and no longer looks disabled by {{option}}.');
export const stillPicture = define('lost-look', 'A picture cannot follow {{name}}.');
export const limitColor = define('lost-look', 'A limit action cannot recolour a picture.');
export const touchArea = define('lost-look', 'The whole box around the shape takes a press.');
export const gaugeColors = define('lost-look', 'The bar keeps one colour. The ground of the number shows the limits.');
export const movingImage = define('lost-look', "EPAM's #MvImg needs an array, so this is a #Bar.");
export const unstretched = define('lost-look', 'The value of {{name}} is not scaled with its group.');
export const firstLanguage = define('lost-look', 'This text stays in the first language.');
export const curveSetting = define('lost-look', 'EPAM does not know the key #{{key}} of a curve.');
export const listColumn = define('lost-look', "EPAM's list has no column {{name}}.");

export const renamed = define('renamed-variable', '{{from}} is {{name}}, since EPAM needs /<driver>/<host>/<name>.');
