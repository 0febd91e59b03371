import { nameKey } from '../base/name-key.ts';
import type { Cells } from '../project/columns.ts';
import type { Project } from '../project/document.ts';
import { findProjectSheet } from '../project/project-sheet.ts';
import { alarm } from './alarm/alarm.ts';
import { alarmList } from './alarm-list/alarm-list.ts';
import { barHorizontal, barVertical } from './atvise/bar.ts';
import { buttonSwitch } from './atvise/button-switch.ts';
import { radiobutton } from './atvise/radiobutton.ts';
import { sliderHorizontal, sliderVertical } from './atvise/slider.ts';
import { auditList } from './audit-list/audit-list.ts';
import { authent } from './authent/authent.ts';
import { bar } from './bar/bar.ts';
import { button } from './button/button.ts';
import { dataLog } from './data-log/data-log.ts';
import { diagSig } from './diag-sig/diag-sig.ts';
import { dropDownList } from './drop-down-list/drop-down-list.ts';
import { faceplate, group } from './group/group.ts';
import type { ObjectType } from './kit/object-type.ts';
import { type SideSheet, sideSheetOf } from './kit/property.ts';
import { logView } from './log-view/log-view.ts';
import { message } from './message/message.ts';
import { meter } from './meter/meter.ts';
import { mvImg } from './mv-img/mv-img.ts';
import { page } from './page/page.ts';
import { password } from './password/password.ts';
import { pipe } from './pipe/pipe.ts';
import { recipe } from './recipe/recipe.ts';
import { recipeList } from './recipe-list/recipe-list.ts';
import { screenSaver } from './screen-saver/screen-saver.ts';
import { scrollist } from './scrollist/scrollist.ts';
import { ellipse, polygon, rect } from './shapes/areas.ts';
import { line } from './shapes/line.ts';
import { signal } from './signal/signal.ts';
import { slider } from './slider/slider.ts';
import { switchType } from './switch/switch.ts';
import { symbol } from './symbol/symbol.ts';
import { sys2PLC } from './sys2plc/sys2plc.ts';
import { textlist } from './textlist/textlist.ts';
import { trend } from './trend/trend.ts';
import { unknown } from './unknown/unknown.ts';
import { userList } from './user-list/user-list.ts';
import { variable } from './variable/variable.ts';
import { vbar } from './vbar/vbar.ts';
import { vmeter } from './vmeter/vmeter.ts';

/** Every type that the product runs, in the palette's order. */
export const OBJECT_TYPES: readonly ObjectType[] = [
  page,
  group,
  signal,
  button,
  variable,
  bar,
  vbar,
  meter,
  vmeter,
  switchType,
  slider,
  dropDownList,
  message,
  diagSig,
  textlist,
  scrollist,
  mvImg,
  trend,
  dataLog,
  alarmList,
  alarm,
  recipe,
  recipeList,
  password,
  screenSaver,
  sys2PLC,
  authent,
  userList,
  logView,
  auditList,
  line,
  rect,
  ellipse,
  polygon,
  pipe,
  symbol,
  barVertical,
  barHorizontal,
  sliderVertical,
  sliderHorizontal,
  buttonSwitch,
  radiobutton,
];

/** By `nameKey`. The player's build moves most types here from the list above, so that a panel loads only those it shows. */
const DEFERRED: ReadonlyMap<string, () => Promise<{ readonly default: ObjectType }>> = new Map();

const BY_NAME = new Map<string, ObjectType>();

/** Also as it is spelt, which is how nearly every row has it. */
function register(type: ObjectType): void {
  BY_NAME.set(nameKey(type.name), type).set(type.name, type);
}

OBJECT_TYPES.forEach(register);

export function objectTypeNamed(name: string): ObjectType | undefined {
  return BY_NAME.get(name) ?? BY_NAME.get(nameKey(name));
}

/** The player calls it before it compiles the project. */
export async function loadTypes(project: Project): Promise<void> {
  const loading = [...typeKeysIn(project)].flatMap((key) => DEFERRED.get(key)?.() ?? []);
  for (const { default: type } of await Promise.all(loading)) register(type);
}

export function typeKeysIn(project: Project): Set<string> {
  const cells = findProjectSheet(project)?.rows.flatMap((row) => row.cells) ?? [];
  return new Set(cells.flatMap((cell) => /^\s*[#$]([^=]+)/.exec(cell)?.[1] ?? []).map(nameKey));
}

// The types that give a page its structure.
export const PAGE_TYPE: ObjectType = page;
export const GROUP_TYPE: ObjectType = group;
/** A definition that `Open=` shows as a window. */
export const FACEPLATE_TYPE: ObjectType = faceplate;
/** It stands in for a type that the product does not run. */
export const UNKNOWN_TYPE: ObjectType = unknown;

/** The kinds of sheet that objects have of their own. */
export const SIDE_SHEETS: readonly SideSheet[] = OBJECT_TYPES.flatMap(({ properties }) =>
  Object.values(properties).flatMap((property) => sideSheetOf(property) ?? []),
);

/** The cells of a new object of a type that the product has. */
export function templateOf(name: string): Partial<Cells> {
  const type = objectTypeNamed(name);
  if (!type) throw new Error(`There is no type ${name}.`);
  return { ...type.template, Object: `#${type.name}` };
}
