version: 1
profile: auto
structure: auto
threshold: 0.5
relation_threshold: 0.2
weights:
  class:
    lexical: 0.2
    structural: 0.5
    extensional: 0.3
  property:
    lexical: 0.1
    structural: 0.4
    extensional: 0.5
  individual:
    lexical: 0.4
    structural: 0.6
    extensional: 0
inference_steps: 5
axiom_policy: functional-first
cluster_policy: alternate
linkage: max
seed: 0
flooding:
  formula: c
  coefficients: inverse-average
  residual: 0.05
  max_rounds: 100
  filter: threshold
  relative_threshold: 1
  source_partners: 0..n
  target_partners: 0..n
propagation:
  strategy: hybrid
  subgraph_size: 30
  credible: 0.7
disable: [coherence, subsumptions, synonyms, wordnet, spelling, learned-words, context-words, references, neighbours,
  signatures, shape, comments, individual-names, values, individual-links, duplicates, extensions]
