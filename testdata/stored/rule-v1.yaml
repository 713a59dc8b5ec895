version: 1
source_classes: [FoodPoisoning]
target_classes: [Food_borne_disease]
comparisons:
  - source: averageCases
    target: http://example.org/agency#cases_per_year
    function: edit
    weight: 1
aggregation: average
threshold: 0.95
duplicates: none
