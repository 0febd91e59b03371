# `value` counts the alarms, and `on` says that one is unacknowledged.
source: |
  [Project]
  #Page=start X=0 Y=0 DX=800 DY=600
  #AlarmList=all X=0 Y=0 DX=400 DY=300 Option=AlarmType=1
  #AlarmList=urgent X=400 Y=0 DX=400 DY=30 Option=MinPriority=700,Header=no,Acknowledge=no
  #AlarmList=tank X=400 Y=100 DX=400 DY=200 Option=Address=/PLC/tank*
  #AlarmList=guarded X=0 Y=300 DX=400 DY=300 Option=Right=operate

  [UserVar] Name Type Value
  /PLC/tank Type=INT Value=0
  /PLC/motor Type=INT Value=0
  /PLC/filter Type=INT Value=0

  [Users] Name Password Rights
  operator Password=pw Rights=operate

  [Text] Key en de
  tank en="Tank full" de="Tank voll"

  [Alarms] Address Variable Condition Priority Text
  /PLC/tank.full Variable=/PLC/tank Condition=>0 Priority=500 Text=T{tank}
  /PLC/motor.hot Variable=/PLC/motor Condition=>0 Priority=900 Text="Motor hot"
  /PLC/filter.dirty Variable=/PLC/filter Condition=>0 Priority=100 Text="Filter dirty"
tests:
  - name: lists alarms by urgency until they are gone and acknowledged
    steps:
      - expect: {object: all, text: No alarms, value: 0, indication: none}
      - set: {/PLC/filter: 1, /PLC/tank: 1, /PLC/motor: 1}
      - expect: {object: all, text: "Motor hot\nTank full\nFilter dirty", value: 3, on: true}
      - acknowledge: /PLC/motor.hot
      - set: {/PLC/tank: 0}
      - expect: {object: all, text: "Filter dirty\nMotor hot\nTank full"}
      - acknowledge: /PLC/tank.full
      - set: {/PLC/motor: 0}
      - expect: {object: all, text: Filter dirty}

  - name: shows the alarms from before it opened, chosen by priority or address, in the language
    given: {/PLC/filter: 1, /PLC/tank: 1, /PLC/motor: 1}
    steps:
      - expect: {object: urgent, text: Motor hot}
      - language: de
      - expect: {object: tank, text: Tank voll}

  - name: acknowledges the selected alarm although its row has moved, and only that one
    given: {/PLC/tank: 1}
    steps:
      - key: {key: Enter, object: all}
      - expect: {alarms: {/PLC/tank.full: onUnacknowledged}}
      - key: ArrowDown
      - set: {/PLC/motor: 1}
      - key: Enter
      - key: Enter
      - expect: {alarms: {/PLC/tank.full: onAcknowledged, /PLC/motor.hot: onUnacknowledged}, refused: null}

  - name: acknowledges all that it lists, unless it is locked or only displays
    given: {/PLC/tank: 1, /PLC/motor: 1}
    steps:
      - key: {key: a, object: urgent}
      - key: {key: a, object: guarded}
      - key: {key: a, object: tank}
      - expect: {alarms: {/PLC/tank.full: onAcknowledged, /PLC/motor.hot: onUnacknowledged}}
      - login: {user: operator, password: pw}
      - key: {key: a, object: guarded}
      - expect: {object: guarded, on: false, alarms: {/PLC/motor.hot: onAcknowledged}}

  - name: without a link it is not current, acknowledges nothing, and catches up
    given: {/PLC/tank: 1}
    steps:
      - disconnect: true
      - expect: {object: urgent, text: "Not current: no connection to the server", value: null, indication: status}
      - expect: {object: all, text: "Not current: no connection to the server\nTank full"}
      - set: {/PLC/motor: 1}
      - key: {key: a, object: all}
      - expect: {refused: not current}
      - disconnect: false
      - expect: {alarms: {/PLC/tank.full: onUnacknowledged}}
      - disconnect: true
      - set: {/PLC/tank: 0}
      - acknowledge: /PLC/tank.full
      - disconnect: false
      - expect: {object: all, text: Motor hot, indication: none}

  - name: a finger selects an alarm and presses a key
    given: {/PLC/filter: 1, /PLC/tank: 1, /PLC/motor: 1}
    steps:
      - select: {object: all, text: Tank}
      - softKey: {object: all, label: Acknowledge}
      - expect: {alarms: {/PLC/tank.full: onAcknowledged, /PLC/motor.hot: onUnacknowledged}, dialog: null, saved: null}
      - select: {object: all, row: 2}
      - softKey: {object: all, label: Acknowledge}
      - expect: {alarms: {/PLC/filter.dirty: onAcknowledged, /PLC/motor.hot: onUnacknowledged}}
