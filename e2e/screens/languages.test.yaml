source: |
  [Project]
  #Page=start DX=800 DY=480
  #Variable=speed Text="%1.1f m/s." X=0 Y=0 DX=120 DY=30 Action=SetVar Limit1=0 Limit2=7.5 VarValue=/speed
  #Variable=count Text=%d X=0 Y=40 DX=120 DY=30 Action=SetVar VarValue=/count
  #Variable=mass Text=%1.3f X=0 Y=80 DX=120 DY=30 Action=SetVar VarValue=/mass
  #Variable=version Text=%s X=0 Y=120 DX=120 DY=30 Action=SetVar VarValue=/version
  #Variable=plain Text=%s X=0 Y=160 DX=120 DY=30 VarValue=/speed
  #Button=guarded Text=T{Close} X=0 Y=200 DX=120 DY=30 Action=SetVar=1 VarValue=/guarded
  #Meter=dial X=200 Y=0 DX=160 DY=160 Limit1=0 Limit2=0.5 VarValue=/speed
  #BarVertical=bar X=400 Y=0 DX=100 DY=200 VarValue=/speed Option=Decimals=2
  #AlarmList=list X=0 Y=260 DX=700 DY=200

  [UserVar] Name Type Value Write
  /speed Type=REAL Value=2.5
  /count Type=INT Value=3
  /mass Type=REAL Value=0
  /version Type=STRING Value=1.5
  /guarded Type=BOOL Write=service

  [Users] Name Password Rights
  anna Password=secret

  [Text] Key en Deutsch pl
  Cancel pl=Anuluj
  "No alarms" en="All is well"
  "{{value}} is below the limit of {{limit}}" Deutsch="mindestens {{limit}}, nicht {{value}}"

  [Languages] Language Decimal Date Keyboard
  de Decimal=, Date=dd.mm.yyyy Keyboard=QWERTZ
  fr
tests:
  - name: numbers get the decimal sign, and texts keep theirs
    steps:
      - expect: {object: speed, text: 2.5 m/s.}
      - language: Deutsch
      - expect: {object: speed, text: "2,5 m/s."}
      - expect: {object: plain, text: "2,5"}
      - expect: {object: bar, text: "2,50"}
      - expect: {object: version, text: "1.5"}
      - language: fr
      - expect: {object: speed, text: 2.5 m/s.}

  - name: a comma is a decimal sign, and never dropped
    steps:
      - language: Deutsch
      - enter: {object: speed, text: "1,5"}
      - enter: {object: version, text: "2,5"}
      - expect: {variables: {/speed: 1.5, /version: "2,5"}, refused: null}
      - enter: {object: count, text: "1,5"}
      - expect: {variables: {/count: 3}, told: "1,5 ist keine ganze Zahl"}
      - enter: {object: speed, text: "7,6"}
      - expect: {variables: {/speed: 1.5}, told: "7,6 liegt über dem Grenzwert 7,5", refused: above the limit of 7.5}
      - enter: {object: mass, text: "1.500"}
      - expect: {variables: {/mass: 0}, told: mehrdeutig}
      - enter: {object: mass, text: "1.500,5"}
      - expect: {variables: {/mass: 0}, told: keine Zahl}
      - enter: {object: mass, text: "1.25"}
      - expect: {variables: {/mass: 1.25}, told: null}

  - name: the keypad speaks the language
    steps:
      - language: Deutsch
      - expect: {keypad: null}
      - click: speed
      - expect: {keypad: "0 bis 7,5"}
      - expect: {keypad: "2,5"}
      - expect: {keypad: Abbrechen}

  - name: the reasons of the server and of the link are translated too
    steps:
      - language: Deutsch
      - click: guarded
      - expect: {told: "fehlgeschlagen: zum Schreiben ist das Recht „service“ nötig, und niemand ist angemeldet."}
      - login: {user: anna, password: wrong}
      - expect: {told: Benutzername oder Passwort falsch}
      - language: fr
      - disconnect: true
      - click: guarded
      - expect: {told: pas de connexion au serveur, refused: no connection to the server}

  - name: the Text sheet overrides a phrase in one language only
    steps:
      - expect: {object: list, text: All is well}
      - language: Deutsch
      - expect: {object: list, text: Keine Alarme}
      - expect: {object: guarded, text: Close}
      - enter: {object: speed, text: "-0,5"}
      - expect: {told: "Nicht geschrieben: mindestens 0, nicht -0,5."}
      - language: pl
      - expect: {object: list, text: All is well}
      - click: speed
      - expect: {keypad: Anuluj}
