source: |
  [Project]
  #Page=Init
  #Password VarValue=/S/APP/entry

  $Group=point DX=300 DY=100
  #Variable=value Text=%d X=0 Y=0 DX=100 DY=40 Action=SetVar VarValue=/PLC/{%1} VarType=INT Limit1=0 Limit2=50 Option={%1}
  #Button=jog X=100 Y=0 VarValue=/PLC/jog_{%1} VarType=BOOL Option=Momentary
  #Button=more X=200 Y=0 Action=Open=face

  $Group=face DX=200 DY=100
  #Variable=value Text=%d X=0 Y=0 DX=100 DY=40 VarValue=/PLC/{%1} VarType=INT

  $Scrollist=points Limit2=100
  #Group=point VarValue=a
  #Group=point VarValue=b
  #Group=point VarValue=c
  #Group=point VarValue=d Option=PWL=2
  #Group=point VarValue=e

  #Page=start X=0 Y=0 DX=800 DY=480
  #Scrollist=points X=0 Y=0 DX=320 DY=100 VarValue=/PLC/top VarType=INT
tests:
  - name: scroll moves the list and its variable
    given: {/PLC/e: 5}
    steps:
      - expect: {object: "points/point[5]/value", value: null}
      - scroll: {object: points, to: 1}
      - expect: {object: "points/point[5]/value", value: 5, variables: {/PLC/top: 4}}
      - expect: {object: points, fill: 1}
  - name: an entry scrolls to its field, and keeps its limits
    steps:
      - enter: {object: "points/point[5]/value", text: 51}
      - enter: {object: "points/point[3]/value", text: 42}
      - expect: {variables: {/PLC/e: 0, /PLC/c: 42}}
  - name: a keypad outlasts the PLC scrolling its field away
    steps:
      - click: points/point/value
      - set: {/PLC/top: 4}
      - wait: 1s
      - enter: {object: points/point/value, text: 7}
      - expect: {variables: {/PLC/a: 7, /PLC/top: 4}}
  - name: a lock holds inside
    steps:
      - enter: {object: "points/point[4]/value", text: 1}
      - expect: {variables: {/PLC/d: 0}}
      - level: 2
      - enter: {object: "points/point[4]/value", text: 1}
      - expect: {variables: {/PLC/d: 1}}
  - name: press holds a momentary button
    steps:
      - press: points/point[5]/jog
      - expect: {variables: {/PLC/jog_e: true}}
      - release: points/point[5]/jog
      - expect: {variables: {/PLC/jog_e: false}}
  - name: a faceplate stays live while its row is far away
    steps:
      - click: points/point[5]/more
      - scroll: {object: points, to: 0}
      - set: {/PLC/e: 9}
      - expect: {object: face/value, value: 9}
