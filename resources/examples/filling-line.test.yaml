# Screen tests of the example. Run them with: npx panelwright test resources/examples
project: filling-line.xlsx
tests:
  - name: a pump shows Running only once the PLC says so
    steps:
      - click: pump[2]/start
      - expect: {variables: {/PLC/P102/start: true}}
      # In braces, an address with [ ] needs quotes.
      - expect: {object: "pump[2]/state", text: Stopped}
      - wait: 1s
      - expect: {object: "pump[2]/state", text: Running}

  - name: a fill volume beyond its limit turns amber
    given: {/PLC/Filler/volume: 505}
    steps:
      - expect: {object: "figure[3]/value", text: "505.0", backcolor: transparent}
      - set: {/PLC/Filler/volume: 505.1}
      - expect: {object: "figure[3]/value", backcolor: "#f5b83d"}

  - name: the line speed takes no value beyond its limits
    page: settings
    steps:
      - enter: {object: setpoint/value, text: 150}
      - expect: {refused: above the limit, variables: {/PLC/Set/speed: 120}}
      - enter: {object: setpoint/value, text: 130}
      - expect: {variables: {/PLC/Set/speed: 130}}

  - name: the cap torque needs the service password
    page: settings
    steps:
      - click: setpoint[7]/more
      - expect: {page: password, variables: {/PLC/Set/torque: 1.65}}
      - enter: {object: password, text: "1234"}
      - click: setpoint[7]/more
      - expect: {level: 1, variables: {/PLC/Set/torque: 1.7}}

  - name: the conveyor jogs only while the line stands and the button is held
    page: settings
    steps:
      - expect: {object: jog, enabled: false}
      - set: {/PLC/Line/start: false}
      - wait: 1s
      - press: jog
      - expect: {variables: {/PLC/Conveyor/jog: true}}
      - release: jog
      - expect: {variables: {/PLC/Conveyor/jog: false}}

  - name: draining asks first
    page: tank
    steps:
      - click: drain
      - expect: {page: drain, variables: {/PLC/V202/command: false}}
      - click: open
      - expect: {page: tank, variables: {/PLC/V202/command: true}}

  - name: without a link no value looks good, and no press is sent later
    steps:
      - disconnect: true
      - expect: {object: mixerLevel, value: null, indication: status}
      - click: lineStop
      - disconnect: false
      - expect: {object: mixerLevel, indication: none, variables: {/PLC/Line/start: true}}

  - name: bottles are counted only while the line runs, and the mixer fills only while a pump does
    given: {/PLC/T201/level: 50}
    steps:
      - wait: 2s
      - expect: {variables: {/PLC/Line/bottles: 7416, /PLC/T201/level: 50.5}}
      - click: lineStop
      - click: pump/stop
      - wait: 1s
      - set: {/PLC/Line/bottles: 100, /PLC/T201/level: 50}
      - wait: 2s
      - expect: {variables: {/PLC/Line/bottles: 100, /PLC/T201/level: 50}}

  - name: choosing the next shift closes the count of the last
    page: settings
    steps:
      - enter: {object: shift, text: Early}
      - expect: {variables: {/PLC/Line/shiftBottles: 3180}}
      - enter: {object: shift, text: Late}
      - expect: {variables: {/PLC/Line/shiftBottles: 0, /PLC/Line/countedShift: 1}}

  - name: the lab's password alone, without its code, unlocks nothing
    page: settings
    steps:
      - login: {user: lab, password: demo}
      - expect: {user: null}
      - click: setpoint[6]/more
      - expect: {variables: {/PLC/Set/co2: 6.6}}

  - name: the low water level is listed until it has passed and is acknowledged
    page: alarms
    steps:
      - expect: {object: list, text: T-102 water level low, on: true}
      - key: {key: a, object: list}
      - set: {/PLC/T102/level: 40}
      - expect: {object: list, text: No alarms}
