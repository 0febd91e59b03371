# `ranges` are the stretches that have a line, in seconds from now. `on` says that the view moves with the clock.
source: |
  [Project]
  #Page=start X=0 Y=0 DX=800 DY=600
  #Button=open X=0 Y=0 DX=80 DY=40 Action=#Page=trends

  #Page=trends X=0 Y=0 DX=800 DY=600
  #Trend=plain X=0 Y=0 DX=400 DY=200 VarValue=/PLC/level Option=Range=100s
  #Trend=fixed X=400 Y=0 DX=400 DY=200 Limit1=0 Limit2=80 VarValue=/PLC/level Option=Range=100s,cursor=off
  #Trend=sheet Text=Process.txt X=0 Y=200 DX=400 DY=200 VarValue=,/PLC/flow
  #Group=pair X=400 Y=200 VarValue=/PLC/flow
  #Trend=secret X=0 Y=400 DX=400 DY=200 VarValue=/PLC/secret Option=Range=100s
  #Trend=chosen X=400 Y=400 DX=400 DY=200 VarValue=/PLC/tank%/S/tank% Option=Range=100s

  $Group=pair DX=400 DY=200
  #Trend=curves X=0 Y=0 DX=400 DY=200 VarValue={%1},{%2}

  [UserVar] Name Type Value Unit Description Read
  /PLC/level Type=REAL Value=10 Unit=% Description=Level
  /PLC/flow Type=REAL Value=2.5 Unit=l/min Description=Flow
  /PLC/secret Type=INT Value=1 Read=service
  /PLC/tank1 Type=INT Value=1
  /PLC/tank2 Type=INT Value=2
  /S/tank Type=INT Value=1

  [Users] Name Password Rights
  service Password=pw Rights=service

  [Process] Name Value
  #Range Value=60
  #Y Value=/PLC/level
  #Name Value=Tank
  #Min Value=0
  #Max Value=200
  #Y
  #Format Value=%1.3f
tests:
  - name: shows the history from before its page opened, then goes on live
    steps:
      - wait: 20s
      - set: {/PLC/level: 30}
      - wait: 30s
      - set: {/PLC/level: 20}
      - wait: 10s
      - click: open
      - expect: {object: plain, text: Level 20 %, value: 20, ranges: [{from: -60, to: 0}], scale: ["10", "15", "20", "25", "30"]}
      - set: {/PLC/level: 50}
      - wait: 50s
      - expect: {object: plain, value: 50, ranges: [{from: -100, to: 0}], indication: none}
      - expect: {object: fixed, scale: ["0", "20", "40", "60", "80"]}

  - name: starts with the value that held long before the view
    steps:
      - wait: 20min
      - set: {/PLC/level: 30}
      - wait: 10s
      - click: open
      - click: plain
      - expect: {object: plain, value: 10, ranges: [{from: -100, to: 0}]}

  - name: takes its curves from a sheet or from group parameters
    page: trends
    steps:
      - expect: {object: sheet, text: "Tank 10 %\nFlow 2.500 l/min", value: [10, 2.5], scale: ["0", "50", "100", "150", "200"]}
      - expect: {object: pair/curves, value: 2.5}

  - name: a bad status is a gap, live and in the history
    page: trends
    steps:
      - wait: 10s
      - status: {/PLC/level: 2147483648}
      - wait: 20s
      - expect: {object: plain, text: Level ???, value: null, indication: status, ranges: [{from: -30, to: -20}]}
      - status: {/PLC/level: 0}
      - wait: 5s
      - expect: {object: plain, ranges: [{from: -35, to: -25}, {from: -5, to: 0}]}
      - disconnect: true
      - disconnect: false
      - expect: {object: plain, ranges: [{from: -35, to: -25}, {from: -5, to: 0}]}

  - name: a lost link is a gap until the history has filled it
    page: trends
    steps:
      - wait: 10s
      - disconnect: true
      - wait: 10s
      - set: {/PLC/level: 70}
      - wait: 10s
      - set: {/PLC/level: 20}
      - wait: 10s
      - expect: {object: plain, text: "Level ???\nNo connection to the server", ranges: [{from: -40, to: -30}]}
      - disconnect: false
      - expect: {object: plain, value: 20, ranges: [{from: -40, to: 0}], scale: ["0", "20", "40", "60", "80"]}

  - name: a login brings the history that needs a right, and a logout takes it away
    page: trends
    steps:
      - wait: 10s
      - set: {/PLC/secret: 2}
      - wait: 10s
      - expect: {object: secret, ranges: [], indication: status}
      - login: {user: service, password: pw}
      - expect: {object: secret, value: 2, ranges: [{from: -20, to: 0}]}
      - logout: true
      - expect: {object: secret, ranges: []}

  - name: a name that changes brings the other variable's history
    page: trends
    steps:
      - wait: 10s
      - set: {/S/tank: 2}
      - expect: {object: chosen, value: 2, ranges: [{from: -10, to: 0}]}

  - name: the cursor reads earlier values, unless it is off
    page: trends
    steps:
      - wait: 99.5s
      - set: {/PLC/level: 30}
      - wait: 500ms
      - key: {key: ArrowLeft, object: plain}
      - expect: {object: plain, value: 10, on: true}
      - key: Escape
      - expect: {object: plain, value: 30}
      - click: plain
      - expect: {object: plain, value: 10}
      - click: fixed
      - expect: {object: fixed, value: 30, on: true}
      - key: ArrowLeft
      - expect: {object: fixed, value: 30, on: false}

  - name: scrolls back into history that it had not read, zooms, and returns
    steps:
      - wait: 100s
      - set: {/PLC/level: 30}
      - wait: 200s
      - set: {/PLC/level: 40}
      - click: open
      - key: {key: PageUp, object: plain}
      - key: PageUp
      - key: PageUp
      - key: PageUp
      - key: PageUp
      - expect: {object: plain, on: false, ranges: [{from: -300, to: -250}]}
      - key: End
      - key: "-"
      - expect: {object: plain, on: true, ranges: [{from: -200, to: 0}]}
      - key: Home
      - key: "+"
      - expect: {object: plain, ranges: [{from: -50, to: 0}]}
