# Screen tests of the CIP skid, which starts in the middle of its caustic step. Run them with: npx panelwright test resources/examples
project: cip-skid.xlsx
tests:
  - name: only the pipes that flow are lit
    steps:
      - expect: {object: causticPipe, color: "#2b6cb0"}
      - expect: {object: waterPipe, color: "#a3abb4"}
      - set: {/PLC/Cip.elapsed: 60}
      - wait: 4s
      - expect: {object: causticPipe, color: "#a3abb4"}
      - expect: {object: waterPipe, color: "#2b6cb0"}
      - expect: {object: drainPipe, color: "#2b6cb0"}

  - name: a whole cleaning runs from Start to Complete, and leaves the mixer empty
    given:
      /PLC/Recipe.preRinseTime: 5
      /PLC/Recipe.causticTime: 5
      /PLC/Recipe.rinseTime: 5
      /PLC/Recipe.acidTime: 5
      /PLC/Recipe.finalRinseTime: 5
    steps:
      - expect: {object: sequence/start, enabled: false}
      - click: sequence/stop
      - wait: 2s
      - expect: {object: sequence/state, text: Ready, variables: {/PLC/P401.running: false}}
      - click: sequence/start
      - wait: 3s
      - expect: {object: sequence/step/state, text: Active}
      - wait: 50s
      - expect: {object: sequence/state, text: Complete, variables: {/PLC/Vessel.level: 0}}
      - expect: {object: header/alarmCount, text: "Alarms: 0"}

  - name: the agitator runs while Jog is held
    steps:
      - click: sequence/stop
      - wait: 2s
      - press: jog
      - wait: 2s
      - expect: {variables: {/PLC/M201.running: true}}
      - release: jog
      - wait: 2s
      - expect: {variables: {/PLC/M201.running: false}}

  - name: a valve takes commands only in Manual, and the sequence then leaves it alone
    steps:
      - click: verticalValve[8]/faceplate
      - expect: {object: valveFaceplate/title, text: V501}
      - click: valveFaceplate/open
      - expect: {variables: {/PLC/V501.command: false}}
      - click: valveFaceplate/manual
      - click: valveFaceplate/open
      - wait: 2s
      - expect: {object: valveFaceplate/state, text: Open}
      - expect: {object: "verticalValve[8]/manual", visible: true}
      - click: valveFaceplate/auto
      - wait: 2s
      - expect: {object: valveFaceplate/state, text: Closed}

  - name: acid cannot be opened into the caustic, from the panel or past it
    steps:
      - click: verticalValve[6]/faceplate
      - click: valveFaceplate/manual
      - expect: {object: valveFaceplate/interlockState, text: Interlocked}
      - expect: {object: valveFaceplate/open, visible: false}
      - set: {/PLC/V302.command: true}
      - wait: 2s
      - expect: {variables: {/PLC/V302.open: false, /PLC/V202.open: true}}

  - name: a tripped pump holds the sequence and shuts the steam until it is reset
    page: settings
    steps:
      - click: trip
      - wait: 7s
      - expect: {object: header/held, visible: true, variables: {/PLC/V401.open: false, /PLC/TIC401.output: 0}}
      - expect: {alarms: {/PLC/P401.faultAlarm: onUnacknowledged}}
      - click: header/overview
      - click: pump/faceplate
      - expect: {object: pumpFaceplate/faultState, text: Fault}
      - click: pumpFaceplate/reset
      - wait: 3s
      - expect: {object: sequence/state, text: Running, variables: {/PLC/P401.reset: false}}

  - name: an empty tank stops its agitator
    page: settings
    steps:
      - click: leak
      - click: header/overview
      - wait: 2s
      - expect: {object: "analogue[2]/tooLow", visible: true}
      - click: agitator/faceplate
      - expect: {object: motorFaceplate/state, text: Stopped}
      - expect: {object: motorFaceplate/interlockState, text: Interlocked}

  - name: the loop reaches a new setpoint, and keeps the output that is entered in Manual
    steps:
      - click: pid/faceplate
      - expect: {object: pidFaceplate/outputEntry, enabled: false}
      - enter: {object: pidFaceplate/spEntry, text: 76}
      - wait: 30s
      - expect: {object: pidFaceplate/pv, text: "76.0"}
      - click: pidFaceplate/manual
      - enter: {object: pidFaceplate/outputEntry, text: 10}
      - wait: 2s
      - expect: {variables: {/PLC/TIC401.output: 10}}

  - name: a limit that is entered on a faceplate raises its alarm
    steps:
      - click: analogue[3]/faceplate
      - enter: {object: analogueFaceplate/highEntry, text: 50}
      - expect: {object: analogueFaceplate/tooHigh, visible: true, alarms: {/PLC/LT301.highAlarm: onUnacknowledged}}

  - name: the tab of the page marks itself
    steps:
      - click: header/trends
      - expect: {page: trends, object: header/trends, on: true}
      - expect: {object: header/overview, on: false}

  - name: the list reaches from the first set-point to the fortieth, and keeps each within its limits
    page: settings
    steps:
      - expect: {object: setpoints/setting/value, text: 20 s}
      - scroll: {object: setpoints, to: 1}
      - expect: {object: "setpoints/fineSetting[24]/name", text: TIC401 derivative time}
      - click: setpoints/fineSetting[24]/more
      - expect: {variables: {/PLC/TIC401.derivativeTime: 0.5}}
      - enter: {object: setpoints/setting/value, text: 601}
      - expect: {refused: above the limit, variables: {/PLC/Recipe.preRinseTime: 20}}

  - name: German has its own words and decimal sign, on pages, faceplates and the keypad
    steps:
      - click: header/de
      - expect: {object: header/title, text: Reinigung Mischer 2}
      - expect: {object: sequence/state, text: Läuft}
      - click: pump/faceplate
      - expect: {object: pumpFaceplate/description, text: Vorlaufpumpe}
      - click: pumpFaceplate/dismiss
      - click: header/settings
      - enter: {object: setpoints/fineSetting/value, text: "10,5"}
      - expect: {object: setpoints/fineSetting/value, text: "10,5 m³/h", variables: {/PLC/Recipe.preRinseFlow: 10.5}}
      - enter: {object: setpoints/fineSetting/value, text: "15,5"}
      - expect: {told: "15,5 liegt über dem Grenzwert 15"}
      - click: header/en
      - expect: {object: setpoints/fineSetting/value, text: 10.5 m³/h}

  - name: an alarm shows in the banner, and stays in the history when it has gone
    page: settings
    steps:
      - click: header/de
      - expect: {object: header/banner, text: Keine Alarme}
      - click: leak
      - wait: 2s
      - expect: {object: header/banner, text: "LT201 Füllstand Lauge: zu tief\n1 anstehend · 1 unquittiert"}
      - click: header/banner
      - softKey: {object: list, label: Alle quittieren}
      - set: {/PLC/LT201.value: 60}
      - wait: 4s
      - expect: {page: alarms, object: list, text: Keine Alarme}
      - expect: {object: history, value: 1}
      - softKey: {object: history, label: CSV exportieren}
      - expect: {saved: {contains: "LT201 Füllstand Lauge: zu tief"}}

  - name: the trend has what was logged while its page was closed
    steps:
      - set: {/PLC/TT501.value: 33.25}
      - wait: 30s
      - click: header/trends
      - softKey: {object: circuit, label: Export}
      - expect: {saved: {contains: "33.25"}}

  - name: each of the three recipes loads, and is compared with the skid in German
    page: recipe
    steps:
      - expect: {object: recipes, text: "Express\nMaximum\nStandard"}
      - select: {object: recipes, text: Express}
      - softKey: {object: recipes, label: Load}
      - expect: {variables: {/PLC/Recipe.causticTime: 30, /PLC/Recipe.acidFlow: 14}}
      - select: {object: recipes, text: Standard}
      - softKey: {object: recipes, label: Load}
      - expect: {object: setpoints/setting/value, text: 20 s}
      - click: header/de
      - select: {object: recipes, text: Maximum}
      - softKey: {object: recipes, label: Vergleichen}
      - expect: {dialog: "im Rezept 13,5, in der Maschine 12."}
      - answer: ok
      - softKey: {object: recipes, label: Laden}
      - expect: {variables: {/PLC/Recipe.causticTime: 180, /PLC/Recipe.acidFlow: 13.5}}
