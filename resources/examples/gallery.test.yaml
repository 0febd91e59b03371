project: gallery.pw
tests:
  - name: the plates show the level and the user
    page: security
    steps:
      - expect: {object: has1, enabled: false}
      - set: {/S/APP/entry: '111'}
      - expect: {object: has1, enabled: true}
      - expect: {object: has2, enabled: false}
      - login: {user: engineer, password: demo}
      - expect: {object: isEngineer, enabled: true}
      - expect: {object: isOperator, enabled: false}
  - name: the server takes an order only from a user with the right
    page: security
    steps:
      - click: unguarded
      - expect: {variables: {/Demo/orders: 0}}
      - login: {user: operator, password: demo}
      - click: unguarded
      - expect: {variables: {/Demo/orders: 1}}
