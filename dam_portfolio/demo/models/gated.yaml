format: 1
name: Gated dam, with bow ties
date: 2025-06-01
notes: >-
  The methods are those of Laugier and Peyras 2022: bow ties in numbers and by classes, barriers with their four
  criteria, and human actions. The dam, its trees, every number and the date are invented.
loadings:
  - name: Gate operation
    kind: normal
    replaces_elements: false
    modes:
      - name: A gate opens unintentionally
        illustrative: true
        bow_tie:
          causes:
            - name: The controller sends a false order
              probability: {rate: {per_year: 0.02}}
              barriers:
                - {name: Limit on opening steps, confidence: 2,
                   independent: true, effective: true, timely: true, testable: true}
            - name: A test goes wrong
              gate: and
              causes:
                - {name: A gate is tested at full pool, probability: 0.5}
                - name: The operator opens it too far
                  probability:
                    human:
                      probability: 0.01
                      skill: Trained every year
                      task_complexity: Routine, with a checklist
                      work_situation: By day, without time pressure
                      self_correction: The gate's position is displayed
              barriers:
                - {name: A second operator cuts the power, confidence: 1,
                   independent: true, effective: true, timely: true, testable: true}
          outcomes:
            - name: People are in the river bed
              share: 0.3
              life_loss: {day: 8, night: 2}
              economic_loss: 2000000
              protected_life_loss: 0.1
              barriers:
                - {name: Sirens along the river, confidence: 1,
                   independent: true, effective: true, timely: true, testable: true}
            - {name: The river bed is empty, share: 0.7, life_loss: 0, economic_loss: 500000}
      - name: The bottom outlet bursts
        illustrative: true
        life_loss: 3
        economic_loss: 8000000
        bow_tie:
          method: classes
          causes:
            - name: Water hammer
              class: B
              barriers:
                - {name: Slow-closing valve, confidence: 2,
                   independent: true, effective: true, timely: true, testable: true}
            - name: The lining corrodes unseen
              gate: and
              causes:
                - {name: The coating fails, class: B}
                - {name: Inspections miss it, class: C}
  - name: Floods that need the gates
    kind: flood
    replaces_elements: false
    states:
      - {name: A flood that needs two of the three gates, probability: 0.002}
    modes:
      - name: The gates stay shut and the dam overtops
        illustrative: true
        life_loss: {day: 25, night: 70}
        economic_loss: 90000000
        response:
          fault_tree:
            gates:
              - {name: Too few gates open, kind: or, inputs: [No power, Two hoists fail, Nobody gives the order]}
              - {name: No power, kind: and, inputs: [The grid is down, The generator does not start]}
              - {name: Two hoists fail, kind: at_least, minimum: 2, inputs: [Hoist 1, Hoist 2, Hoist 3]}
            events:
              - {name: The grid is down, probability: 0.3}
              - {name: The generator does not start, probability: {failures: 3, demands: 120}}
              - {name: Hoist 1, probability: {failures: 2, demands: 100}}
              - {name: Hoist 2, probability: {failures: 2, demands: 100}}
              - {name: Hoist 3, probability: {failures: 2, demands: 100}}
              - {name: Nobody gives the order, probability: {words: virtually impossible, scale: usace}}
alternatives:
  - name: Add a hard-wired interlock
    cost: 90000
    life_years: 20
    changes:
      - mode: A gate opens unintentionally
        prevention: {name: Hard-wired interlock, confidence: 1,
                     independent: true, effective: true, timely: true, testable: true}
  - name: Add a fuse plug
    cost: 1800000
    changes:
      - mode: The gates stay shut and the dam overtops
        prevention: {name: Fuse plug, confidence: 1, independent: true, effective: true, timely: true, testable: true}
