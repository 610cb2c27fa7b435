format: 1
name: Overtopping tree of Laugier and Peyras
date: 2022-01-01
notes: >-
  From Laugier and Peyras 2022, Example 2: a flood of 1 in 10,000, loss of spillway capacity at 1 in 10, and erosion
  of the downstream fill at 1 in 10, which make 1e-6 a year. They give no life loss, so the dam's own applies. Only the
  day and month of the date are invented. This is one scenario of many, so it adds to the dam's elements.
loadings:
  - name: Flood
    kind: flood
    replaces_elements: false
    states:
      - {name: The flood of 10000 years, probability: 1.0e-4}
    modes:
      - name: Overtopping
        response:
          event_tree:
            - {name: The spillway passes the flood, probability: remainder, failure: false}
            - name: Spillway capacity is lost
              probability: 0.1
              then:
                - {name: The fill resists erosion, probability: remainder, failure: false}
                - {name: A breach forms around the chute, probability: 0.1}
