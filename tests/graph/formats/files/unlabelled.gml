Creator "ltviz"
graph
[
  node [ id 1 value 7 ]
  node [ id 2 value 7 ]
  node [ id 3 value 8 ]
  node [ id 4 value 8 ]
  edge [ source 1 target 2 value 2 ]
  edge [ source 3 target 2 value 1 ]
]
