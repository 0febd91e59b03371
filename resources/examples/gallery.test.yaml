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

  - name: an administrator gets the level of the right, and sees the users
    page: users
    steps:
      - login: {user: admin, password: demo}
      - expect: {level: 9, object: UserList, text: "operator, 0, No role, Yes\nengineer, 0, No role, Yes\nadmin, 9, Level 9, Yes, 2025-01-01 12:00:00"}
