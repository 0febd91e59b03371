import { about } from '../base/message.ts';

import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import type { Finding } from '../compile/problems.ts';
import { optionValue, parseOptions } from '../text/options.ts';
import { closest } from '../text/suggest.ts';
import type { Survey, Visit } from './visit.ts';

export function checkActivation(visit: Visit): void {
  const { props, cells } = visit.node;
  if (props.activation || props.activationValue === undefined || cells.Option === '') return;
  if (optionValue(parseOptions(cells.Option), 'ActivationValue').trim() === '') return;
  const message = about(messages.idleActivationValue(), { option: 'ActivationValue' });
  visit.warn(message, visit.spot('Option'), { name: 'ActivationValue' });
}

export function noteConsistency(visit: Visit): void {
  const { node, survey } = visit;
  if (node.props.consistencyGroup) survey.consistencyGroups.add(node.props.consistencyGroup);
  for (const [action, column] of visit.actions) {
    if (action.kind === 'commit' || action.kind === 'discard')
      survey.commits.push({ ...visit.spot(column), group: action.group });
  }
}

/** A window can commit what the page below it holds, so a group on any page counts. */
export function checkCommits(surveys: readonly Survey[]): Finding[] {
  const names = surveys.flatMap((survey) => [...survey.consistencyGroups]);
  const keys = new Set(names.map(nameKey));
  return surveys
    .flatMap((survey) => survey.commits)
    .filter(({ group }) => !keys.has(nameKey(group)))
    .map(({ group, ...spot }) => ({
      severity: 'warning',
      message: messages.unknownConsistencyGroup({ text: group }, closest(group, names)),
      subject: { name: group },
      ...spot,
    }));
}
