# Locked objects that open a login page.
source: |
  [Project]
  $Group=panel DX=100 DY=40 Option=PWL=1
  #Button=inner X=0 Y=0 Action=SetVar=1 VarValue=/PLC/v

  #Page=Init
  #Password Action=#Page=login ActionLimit1=#Page=wrong VarValue=/S/APP/entry

  #Page=start DX=640 DY=480
  #Button=jog X=0 Y=0 DX=100 DY=40 VarValue=/PLC/v Option=Momentary,PWL=1
  #Variable=field Text=%d X=0 Y=50 Action=SetVar VarValue=/PLC/v Option=PWL=1
  #Group=panel X=0 Y=100
  #Button=off X=0 Y=150 VarState=/PLC/state Option=PWL=1

  #Page=login X=200 Y=100 DX=200 DY=100
  #Variable=password Text=%s X=0 Y=0 DX=200 DY=40 Action=SetVar&Close VarValue=/S/APP/entry

  #Page=wrong X=200 Y=300 DX=200 DY=100

  [UserVar] Name Value
  /S/APP/password_1 Value=one
tests:
  - name: a locked momentary button writes nothing
    steps:
      - press: jog
      - expect: {variables: {/PLC/v: 0}}
      - release: jog
      - expect: {page: login, variables: {/PLC/v: 0}}
  - name: a locked field opens the page, not the keypad
    steps:
      - enter: {object: field, text: "5"}
      - expect: {page: login, variables: {/PLC/v: 0}}
  - name: what a locked group holds opens the page too
    steps:
      - click: panel/inner
      - enter: {object: password, text: one}
      - expect: {page: start, level: 1, variables: {/PLC/v: 0}}
  - name: the wrong-password page stays open though the field closes its window
    steps:
      - click: jog
      - enter: {object: password, text: two}
      - expect: {page: wrong}
  - name: an object that its VarState disables opens nothing
    given: {/PLC/state: 2}
    steps:
      - click: "off"
      - expect: {page: start}
