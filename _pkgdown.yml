# docs/ holds the method and the benchmarks, so the site goes elsewhere.
destination: build/site

template:
  bootstrap: 5

reference:
  - title: Read a network
    contents:
      - read_uncertain_graph
      - as_uncertain_graph
      - calibrate_scores
      - tally_replicates
  - title: Find communities
    contents:
      - uncertain_sbm
      - sbm_control
      - uncertain_sbm_batch
  - title: Use a fit
    contents:
      - ends_with(".uncertain_sbm")
      - community_members
      - sbm_annotate
      - sbm_query
      - sbm_stability
      - sbm_report
      - autoplot.uncertain_sbm
      - sbm_layout
      - write_uncertain_graph
      - sbm_marginals
      - sbm_coarsen
      - as_communities
      - recovered_network
  - title: Find protein complexes
    contents:
      - uncertain_modules
      - module_members
      - ends_with(".uncertain_modules")
  - title: Several sources and conditions
    contents:
      - sbm_evidence
      - sbm_compare
  - title: Simulate
    contents:
      - sample_uncertain_sbm

articles:
  - title: Guides
    navbar: ~
    contents:
      - uncertainsbm
      - protein-interactions
      - scores
      - sources
      - input-formats
