package schema

var weights = clues{prior: -4.3, overlap: 2.5, wordsAgree: 1.0, wordsFair: 2.3, equalName: 1.8, equalOneWord: -0.7, distrust: -1.7, synonyms: 0.2, allAnswered: 0.1, bothExtra: -0.3, manyExtra: -0.7, headMissed: -0.2, contrary: -0.2, refers: 0.0, outdone: -5.1, contested: -0.8, property: -0.3, reversed: -0.3, otherKind: -0.4, family: 3.1, closeness: 2.4, strays: -0.0, crossed: -0.3, offspring: 2.4, offspringElsewhere: -0.2, endsMatched: 1.7, bothEndsMatched: 1.1, endsNested: -0.4, endsUnknown: -0.4, endsApart: -1.3, inverseMatched: 0.0}
