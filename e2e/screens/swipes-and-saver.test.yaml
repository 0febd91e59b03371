source: |
  [Project]
  #Page=Init
  #ScreenSaver Option=Timeout=2

  #Page=start X=0 Y=0 DX=640 DY=480 Action=gesture:swipe:left:#Page=next:animation=rightin(300),gesture:swipe:up:SetVar:/S/TMP/tab=1&Unit=1
  #Button=wide Text=Go X=0 Y=0 DX=640 DY=60 Action=SetVar+1 VarValue=/count VarType=INT
  #Button=jog Text=Jog X=0 Y=60 VarValue=/jog VarType=BOOL Option=Momentary
  #Slider=speed X=0 Y=210 Limit1=0 Limit2=100 VarValue=/speed VarType=INT

  #Page=next X=0 Y=0 DX=640 DY=480 Action=gesture:swipe:right:#PagePrev

  [Alarms] Address Variable Condition Priority Text
  Alarms.Jam Variable=/jam Condition=>0 Text=Jam
tests:
  - name: swipes run their actions
    steps:
      - swipe: up
      - expect: { variables: { /S/TMP/tab: 1, /S/APP/UnitIdx: 1 } }
      - swipe: left
      - expect: { page: next }
      - swipe: right
      - expect: { page: start, variables: { /speed: 0 } }
  - name: a swipe presses nothing, also in a direction without an action
    steps:
      - swipe: { direction: right, object: wide }
      - swipe: { direction: left, object: wide }
      - expect: { page: next, variables: { /count: 0 } }
  - name: no swipe starts on a slider or a momentary button, or beside a held one
    steps:
      - swipe: { direction: left, object: speed }
      - swipe: { direction: left, object: jog }
      - press: jog
      - swipe: left
      - expect: { page: start, variables: { /jog: true } }
  - name: the touch or key that wakes the screen presses nothing
    steps:
      - wait: 119s
      - expect: { screenSaver: false }
      - wait: 1s
      - expect: { screenSaver: true }
      - press: jog
      - expect: { screenSaver: false, variables: { /jog: false } }
      - release: jog
      - wait: 2min
      - key: { key: Enter, object: wide }
      - expect: { screenSaver: false, variables: { /count: 0 } }
      - click: wide
      - expect: { variables: { /count: 1 } }
  - name: the saver never starts under a finger
    steps:
      - press: jog
      - wait: 9min
      - release: jog
      - wait: 119s
      - expect: { screenSaver: false }
      - wait: 1s
      - expect: { screenSaver: true }
  - name: an alarm ends the saver, and holds it off until it is acknowledged
    steps:
      - wait: 3min
      - set: { /jam: 1 }
      - click: wide
      - expect: { screenSaver: false, variables: { /count: 0 } }
      - wait: 9min
      - acknowledge: Alarms.Jam
      - expect: { screenSaver: false }
      - wait: 2min
      - expect: { screenSaver: true }
