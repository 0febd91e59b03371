/** The filter's own properties, and all that values, alarms and events have by the webMI manual. */
export const FILTER_PROPERTIES: readonly string[] = `
  type address timestamp value eventtext priority username language archive aggregate interval unit select numrows init
  status description acknowledged acktime activetime base confirmed display eventtype inactivetime retain state
  valueservertimestamp valuestatus valuetimestamp AckedState ActiveState ActiveStateId AlarmId BranchId Comment
  ConditionName ConfirmedState EnabledState EnabledStateId EventId Groups InfoBits InputNode LastAlarmId ParentId
  ReceiveTime ShelvingState ShelvingStateLastTransition ShelvingStateLastTransitionTransitionTime
  ShelvingStateUnshelveTime SourceName SourceNode SuppressedOrShelved SuppressedState SuppressedStateId Abbreviation
  Color Flashtimeack Flashtimeinack Fontcolor UserColor1 UserColor2 UserColor3 UserColor4`
  .trim()
  .split(/\s+/);
