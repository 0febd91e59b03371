source: |
  [Project]
  #Page=Init
  #Alarm Text=Faults.txt VarValue=/PLC/al
  #Page=start X=0 Y=0 DX=1000 DY=700
  #AlarmList=now X=0 Y=0 DX=500 DY=300 Option=AlarmType=Faults
  #Button=info X=500 Y=0 DX=80 DY=40 Action=AlarmList:info=2
  #Variable X=500 Y=50 DX=80 DY=40 Text=%d VarValue=/PLC/heat VarType=INT Limit2=80 ActionLimit2=Alarm:set=12
  #AlarmList=past X=0 Y=350 DX=1000 DY=350 Option=History
  #Page=door X=0 Y=0 DX=1000 DY=700

  [Alarms] Address Variable Condition Priority Text
  other Variable=/PLC/other Condition=>0 Text=Other

  [Faults] Variable Number Text Font Color Back Info Help Class Text:de
  "[4].0" Number=10 Text="Emergency stop" Color=red Text:de=Not-Halt
  "[4].1" Number=11 Text="Door open" Info=#Page=start,#Page=door
  "[4].2" Number=12 Text="Too hot" Class=Warning
tests:
  - name: the status words follow the alarms, and the PLC can acknowledge
    given: {/PLC/other: 1}
    steps:
      - expect: {variables: {"/PLC/al[0]": 2}}
      - set: {"/PLC/al[4]": 3}
      - language: de
      - expect: {object: now, text: "Not-Halt\nDoor open", variables: {"/PLC/al[0]": 5}}
      - set: {"/PLC/al[3]": 11}
      - expect: {alarms: {Faults.10: onUnacknowledged, Faults.11: onAcknowledged}, variables: {"/PLC/al[1]": 11}}
      - set: {"/PLC/al[2]": 1}
      - expect: {alarms: {other: onUnacknowledged}, variables: {"/PLC/al[0]": 3, "/PLC/al[1]": 10}}
      - set: {"/PLC/al[4]": 0}
      - set: {"/PLC/al[4]": 1}
      - expect: {alarms: {Faults.10: onUnacknowledged}, variables: {"/PLC/al[0]": 5}}

  - name: a warning is active without asking for an acknowledgement
    steps:
      - set: {"/PLC/al[4]": 4}
      - expect: {variables: {"/PLC/al[0]": 3, "/PLC/al[1]": 0}}

  - name: a button runs the selected alarm's info action
    given: {"/PLC/al[4]": 3}
    steps:
      - click: info
      - expect: {refused: Select an alarm}
      - select: {object: now, text: Emergency stop}
      - click: info
      - expect: {refused: no info action 2}
      - select: {object: now, text: Door open}
      - click: info
      - expect: {page: door}

  - name: a limit action makes an entry in the history, and nothing else
    steps:
      - set: {/PLC/heat: 90}
      - wait: 3s
      - expect: {object: now, value: 0, variables: {"/PLC/al[0]": 2}}
      - set: {/PLC/heat: 70}
      - expect: {object: past, text: "2025-01-01 12:00:00, Too hot, 2025-01-01 12:00:03"}
