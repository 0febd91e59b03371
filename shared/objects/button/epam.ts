import * as losses from '../../base/losses.ts';
import type { ActionList } from '../kit/actions.ts';
import { defineForm, ownRow } from '../kit/epam-form.ts';
import type { CommonProps } from '../kit/property-values.ts';

type ButtonProps = CommonProps & {
  readonly action: ActionList;
  readonly momentary: boolean;
  readonly invisible: boolean;
};

export const buttonForm = defineForm<ButtonProps>((object) => {
  const { momentary, isTab, value, action, invisible } = object.props;
  if (momentary && value) {
    object.lock('Option', losses.momentary());
    return [ownRow(object, {}, ['Momentary'])];
  }
  const [page] = action.flat().flatMap((one) => (one.kind === 'page' ? one.name : one.kind === 'homePage' ? '' : []));
  if (!isTab || page === undefined || value || invisible || action.length > 1) return undefined;
  // A switch has a look for each value, and with an Action it does only that.
  return [{ ...ownRow(object, { VarValue: object.whileShown(page), VarType: 'INT' }, ['Tab']), type: 'Switch' }];
});
