# The audit trail on a panel, and the dead man.
source: |
  [Project]
  #Page=start DX=900 DY=600
  #Button=more X=0 Y=0 DX=100 DY=40 Action=SetVar+1 VarValue=/PLC/count VarType=INT
  #Button=tune X=110 Y=0 Action=SetVar=5 VarValue=/PLC/gain VarType=INT
  #Button=jog X=220 Y=0 VarValue=/PLC/jog VarType=INT Option=Momentary
  #AuditList=trail X=0 Y=50 DX=900 DY=300

  [UserVar] Name Type Write
  /PLC/gain Type=INT Write=Tune

  [Users] Name Password Rights
  anna Password=a
tests:
  - name: the list has each write, refusal and login, newest first
    steps:
      - click: more
      - login: {user: anna, password: a}
      - click: tune
      - wait: 2000ms
      - expect:
          object: trail
          value: 3
          text: |-
            2025-01-01 12:00:00, anna, Write, /PLC/gain, 0, 5, Refused
            2025-01-01 12:00:00, anna, Login, Done
            2025-01-01 12:00:00, Write, /PLC/count, 0, 1, Done
  - name: a held button stays set for as long as its panel runs
    steps:
      - press: jog
      - wait: 10000ms
      - expect: {variables: {/PLC/jog: 1}}
      - release: jog
      - expect: {variables: {/PLC/jog: 0}}
  - name: the server releases it within 2 s of a cut link
    steps:
      - press: jog
      - wait: 1200ms
      - disconnect: true
      - wait: 1400ms
      - expect: {variables: {/PLC/jog: 1}}
      - wait: 600ms
      - expect: {variables: {/PLC/jog: 0}}
      - disconnect: false
      - wait: 10000ms
      - expect: {variables: {/PLC/jog: 0}, object: trail, value: 2}
