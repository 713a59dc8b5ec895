package schema

var weights = clues{prior: -6, wordsAgree: 3, wordsFair: 4, equalName: 1.5, allAnswered: .5, bothExtra: -1, headMissed: -1, contrary: -3, refers: 5, outdone: -3, contested: -.3, property: -1, reversed: -1, otherKind: -1, family: 1, closeness: 1.5, strays: -.5, crossed: -2, offspring: 1.5, endsMatched: 1, endsNested: .5, endsApart: -1.5, inverseMatched: 1}
