source: |
  [Project]
  #Page=start X=0 Y=0 DX=1000 DY=700
  #AlarmList=banner X=0 Y=0 DX=1000 DY=32 Option=Banner Action=#Page=other
  #AlarmList=now X=0 Y=40 DX=500 DY=300
  #AlarmList=process Text=Look.txt X=500 Y=40 DX=500 DY=200 Option=Class=process
  #Variable=help X=500 Y=300 DX=500 DY=30 VarValue=/S/SYS/AlarmList[now].TxtInfo Text=%s
  #AlarmList=past X=0 Y=350 DX=1000 DY=350 Option=History
  #Page=other X=0 Y=0 DX=1000 DY=700

  [UserVar] Name Type Value
  /PLC/level Type=REAL Value=0
  /PLC/motor Type=INT Value=0
  /PLC/filter Type=INT Value=0

  [Users] Name Password Rights
  anna Password=pw

  [Text] Key en de
  drain en="Open the drain" de="Ablauf öffnen"

  [Look] Tag Value Format
  #Column Value=AlarmPriority Format=P%d
  #Column Value=AlarmText
  #Column Value=AlarmState

  [Alarms] Address Variable Condition Priority Text Delay Deadband Class Help
  level.high Variable=/PLC/level Condition=>=90 Text="Level high" Delay=5s Deadband=2 Class=Process Help=T{drain}
  motor.hot Variable=/PLC/motor Condition=>0 Priority=900 Text="=Motor hot"
  filter.dirty Variable=/PLC/filter Condition=>0 Priority=100 Text="Filter dirty" Class=Warning
tests:
  - name: an alarm comes after its delay without a break, and goes beyond its deadband
    steps:
      - set: {/PLC/level: 91}
      - wait: 4s
      - set: {/PLC/level: 89}
      - set: {/PLC/level: 91}
      - wait: 4s
      - set: {/PLC/level: 92}
      - expect: {alarms: {level.high: quiet}}
      - wait: 1s
      - set: {/PLC/level: 88}
      - expect: {alarms: {level.high: onUnacknowledged}}
      - set: {/PLC/level: 87.9}
      - expect: {alarms: {level.high: offUnacknowledged}}

  - name: a warning acknowledges itself
    steps:
      - set: {/PLC/filter: 1}
      - expect: {alarms: {filter.dirty: onAcknowledged}}
      - set: {/PLC/filter: 0}
      - expect: {object: now, value: 0}

  - name: the selected alarm's help follows the language, and goes with the alarm
    given: {/PLC/level: 95, /PLC/motor: 1}
    steps:
      - wait: 5s
      - expect: {object: process, text: "P500, Level high, Active"}
      - select: {object: now, text: Level high}
      - expect: {object: now, text: "=Motor hot\nLevel high\nOpen the drain"}
      - language: de
      - expect: {object: help, text: Ablauf öffnen}
      - set: {/PLC/level: 0}
      - acknowledge: level.high
      - expect: {object: help, text: ""}

  - name: a banner has the most urgent alarm and the counts, and admits a lost link
    given: {/PLC/filter: 1, /PLC/motor: 1}
    steps:
      - expect: {object: banner, text: "=Motor hot\n2 active · 1 unacknowledged", value: 2, on: true}
      - expect: {object: past, value: 2}
      - disconnect: true
      - expect: {object: banner, text: "Not current: no connection to the server", value: null}
      - click: banner
      - expect: {page: other}

  - name: the history tells who acknowledged, filters by time, and exports what it shows
    steps:
      - login: {user: anna, password: pw}
      - set: {/PLC/motor: 1}
      - wait: 10s
      - softKey: {object: now, label: Acknowledge all}
      - wait: 10s
      - set: {/PLC/motor: 0}
      - expect: {object: past, text: "2025-01-01 12:00:00, =Motor hot, 2025-01-01 12:00:20, 2025-01-01 12:00:10, anna"}
      - wait: 2h
      - set: {/PLC/filter: 1}
      - expect: {object: past, value: 2}
      - softKey: {object: past, label: 1 h}
      - expect: {object: past, value: 1}
      - softKey: {object: past, label: To…}
      - type: 2025-01-01 12:00:00
      - expect: {refused: start must lie before}
      - softKey: {object: past, label: All}
      - softKey: {object: past, label: To…}
      - type: 2025-01-01 12:00:00
      - softKey: {object: past, label: Export CSV}
      - expect:
          saved:
            text: |
              Came,Gone,Acknowledged,User,Alarm,Priority,Class,No.,Address
              "2025-01-01 12:00:00","2025-01-01 12:00:20","2025-01-01 12:00:10",anna,"'=Motor hot",900,,,motor.hot
