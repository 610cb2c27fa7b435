format: 1
name: Earthquake screening, after Franzini, McCann and Shah
date: 2025-06-01
notes: >-
  The method is Franzini, McCann and Shah's: a hazard curve times a lognormal fragility for shaking and a linear one
  for fault offset, with the largest mode standing for the dam. Every number, and the date, is invented.
economic_loss: 120000000
loadings:
  - name: Ground shaking
    kind: earthquake
    unit: g
    combine: largest
    curve:
      load: [0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.5, 2.5]
      frequency: [8.0e-2, 2.5e-2, 8.0e-3, 2.0e-3, 3.5e-4, 3.5e-5, 2.0e-6, 1.0e-7]
    modes:
      - name: Liquefaction
        illustrative: true
        response: {lognormal: {median: 0.45, beta: 0.4}}
        life_loss: 60
      - name: Slope slide
        illustrative: true
        response: {lognormal: {median: 0.8, beta: 0.5}}
        life_loss: 40
  - name: Fault offset
    kind: earthquake
    unit: m
    curve:
      load: [0.1, 0.5, 1, 2, 4]
      frequency: [1.0e-4, 4.0e-5, 1.5e-5, 3.0e-6, 2.0e-7]
    modes:
      - name: Rupture of the core
        illustrative: true
        response: {linear: {zero: 0.5, one: 2.5}}
        life_loss: 60
alternatives:
  - name: Densify the foundation
    cost: 6000000
    changes:
      - {mode: Liquefaction, response: {lognormal: {median: 1.1, beta: 0.4}}}
  - name: Replace the foundation and add a berm
    cost: 21000000
    changes:
      - {mode: Liquefaction, remove: true}
      - {mode: Slope slide, factor: 0.2}
