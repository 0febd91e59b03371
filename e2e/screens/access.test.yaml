# Rights, activation, triggers and keys on EPAM's objects.
source: |
  [Project]
  $Group=panel DX=100 DY=40 Option={%1}
  #Button=inner X=0 Y=0 Action=SetVar+1 VarValue=count

  #Page=start DX=640 DY=480
  #Button=right X=0 Y=0 DX=100 DY=40 Action=SetVar+1 VarValue=count Option=Right=operate,TabIndex=2
  #Button=manual X=0 Y=50 Action=SetVar+1 VarValue=count Option=ActivationAddress=mode,ActivationValue=3
  #Button=plain X=0 Y=100 Action=SetVar+1 VarValue=count
  #Button=first X=0 Y=150 Action=#Page=window Option=TabIndex=1
  #Button=never X=0 Y=200 Option=TabIndex=-1
  #Button=guarded X=0 Y=250 Action=SetVar=1 VarValue=guarded
  #Variable=secret Text=%d X=0 Y=300 VarValue=secret
  #Signal=hello Text=T{hello} X=0 Y=350
  #Button=leave X=0 Y=400 Action=Logout
  #Group=panel X=200 Y=0 Option=Right=operate

  #Page=window X=0 Y=90 DX=150 DY=60
  #Button=close X=0 Y=0 DX=20 DY=20 Action=Close

  [UserVar] Name Type Value Read Write
  guarded Type=INT Write=operate
  secret Type=INT Value=42 Read=operate

  [Text] Key en de
  hello en=Hello de=Hallo

  [Users] Name Password Rights Language
  op Password=pw Rights=view,operate Language=de
  guest Password=pw Rights=view
tests:
  - name: a right needs a user who has it
    steps:
      - click: right
      - login: {user: guest, password: pw}
      - click: right
      - click: panel/inner
      - expect: {variables: {count: 0}}
      - login: {user: op, password: pw}
      - click: right
      - click: panel/inner
      - expect: {variables: {count: 2}}
      - click: leave
      - expect: {object: right, enabled: false}
  - name: a user's language comes with the login
    steps:
      - login: {user: op, password: pw}
      - expect: {object: hello, text: Hallo}
  - name: the server's rights are the enforcement
    steps:
      - expect: {object: secret, indication: status}
      - click: guarded
      - expect: {variables: {guarded: 0}, refused: guarded}
      - login: {user: op, password: pw}
      - click: guarded
      - expect: {object: secret, text: "42"}
      - expect: {variables: {guarded: 1}}
      - logout: true
      - expect: {object: secret, text: "???"}
  - name: an activation address enables only with its value, and only while that is good
    steps:
      - expect: {object: manual, enabled: false}
      - set: {mode: 3}
      - expect: {object: manual, enabled: true}
      - status: {mode: 2147483648}
      - click: manual
      - expect: {variables: {count: 0}}
  - name: setActive works on any object
    steps:
      - fire: {trigger: com.atvise.setActive, value: false, object: plain}
      - click: plain
      - fire: {trigger: com.atvise.setActive, value: true, object: plain}
      - click: plain
      - expect: {variables: {count: 1}}
  - name: Tab follows the index, then the rows, and leaves out what is disabled
    steps:
      - key: Tab
      - expect: {focus: first}
      - key: Tab
      - expect: {focus: plain}
      - key: Enter
      - key: Tab
      - expect: {focus: guarded, variables: {count: 1}}
  - name: keys do not reach what a window covers
    steps:
      - click: first
      - key: Tab
      - expect: {focus: close}
      - key: Tab
      - key: Tab
      - expect: {focus: guarded}
