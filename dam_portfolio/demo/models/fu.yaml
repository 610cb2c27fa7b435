format: 1
name: Earth-rock dam of Fu et al.
date: 2018-01-01
notes: >-
  From Fu et al. 2018: the eight modes of Table 9, and the townships, fatality rates and deaths of Tables 10 to 17.
  The paper adds the modes to 1.157e-4; its own Eq. 9 gives 1.122e-4. Its flood level "233.70" is 223.70.
  The paper tries three warning times. Taking the shortest as today's is invented, as are the alternatives' costs
  and the day and month of the date.
life_loss:
  method: lei
  zones:
    - {zone: Fujiang township, population: 4727, day_fraction: 0.5, night_fraction: 0.8, severity: high, warning_h: 0}
    - {zone: Nan'an town, population: 65735, day_fraction: 0.5, night_fraction: 0.8, severity: high, warning_h: 0}
  day_rates: {little_warning: 0.30, some_warning: 0.01, ample_warning: 0.001}
  night_rates: {little_warning: 0.70, some_warning: 0.2, ample_warning: 0.001}
loadings:
  - name: Non-flood season
    kind: normal
    unit: m
    states:
      - {name: Normal pool, load: 220.0, probability: 1}
    modes:
      - {name: Foundation piping, section: Main dam, response: 4.00e-5}
      - {name: Foundation piping, section: Auxiliary dam, response: 1.88e-5}
      - {name: Shoulder piping, section: Auxiliary dam, response: 1.32e-5}
  - name: Flood season
    kind: flood
    unit: m
    states:
      - {name: Check flood, load: 223.7, probability: 0.0002}
    modes:
      - {name: Foundation piping, section: Main dam, response: 0.0638}
      - {name: Foundation piping, section: Auxiliary dam, response: 0.0593}
      - {name: Shoulder piping, section: Auxiliary dam, response: 0.0503}
      - {name: Piping of the sloping core, section: Auxiliary dam, response: 0.0111}
      - {name: Failure of the structure, section: Spillway, response: 0.0340}
alternatives:
  - {name: Half an hour of warning, cost: 400000, annual_cost: 30000, life_years: 20, warning_h: 0.5}
  - {name: Two hours of warning, cost: 1500000, annual_cost: 120000, life_years: 20, warning_h: 2}
