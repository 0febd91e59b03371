project: plant.pw
tests:
  - name: runs a script, and reads the history
    steps:
      - wait: 20s
      - expect: {object: level, value: 30, indication: none}
      - screenshot: start.png
