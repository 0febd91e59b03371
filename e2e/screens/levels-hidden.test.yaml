# Locked objects hidden, bitwise levels, Keep_PWL, and a #Password that is not on Init and reads a PLC variable.
source: |
  [Project]
  #Page=start DX=640 DY=480
  #Button=below X=0 Y=0 DX=100 DY=40 Action=SetVar=1 VarValue=/PLC/pressed
  #Button=service X=0 Y=0 Action=SetVar=2 VarValue=/PLC/pressed Option=PWL=4
  #Signal=either Text=Either X=0 Y=50 Option=PWL=3
  #Signal=all Text=All X=0 Y=100

  #Page=login
  #Password Action=Off VarValue=/PLC/entry VarType=WSTRING Option=Bitwise=AND,Keep_PWL,Master_PW=top

  [UserVar] Name Value
  /S/APP/password_1 Value=one
  /S/APP/password_3 Value=three
  /S/APP/password_15 Value=fifteen
  /S/APP/password_16 Value=sixteen
tests:
  - name: a locked object is hidden, and lets a press through
    steps:
      - expect: {object: service, visible: false, enabled: false}
      - expect: {object: all, visible: true}
      - click: service
      - expect: {variables: {/PLC/pressed: 1}}
  - name: a higher bit does not open what needs a lower one
    steps:
      - set: {/PLC/entry: three}
      - expect: {level: 4, variables: {/PLC/entry: ""}}
      - expect: {object: service, visible: true}
      - expect: {object: either, visible: false}
      - set: {/PLC/entry: one}
      - expect: {object: service, visible: false}
      - expect: {object: either, visible: true}
  - name: there are 15 bits, and the master has them all
    steps:
      - set: {/PLC/entry: sixteen}
      - expect: {level: 0}
      - set: {/PLC/entry: fifteen}
      - expect: {level: 16384}
      - set: {/PLC/entry: top}
      - expect: {object: service, visible: true}
      - expect: {object: either, visible: true}
  - name: Keep_PWL keeps the level after a wrong password
    steps:
      - set: {/PLC/entry: three}
      - set: {/PLC/entry: nope}
      - expect: {level: 4, variables: {/PLC/entry: ""}}
