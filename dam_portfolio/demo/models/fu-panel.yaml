format: 1
name: Expert panel of Fu et al.
date: 2018-01-01
notes: >-
  From Fu et al. 2018, Tables 6 to 8: five experts judge piping at the auxiliary dam's shoulder in the check flood.
  Table 6 prints "very unlikely" for the fifth judgment of D8, but Table 8 follows only from "less likely", which is
  used here. The deaths are those of Table 17 with 0.25 to 1 h of warning. Only the day and month of the date are
  invented. This is one mode of many, so it adds to the dam's elements.
experts:
  names: [E1, E2, E3, E4, E5]
  comparisons:
    - [1, 3, 4, 2, 1/2]
    - [1/3, 1, 2, 4, 1/3]
    - [1/4, 1/2, 1, 3, 1/2]
    - [1/2, 1/4, 1/3, 1, 1/3]
    - [2, 3, 2, 3, 1]
loadings:
  - name: Check flood
    kind: flood
    unit: m
    replaces_elements: false
    states:
      - {load: 223.7, probability: 0.0002}
    modes:
      - name: Shoulder piping
        section: Auxiliary dam
        life_loss: {day: 211, night: 7328}
        response:
          event_tree:
            - name: D1 piping starts
              probability: {panel: [uncertain, likely, uncertain, likely, uncertain]}
              then:
                - name: D2 large leak
                  probability: {panel: [likely, uncertain, uncertain, likely, uncertain]}
                  then:
                    - name: D3 develops
                      probability: {panel: [uncertain, uncertain, uncertain, likely, less likely]}
                      then:
                        - name: D4 intervention fails
                          probability: {panel: [likely, uncertain, likely, uncertain, uncertain]}
                          then:
                            - name: D5 breach
                              probability: {panel: [likely, likely, very likely, likely, uncertain]}
                - name: Slight leak
                  probability: remainder
                  then:
                    - name: D6 develops
                      probability: {panel: [less likely, uncertain, uncertain, less likely, uncertain]}
                      then:
                        - name: D7 intervention fails
                          probability: {panel: [uncertain, less likely, less likely, less likely, less likely]}
                          then:
                            - name: D8 breach
                              probability: {panel: [less likely, very unlikely, very unlikely, very unlikely, less likely]}
