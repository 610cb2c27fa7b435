format: 1
name: Ancient earth dam, after De Silva and Premkumar
date: 2011-01-01
notes: >-
  From De Silva and Premkumar 2011: the flood partition of Table 1, with its "1 in 3500000" corrected to 1 in 350,000,
  and the steps of the piping tree. The level-duration curve, every response, the losses, the alternative and the day
  and month of the date are invented.
economic_loss: 40000000
loadings:
  - name: Inflow flood
    kind: flood
    unit: m³/s
    curve:
      load: [250, 3200, 5750, 9000, 12000, 13500]
      return_period: [1, 500, 3500, 35000, 350000, 1000000]
      integration: midpoint
    modes:
      - name: Overtopping
        illustrative: true
        response: {linear: {zero: 6000, one: 13000}}
        life_loss: 150
      - name: Piping at high pool
        illustrative: true
        response: {table: {load: [1725, 4475, 13500], probability: [1.0e-6, 1.0e-3, 0.3], scale: log}}
        life_loss: 90
  - name: Normal operation
    kind: normal
    unit: m
    curve:
      load: [92, 96, 99, 101, 102]
      duration: [1, 0.8, 0.45, 0.15, 0]
    modes:
      - name: Piping through the embankment
        illustrative: true
        life_loss: {day: 40, night: 120}
        response:
          event_tree:
            - name: A leak starts
              probability: {table: {load: [92, 99, 102], probability: [0.001, 0.01, 0.05], scale: log}}
              then:
                - {name: No erosion, probability: remainder, failure: false}
                - {name: Some erosion, probability: 0.3, failure: false}
                - name: Continuing erosion
                  probability: 0.1
                  then:
                    - name: A roof holds
                      probability: 0.9
                      then:
                        - name: Flow is not limited
                          probability: 0.5
                          then:
                            - name: The soil erodes
                              probability: 0.5
                              then:
                                - name: Intervention fails
                                  probability: 0.5
                                  then:
                                    - {name: Breach, probability: 0.4}
alternatives:
  - name: Raise the crest
    cost: 2500000
    changes:
      - {mode: Overtopping, response: {linear: {zero: 11000, one: 16000}}}
