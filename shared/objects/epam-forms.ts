import { alarm } from './alarm/alarm.ts';
import { alarmForm } from './alarm/epam.ts';
import { alarmList } from './alarm-list/alarm-list.ts';
import { alarmListForm } from './alarm-list/epam.ts';
import { barHorizontal, barVertical } from './atvise/bar.ts';
import { buttonSwitch } from './atvise/button-switch.ts';
import { gaugeForm } from './atvise/epam-gauge.ts';
import { buttonSwitchForm, radiobuttonForm } from './atvise/epam-keys.ts';
import { radiobutton } from './atvise/radiobutton.ts';
import { sliderHorizontal, sliderVertical } from './atvise/slider.ts';
import { button } from './button/button.ts';
import { buttonForm } from './button/epam.ts';
import { diagSig } from './diag-sig/diag-sig.ts';
import { diagSigForm } from './diag-sig/epam.ts';
import type { EpamForm } from './kit/epam-form.ts';
import { pictured } from './kit/epam-pictures.ts';
import type { ObjectType } from './kit/object-type.ts';
import { messageForm } from './message/epam.ts';
import { message } from './message/message.ts';
import { mvImgForm } from './mv-img/epam.ts';
import { mvImg } from './mv-img/mv-img.ts';
import { recipeForm } from './recipe/epam.ts';
import { recipe } from './recipe/recipe.ts';
import { recipeListForm } from './recipe-list/epam.ts';
import { recipeList } from './recipe-list/recipe-list.ts';
import { signalForm } from './signal/epam.ts';
import { signal } from './signal/signal.ts';
import { symbolForm } from './symbol/epam.ts';
import { symbol } from './symbol/symbol.ts';
import { trendForm } from './trend/epam.ts';
import { trend } from './trend/trend.ts';

/** Apart from the types themselves, so that no panel loads them. */
const FORMS: ReadonlyMap<ObjectType, EpamForm> = new Map([
  [signal, signalForm],
  [button, buttonForm],
  [message, messageForm],
  [diagSig, diagSigForm],
  [mvImg, mvImgForm],
  [trend, trendForm],
  [alarmList, alarmListForm],
  [alarm, alarmForm],
  [recipe, recipeForm],
  [recipeList, recipeListForm],
  [symbol, symbolForm],
  [barVertical, gaugeForm],
  [barHorizontal, gaugeForm],
  [sliderVertical, gaugeForm],
  [sliderHorizontal, gaugeForm],
  [buttonSwitch, buttonSwitchForm],
  [radiobutton, radiobuttonForm],
]);

/** A type that EPAM lacks, and that has no form of its own, becomes pictures. */
export function epamFormOf(type: ObjectType): EpamForm | undefined {
  return FORMS.get(type) ?? (type.vendor && pictured);
}
