# Levels, passwords and the timeout, with locked objects disabled.
source: |
  [Project]
  $Group=panel DX=200 DY=40 Option={%1}
  #Button=inner X=0 Y=0 DX=100 DY=40 Action=SetVar+1 VarValue=/PLC/count

  #Page=Init
  #Password VarValue=/S/APP/entry VarType=WSTRING Option=Master_PW={a,b},Timeout=/PLC/minutes

  #Page=start DX=640 DY=480
  #Button=open X=0 Y=0 DX=100 DY=40 Action=SetVar+1 VarValue=/PLC/count Option=PWL=0
  #Button=two X=0 Y=50 Action=SetVar+1 VarValue=/PLC/count Option=PWL=2
  #Button=top X=0 Y=100 Action=SetVar+1 VarValue=/PLC/count Option=PWL=32767
  #Button=lower X=0 Y=150 Action=PWL=1
  #Button=jog X=0 Y=200 VarValue=/PLC/jog Option=Momentary,PWL=1
  #Button=next X=0 Y=250 Action=#Page=next
  #Group=panel X=200 Y=0 Option=PWL=2
  #Variable=field Text=%s X=200 Y=50 DX=100 DY=40 Action=SetVar VarValue=/S/APP/entry
  #Variable=moving Text=%d X=200 Y=100 VarValue=/PLC/moving

  #Page=next
  #Button=two X=0 Y=0 DX=100 DY=40 Option=PWL=2

  [UserVar] Name Type Value Simulate
  /S/APP/password_1 Value=007
  /S/APP/password_2 Value=same
  /S/APP/password_3 Value=same
  /S/APP/password_4
  /S/APP/password_32767 Value=Highest
  /PLC/moving Type=INT Simulate=square(0,1,20s)
tests:
  - name: at the start the level is 0, and locked objects are shown but do nothing
    steps:
      - expect: {level: 0}
      - expect: {object: two, visible: true, enabled: false}
      - click: two
      - click: open
      - expect: {variables: {/PLC/count: 1}}
  - name: a level opens what needs it or less
    steps:
      - enter: {object: field, text: "007"}
      - expect: {level: 1, page: start, variables: {/S/APP/entry: ""}}
      - expect: {object: two, enabled: false}
      - enter: {object: field, text: same}
      - expect: {object: two, enabled: true}
      - expect: {object: top, enabled: false}
  - name: of equal passwords the highest level wins
    steps:
      - set: {/S/APP/entry: same}
      - expect: {level: 3}
  - name: passwords are exact text
    steps:
      - set: {/S/APP/entry: "7"}
      - expect: {level: 0}
      - set: {/S/APP/entry: highest}
      - expect: {level: 0}
      - set: {/S/APP/entry: "Highest "}
      - expect: {level: 0}
      - set: {/S/APP/entry: Highest}
      - expect: {level: 32767}
  - name: empty text is no attempt, and an empty password opens nothing
    steps:
      - set: {/S/APP/entry: "007"}
      - enter: {object: field, text: ""}
      - expect: {level: 1}
  - name: the master password may hold a comma
    steps:
      - set: {/S/APP/entry: "a,b"}
      - click: top
      - expect: {level: 32767, variables: {/PLC/count: 1}}
  - name: a wrong password drops the level
    steps:
      - set: {/S/APP/entry: same}
      - set: {/S/APP/entry: nope}
      - expect: {level: 0, page: start}
  - name: a password can be changed, or added, while running
    steps:
      - set: {/S/APP/password_1: new, /S/APP/password_9: nine}
      - set: {/S/APP/entry: "007"}
      - expect: {level: 0}
      - set: {/S/APP/entry: nine}
      - expect: {level: 9}
  - name: the action PWL sets the level, which lasts across pages
    steps:
      - set: {/S/APP/entry: same}
      - click: lower
      - expect: {level: 1}
      - set: {/S/APP/entry: same}
      - click: next
      - expect: {object: two, enabled: true}
  - name: a locked group locks all that it holds
    steps:
      - expect: {object: panel/inner, enabled: false}
      - click: panel/inner
      - set: {/S/APP/entry: same}
      - click: panel/inner
      - expect: {variables: {/PLC/count: 1}}
  - name: a timeout of 0 never ends the level
    steps:
      - set: {/S/APP/entry: same}
      - wait: 10min
      - expect: {level: 3}
  - name: the timeout follows its variable, and changing values do not restart it
    given: {/PLC/minutes: 10}
    steps:
      - set: {/S/APP/entry: same}
      - wait: 1min
      - set: {/PLC/minutes: 2}
      - wait: 59s
      - expect: {level: 3}
      - wait: 2s
      - expect: {level: 0}
  - name: the timeout holds while the link is lost
    given: {/PLC/minutes: 1}
    steps:
      - set: {/S/APP/entry: same}
      - disconnect: true
      - wait: 61s
      - expect: {level: 0}
  - name: a held button is released when its level ends
    steps:
      - set: {/S/APP/entry: same}
      - press: jog
      - expect: {variables: {/PLC/jog: 1}}
      - set: {/S/APP/entry: nope}
      - expect: {variables: {/PLC/jog: 0}}
