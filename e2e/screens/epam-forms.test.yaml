source: |
  [Project]
  #Page=start X=0 Y=0 DX=640 DY=480 Color=black Backcolor=white
  #DiagSig=dot Text=5,7,2* X=0 Y=0 DX=40 DY=40 Color=red Action=#Page=help ActionLimit1=SetVar:/edge=1 ActionLimit2=SetVar:/edge=2 VarValue=/code VarType=INT
  #DiagSig=word Text=E?? VarValue=/word
  #DiagSig=alarm Text=100,101
  #MvImg=arm Text=back.svg,open.svg,shut.svg VarValue=/arm

  #Page=help X=0 Y=0 DX=640 DY=480

  [UserVar] Name Type Value
  /word Type=STRING
  /arm Type=WORD[] Value=[0,1,10,20,90]

  [Alarms] Address Variable Condition Priority Text
  Alarms.101 Variable=/jam Condition=>0 Text=Jam
  Alarms.1101 Variable=/other Condition=>0 Text=Other
tests:
  - name: a dot blinks at the values that it lists, acts on both edges and takes a press
    given: { /code: 1 }
    steps:
      - expect: { object: dot, visible: false }
      - click: dot
      - set: { /code: 21 }
      - expect: { object: dot, visible: true, blink: 1, text: "", color: red, page: start, variables: { /edge: 2 } }
      - set: { /code: 57 }
      - expect: { object: dot, visible: false, variables: { /edge: 1 } }
      - set: { /code: 7 }
      - click: dot
      - expect: { page: help }
  - name: a dot matches texts and alarm numbers, and is marked while it cannot know
    steps:
      - set: { /word: E12, /other: 1 }
      - expect: { object: word, visible: true }
      - expect: { object: alarm, visible: false }
      - set: { /word: E123, /jam: 1 }
      - expect: { object: word, visible: false }
      - expect: { object: alarm, visible: true, on: true }
      - disconnect: true
      - expect: { object: alarm, visible: true, on: null, indication: status }
      - expect: { object: word, visible: true, on: null, indication: status }
  - name: an array picks the moving image
    steps:
      - expect: { object: arm, text: shut.svg, indication: none }
      - set: { /arm: [0, 2, 0, 0, 0] }
      - expect: { object: arm, text: "", indication: status }
