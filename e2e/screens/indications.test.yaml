# Status and alarm borders, the status trigger, and consistency groups.
source: |
  [Project]
  #Page=start DX=640 DY=480
  #BarVertical=bar X=0 Y=0 DX=75 DY=180 VarValue=level Option=Alarm=level.high
  #BarVertical=quiet X=100 Y=0 VarValue=level Option=StatusMonitoring=no
  #BarVertical=telling X=200 Y=0 VarValue=level Option=StatusTrigger=levelStatus
  #Radiobutton=a1 X=0 Y=200 DX=160 DY=30 VarValue=a Option=Value=1,ConsistencyGroup=recipe
  #Radiobutton=a2 X=0 Y=240 VarValue=a Option=Value=2,ConsistencyGroup=recipe
  #Radiobutton=b X=0 Y=280 VarValue=b Option=Value=5,ConsistencyGroup=Recipe,ActivationAddress=allowed
  #Radiobutton=c X=0 Y=320 VarValue=c Option=Value=7,ConsistencyGroup=other
  #Button=commit X=200 Y=200 DX=100 DY=30 Action=Commit=recipe
  #Button=discard X=200 Y=240 Action=Discard=recipe
  #Button=next X=200 Y=280 Action=#Page=next

  #Page=next
  #Button=commit X=0 Y=0 DX=100 DY=30 Action=Commit=recipe

  [UserVar] Name Type Value
  allowed Type=BOOL Value=true

  [Alarms] Address Variable Condition Priority Text
  level.high Variable=level Condition=>=90 Priority=800 Text="Level is high"

  [Users] Name Password
  op Password=pw
tests:
  - name: the alarm border stays until the alarm is both gone and acknowledged
    steps:
      - expect: {object: bar, indication: none}
      - set: {level: 90}
      - expect: {object: bar, indication: alarm}
      - set: {level: 10}
      - expect: {object: bar, indication: alarm}
      - acknowledge: level.high
      - expect: {object: bar, indication: none}
  - name: a bad status outranks an alarm
    given: {level: 95}
    steps:
      - status: {level: 1073741824}
      - expect: {object: bar, indication: status}
      - status: {level: 0}
      - expect: {object: bar, indication: alarm}
  - name: without monitoring there is no border, and still no stale value
    given: {level: 50}
    steps:
      - disconnect: true
      - expect: {object: quiet, indication: none, text: "???"}
      - disconnect: false
      - expect: {object: quiet, text: "50"}
  - name: the status trigger is fired in place of the border
    steps:
      - status: {level: 2147483648}
      - expect: {object: telling, indication: none}
      - status: {level: 0}
      - expect:
          fired:
            - {trigger: levelStatus, value: 2147483648, object: telling}
            - {trigger: levelStatus, value: 0, object: telling}
  - name: a consistency group holds its writes until they are committed, once
    steps:
      - click: a1
      - click: a2
      - click: b
      - click: c
      - expect: {variables: {a: 0, b: 0}}
      - click: commit
      - expect: {variables: {a: 2, b: 5, c: 0}}
      - set: {a: 0}
      - click: commit
      - expect: {variables: {a: 0}}
  - name: Discard drops them
    steps:
      - click: a1
      - click: discard
      - click: commit
      - expect: {variables: {a: 0}}
  - name: closing the page drops them
    steps:
      - click: a1
      - click: next
      - click: commit
      - expect: {variables: {a: 0}}
  - name: logging out drops them
    steps:
      - login: {user: op, password: pw}
      - click: a1
      - logout: true
      - click: commit
      - expect: {variables: {a: 0}}
  - name: losing the link drops them
    steps:
      - click: a1
      - disconnect: true
      - disconnect: false
      - click: commit
      - expect: {variables: {a: 0}}
  - name: none is sent when one member has been disabled meanwhile
    steps:
      - click: a1
      - click: b
      - set: {allowed: false}
      - click: commit
      - expect: {variables: {a: 0, b: 0}, refused: recipe}
